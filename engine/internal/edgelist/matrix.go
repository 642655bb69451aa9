package edgelist

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// matrixSize is a Matrix Market size line. A matrix that is not square joins
// two separate sets of nodes.
type matrixSize struct {
	line                   int
	rows, columns, entries int
}

// startsWithSizeLine recognises a matrix that has lost its banner: "34 34 78"
// above rows of two cells, or above exactly 78 rows.
func startsWithSizeLine(sample []row) bool {
	first := sample[0].cells
	if len(sample) < 2 || len(first) != 3 || first[0] != first[1] || !allWhole(first) {
		return false
	}
	size, _ := parseNumber(first[0])
	entries, _ := parseNumber(first[2])
	narrow := true
	for _, r := range sample[1:] {
		if !numericEnds(r) {
			return false
		}
		for _, cell := range r.cells[:2] {
			if index, _ := parseNumber(cell); index < 1 || index > size {
				return false
			}
		}
		narrow = narrow && len(r.cells) == 2
	}
	return narrow || min(entries, sampleRows-1) == float64(len(sample)-1)
}

func (p *parser) beginMatrix(banner, size row) error {
	for _, kind := range []string{"array", "complex"} {
		if slices.Contains(banner.cells, kind) {
			return banner.fail("a Matrix Market " + kind + " matrix cannot be read; save it in coordinate form, with real values")
		}
	}
	var counts []int
	for _, cell := range size.cells {
		if count, err := strconv.Atoi(cell); err == nil && count >= 0 {
			counts = append(counts, count)
		}
	}
	if len(counts) != 3 || len(size.cells) != 3 {
		return size.fail("expected the Matrix Market size line (rows, columns, entries), not " + quote(strings.Join(size.cells, " ")))
	}
	p.matrix = &matrixSize{size.line, counts[0], counts[1], counts[2]}
	p.columns = columns{source: 0, target: 1, weight: 2}
	if max(counts[0], counts[1], p.matrix.nodes()) > p.MaxNodes || counts[2] > p.MaxEdges {
		return size.fail(fmt.Sprintf("a matrix of %d×%d with %d entries is over the limit of %d nodes and %d edges",
			counts[0], counts[1], counts[2], p.MaxNodes, p.MaxEdges))
	}
	p.note(fmt.Sprintf("line %d is a Matrix Market size line", size.line))
	return nil
}

// firstColumn is the node that the matrix's first column stands for.
func (m *matrixSize) firstColumn() int {
	if m.rows == m.columns {
		return 0
	}
	return m.rows
}

func (m *matrixSize) nodes() int { return m.firstColumn() + m.columns }

func (m *matrixSize) ends(r row) (edge [2]int32, err error) {
	for i, size := range []int{m.rows, m.columns} {
		index, err := strconv.Atoi(r.cells[i])
		if err != nil || index < 1 || index > size {
			return edge, r.fail(fmt.Sprintf("the index %s is not in 1..%d, which line %d declares", quote(r.cells[i]), size, m.line))
		}
		edge[i] = int32(index - 1 + i*m.firstColumn())
	}
	return edge, nil
}

func (p *parser) finishMatrix() error {
	m := p.matrix
	if p.rows != m.entries {
		return row{line: m.line}.fail(fmt.Sprintf("%d entries are declared, but the file has %d", m.entries, p.rows))
	}
	number := func(prefix string, count int) {
		for i := range count {
			p.list.Labels = append(p.list.Labels, prefix+strconv.Itoa(i+1))
		}
	}
	if m.rows == m.columns {
		number("", m.rows)
		return nil
	}
	number(leftSide, m.rows)
	number(rightSide, m.columns)
	p.note(bipartiteNote)
	return nil
}
