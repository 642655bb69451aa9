package netfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

// A declaredLink waits for the end of its document, since which attribute is
// the weight must not depend on which link comes first.
type declaredLink struct {
	ends       [2]int32
	line       int32
	bothWays   bool        // whatever the other links are
	attributes []attribute // those that may be a weight or a time
}

// get is the last value under a name, in any case.
func (l declaredLink) get(name string) (value string) {
	for _, a := range l.attributes {
		if name != "" && strings.EqualFold(a.name, name) {
			value = a.value
		}
	}
	return value
}

// A linkAttribute is a name that some links have.
type linkAttribute struct {
	name                string
	numbers, quantities int // of the links that have one under it
}

func (d *document) addEdge(source, target string, attributes []attribute, line int) error {
	source, target = cleanLabel(source), cleanLabel(target)
	if source == "" || target == "" {
		return table.Errorf(line, "a link needs a source and a target")
	}
	if len(d.links) >= d.MaxEdges {
		return d.tooManyEdges(line)
	}
	link := declaredLink{ends: [2]int32{d.ends.intern(source, line), d.ends.intern(target, line)}, line: int32(line)}
	for _, a := range attributes {
		if d.meaning(a.name).ofLink {
			link.attributes = append(link.attributes, attribute{a.name, strings.TrimSpace(a.value)})
		}
	}
	d.links = append(d.links, link)
	return d.checkNodes(len(d.ends.labels), line)
}

// linkAttributes lists the names that links have, the commonest number first.
func (d *document) linkAttributes() (found []linkAttribute) {
	index := map[string]int{}
	for _, link := range d.links {
		for _, a := range link.attributes {
			name := strings.ToLower(a.name)
			if _, known := index[name]; !known {
				index[name], found = len(found), append(found, linkAttribute{name: a.name})
			}
			if !math.IsNaN(parseWeight(a.value)) {
				found[index[name]].numbers++
			}
			if isQuantity(a.value) {
				found[index[name]].quantities++
			}
		}
	}
	slices.SortFunc(found, func(a, b linkAttribute) int {
		return cmp.Or(b.numbers-a.numbers, strings.Compare(strings.ToLower(a.name), strings.ToLower(b.name)))
	})
	return found
}

// chooseWeight takes the attribute that the user named, or else the most
// telling one under which any link has a number.
func (d *document) chooseWeight(attributes []linkAttribute) (name string, err error) {
	if len(d.Columns) == 3 {
		name = d.Columns[2]
		if !slices.ContainsFunc(attributes, func(a linkAttribute) bool { return strings.EqualFold(a.name, name) }) {
			return "", fmt.Errorf("--columns asks for the weight %s, but no link has a number under that name",
				table.Quote(name))
		}
		return name, nil
	}
	if d.Columns != nil && !d.needsWeights() {
		return "", nil
	}
	best := math.MaxInt
	for _, a := range attributes {
		rank := d.weightPreference(a.name)
		if rank >= 0 && a.numbers == 0 {
			rank += lastPreference // a word, which is still worth a message
		}
		if rank >= 0 && rank < best {
			name, best = a.name, rank
		}
	}
	return name, nil
}

// chooseTimes gives the names of the start and the end, where there are any.
func (d *document) chooseTimes(attributes []linkAttribute) (start, end string) {
	if d.TimeColumns != nil {
		names := table.Row{Cells: d.TimeColumns}
		return names.Cell(0), names.Cell(1)
	}
	byRole := map[timeRole]string{}
	for _, a := range slices.Backward(attributes) {
		if a.quantities > 0 {
			byRole[timeRoleOf(a.name)] = a.name
		}
	}
	end = cmp.Or(byRole[endTime], byRole[durationTime])
	if end != "" {
		return cmp.Or(byRole[startTime], byRole[instantTime]), end
	}
	return cmp.Or(byRole[instantTime], byRole[startTime]), ""
}

func describeAttributes(first, second string) string {
	if second == "" {
		return "attribute " + table.Quote(first)
	}
	return "attributes " + table.Quote(first) + " and " + table.Quote(second)
}

// addLinks turns the declared links into edges between the nodes that their ends stand for.
func (d *document) addLinks(nodes []int32) error {
	attributes := d.linkAttributes()
	weight, err := d.chooseWeight(attributes)
	if err != nil {
		return err
	}
	names := make([]string, len(attributes))
	for i, a := range attributes {
		names[i] = a.name
	}
	isRate := func(a linkAttribute) bool { return a.numbers > 0 && namesDelivery(a.name) }
	if i := slices.IndexFunc(attributes, isRate); i >= 0 && !d.Rates && names[i] != weight {
		d.unusedRates = describeAttributes(names[i], "")
		if forth, back := findWeightPair(names, i); back >= 0 {
			d.unusedRates, d.declared = describeAttributes(names[forth], names[back]), declaredDirected
		}
	}
	backWeight := ""
	if forth, back := findWeightPair(names, slices.Index(names, weight)); back >= 0 {
		weight, backWeight, d.declared = names[forth], names[back], declaredDirected
	}

	var contacts *timeReader
	start, end := d.chooseTimes(attributes)
	switch {
	case d.Replay && start == "":
		return fmt.Errorf("%w; leave it out, or name the attribute with --times NAME", errNoTimes("this "+d.Source))
	case d.Replay:
		contacts = d.newTimeReader(describeAttributes(start, end), start, end, end != "")
	case start != "":
		d.unusedTimes = describeAttributes(start, end)
	}

	add := func(from, to int32, link declaredLink, weight string) error {
		err := d.addLink([2]int32{nodes[from], nodes[to]}, link.get(weight), int(link.line))
		if err != nil || contacts == nil {
			return err
		}
		return contacts.add(link.get(start), link.get(end), int(link.line))
	}
	for _, link := range d.links {
		err := add(link.ends[0], link.ends[1], link, weight)
		if err == nil && (backWeight != "" || link.bothWays && d.Rates && d.declared != declaredUndirected) {
			err = add(link.ends[1], link.ends[0], link, cmp.Or(backWeight, weight))
		}
		if err != nil {
			return err
		}
	}
	return d.useWeights(weighting{describeAttributes(weight, backWeight), weight}, true)
}
