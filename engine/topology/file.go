package topology

import (
	"context"
	"errors"
	"math"
	"os"
	"sync"

	"golang.org/x/text/unicode/norm"

	"shufflescope/engine/internal/clock"
	"shufflescope/engine/internal/netfile"
	"shufflescope/engine/internal/sample"
	"shufflescope/engine/internal/textfile"
)

// StandardInput is the Path of the spec "file:-". The input is read once, and
// kept for every later build.
const StandardInput = "-"

// A Reading says how to read a file. The zero value leaves it to the evidence.
type Reading struct {
	// Columns is "A,B" or "A,B,WEIGHT", each by name or by number from 1. With a
	// Range it is "ID,X,Y" or "X,Y".
	Columns string
	// Range, unless it is 0, links the nodes of a table of positions that are at
	// most this far apart: in metres for latitude and longitude.
	Range float64
	// Rates uses the weights as delivery rates. The rate of a direction is the mean
	// of its rows, and values up to 100 are percentages.
	Rates bool
	// Replay, unless empty, reads the file as a Trace with rounds of this length:
	// "20s", "5m", "1h", or a bare number in the file's own unit.
	Replay string
	// Times is a trace's "COLUMN" of instants or its "START,END", each by name or
	// by number from 1.
	Times string
}

// Validate finds what is wrong with a reading whatever the file.
func (r Reading) Validate() error {
	_, _, err := r.parse()
	return err
}

// parse gives the reading's part of the options, and the length of a round.
func (r Reading) parse() (options netfile.Options, length clock.Length, err error) {
	options = netfile.Options{Range: r.Range, Rates: r.Rates, Replay: r.Replay != ""}
	if !(r.Range >= 0) || math.IsInf(r.Range, 0) {
		return options, length, errors.New("the range must be a distance of 0 or more")
	}
	if options.Columns, err = netfile.ParseColumns(norm.NFC.String(r.Columns)); err != nil {
		return options, length, err
	}
	if options.TimeColumns, err = netfile.ParseTimes(norm.NFC.String(r.Times)); err != nil || !options.Replay {
		return options, length, err
	}
	if length, err = clock.ParseLength(r.Replay); err == nil && length.Value <= 0 {
		err = errors.New("the length of a round must be above 0")
	}
	return options, length, err
}

var standardInput = sync.OnceValues(func() (textfile.Text, error) {
	// A terminal's keys belong to the shell or the explorer.
	if info, err := os.Stdin.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		return textfile.Text{}, errors.New(
			"this network comes from standard input, and nothing is piped in; pipe it in, or name its file")
	}
	return textfile.ReadOpen(os.Stdin, MaxFileBytes)
})

func (s Spec) text() (textfile.Text, error) {
	if s.path == StandardInput {
		return standardInput()
	}
	if data, found := sample.Read(s.path); found {
		return textfile.Decode(data)
	}
	return textfile.Read(s.path, MaxFileBytes)
}

func (s Spec) readGraph(options netfile.Options) (*netfile.Graph, error) {
	text, err := s.text()
	if err != nil {
		return nil, err
	}
	garbled := text.CheckCodePage(text.Content, 1)
	graph, err := netfile.Read(text.Content, options)
	if err != nil {
		return nil, err
	}
	if len(graph.Labels) < 2 {
		return nil, errors.New("a network needs at least 2 nodes")
	}
	if garbled != nil {
		graph.Warnings = append(graph.Warnings, garbled.Error())
	}
	return graph, nil
}

func (s Spec) read(ctx context.Context, options Options, reading Reading) (*Network, error) {
	how, length, err := reading.parse()
	if err != nil {
		return nil, err
	}
	how.Name, how.MinWeight = s.path, options.MinWeight
	how.MaxNodes, how.MaxEdges = MaxNodes, MaxEdges
	how.Proceed = func(done float64) error { return options.proceed(ctx, done) }
	graph, err := s.readGraph(how)
	if err != nil {
		return nil, err
	}
	net := newNetwork(s, len(graph.Labels))
	net.labels, net.dropped = graph.Labels, Dropped{ZeroWeight: graph.ZeroWeight, Weak: graph.Weak}
	net.link(graph.Edges)
	if reading.Rates {
		net.setRates(graph.Directions)
	}
	if graph.Times != nil {
		if net.trace, err = newTrace(graph.Edges, graph.Times, length); err != nil {
			return nil, err
		}
		graph.Warnings = append(graph.Warnings, net.trace.doubts()...)
	}
	net.file = *graph
	net.file.Edges, net.file.Directions, net.file.Times = nil, nil, nil
	net.place()
	return net, nil
}
