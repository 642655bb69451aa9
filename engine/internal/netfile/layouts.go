package netfile

import (
	"fmt"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

// The checks in this file recognise tables that hold a network in some other
// way than one link a row, and that no line announces.

// refuseOtherLayouts runs before any header is known.
func (s *sheet) refuseOtherLayouts() error {
	first := s.rows[0]
	least, most := widths(s.rows)
	switch {
	case bestPairing(first.Cells) == gephiNames:
		return nil
	case s.isMETIS():
		advice := viaAwk("", `!/^%/ && n++ {for (i=1; i<=NF; i++) print n-1 "\t" $i}`)
		if strings.Trim(first.Cell(2), "0") != "" {
			advice = "its row i lists the neighbours of node i among weights; " + asEdgeList
		}
		return refuse(first.Line, "a METIS file", advice)
	case s.isLGL():
		return refuse(s.comments[0].line, "an LGL file", viaAwk("", `/^#/ {node=$2; next} NF {print node "\t" $1}`))
	case slices.ContainsFunc(s.rows, hasAttributesSecond):
		return refuse(first.Line, "a multiline adjacency list", viaNetworkX(`nx.read_multiline_adjlist("FILE")`))
	case s.complete && len(s.rows) == 2 && least == most && most > 4 && counts(first.Cells) != nil &&
		counts(s.rows[1].Cells) != nil:
		return table.Errorf(first.Line,
			"this looks like a row of sources over a row of targets; transpose it to one edge a row")
	case len(s.rows) > 3 && most > 4 && mostlyBits(s.rows[1:]):
		return table.Errorf(first.Line,
			"this looks like a matrix of 0 and 1, but it is not square, or a label or an entry is amiss; "+
				"an adjacency matrix needs a number in each cell, and %s", twoModeAdvice)
	case s.hasVertexRows():
		return refuse(first.Line, "a list of v rows and e rows", viaAwk("", `tolower($1)=="e" {print $2 "\t" $3}`))
	}
	if line := s.secondSection(); line > 0 {
		return refuse(first.Line, "a list of nodes and then one of links, as in TGF",
			fmt.Sprintf("keep the links alone: tail -n +%d FILE", line))
	}
	return nil
}

func hasAttributesSecond(row table.Row) bool {
	return row.Cell(1) == "{}" || strings.HasPrefix(row.Cell(1), "{'")
}

// hasVertexRows recognises the "t", "v" and "e" rows of graph mining.
func (s *sheet) hasVertexRows() bool {
	kinds := map[string]int{}
	for _, row := range s.rows {
		kind := strings.ToLower(row.Cells[0])
		if kind != "t" && (kind != "v" && kind != "e" || !table.IsCount(row.Cell(1))) {
			return false
		}
		kinds[kind]++
	}
	return kinds["v"] > 1 && kinds["e"] > 0
}

// mostlyBits reports whether most rows have 0 or 1 where a link would have its second end, and beyond.
func mostlyBits(rows []table.Row) bool {
	isBit := func(cell string) bool { return slices.Contains([]string{"0", "1", "0.0", "1.0", ""}, cell) }
	count := 0
	for _, row := range rows {
		if len(row.Cells) > 3 && all(row.Cells[1:4], isBit) {
			count++
		}
	}
	return 3*count >= 2*len(rows)
}

// isMETIS checks a first row of "nodes links [format]" against the rest: a line
// for each node, with every link listed from both ends.
func (s *sheet) isMETIS() bool {
	size, body := counts(s.rows[0].Cells), s.rows[1:]
	if len(size) < 2 || len(size) > 4 || len(body) < 3 || int64(s.total-1) > size[0] || 2*int64(s.total) < size[0] {
		return false
	}
	cells := int64(0)
	for _, row := range body {
		cells += int64(len(row.Cells))
	}
	least, most := widths(body)
	if !s.complete {
		return int64(s.total-1) == size[0] && most > least && most > 3
	}
	size = append(size, 0, 0)
	format, nodeWeights := size[2], max(1, size[3])
	if cells != 2*size[1]*(1+format%10)+size[0]*(format/10%10*nodeWeights+format/100) {
		return false
	}
	if least != most || most > 2 {
		return true
	}
	// A ring has two cells a row, as links under a line of counts have.
	for i, row := range body {
		for _, cell := range row.Cells {
			other, _ := table.Count(cell)
			if other < 1 || other > int64(len(body)) || !slices.Contains(body[other-1].Cells, fmt.Sprint(i+1)) {
				return false
			}
		}
	}
	return true
}

// isLGL looks for "# node" above rows of "neighbour [weight]": some heading
// starts a row in another's section, and none does in its own.
func (s *sheet) isLGL() bool {
	if len(s.comments) == 0 || s.comments[0].line > s.rows[0].Line {
		return false
	}
	headings := map[string]bool{}
	for _, c := range s.comments {
		words := strings.Fields(c.text)
		if len(words) != 2 || words[0] != "#" {
			return false
		}
		headings[words[1]] = true
	}
	section, crossed := 0, false
	for _, row := range s.rows {
		for section+1 < len(s.comments) && s.comments[section+1].line < row.Line {
			section++
		}
		if len(row.Cells) > 2 || len(row.Cells) == 2 && !table.IsNumber(row.Cells[1]) ||
			strings.Fields(s.comments[section].text)[1] == row.Cells[0] {
			return false
		}
		crossed = crossed || headings[row.Cells[0]] || len(row.Cells) == 1
	}
	return crossed
}

// secondSection is the line at which links follow a list of their nodes, or 0.
// A lone # parts the two, or a first row counts them.
func (s *sheet) secondSection() int {
	nodesThenLinks := func(nodes, links []table.Row) bool {
		ids := map[string]bool{}
		for _, row := range nodes {
			ids[row.Cells[0]] = true
		}
		isLink := func(row table.Row) bool { return ids[row.Cell(0)] && ids[row.Cell(1)] }
		isLinkToAnother := func(row table.Row) bool { return isLink(row) && row.Cell(0) != row.Cell(1) }
		return len(ids) == len(nodes) && len(nodes) > 1 && len(links) > 0 && all(links, isLink) &&
			!all(nodes, isLinkToAnother)
	}
	size := counts(s.rows[0].Cells)
	if len(size) > 1 && size[0] > 2 && size[0] < int64(len(s.rows)-1) && size[0]+size[1] == int64(s.total-1) {
		if links := s.rows[1+size[0]:]; nodesThenLinks(s.rows[1:1+size[0]], links) && len(s.rows[1].Cells) != 2 {
			return links[0].Line
		}
	}
	if len(s.comments) == 1 && s.comments[0].text == "#" {
		i := slices.IndexFunc(s.rows, func(row table.Row) bool { return row.Line > s.comments[0].line })
		if i > 0 && nodesThenLinks(s.rows[:i], s.rows[i:]) {
			return s.rows[i].Line
		}
	}
	return 0
}
