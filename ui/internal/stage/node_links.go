package stage

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/session/replay"
)

// A neighbourhood lists a node's neighbours without storing them, since a mesh's may be a million.
type neighbourhood struct {
	count int
	at    func(k int) int
}

// neighboursNow are, on a trace, those of the round on screen.
func neighboursNow(shot *replay.Snapshot, node int) neighbourhood {
	net := shot.Config.Network
	if net.Trace() == nil {
		return neighbourhood{net.Degree(node), func(k int) int { return net.Neighbour(node, k) }}
	}
	var met []int
	for _, pair := range shot.Contacts(shot.Request.Round) {
		if side := slices.Index(pair[:], int32(node)); side >= 0 {
			met = append(met, int(pair[1-side]))
		}
	}
	return neighbourhood{len(met), func(k int) int { return met[k] }}
}

func describeNeighbours(net *topology.Network, n neighbourhood) string {
	const mostNamed = 8
	when := ""
	if net.Trace() != nil {
		when = " in this round"
	}
	switch {
	case n.count == 0:
		return "no neighbours" + when
	case net.HasRates(): // its table follows
		return widget.Plural(n.count, "link") + when + ", % delivered out/in:"
	case n.count == net.Nodes()-1 && n.count > mostNamed:
		return fmt.Sprintf("neighbours%s: all %d others", when, n.count)
	}
	var names []string
	for k := range min(n.count, mostNamed) {
		names = append(names, net.Name(n.at(k)))
	}
	if n.count > mostNamed {
		names = append(names, fmt.Sprintf("and %d more", n.count-mostNamed))
	}
	return "neighbours" + when + ": " + strings.Join(names, ", ")
}

// rateTable has both delivery rates of each link, the best first, in as many columns as fit.
func rateTable(c canvas.Canvas, net *topology.Network, node int, n neighbourhood) (lines []canvas.Span) {
	const gap = 2
	others := make([]int, n.count)
	for k := range others {
		others[k] = n.at(k)
	}
	bothWays := func(other int) float64 { return net.Rate(node, other) * net.Rate(other, node) }
	slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(bothWays(b), bothWays(a)) })
	others = others[:min(len(others), c.Width*c.Height)]

	const ratesWidth = len(" 100/100")
	nameWidth := 1
	for _, other := range others {
		nameWidth = max(nameWidth, c.Measure(canvas.Plain(net.Name(other))))
	}
	nameWidth = max(min(nameWidth, c.Width-ratesWidth), 1)
	for chunk := range slices.Chunk(others, max(1, (c.Width+gap)/(nameWidth+ratesWidth+gap))) {
		var entries []string
		for _, other := range chunk {
			name := ansi.Truncate(net.Name(other), nameWidth, "…")
			name += strings.Repeat(" ", max(nameWidth-c.Measure(canvas.Plain(name)), 0))
			out, in := wholePercent(net.Rate(node, other)), wholePercent(net.Rate(other, node))
			entries = append(entries, fmt.Sprintf("%s %3s/%-3s", name, out, in))
		}
		lines = append(lines, canvas.Plain(strings.Join(entries, strings.Repeat(" ", gap))))
	}
	return lines
}

// wholePercent says 0 only for none, and 100 only for all.
func wholePercent(rate float64) string {
	percent := int(math.Round(100 * rate))
	switch {
	case percent == 0 && rate > 0:
		return "<1"
	case percent == 100 && rate < 1:
		return ">99"
	}
	return strconv.Itoa(percent)
}
