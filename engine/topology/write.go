package topology

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"shufflescope/engine/internal/netfile"
	"shufflescope/engine/internal/table"
)

// links yields each link once.
func (net *Network) links() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for node := range net.nodes {
			for k := range net.Degree(node) {
				if other := net.Neighbour(node, k); other > node && !yield(node, other) {
					return
				}
			}
		}
	}
}

func (net *Network) checkWritable() error {
	if net.edges() > MaxEdges {
		return fmt.Errorf("the network has more links than the limit of %d for a file", MaxEdges)
	}
	return nil
}

// WriteCSV writes a row for each link, under the header source,target. A node
// without links is written as a self-loop, which reads back as just the node.
// Weights, times and positions are left out. A label that a spreadsheet would run
// as a formula gets an apostrophe before it, which reading takes off.
func (net *Network) WriteCSV(w io.Writer) error {
	if err := net.checkWritable(); err != nil {
		return err
	}
	if net.labels == nil {
		return net.writeCSV(w)
	}
	// Some labels, such as 1 beside 01, mean something else in a table.
	var text bytes.Buffer
	_ = net.writeCSV(&text) // a buffer takes everything
	again, err := netfile.Read(text.String(), netfile.Options{MaxNodes: MaxNodes, MaxEdges: MaxEdges + MaxNodes})
	sorted := func(labels []string) []string { return slices.Sorted(slices.Values(labels)) }
	if err != nil || !slices.Equal(sorted(again.Labels), sorted(net.labels)) {
		return errors.New("these labels would not read back the same from CSV; write GraphML")
	}
	_, err = text.WriteTo(w)
	return err
}

func (net *Network) writeCSV(w io.Writer) error {
	out := bufio.NewWriter(w)
	// A header whose names are nodes too would be read as a link.
	for _, names := range [][]string{{"source", "target"}, {"Source", "Target"}, {"source_node", "target_node"}} {
		if !slices.Contains(net.labels, names[0]) && !slices.Contains(net.labels, names[1]) {
			_, _ = out.WriteString(names[0] + "," + names[1] + "\n") // Flush reports any error
			break
		}
	}
	// encoding/csv would leave #a bare, which reads back as a comment.
	mixed := slices.ContainsFunc(net.labels, table.IsNumber)
	cell := func(node int) string {
		label := table.Defuse(net.Label(node))
		marked := strings.ContainsAny(label, "\",;|\t\n") || strings.ContainsAny(label[:1], "#%([{<*$")
		if marked || mixed && !table.IsNumber(label) {
			return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
		}
		return label
	}
	for node, other := range net.links() {
		_, _ = out.WriteString(cell(node) + "," + cell(other) + "\n")
	}
	for node := range net.nodes {
		if net.Degree(node) == 0 {
			_, _ = out.WriteString(cell(node) + "," + cell(node) + "\n")
		}
	}
	return out.Flush()
}

// WriteGraphML writes the nodes, with their positions and second names if they
// have any, and the links, without weights.
func (net *Network) WriteGraphML(w io.Writer) error {
	if err := net.checkWritable(); err != nil {
		return err
	}
	for _, label := range net.labels {
		if strings.ContainsFunc(label, func(r rune) bool {
			return r < ' ' && !unicode.IsSpace(r) || r == '\v' || r == '\f' || r == 0xFFFE || r == 0xFFFF
		}) {
			return fmt.Errorf("XML cannot hold the label %s; write CSV", table.Quote(label))
		}
	}
	out := bufio.NewWriter(w)
	put := func(parts ...string) { // markup and text by turns; Flush reports any error
		for i, part := range parts {
			if i%2 == 0 {
				_, _ = out.WriteString(part)
			} else {
				_ = xml.EscapeText(out, []byte(part))
			}
		}
	}
	put(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	axes, placeOf := net.coordinates()
	for _, axis := range axes {
		put(`  <key id="`, axis, `" for="node" attr.name="`, axis, `" attr.type="double"/>`+"\n")
	}
	if net.file.Aliases != nil {
		put(`  <key id="name" for="node" attr.name="name" attr.type="string"/>` + "\n")
	}
	put(`  <graph edgedefault="undirected">` + "\n")
	for node := range net.nodes {
		put(`    <node id="`, net.Label(node), `">`)
		if p := placeOf(node); p.Known() {
			for i, axis := range axes {
				put(`<data key="`, axis, `">`, strconv.FormatFloat([]float64{p.X, p.Y, p.Z}[i], 'g', -1, 64), `</data>`)
			}
		}
		if net.file.Aliases != nil && net.file.Aliases[node] != "" {
			put(`<data key="name">`, net.file.Aliases[node], `</data>`)
		}
		put("</node>\n")
	}
	for node, other := range net.links() {
		put(`    <edge source="`, net.Label(node), `" target="`, net.Label(other), "\"/>\n")
	}
	put("  </graph>\n</graphml>\n")
	return out.Flush()
}

// coordinates gives the names of a network's axes, and its nodes' places: in
// its file's units, and with y growing upwards.
func (net *Network) coordinates() (axes []string, placeOf func(node int) netfile.Place) {
	axes = []string{"x", "y"}
	switch width, height, _ := net.Lattice(); {
	case net.edges() == 0: // positions without links would read back as waiting for a range
	case net.file.Places != nil:
		if net.file.Geographic {
			axes = []string{"longitude", "latitude"}
		} else if slices.ContainsFunc(net.file.Places, func(p netfile.Place) bool { return p.Z != 0 }) {
			axes = append(axes, "z")
		}
		return axes, func(node int) netfile.Place { return net.file.Places[node] }
	case net.spec.kind == geometric:
		return axes, func(node int) netfile.Place {
			x, y, _ := net.Position(node)
			return netfile.Place{X: x, Y: 1 - y}
		}
	case net.spec.kind == grid || net.spec.kind == torus:
		return axes, func(node int) netfile.Place {
			return netfile.Place{X: float64(node % width), Y: float64(height - 1 - node/width)}
		}
	}
	return nil, func(int) netfile.Place { return netfile.Nowhere }
}
