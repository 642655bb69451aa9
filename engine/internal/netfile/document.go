package netfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"shufflescope/engine/internal/table"
)

// deepest is how far a document may nest.
const deepest = 100

func tooDeep(line int) error {
	return table.Errorf(line, "nested more than %d levels deep, which no network needs", deepest)
}

// An attribute is a named value of a node or a link.
type attribute struct{ name, value string }

// A document gathers what GraphML, GML or JSON declares. Links may come before
// their nodes, so their ends are resolved last.
type document struct {
	*reader
	ids   interner // of the declared nodes
	names []string // by declared node
	// By declared node, and nil until one has such a place.
	planar, global []Place
	ends           interner // as the links write them

	weightName string
	meanings   map[string]meaning // of attribute names, which repeat endlessly
	repeated   bool               // some id is declared twice
}

type meaning struct {
	axis       axis
	weightRank int
	nameRank   int // 2 for label, 1 for name, and else 0
}

func (r *reader) newDocument(source string) *document {
	r.Source = source
	d := &document{reader: r, meanings: map[string]meaning{}}
	if len(r.Columns) == 3 {
		d.weightName = r.Columns[2]
	}
	return d
}

// checkColumns is for formats whose links always have a source and a target.
func (d *document) checkColumns() error {
	if ends := plainName(strings.Join(d.Columns[:min(2, len(d.Columns))], "")); ends != "" && ends != "sourcetarget" && ends != "12" {
		return fmt.Errorf("in %s, --columns can only pick the weight: source,target for none, or source,target,ATTRIBUTE", d.Source)
	}
	return nil
}

func (d *document) meaning(name string) meaning {
	m, known := d.meanings[name]
	if !known {
		m = meaning{axisOf(name), weightRank(name), 1 + slices.Index([]string{"name", "label"}, plainName(name))}
		if len(d.meanings) < 1000 {
			d.meanings[name] = m
		}
	}
	return m
}

// cleanLabel treats a label as a table's cell is treated. Escapes may have hidden
// its accents until now.
func cleanLabel(label string) string { return norm.NFC.String(strings.TrimSpace(label)) }

func (d *document) addNode(id string, attributes []attribute, line int) error {
	if id = cleanLabel(id); id == "" {
		return table.Errorf(line, "a node has no id")
	}
	if node := d.ids.intern(id, line); d.ids.uses[node] > 1 {
		if !d.repeated {
			d.warn("line %d: the node %s is declared again, and read as one node", line, table.Quote(id))
		}
		d.repeated = true
		return nil
	}
	name, nameRank := "", 0
	var at [latitude + 1]float64
	var has [latitude + 1]bool
	for _, a := range attributes {
		m := d.meaning(a.name)
		if m.nameRank > nameRank {
			name, nameRank = strings.Clone(cleanLabel(a.value)), m.nameRank
		}
		if value, ok := table.Number(strings.TrimSpace(a.value)); ok && math.Abs(value) <= Farthest {
			at[m.axis], has[m.axis] = value, true
		}
	}
	if has[xAxis] && has[yAxis] {
		d.planar = append(padded(d.planar, len(d.names)), Place{at[xAxis], at[yAxis], at[zAxis]})
	}
	if place := (Place{X: at[longitude], Y: at[latitude]}); has[longitude] && has[latitude] && place.onEarth() {
		d.global = append(padded(d.global, len(d.names)), place)
	}
	d.names = append(d.names, name)
	return d.checkNodes(len(d.names), line)
}

func padded(places []Place, length int) []Place {
	for len(places) < length {
		places = append(places, Nowhere)
	}
	return places
}

