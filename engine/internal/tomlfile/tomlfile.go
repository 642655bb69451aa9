// Package tomlfile reads a small TOML file as keys with line numbers, so that
// every complaint about a value can say where it stands.
package tomlfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
	"golang.org/x/text/unicode/norm"

	"shufflescope/engine/internal/textfile"
)

// maxBytes is the largest file that Read takes.
const maxBytes = 16 << 20

// newest is the latest version of scenarios, and so of the lessons that embed them.
const newest = 3

// pathKey is the one key, in any table, whose value may name a file.
const pathKey = "topology"

// An Entry is one key and its value as text. Accents are composed, as they are
// in a network's labels, except in a path, which must stay as it is written.
type Entry struct {
	Key    string // dotted, below the top level or below its section
	Line   int
	Values []string // one, unless List
	List   bool
}

// A Section is the top level (with no name), or one [[name]] table.
type Section struct {
	Name    string
	Line    int
	Entries []Entry
	Version int // of the file; only the top level has it
}

// Fail makes an error that names the entry's line.
func (e Entry) Fail(cause string) error { return fmt.Errorf("line %d: %s", e.Line, cause) }

// Text is the value of an entry that must not be a list.
func (e Entry) Text() (string, error) {
	if e.List {
		return "", e.Fail(e.Key + " takes one value, not a list")
	}
	return e.Values[0], nil
}

// Read returns the text of a file, for Parse. It refuses one whose values would
// be garbled; what its comments are written in does not matter.
func Read(path string) (string, error) {
	text, err := textfile.Read(path, maxBytes)
	if err != nil {
		return "", err
	}
	sections, err := Parse(text.Content)
	if err != nil { // for Parse to report, unless the code page is the cause
		return text.Content, text.CheckCodePage(text.Content, 1)
	}
	for _, section := range sections {
		for _, entry := range section.Entries {
			if err := text.CheckCodePage(strings.Join(entry.Values, " "), entry.Line); err != nil {
				return "", err
			}
		}
	}
	return text.Content, nil
}

// Parse returns the sections, the top level first. It checks and removes the
// top-level version key, which is 1 if absent and must not be too new.
func Parse(text string) ([]Section, error) {
	r := reader{sections: []Section{{Line: 1, Version: 1}}, text: text, line: 1}
	r.Reset([]byte(text))
	var err error
	for err == nil && r.NextExpression() {
		err = r.read(r.Expression())
	}
	// A newer file may use anything, so its version is the error to report.
	top := &r.sections[0]
	if i := slices.IndexFunc(top.Entries, func(e Entry) bool { return e.Key == "version" }); i >= 0 {
		if err := checkVersion(top.Entries[i]); err != nil {
			return nil, err
		}
		top.Version, _ = strconv.Atoi(top.Entries[i].Values[0])
		top.Entries = slices.Delete(top.Entries, i, i+1)
	}
	if err != nil {
		return nil, err
	}
	// The decoder finds what the parser leaves alone, such as a repeated key.
	if err := toml.Unmarshal([]byte(text), &struct{}{}); err != nil {
		return nil, explain(err, text)
	}
	return r.sections, nil
}

func checkVersion(entry Entry) error {
	text, err := entry.Text()
	if err != nil {
		return err
	}
	switch version, err := strconv.Atoi(text); {
	case err != nil || version < 1:
		return entry.Fail(fmt.Sprintf("version = %q: the version must be a whole number from 1", text))
	case version > newest:
		return entry.Fail(fmt.Sprintf("version = %d: this shufflescope reads up to version %d; "+
			"upgrade it to open the file", version, newest))
	}
	return nil
}

func explain(err error, text string) error {
	var located *toml.DecodeError
	if !errors.As(err, &located) {
		return err
	}
	number, _ := located.Position()
	cause := strings.TrimPrefix(located.Error(), "toml: ")
	lines := strings.Split(text, "\n")
	line := lines[min(max(number, 1), len(lines))-1]
	_, value, assigns := strings.Cut(line, "=")
	value = strings.TrimSpace(value)
	switch {
	case strings.Contains(cause, "already"):
	case strings.ContainsAny(line, "“”‘’"):
		cause = `the line has curly quotes; use straight quotes (")`
	case strings.Contains(line, "\u00a0"):
		cause = "the line has a no-break space; use a plain one"
	case strings.Contains(value, `\`):
		cause += "; put a path with backslashes in 'single quotes'"
	case assigns && value != "" && !strings.ContainsAny(value[:1], `"'[{`):
		cause += "; text needs quotes, and a number is written like 1000 or 0.1"
	case !assigns:
		cause += "; a line is written as key = value"
	}
	return fmt.Errorf("line %d: %s", number, cause)
}

type reader struct {
	unstable.Parser
	sections []Section
	prefix   string // of the [table] that is open

	text         string
	line, offset int // how far lines have been counted
}

func (r *reader) key(node *unstable.Node) (dotted string) {
	var parts []string
	for keys := node.Key(); keys.Next(); {
		if at := int(keys.Node().Raw.Offset); at > r.offset {
			r.line, r.offset = r.line+strings.Count(r.text[r.offset:at], "\n"), at
		}
		parts = append(parts, string(keys.Node().Data))
	}
	return strings.Join(parts, ".")
}

func (r *reader) read(node *unstable.Node) error {
	switch node.Kind {
	case unstable.ArrayTable:
		name := r.key(node)
		r.sections, r.prefix = append(r.sections, Section{Name: name, Line: r.line}), ""
	case unstable.Table:
		r.prefix = strings.TrimPrefix(r.key(node)+".", r.sections[len(r.sections)-1].Name+".")
	case unstable.KeyValue:
		return r.assign(r.prefix, node)
	}
	return nil
}

func (r *reader) assign(prefix string, node *unstable.Node) error {
	key := prefix + r.key(node)
	entry, value := Entry{Key: key, Line: r.line}, node.Value()
	switch value.Kind {
	case unstable.InlineTable:
		for inner := value.Children(); inner.Next(); {
			if err := r.assign(key+".", inner.Node()); err != nil {
				return err
			}
		}
		return nil
	case unstable.Array:
		entry.List = true
		for items := value.Children(); items.Next(); {
			if kind := items.Node().Kind; kind == unstable.Array || kind == unstable.InlineTable {
				return entry.Fail(key + " must be a plain list")
			}
			entry.Values = append(entry.Values, scalar(items.Node()))
		}
	default:
		entry.Values = []string{scalar(value)}
	}
	if !strings.HasSuffix("."+key, "."+pathKey) {
		for i, text := range entry.Values {
			entry.Values[i] = norm.NFC.String(text)
		}
	}
	section := &r.sections[len(r.sections)-1]
	if i := slices.IndexFunc(section.Entries, func(e Entry) bool { return e.Key == key }); i >= 0 {
		return entry.Fail(fmt.Sprintf("%s is already set on line %d", key, section.Entries[i].Line))
	}
	const mostKeys = 100
	section.Entries = append(section.Entries, entry)
	if len(section.Entries) > mostKeys {
		return entry.Fail(fmt.Sprintf("more than %d keys, so this is some other kind of file", mostKeys))
	}
	return nil
}

func scalar(node *unstable.Node) string {
	text := string(node.Data)
	if node.Kind == unstable.Integer || node.Kind == unstable.Float {
		if whole, err := strconv.ParseInt(text, 0, 64); err == nil {
			return strconv.FormatInt(whole, 10)
		}
		return strings.ReplaceAll(text, "_", "")
	}
	return text
}
