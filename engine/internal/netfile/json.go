package netfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

// A nodeLink reads the JSON of NetworkX and d3, one node or link at a time.
type nodeLink struct {
	*document
	decoder *json.Decoder
	lines   lineCounter
	lists   []string // the keys of the top level
	unnamed bool     // some node has no id, so links cannot go by ids

	// The keys of the last link without a source and a target, and those of its ends.
	lastKeys string
	lastEnds []string
}

func (r *reader) readJSON() error {
	if title, found := jsonTitle(r.text); found {
		r.note("line 1 is a title in JSON")
		r.text = r.text[len(title):]
		return r.readTable()
	}
	var err error
	if r.text, err = standardJSON(r.text); err != nil {
		return err
	}
	ends := r.Columns[:min(2, len(r.Columns))]
	if slices.ContainsFunc(ends, table.IsCount) && !slices.Equal(ends, []string{"1", "2"}) {
		return errors.New("in JSON, --columns names a link's ends by its keys, not by number")
	}
	j := &nodeLink{document: r.newDocument("node-link JSON"), lines: lineCounter{text: r.text}}
	j.decoder = json.NewDecoder(strings.NewReader(r.text))
	if err := j.top(); err != nil {
		syntax := new(json.SyntaxError)
		if errors.As(err, &syntax) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return table.Errorf(j.line(), "the JSON is broken or cut short in the value that starts here: %s",
				table.Quote(err.Error()))
		}
		return err
	}
	has := func(key string) bool { return slices.Contains(j.lists, key) }
	switch {
	case has("links") || has("edges"):
	case has("elements"):
		return refuseCytoscape(1)
	case has("adjacency"):
		return refuse(1, "the adjacency JSON of NetworkX", viaNetworkX(`nx.adjacency_graph(json.load(open("FILE")))`))
	case !has("nodes") || j.planar == nil && j.global == nil:
		return refuse(1, `JSON without a list called "links" or "edges"`,
			`write it as {"nodes": [{"id": "a"}, ...], "links": [{"source": "a", "target": "b"}, ...]}`)
	}
	find, err := j.resolver()
	if err != nil {
		return err
	}
	return j.finish(find, j.unnamed)
}

// jsonTitle finds the line of JSON above the CSV of a k7 trace, from a 6TiSCH testbed.
func jsonTitle(text string) (title string, found bool) {
	title, rest, _ := strings.Cut(text, "\n")
	if !strings.HasSuffix(title, "}") || strings.HasPrefix(rest, "{") {
		return "", false
	}
	header, _, _ := strings.Cut(rest, "\n")
	return title, !strings.Contains(header, ":") && bestPairing(table.Split(header, ',')) >= strongNames
}

func refuseCytoscape(line int) error {
	return refuse(line, "Cytoscape JSON", "export it from Cytoscape as GraphML")
}

// line is where the next value starts.
func (j *nodeLink) line() int {
	rest := strings.TrimLeft(j.text[j.decoder.InputOffset():], " \t\n,:")
	return j.lines.at(len(j.text) - len(rest))
}

// top reads an object with lists of nodes and links, or a bare list of links.
func (j *nodeLink) top() error {
	if strings.HasPrefix(strings.TrimSpace(j.text), "[") {
		j.lists = []string{"links"}
		if err := j.list("links", j.link); err != nil {
			return err
		}
	} else if err := j.members(); err != nil {
		return err
	}
	if line := j.line(); strings.TrimSpace(j.text[j.decoder.InputOffset():]) != "" {
		return table.Errorf(line, "more text follows the JSON; a file holds one network, in one object or list")
	}
	return nil
}

func (j *nodeLink) members() error {
	if token, err := j.decoder.Token(); err != nil || token != json.Delim('{') {
		return cmp.Or(err, table.Errorf(1, "expected a JSON object"))
	}
	for j.decoder.More() {
		token, err := j.decoder.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		key = strings.ToLower(key)
		switch key {
		case "nodes", "vertices":
			key, err = "nodes", j.list(key, j.node)
		case "links", "edges":
			if len(j.links) > 0 && j.peekList() {
				return table.Errorf(j.line(), "a second list of links; keep one of them")
			}
			err = j.list(key, j.link)
		case "directed":
			var value json.RawMessage
			err = j.decoder.Decode(&value)
			j.declared = declarationOf(string(value) != "false")
		default:
			err = j.decoder.Decode(new(json.RawMessage))
		}
		if err != nil {
			return err
		}
		if len(j.lists) < 1000 {
			j.lists = append(j.lists, key)
		}
	}
	_, err := j.decoder.Token()
	return err
}

