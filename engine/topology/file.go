package topology

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"shufflescope/engine/internal/clock"
	"shufflescope/engine/internal/netfile"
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
	if !(r.Range >= 0) || math.IsInf(r.Range, 0) {
		return errors.New("the range must be a distance of 0 or more")
	}
	_, err := netfile.ParseColumns(r.Columns)
	return err
}

var standardInput = sync.OnceValues(func() (string, error) {
	// A terminal's keys belong to the shell or the explorer.
	if info, err := os.Stdin.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		return "", errors.New("this network comes from standard input, and nothing is piped in; pipe it in, or name its file")
	}
	return textfile.ReadOpen(os.Stdin, MaxFileBytes)
})

func (s Spec) text() (string, error) {
	if s.path == StandardInput {
		return standardInput()
	}
	return textfile.Read(s.path, MaxFileBytes)
}

func (s Spec) read(ctx context.Context, options Options, reading Reading) (*Network, error) {
	if err := reading.Validate(); err != nil {
		return nil, err
	}
	text, err := s.text()
	if err != nil {
		return nil, err
	}
	columns, _ := netfile.ParseColumns(norm.NFC.String(reading.Columns))
	graph, err := netfile.Read(text, netfile.Options{
		Name: s.path, Columns: columns, Range: reading.Range, MinWeight: options.MinWeight, MaxNodes: MaxNodes, MaxEdges: MaxEdges,
		Proceed: func(done float64) error { return options.proceed(ctx, done) },
	})
	if err != nil {
		return nil, err
	}
	if len(graph.Labels) < 2 {
		return nil, errors.New("a network needs at least 2 nodes")
	}
	net := newNetwork(s, len(graph.Labels))
	net.labels, net.dropped = graph.Labels, Dropped{ZeroWeight: graph.ZeroWeight, Weak: graph.Weak}
	net.link(graph.Edges)
	if reading.Rates {
		net.setRates(graph.Directions)
	}
	if graph.Times != nil {
		length, _ := clock.ParseLength(reading.Replay)
		if net.trace, err = newTrace(graph.Edges, graph.Times, length); err != nil {
			return nil, err
		}
	}
	net.file = *graph
	net.file.Edges, net.file.Directions, net.file.Times = nil, nil, nil
	net.place()
	return net, nil
}

// Account says in one line what was made of a file: the nodes and links, where
// they came from, and what was dropped. It is empty for a generated network.
// Text from the file is quoted, so the line is safe to show.
func (net *Network) Account() string {
	if net.spec.kind != file {
		return ""
	}
	line := fmt.Sprintf("%s and %s from %s", counted(net.nodes, "node", "nodes"), counted(int(net.edges()), "link", "links"), net.file.Source)
	var dropped []string
	for _, kind := range []struct {
		count     int
		one, many string
	}{
		{net.dropped.ZeroWeight, "link of weight 0", "links of weight 0"},
		{net.dropped.Weak, "link under the minimum weight", "links under the minimum weight"},
		{net.dropped.Duplicates, "repeat", "repeats"},
		{net.dropped.SelfLoops, "self-loop", "self-loops"},
		{net.file.OtherRows, "row that is no link", "rows that are no links"},
	} {
		if kind.count > 0 {
			dropped = append(dropped, counted(kind.count, kind.one, kind.many))
		}
	}
	if dropped == nil {
		dropped = []string{"nothing"}
	}
	line += "; dropped " + strings.Join(dropped, ", ")
	if net.file.Weight != "" {
		line += "; weights (" + net.file.Weight + ") only filter links and are not loss rates"
	}
	return line
}

func counted(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", count, many)
}
