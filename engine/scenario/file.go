package scenario

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/unicode/norm"

	"shufflescope/engine/internal/sample"
	"shufflescope/engine/internal/tomlfile"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// A Source remembers which line of a file set which field.
type Source struct {
	lines map[string]int // by Field.Name
}

// Load reads a scenario file on top of base. A file network's path is taken
// relative to the scenario file. Errors give the line and the cause. Rules that
// involve several fields are not checked, so that flags can still override
// them; pass their errors through Source.Locate.
func Load(path string, base Scenario) (Scenario, Source, error) {
	text, err := tomlfile.Read(path)
	if err != nil {
		return base, Source{}, err
	}
	return parse(text, filepath.Dir(path), base)
}

func parse(text, dir string, s Scenario) (Scenario, Source, error) {
	var source Source
	sections, err := tomlfile.Parse(text)
	if err != nil {
		return s, source, err
	}
	if len(sections) > 1 {
		return s, source, fmt.Errorf("line %d: a scenario has no [[%s]] tables; is this a lesson?",
			sections[1].Line, sections[1].Name)
	}
	if len(sections[0].Entries) == 0 {
		return s, source, errors.New("the file sets no parameter")
	}
	for _, entry := range sections[0].Entries {
		if err := source.Apply(&s, entry.Key, entry.Values, entry.Line, dir); err != nil {
			return s, source, err
		}
	}
	return s, source, nil
}

// Apply sets the field with the given Key from a line of a file in dir. It is
// for formats that embed a scenario. Only outages, columns and times take other
// than one value.
func (src *Source) Apply(s *Scenario, key string, values []string, line int, dir string) error {
	field, err := fieldForKey(key)
	if (field.Name == "columns" || field.Name == "times") && len(values) != 1 {
		values = []string{joinColumns(values)}
	}
	if err == nil && len(values) != 1 && field.Name != "outage" {
		err = errors.New(key + " takes one value, not a list")
	}
	if err != nil {
		return fmt.Errorf("line %d: %w", line, err)
	}
	if src.lines == nil {
		src.lines = map[string]int{}
	}
	src.lines[field.Name] = line
	if err := field.Set(s, strings.Join(values, "; ")); err != nil {
		return src.Locate(err)
	}
	if path := s.Topology.Path(); field.Name == "topology" && path != "" {
		// A directory beside the file that is really named ~ comes before the home.
		if written, _ := topology.Parse(values[0]); exists(locate(dir, written.Path())) {
			path = written.Path()
		}
		s.Topology = fileSpec(locate(dir, path))
	}
	return nil
}

func joinColumns(names []string) string {
	var line strings.Builder
	_ = csv.NewWriter(&line).WriteAll([][]string{names}) // a builder takes everything
	return line.String()
}

// locate resolves a path that a file in dir names. Copying between systems may
// compose or decompose the accents in a name, so if nothing is found under the
// path as written, its other spellings are tried.
func locate(dir, written string) string {
	resolve := func(path string) string {
		if filepath.IsAbs(filepath.FromSlash(path)) {
			return path
		}
		return notStandardInput(filepath.Join(dir, filepath.FromSlash(path)))
	}
	for _, spelling := range []string{written, norm.NFC.String(written), norm.NFD.String(written)} {
		if exists(resolve(spelling)) {
			return resolve(spelling)
		}
	}
	if written == topology.StandardInput || sample.Has(written) {
		return written
	}
	return resolve(written)
}

// notStandardInput keeps the path of a file named "-" from being cleaned to that.
func notStandardInput(path string) string {
	if path == topology.StandardInput {
		return "./" + path
	}
	return path
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func fileSpec(path string) topology.Spec {
	spec, _ := topology.Parse("file:" + path) // any path that is not empty parses
	return spec
}

func fieldForKey(key string) (Field, error) {
	if key == "n" || key == "N" || key == "nodes" {
		return Field{}, fmt.Errorf("unknown key %q; n, the number of items, is items, and N, the number of nodes, "+
			"comes from topology", key)
	}
	if key == "rounds" || key == "runs" || key == "engine" || key == "every" {
		return Field{}, fmt.Errorf("unknown key %q; it is not part of a scenario, so give it as --%s", key, key)
	}
	var keys []string
	for _, field := range fields {
		switch key {
		case field.Key:
			return field, nil
		case field.Name:
			return Field{}, fmt.Errorf("unknown key %q; in a file it is called %s", key, field.Key)
		}
		keys = append(keys, field.Key)
	}
	return Field{}, errors.New(tomlfile.Unknown("key", key, keys))
}

// Locate rewrites a *model.ParamError to name the line that is at fault, and
// returns any other error as it is.
func (src *Source) Locate(err error) error {
	var bad *model.ParamError
	if !errors.As(err, &bad) {
		return err
	}
	field, _ := Lookup(bad.Name)
	if line := src.lines[bad.Name]; line > 0 {
		return fmt.Errorf("line %d: %s = %s: %s", line, field.Key, bad.Value, bad.Rule)
	}
	// A value that the file left alone can clash with one that it set.
	for _, other := range map[string][]string{
		"s": {"c"}, "c": {"n", "topology"}, "n": {"topology", "c"}, "origin": {"topology"}, "outage": {"topology"},
	}[bad.Name] {
		if line := src.lines[other]; line > 0 {
			return fmt.Errorf("line %d: %s is left at %s, but %s", line, field.Key, bad.Value, bad.Rule)
		}
	}
	return err
}

// Encode writes the scenario as the text of a file that will be stored in dir. It
// has the oldest version that can hold the scenario, so that older programs open it.
func (s Scenario) Encode(dir string) []byte {
	howToOpen, version := "# Open with: shufflescope --scenario FILE", 1
	if path := s.Topology.Path(); path == topology.StandardInput {
		howToOpen, version = "# The network came from standard input, and is not stored here. Pipe it in again:\n"+
			"#   shufflescope --scenario FILE < NETWORK", 2
	} else if sample.Has(path) {
		version = 3
	} else if path != "" && !filepath.IsAbs(path) {
		s.Topology = fileSpec(notStandardInput(relativeTo(dir, path)))
	}
	var text strings.Builder
	for _, field := range fields {
		value := field.Text(s)
		if field.Version() > 1 && value == field.Text(Default()) {
			continue
		}
		version = max(version, field.Version())
		switch {
		case field.Name == "outage" && len(s.Outages) == 0:
			value = "[]"
		case field.Name == "outage":
			value = "[\n"
			for _, outage := range outageTexts(s.Outages) {
				value += "  " + quote(outage) + ",\n"
			}
			value += "]"
		case field.quoted:
			value = quote(value)
		}
		fmt.Fprintf(&text, "%-26s # %s\n", field.Key+" = "+value, field.Help)
	}
	return fmt.Appendf(nil, "%s\nversion = %d\n\n%s", howToOpen, version, &text)
}

func relativeTo(dir, path string) string {
	from, dirErr := filepath.Abs(dir)
	to, pathErr := filepath.Abs(path)
	if dirErr != nil || pathErr != nil {
		return path
	}
	if relative, err := filepath.Rel(from, to); err == nil {
		return filepath.ToSlash(relative)
	}
	return to
}

func quote(text string) string {
	line, _ := toml.Marshal(map[string]string{"k": text}) // a string always marshals
	return strings.TrimSpace(strings.TrimPrefix(string(line), "k = "))
}
