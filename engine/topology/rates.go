package topology

import (
	"slices"

	"shufflescope/engine/internal/netfile"
)

// HasRates reports whether the links have delivery rates.
func (net *Network) HasRates() bool { return net.rates != nil }

// Rate is the chance that a message from a node reaches its neighbour. Without
// rates it is 1. With them it may be 0 in one direction of a link, and is 0 for
// nodes that are not neighbours.
func (net *Network) Rate(from, to int) float64 {
	if net.rates == nil {
		return 1
	}
	if at, found := net.slot(int32(from), int32(to)); found {
		return net.rates[at]
	}
	return 0
}

// WithoutRates is the network with links that lose nothing. The two share their memory.
func (net *Network) WithoutRates() *Network {
	lossless := *net
	lossless.rates = nil
	return &lossless
}

// slot is where a direction of a link is in adjacent and rates.
func (net *Network) slot(from, to int32) (at int, found bool) {
	at, found = slices.BinarySearch(net.adjacent[net.start[from]:net.start[from+1]], to)
	return int(net.start[from]) + at, found
}

// setRates gives a rate of 0 to the directions that are not listed.
func (net *Network) setRates(directions []netfile.Direction) {
	net.rates = make([]float64, len(net.adjacent))
	for _, d := range directions {
		if at, found := net.slot(d.From, d.To); found {
			net.rates[at] = d.Rate
		}
	}
}
