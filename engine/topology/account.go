package topology

import (
	"fmt"
	"strings"
)

// Account says in one line what was made of a file: the nodes and links, where
// they came from, what was dropped, and which rates, directions or times were
// ignored. It is empty for any other network. Text from the file is quoted, so
// the line is safe to show.
func (net *Network) Account() string {
	if net.spec.kind != file {
		return ""
	}
	nodes, links := counted(net.nodes, "node", "nodes"), counted(int(net.edges()), "link", "links")
	parts := []string{nodes + " and " + links + " from " + net.file.Source, "dropped " + net.droppedText()}
	if net.file.Weights != "" {
		parts = append(parts, net.file.Weights)
	}
	if t := net.trace; t != nil {
		times := t.source
		if assumed := t.ruler.Assumption(); assumed != "" {
			times += " (taken as " + assumed + ")"
		}
		parts = append(parts, fmt.Sprintf("%s, timed by %s, in %s of %v",
			counted(t.contacts, "contact", "contacts"), times, counted(t.Rounds(), "round", "rounds"), t.ruler.Span(1)))
	}
	if net.file.Ignored != nil {
		parts = append(parts, "ignored "+strings.Join(net.file.Ignored, " and "))
	}
	return strings.Join(parts, "; ")
}

func (net *Network) droppedText() string {
	var dropped []string
	add := func(count int, one, many, reason string) {
		if count > 0 {
			dropped = append(dropped, counted(count, one, many)+reason)
		}
	}
	one, many := "link", "links"
	if net.file.Averaged {
		one, many = "row of a link", "rows of links"
	} else if net.trace != nil {
		one, many = "contact", "contacts"
	}
	add(net.dropped.ZeroWeight, one, many, " of weight 0")
	add(net.dropped.Weak, one, many, " under the minimum weight")
	if net.rates == nil && net.trace == nil { // which make use of them
		add(net.dropped.Duplicates, "repeat", "repeats", "")
	}
	add(net.dropped.SelfLoops, "self-loop", "self-loops", "")
	add(net.file.OtherRows, "row that is no link", "rows that are no links", "")
	if dropped == nil {
		return "nothing"
	}
	return strings.Join(dropped, ", ")
}

func counted(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", count, many)
}
