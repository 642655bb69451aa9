package edgelist

import (
	"fmt"
	"slices"
)

// The checks in this file recognise, from a file's first rows, tables that hold
// a network in some other way than one edge a row.

func allWhole(cells []string) bool {
	return !slices.ContainsFunc(cells, func(c string) bool { return !isWhole(c) })
}

// column is the set of values in a column.
func column(rows []row, index int) map[string]bool {
	values := map[string]bool{}
	for _, r := range rows {
		if index < len(r.cells) {
			values[r.cells[index]] = true
		}
	}
	return values
}

func shared(a, b map[string]bool) (count int) {
	for value := range a {
		if b[value] {
			count++
		}
	}
	return count
}

func refuseMatrices(sample []row) error {
	width := len(sample[0].cells)
	if slices.ContainsFunc(sample, func(r row) bool { return len(r.cells) != width }) {
		return nil
	}
	if len(sample) == 2 && width > 4 && allWhole(sample[0].cells) && allWhole(sample[1].cells) {
		return sample[0].fail("this looks like a row of sources over a row of targets; transpose it to one edge a row")
	}
	if width < 3 || len(sample) != min(width, sampleRows) {
		return nil
	}
	for i, r := range sample {
		if diagonal, ok := parseNumber(r.cells[i]); !ok || diagonal != 0 {
			return nil
		}
	}
	return sample[0].fail("this looks like an adjacency matrix; the network needs one edge a row")
}

// checkColumns looks at the first edges for ends that are not where they seem.
func (p *parser) checkColumns() error {
	rows := p.sample
	if len(rows) < 2 {
		return nil
	}
	first, second, third := column(rows, 0), column(rows, 1), column(rows, 2)
	if p.header != nil {
		if len(rows[0].cells) == len(p.header)+1 && len(first) == len(rows) {
			return rows[0].fail("one more cell than the header has, which could be a row name; " +
				"name every column (in R, write with row.names = FALSE)")
		}
		return nil
	}
	// Small numbers, such as ratings, meet node numbers by chance.
	const fewNumbers = 10
	if len(rows[0].cells) > 2 && !p.bipartite && shared(first, second) == 0 && (!numericThird(rows[0]) || len(third) > fewNumbers) &&
		2*max(shared(third, first), shared(third, second)) > len(third) {
		return rows[0].fail("the third column seems to hold nodes too; add a header that names the Source and Target columns")
	}
	return nil
}

// checkAdjacencyList catches one whose nodes all have the same degree: each
// starts one row, and the later columns are nodes as well.
func (p *parser) checkAdjacencyList() error {
	rows, width := p.sample, len(p.first.cells)
	if p.header != nil || width < 4 || len(rows) < width || len(column(rows, 0)) < len(rows) {
		return nil
	}
	for index := 2; index < width; index++ {
		values := column(rows, index)
		for value := range values {
			if _, isNode := p.nodes.index[value]; !isNode || 4*len(values) < len(rows) {
				return nil
			}
		}
	}
	return p.first.fail(fmt.Sprintf("all %d columns hold nodes; if this is an adjacency list, write it as one edge a row", width))
}
