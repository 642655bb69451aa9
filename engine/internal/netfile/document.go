package netfile

import (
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

	links []declaredLink
	boxes []box

	meanings map[string]meaning // of attribute names, which repeat endlessly
	repeated bool               // some id is declared twice
}

// A box is one of yEd's groups. It is a node only if a link ends at it.
type box struct {
	id         string
	attributes []attribute
	line       int
}

type meaning struct {
	axis     axis
	nameRank int  // 2 for label, 1 for name, and else 0
	ofLink   bool // it may be a link's weight or time
}

func (r *reader) newDocument(source string) *document {
	r.Source = source
	return &document{reader: r, meanings: map[string]meaning{}}
}

// checkColumns is for formats whose links always have a source and a target.
func (d *document) checkColumns() error {
	ends := plainName(strings.Join(d.Columns[:min(2, len(d.Columns))], ""))
	if ends != "" && ends != "sourcetarget" && ends != "12" {
		return fmt.Errorf("in %s, --columns can only pick the weight: source,target for none, "+
			"or source,target,ATTRIBUTE", d.Source)
	}
	return nil
}

func (d *document) meaning(name string) meaning {
	m, known := d.meanings[name]
	if !known {
		wanted := slices.Concat(d.Columns[min(2, len(d.Columns)):], d.TimeColumns)
		m = meaning{axis: axisOf(name), nameRank: 1 + slices.Index([]string{"name", "label"}, plainName(name))}
		m.ofLink = weightRank(name) >= 0 || namesDelivery(name) || timeRoleOf(name) != noTime ||
			slices.ContainsFunc(wanted, func(other string) bool { return strings.EqualFold(name, other) })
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
	id = cleanLabel(id)
	if id == "" {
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

// byID finds the declared node for an end.
func (d *document) byID(end string) (int32, bool) {
	node, found := d.ids.index[end]
	return node, found
}

func (d *document) addLinkedBoxes() error {
	unlinked := 0
	for _, b := range d.boxes {
		if _, linked := d.ends.index[cleanLabel(b.id)]; !linked {
			unlinked++
		} else if err := d.addNode(b.id, b.attributes, b.line); err != nil {
			return err
		}
	}
	if unlinked > 0 {
		d.note("group boxes without links (%d) are no nodes", unlinked)
	}
	return nil
}

// resolveEnds gives the node of each end, and adds those that are not declared.
func (d *document) resolveEnds(find func(end string) (int32, bool)) ([]int32, error) {
	declared, nodes := len(d.names), make([]int32, len(d.ends.labels))
	for i, end := range d.ends.labels {
		node, found := find(end)
		line := int(d.ends.firstLine[i])
		if !found {
			if len(d.names) == declared && declared > 0 {
				d.warn("line %d: a link has the node %s, which is not declared; such nodes are added",
					line, table.Quote(end))
			}
			node, d.names = d.ids.intern(end, 0), append(d.names, "")
		}
		nodes[i] = node
		if err := d.checkNodes(len(d.names), line); err != nil {
			return nil, err
		}
	}
	return nodes, nil
}

// finish resolves the links' ends, and labels the nodes by their ids, or by
// their names if the format prefers those and each has its own.
func (d *document) finish(find func(end string) (int32, bool), preferNames bool) error {
	if err := d.addLinkedBoxes(); err != nil {
		return err
	}
	nodes, err := d.resolveEnds(find)
	if err != nil {
		return err
	}
	if err := d.addLinks(nodes); err != nil {
		return err
	}
	d.Labels = d.ids.labels
	if slices.ContainsFunc(d.names, func(name string) bool { return name != "" }) {
		d.Aliases = d.names
		distinct := slices.Compact(slices.Sorted(slices.Values(d.names)))
		if preferNames && len(distinct) == len(d.names) && distinct[0] != "" {
			d.Labels, d.Aliases, d.AliasesAreIDs = d.names, d.ids.labels, true
		} else if preferNames {
			d.note("not every node has a label of its own, so the nodes go by their ids")
		}
	}
	d.Geographic = d.global != nil
	if d.Geographic {
		d.Places = padded(d.global, len(d.Labels))
	} else if d.planar != nil {
		d.Places = padded(d.planar, len(d.Labels))
	}
	listed := len(d.links)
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
		return errors.New("the file has positions but no links; " +
			"give --range R to link the nodes that are within R of each other")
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
	offset = min(offset, len(c.text))
	if offset > c.offset {
		c.breaks, c.offset = c.breaks+strings.Count(c.text[c.offset:offset], "\n"), offset
	}
	return c.breaks + 1
}
