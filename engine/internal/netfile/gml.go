package netfile

import (
	"cmp"
	"errors"
	"html"
	"regexp"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

// A gml parses the Graph Modelling Language: lists of keys, each with a number,
// a "string" or a [ list ].
type gml struct {
	*document
	rest   string
	line   int
	graphs int
}

func (r *reader) readGML() error {
	g := &gml{document: r.newDocument("GML"), rest: r.text, line: 1}
	if err := g.checkColumns(); err != nil {
		return err
	}
	g.declared = declaredUndirected
	if _, err := g.list(nil); err != nil {
		return err
	}
	if g.graphs == 0 {
		return errors.New("the GML has no graph")
	}
	return g.finish(g.byID, true)
}

// token returns a bracket, a word or a string with its quotes; at the end, nothing.
func (g *gml) token() (string, error) {
	for g.rest != "" {
		length := 1
		switch g.rest[0] {
		case '\n':
			g.line++
			fallthrough
		case ' ', '\t':
			g.rest = g.rest[1:]
			continue
		case '#':
			_, g.rest, _ = strings.Cut(g.rest, "\n")
			g.line++
			continue
		case '[', ']':
		case '"':
			length = strings.IndexByte(g.rest[1:], '"') + 2
			if length == 1 {
				return "", table.Errorf(g.line, "a string is not closed")
			}
			g.line += strings.Count(g.rest[:length], "\n")
		default:
			length = strings.IndexAny(g.rest, " \t\n[]\"")
			if length < 0 {
				length = len(g.rest)
			}
		}
		token := g.rest[:length]
		g.rest = g.rest[length:]
		return token, g.step(len(g.text)-len(g.rest), len(g.text))
	}
	return "", nil
}

// list reads up to the bracket that closes the lists named in path, and returns
// the plain values if they belong to a node or an edge.
func (g *gml) list(path []string) (values []attribute, err error) {
	for {
		key, err := g.token()
		switch {
		case err != nil:
			return nil, err
		case key == "" && len(path) == 0, key == "]" && len(path) > 0:
			return values, nil
		case key == "":
			return nil, table.Errorf(g.line, "the file ends inside %s, so it may be cut short",
				table.Quote(path[len(path)-1]))
		case strings.ContainsAny(key[:1], `[]"`):
			return nil, table.Errorf(g.line, "expected a key of GML, not %s", table.Quote(key))
		}
		value, err := g.token()
		switch {
		case err != nil:
			return nil, err
		case value == "" || value == "]":
			return nil, table.Errorf(g.line, "the key %s has no value", table.Quote(key))
		case value == "[":
			inner, err := g.nested(append(path, strings.ToLower(key)))
			if err != nil {
				return nil, err
			}
			values = append(values, inner...)
		case len(path) > 1:
			values = append(values, attribute{key, gmlValue(key, value)})
		case len(path) == 1 && strings.EqualFold(key, "directed"):
			g.declared = declarationOf(value != "0")
		}
	}
}

var entity = regexp.MustCompile(`&#?\w+;`)

// gmlValue reads a token. Ids are numbers unless they are quoted.
func gmlValue(key, token string) string {
	isID := strings.EqualFold(key, "id") || strings.EqualFold(key, "source") || strings.EqualFold(key, "target")
	if isID && token[0] != '"' {
		return plainNumber(token)
	}
	token = strings.Trim(token, `"`)
	if !strings.Contains(token, "&") {
		return token
	}
	// HTML would also find the entity &not in "a&notb" and "a&notb;".
	return entity.ReplaceAllStringFunc(token, func(written string) string {
		if meant := html.UnescapeString(written); meant == ";" || !strings.HasSuffix(meant, ";") {
			return meant
		}
		return written
	})
}

// nested reads a list, and returns what it adds to the list around it.
func (g *gml) nested(path []string) ([]attribute, error) {
	line, name := g.line, path[len(path)-1]
	if len(path) > deepest {
		return nil, tooDeep(line)
	}
	if len(path) == 1 && name == "graph" {
		g.graphs++
		if g.graphs > 1 {
			return nil, table.Errorf(line, "a second graph starts here; save each in a file of its own")
		}
	}
	values, err := g.list(path)
	get := func(key string) string {
		if i := slices.IndexFunc(values, func(a attribute) bool { return strings.EqualFold(a.name, key) }); i >= 0 {
			return values[i].value
		}
		return ""
	}
	switch {
	case err != nil || path[0] != "graph":
		return nil, err
	case len(path) == 2 && name == "node" && get("isGroup") == "1":
		g.boxes = append(g.boxes, box{get("id"), values, line})
	case len(path) == 2 && name == "node":
		return nil, g.addNode(cmp.Or(get("id"), get("label")), withPos(values), line)
	case len(path) == 2 && name == "edge":
		return nil, g.addEdge(get("source"), get("target"), values, line)
	case len(path) == 3 && path[1] == "node" && name == "graphics":
		return []attribute{{"x", get("x")}, {"y", get("y")}}, nil
	}
	return nil, nil
}

// withPos names the coordinates that NetworkX writes as pos, once for each.
func withPos(values []attribute) []attribute {
	axes := []string{"x", "y", "z"}
	for i, a := range values {
		if a.name == "pos" && len(axes) > 0 && table.IsNumber(a.value) {
			values[i].name, axes = axes[0], axes[1:]
		}
	}
	return values
}
