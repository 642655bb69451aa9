package netfile

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// given reads flags such as "columns=a,b range=5 min=0.5".
func given(flags string) Options {
	options := Options{MaxNodes: 10_000, MaxEdges: 1_000_000}
	for flag := range strings.FieldsSeq(flags) {
		switch name, value, _ := strings.Cut(flag, "="); name {
		case "columns":
			options.Columns, _ = ParseColumns(value)
		case "rates":
			options.Rates = true
		case "replay":
			options.Replay = true
		case "times":
			options.TimeColumns, _ = ParseTimes(value)
		case "range":
			_, _ = fmt.Sscan(value, &options.Range)
		case "min":
			_, _ = fmt.Sscan(value, &options.MinWeight)
		}
	}
	return options
}

// describe lists the distinct links by label, and then the nodes that have none.
func describe(g *Graph) string {
	var pairs []uint64
	linked := map[int]bool{}
	for _, edge := range g.Edges {
		if edge[0] != edge[1] {
			pairs, linked[int(edge[0])], linked[int(edge[1])] = append(pairs, undirected(edge)), true, true
		}
	}
	slices.Sort(pairs)
	var parts []string
	for _, pair := range slices.Compact(pairs) {
		parts = append(parts, g.Labels[pair>>32]+"-"+g.Labels[uint32(pair)])
	}
	for node, label := range g.Labels {
		if !linked[node] {
			parts = append(parts, label)
		}
	}
	return strings.Join(parts, " ")
}

// A sample is a file and what must come of it: "NETWORK" with no warning,
// "NETWORK ! part of a warning", or "error: part of the message".
type sample struct{ text, flags, want string }

func check(t *testing.T, samples []sample) {
	t.Helper()
	for _, s := range samples {
		g, err := Read(s.text, given(s.flags))
		if cause, refused := strings.CutPrefix(s.want, "error: "); refused || err != nil {
			if !refused || err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%.200q %s: got error %v, want %s", s.text, s.flags, err, s.want)
			}
			continue
		}
		network, doubt, doubted := strings.Cut(s.want, " ! ")
		warnings := strings.Join(g.Warnings, "\n")
		if describe(g) != network || doubted != (warnings != "") || !strings.Contains(warnings, doubt) {
			t.Errorf("%.200q %s: got %s ! %s, want %s", s.text, s.flags, describe(g), warnings, s.want)
		}
	}
}
