package netfile

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

var knownCharset = regexp.MustCompile(`(?i)^(utf|ucs|(us-)?ascii|iso.?8859.1$|latin.?1$|(windows|cp).?1252)`)

// A graphML walks the elements of a file. Nested graphs are read as one.
type graphML struct {
	*document
	keyNames            map[string]string      // by id
	defaults            map[string][]attribute // of a "node" and of an "edge"
	space               string                 // GraphML's namespace, as the root has it
	open                []element
	graphs              int
	undirectedByDefault bool
	content             []byte // of the open element that has text
}

type element struct {
	name       string
	line       int
	tag        []xml.Attr
	attributes []attribute
}

func (e element) get(name string) string {
	if i := slices.IndexFunc(e.tag, func(a xml.Attr) bool { return a.Name == xml.Name{Local: name} }); i >= 0 {
		return e.tag[i].Value
	}
	return ""
}

func (r *reader) readXML() error {
	g := &graphML{document: r.newDocument("GraphML"), keyNames: map[string]string{}, defaults: map[string][]attribute{}}
	decoder := xml.NewDecoder(strings.NewReader(r.text))
	decoder.CharsetReader = func(charset string, decoded io.Reader) (io.Reader, error) {
		if !knownCharset.MatchString(charset) {
			r.warn("the encoding %s is not known, so labels outside ASCII may be garbled; save the file as UTF-8",
				table.Quote(charset))
		}
		return decoded, nil
	}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if syntax := new(xml.SyntaxError); errors.As(err, &syntax) {
			return table.Errorf(syntax.Line, "the XML is broken or cut short: %s", table.Quote(syntax.Msg))
		} else if err != nil {
			return table.Errorf(line, "the XML cannot be read: %s", table.Quote(err.Error()))
		}
		if err := cmp.Or(g.take(token, line), r.step(int(decoder.InputOffset()), len(r.text))); err != nil {
			return err
		}
	}
	if g.graphs == 0 {
		return errors.New("the XML has no GraphML graph")
	}
	return g.finish(g.byID, false)
}

func (g *graphML) take(token xml.Token, line int) error {
	switch token := token.(type) {
	case xml.Directive:
		if text := strings.ToLower(string(token)); strings.Contains(text, "entity") {
			return table.Errorf(line, "XML entities are not read; remove the DOCTYPE, and write their text in place")
		} else if strings.HasPrefix(text, "doctype html") {
			return refuse(line, "a web page", "download the raw file that it shows")
		}
	case xml.StartElement:
		return g.start(element{name: g.nameOf(token.Name), line: line, tag: token.Attr})
	case xml.CharData:
		if g.parent().hasText() {
			g.content = append(g.content, token...)
		}
	case xml.EndElement:
		closed := *g.parent()
		g.open = g.open[:len(g.open)-1]
		return g.end(closed)
	}
	return nil
}

// nameOf marks an element of another namespace, such as yEd's, with a colon.
func (g *graphML) nameOf(name xml.Name) string {
	if len(g.open) == 0 {
		g.space = name.Space
	}
	if name.Space != g.space && name.Space != "" {
		return ":" + name.Local
	}
	return name.Local
}

const (
	yEdGeometry = ":Geometry"
	yEdLabel    = ":NodeLabel"
)

func (e element) hasText() bool { return e.name == "data" || e.name == "default" || e.name == yEdLabel }

// describeOwner gives attributes to the innermost open node.
func (g *graphML) describeOwner(attributes ...attribute) {
	for i := len(g.open) - 1; i >= 0; i-- {
		if node := &g.open[i]; node.name == "node" {
			node.attributes = append(node.attributes, attributes...)
			return
		}
	}
}

// parent is the innermost open element.
func (g *graphML) parent() *element {
	if len(g.open) == 0 {
		return &element{}
	}
	return &g.open[len(g.open)-1]
}

