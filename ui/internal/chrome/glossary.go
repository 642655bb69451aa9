package chrome

import (
	"fmt"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A term is a word on screen, in the colour that it has there.
type term struct {
	name    string
	colour  theme.Colour
	meaning string
}

// termWidth and a meaning fit the narrowest window.
const termWidth = 11

func (ch *Chrome) glossary() []term {
	runs := "many other runs"
	if o, _ := ch.session.Outlook(); o != nil && o.Runs > 0 {
		runs = fmt.Sprint(o.Runs, " other runs")
	}
	terms := []term{
		{"d", theme.Holder, "one new item, which starts at a single node"},
		{"n", theme.Plain, "how many different items there are"},
		{"c", theme.Plain, "how many items a node keeps, in its cache"},
		{"s", theme.Plain, "how many of them it sends when it swaps with a neighbour"},
		{"round", theme.Plain, "every node calls one neighbour; the seed decides all such luck"},
		{"maps", theme.Plain, "who has d; each dot or square is a node, or a few of them"},
		{"x(t), y(t)", theme.Plain, "the share of nodes that hold d at round t, and that ever have"},
		{"Shuffle", theme.Protocol, "the protocol, played with real caches"},
		{"Model", theme.Model, "its imitation: the same calls, but chance decides where d goes"},
		{"forecast", theme.Forecast, "the median of " + runs + " here; the band holds 8 in 10"},
		{"formula", theme.Analytic, "the paper's curve for a full mesh, where all nodes are linked"},
		{"◆", theme.Analytic, "about the fastest s on such a network, if nothing goes wrong"},
		{"loss", theme.Plain, "the chance that a message is lost"},
		{"churn", theme.Plain, "the chance each round that a node is replaced by an empty one"},
	}
	if ch.session.Clock() != "" {
		terms = append(terms, term{"▂▅▇▃", theme.Muted, "how many nodes meet, along the trace; at ↺ it begins again"})
	}
	return terms
}

func (t term) draw(c canvas.Canvas, y int) {
	c.Write(0, y, canvas.Bold(t.colour, t.name))
	c.Write(termWidth, y, canvas.Plain(t.meaning))
}