// addEdge takes the weight from the attribute that the user named, or else from
// the most telling one of the first link that has any.
func (d *document) addEdge(source, target string, attributes []attribute, line int) error {
	if source, target = cleanLabel(source), cleanLabel(target); source == "" || target == "" {
		return table.Errorf(line, "a link needs a source and a target")
	}
	if d.weightName == "" && (d.Columns == nil || d.MinWeight != 0) {
		best := len(weightNames)
		for _, a := range attributes {
			if rank := d.meaning(a.name).weightRank; rank >= 0 && rank < best && !math.IsNaN(parseWeight(strings.TrimSpace(a.value))) {
				d.weightName, best = a.name, rank
			}
		}
	}
	weight := ""
	for _, a := range attributes {
		if d.weightName != "" && strings.EqualFold(a.name, d.weightName) {
			weight = strings.TrimSpace(a.value)
		}
	}
	edge := [2]int32{d.ends.intern(source, line), d.ends.intern(target, line)}
	return cmp.Or(d.checkNodes(len(d.ends.labels), line), d.addLink(edge, weight, line))
}

// byID finds the declared node for an end.
func (d *document) byID(end string) (int32, bool) {
	node, found := d.ids.index[end]
	return node, found
}

// finish resolves the links' ends, and labels the nodes by their ids, or by
// their names if the format prefers those and each has its own.
func (d *document) finish(find func(end string) (int32, bool), preferNames bool) error {
	declared, nodes := len(d.names), make([]int32, len(d.ends.labels))
	for i, end := range d.ends.labels {
		var found bool
		if nodes[i], found = find(end); !found {
			if len(d.names) == declared && declared > 0 {
				d.warn("line %d: a link has the node %s, which is not declared; such nodes are added", d.ends.firstLine[i], table.Quote(end))
			}
			nodes[i], d.names = d.ids.intern(end, 0), append(d.names, "")
			if err := d.checkNodes(len(d.names), int(d.ends.firstLine[i])); err != nil {
				return err
			}
		}
	}
	for i, edge := range d.Edges {
		d.Edges[i] = [2]int32{nodes[edge[0]], nodes[edge[1]]}
	}
	if len(d.Columns) == 3 && d.weights == nil {
		return fmt.Errorf("--columns asks for the weight %s, but no link has a number under that name", table.Quote(d.weightName))
	}
	d.Labels = d.ids.labels
	if slices.ContainsFunc(d.names, func(name string) bool { return name != "" }) {
		d.Aliases = d.names
		if distinct := slices.Compact(slices.Sorted(slices.Values(d.names))); preferNames && len(distinct) == len(d.names) && distinct[0] != "" {
			d.Labels, d.Aliases, d.AliasesAreIDs = d.names, d.ids.labels, true
		} else if preferNames {
			d.note("not every node has a label of its own, so the nodes go by their ids")
		}
	}
	if d.Geographic = d.global != nil; d.Geographic {
		d.Places = padded(d.global, len(d.Labels))
	} else if d.planar != nil {
		d.Places = padded(d.planar, len(d.Labels))
	}
	listed := len(d.Edges)
	d.filterLinks("attribute "+table.Quote(d.weightName), true)
	d.sortNodes(false)

	placed := d.Places != nil && all(d.Places, Place.Known)
	switch {
	case d.Range > 0 && listed > 0:
		return errors.New("--range is for positions without links, and this file has links of its own; leave it out")
	case d.Range > 0 && !placed:
		return errors.New("--range needs a position for every node: x and y, or latitude and longitude")
	case d.Range > 0:
		d.Source = "the positions in " + d.Source
		return d.linkInRange()
	case listed == 0 && placed:
		return errors.New("the file has positions but no links; give --range R to link the nodes that are within R of each other")
	case listed == 0:
		d.warn("the file has no links")
	}
	return nil
}

// A lineCounter turns offsets that only grow into line numbers, in linear time.
type lineCounter struct {
	text           string
	offset, breaks int
}

func (c *lineCounter) at(offset int) int {
	if offset = min(offset, len(c.text)); offset > c.offset {
		c.breaks, c.offset = c.breaks+strings.Count(c.text[c.offset:offset], "\n"), offset
	}
	return c.breaks + 1
}
