package report

import (
	"slices"
	"strconv"

	"shufflescope/engine/forecast"
)

// A Node is what a row says of a node's place in the network.
type Node struct {
	Index, Degree int
	Label         string
	Hops          int // from the origin; negative if there is no such number
}

func (n Node) cells() Row {
	return Row{Int("node", n.Index), Text("label", n.Label), Int("degree", n.Degree), count("hops", n.Hops)}
}

// count is a cell with a whole number, or an empty one if that is negative.
func count(name string, value int) Cell {
	if value < 0 {
		return Cell{name: name, isNumber: true}
	}
	return Int(name, value)
}

// NodeRun is the row for one node in one run of so many rounds.
func (s Setting) NodeRun(run int, node Node, firstRound int, sent int64, rounds int) Row {
	row := slices.Concat(Row{Int("run", run)}, node.cells(), Row{count("first_round", firstRound)})
	sentCell := Cell{name: "sent", text: strconv.FormatInt(sent, 10), isNumber: true}
	return append(s.after(row, Int("rounds", rounds)), sentCell)
}

// NodeForecast is the row for one node in a forecast of so many rounds.
func (s Setting) NodeForecast(runs int, node Node, f forecast.Node, sent float64, rounds int) Row {
	row := append(node.cells(), Float("seen_share", f.Seen), Float("first_round_mean", f.FirstRound), Int("runs", runs))
	return append(s.after(row, Int("rounds", rounds)), Float("sent_mean", sent))
}