func (g *graphML) start(e element) error {
	switch parent := g.parent().name; {
	case len(g.open) == deepest:
		return tooDeep(e.line)
	case parent == "":
		if err := cmp.Or(checkRoot(e), g.checkColumns()); err != nil {
			return err
		}
	case e.name == "graph" && parent == "graphml":
		g.graphs++
		if way := e.get("edgedefault"); way != "" {
			g.undirectedByDefault = way == "undirected"
			g.declared = declarationOf(!g.undirectedByDefault)
		}
		if g.graphs > 1 {
			return table.Errorf(e.line, "a second graph starts here; save each in a file of its own")
		}
	case e.name == "hyperedge" && parent == "graph":
		return table.Errorf(e.line, "a hyperedge cannot be read; write it as links between two nodes")
	case e.name == "key":
		g.keyNames[e.get("id")] = cmp.Or(e.get("attr.name"), e.get("id"))
	case e.hasText():
		g.content = g.content[:0]
	case e.name == yEdGeometry: // in which y grows downwards
		g.describeOwner(attribute{"x", e.get("x")}, attribute{"y", strings.TrimPrefix("-"+e.get("y"), "--")})
	}
	g.open = append(g.open, e)
	return nil
}

func checkRoot(e element) error {
	switch strings.ToLower(e.name) {
	case "graphml":
		return nil
	case "gexf":
		return refuse(e.line, "GEXF", "export it from Gephi as GraphML, or "+viaNetworkX(`nx.read_gexf("FILE")`))
	case "html":
		return refuse(e.line, "a web page", "download the raw file that it shows")
	case "workbook":
		return refuse(e.line, "a spreadsheet", "save the sheet as CSV")
	}
	return refuse(e.line, "XML with the root "+table.Quote(e.name), "export the network as GraphML, or "+asEdgeList)
}

func (g *graphML) end(e element) error {
	parent := g.parent()
	switch {
	case e.name == "data" && (parent.name == "node" || parent.name == "edge"):
		name := cmp.Or(g.keyNames[e.get("key")], e.get("key"))
		parent.attributes = append(parent.attributes, attribute{name, string(g.content)})
	case e.name == yEdLabel && strings.TrimSpace(string(g.content)) != "":
		g.describeOwner(attribute{"label", string(g.content)})
	case e.name == "default" && parent.name == "key":
		g.addDefault(attribute{g.keyNames[parent.get("id")], string(g.content)}, cmp.Or(parent.get("for"), "all"))
	case e.name == "node" && parent.name == "graph" && e.get("yfiles.foldertype") != "":
		g.boxes = append(g.boxes, box{e.get("id"), g.withDefaults(e), e.line})
	case e.name == "node" && parent.name == "graph":
		return g.addNode(e.get("id"), g.withDefaults(e), e.line)
	case e.name == "edge" && parent.name == "graph":
		return g.endEdge(e)
	}
	return nil
}

// addDefault keeps only a few that mean something, since each is copied many times.
func (g *graphML) addDefault(a attribute, scope string) {
	const most = 20
	m := g.meaning(a.name)
	for kind, matters := range map[string]bool{"node": m.axis != noAxis || m.nameRank > 0, "edge": m.ofLink} {
		if matters && (scope == kind || scope == "all") && len(g.defaults[kind]) < most {
			g.defaults[kind] = append(g.defaults[kind], a)
		}
	}
}

func (g *graphML) withDefaults(e element) []attribute {
	attributes := e.attributes
	for _, fallback := range g.defaults[e.name] {
		if !slices.ContainsFunc(e.attributes, func(a attribute) bool { return a.name == fallback.name }) {
			attributes = append(attributes, fallback)
		}
	}
	return attributes
}

func (g *graphML) endEdge(e element) error {
	if weight := e.get("weight"); weight != "" {
		e.attributes = append(e.attributes, attribute{"weight", weight})
	}
	if err := g.addEdge(e.get("source"), e.get("target"), g.withDefaults(e), e.line); err != nil {
		return err
	}
	switch e.get("directed") {
	case "false", "0":
		g.links[len(g.links)-1].bothWays = true
	case "true", "1":
		g.declared = declaredDirected
	default:
		g.links[len(g.links)-1].bothWays = g.undirectedByDefault
	}
	return nil
}