// peekList reports whether a list that is not empty comes next.
func (j *nodeLink) peekList() bool {
	rest := strings.TrimLeft(j.text[j.decoder.InputOffset():], " \t\n:[")
	return !strings.HasPrefix(rest, "]")
}

func (j *nodeLink) list(name string, take func(item json.RawMessage, line int) error) error {
	line := j.line()
	if token, err := j.decoder.Token(); err != nil || token != json.Delim('[') {
		return cmp.Or(err, table.Errorf(line, "%q must be a list", name))
	}
	var item json.RawMessage
	for j.decoder.More() {
		line := j.line()
		if err := j.decoder.Decode(&item); err != nil {
			return err
		}
		if err := cmp.Or(take(item, line), j.step(int(j.decoder.InputOffset()), len(j.text))); err != nil {
			return err
		}
	}
	_, err := j.decoder.Token()
	return err
}

func (j *nodeLink) node(item json.RawMessage, line int) error {
	if item[0] != '{' {
		return j.addNode(text(item), nil, line)
	}
	fields := fieldsOf(item)
	id := idOf(fields)
	if id == "" {
		id, j.unnamed = fmt.Sprint(len(j.names)), true
	}
	return j.addNode(id, attributesOf(fields, true), line)
}

func (j *nodeLink) link(item json.RawMessage, line int) error {
	if item[0] == '[' {
		var ends []json.RawMessage
		_ = json.Unmarshal(item, &ends)
		// A longer list may be a row of a matrix.
		if len(ends) == 2 {
			return j.addEdge(text(ends[0]), text(ends[1]), nil, line)
		}
	}
	fields := fieldsOf(item)
	source, target := fields["source"], fields["target"]
	if j.Columns != nil && j.Columns[0] != "1" {
		source, target = fields[j.Columns[0]], fields[j.Columns[1]]
	} else if source == nil || target == nil {
		keys := slices.Sorted(maps.Keys(fields))
		if joined := strings.Join(keys, "\n"); joined != j.lastKeys {
			j.lastKeys, j.lastEnds = joined, nil
			if ends, rating := bestPair(keys); rating >= strongNames {
				j.lastEnds = []string{keys[ends[0]], keys[ends[1]]}
				if pairInOrder(plainName(j.lastEnds[0]), plainName(j.lastEnds[1])) < rating {
					slices.Reverse(j.lastEnds)
				}
			}
		}
		if j.lastEnds != nil {
			source, target = fields[j.lastEnds[0]], fields[j.lastEnds[1]]
		}
	}
	if source == nil && fieldsOf(fields["data"]) != nil {
		return refuseCytoscape(line)
	}
	if source == nil || target == nil {
		return table.Errorf(line, `a link must be an object with "source" and "target", `+
			`or with the keys that --columns A,B names, but this is %s`, table.Quote(string(item)))
	}
	var attributes []attribute
	if len(fields) > 2 {
		attributes = attributesOf(fields, true)
	}
	return j.addEdge(text(source), text(target), attributes, line)
}

// resolver finds out how the links refer to nodes: by id, by name, or as in
// older d3 by place in the list.
func (j *nodeLink) resolver() (func(end string) (int32, bool), error) {
	named := map[string]int32{}
	byName := func(end string) (int32, bool) { node, found := named[end]; return node, found }
	byPlace := func(end string) (int32, bool) {
		place, ok := table.Count(end)
		return int32(place), ok && place < int64(len(j.names))
	}
	fits := func(find func(string) (int32, bool)) bool {
		return all(j.ends.labels, func(end string) bool { _, found := find(end); return found })
	}
	isID := func(end string) bool { _, found := j.byID(end); return found }
	if len(j.names) == 0 || len(j.links) == 0 || !j.unnamed && fits(j.byID) {
		return j.byID, nil
	}
	for node, name := range j.names {
		named[name] = int32(node)
	}
	switch {
	case fits(byPlace) && !j.repeated:
		j.note("the links give each node by its place in the list")
		if !j.unnamed && all(j.ids.labels, table.IsCount) {
			j.warn("the links do not all match the ids of nodes, so they are read as places in the list of nodes, " +
				"from 0")
		}
		return byPlace, nil
	case fits(byName) && len(named) == len(j.names):
		return byName, nil
	case !j.unnamed && slices.ContainsFunc(j.ends.labels, isID):
		return j.byID, nil
	}
	return nil, table.Errorf(int(j.ends.firstLine[0]),
		"the links match neither the ids of the nodes, nor their names, nor their places in the list")
}
