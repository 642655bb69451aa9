package stage

import (
	"cmp"
	"fmt"
	"slices"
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
	case net.HasRates(): // its table names them
		return widget.Plural(n.count, "neighbour") + when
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
func rateTable(c canvas.Canvas, net *topology.Network, node int, n neighbourhood) (lines []string) {
	const gap = 3
	others := make([]int, n.count)
	for k := range others {
		others[k] = n.at(k)
	}
	bothWays := func(other int) float64 { return net.Rate(node, other) * net.Rate(other, node) }
	slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(bothWays(b), bothWays(a)) })
	others = others[:min(len(others), c.Width*c.Height)]

	nameWidth := len("link")
	for _, other := range others {
		nameWidth = max(nameWidth, c.Measure(canvas.Plain(net.Name(other))))
	}
	nameWidth = max(min(nameWidth, c.Width-len(" 99.9% 99.9%")), 1)
	entry := func(name, to, from string) string {
		name = ansi.Truncate(name, nameWidth, "…")
		name += strings.Repeat(" ", max(nameWidth-c.Measure(canvas.Plain(name)), 0))
		return fmt.Sprintf("%s %5s %5s", name, to, from)
	}
	heading := entry("link", "out", "in")
	perLine := max(1, min(len(others), (c.Width+gap)/(len(heading)+gap)))
	between := strings.Repeat(" ", gap)
	lines = append(lines, strings.Join(slices.Repeat([]string{heading}, perLine), between))
	for chunk := range slices.Chunk(others, perLine) {
		var entries []string
		for _, other := range chunk {
			to, from := widget.Percent(net.Rate(node, other)), widget.Percent(net.Rate(other, node))
			entries = append(entries, entry(net.Name(other), to, from))
		}
		lines = append(lines, strings.Join(entries, between))
	}
	return lines
}
