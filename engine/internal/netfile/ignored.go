package netfile

import (
	"math"
	"slices"
)

// A declaration is what a file says of its links' directions.
type declaration int

const (
	undeclared declaration = iota
	declaredDirected
	declaredUndirected
)

func declarationOf(directed bool) declaration {
	if directed {
		return declaredDirected
	}
	return declaredUndirected
}

// noteIgnored lists what the file measured and the network leaves out, each with
// the flag that uses it.
func (r *reader) noteIgnored(from weighting) {
	if !r.Rates {
		if r.unusedRates == "" && r.mayHaveRates(from) {
			r.unusedRates = from.source
		}
		hasDirections := r.hasDirections()
		switch {
		case r.unusedRates != "" && hasDirections:
			r.ignore("the delivery rates in " + r.unusedRates + " and their directions (--rates uses them)")
		case r.unusedRates != "":
			r.ignore("the delivery rates in " + r.unusedRates + " (--rates uses them)")
		case hasDirections:
			r.ignore("the links' directions (--rates uses them, given a delivery rate for each)")
		}
	}
	if r.unusedTimes != "" {
		r.ignore("the times in " + r.unusedTimes + " (--replay LENGTH plays them)")
	}
}

func (r *reader) ignore(what string) { r.Ignored = append(r.Ignored, what) }

// mayHaveRates also holds for any shares that --rates would take.
func (r *reader) mayHaveRates(from weighting) bool {
	isFraction := func(weight float64) bool { return weight > 0 && weight < 1 }
	shares := r.weights.within(1) && slices.ContainsFunc(r.weights.values, isFraction)
	return r.hasDeliveryRates(from) || shares && !otherMeasureName.MatchString(plainName(from.name))
}

// hasDirections reports whether some link differs between its two ways. Unless the
// file says so, a link that is listed one way is a sign only beside others that
// are listed both ways, and never among contacts, whose ends come in any order.
func (r *reader) hasDirections() bool {
	if r.declared == declaredUndirected {
		return false
	}
	oneWay, mutual, uneven := r.surveyDirections()
	switch {
	case r.declared == declaredDirected:
		return oneWay+uneven > 0
	case r.Replay || r.unusedTimes != "":
		return uneven > 0 && r.unusedRates != ""
	}
	const slips = 1 // links that an undirected list may have twice by mistake
	return uneven > 0 || oneWay > 0 && mutual > slips
}

// surveyDirections counts links by how they are listed. Of a long list it takes
// all rows of some of the pairs.
func (r *reader) surveyDirections() (oneWay, mutual, uneven int) {
	const sampleRows = 20_000
	stride := uint32(1 + len(r.Edges)/sampleRows)
	highest := map[uint64]float64{}
	for i, edge := range r.Edges {
		if edge[0] == edge[1] || uint32(edge[0]+edge[1])%stride != 0 {
			continue
		}
		key, weight := directed(edge[0], edge[1]), 1.0
		if r.weights.values != nil && !math.IsNaN(r.weights.values[i]) {
			weight = r.weights.values[i]
		}
		if before, listed := highest[key]; !listed || weight > before {
			highest[key] = weight
		}
	}
	for key, weight := range highest {
		reverse := key<<32 | key>>32
		back, listed := highest[reverse]
		switch {
		case !listed:
			oneWay++
		case key < reverse && back != weight:
			uneven++
		case key < reverse:
			mutual++
		}
	}
	return oneWay, mutual, uneven
}
