// Package report lays results out as rows, and writes them as CSV, JSON or a
// table. Column names are a promise to the programs that read them.
package report

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/safetext"
)

// A Cell is a named value.
type Cell struct {
	name, text string // a number with no text is missing
	isNumber   bool
	isSetting  bool   // an input, which a table shows only if it varies
	missing    string // what a table shows for a missing number, if not a dash
}

// A Row has the same names as every other row of its output.
type Row []Cell

// UpTo ends a row with the named cell.
func (r Row) UpTo(name string) Row {
	return r[:1+slices.IndexFunc(r, func(c Cell) bool { return c.name == name })]
}

// Int is a cell with a whole number.
func Int(name string, value int) Cell {
	return Cell{name: name, text: strconv.Itoa(value), isNumber: true}
}

// Float is a cell with nine significant digits, or an empty one if the value is
// not finite.
func Float(name string, value float64) Cell {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Cell{name: name, isNumber: true}
	}
	return Cell{name: name, text: strconv.FormatFloat(value, 'g', 9, 64), isNumber: true}
}

// Text is a cell with any text.
func Text(name, text string) Cell { return Cell{name: name, text: text} }

// A Setting is the inputs that every row carries, so that it can be repeated.
type Setting struct {
	cells []Cell
	later []Cell // of the fields that were added since, which follow the results
	nodes int
}

// NewSetting describes runs of a scenario in one engine.
func NewSetting(s scenario.Scenario, kind engine.Kind, nodes int) Setting {
	setting := Setting{cells: []Cell{Text("engine", string(kind)), Int("nodes", nodes)}, nodes: nodes}
	for _, field := range scenario.Fields() {
		isBare := IsNumber(field) || field.Name == "rates" // JSON has true and false
		cell := Cell{name: Column(field), text: field.Text(s), isNumber: isBare, isSetting: true}
		switch {
		case field.Name == "round" || field.Name == "rival": // only the explorer's
		case field.Version() == 1:
			setting.cells = append(setting.cells, cell)
		default:
			setting.later = append(setting.later, cell)
		}
	}
	return setting
}

// IsNumber reports a field whose values are numbers, going by its default.
func IsNumber(field scenario.Field) bool {
	_, err := strconv.ParseFloat(field.Text(defaults), 64)
	return err == nil
}

var defaults = scenario.Default()

func (s Setting) after(results Row, inputs ...Cell) Row {
	return append(s.withFirstInputs(results, inputs...), s.later...)
}

func (s Setting) withFirstInputs(results Row, inputs ...Cell) Row {
	row := append(append(results, s.cells...), inputs...)
	for i := len(results); i < len(row); i++ {
		row[i].isSetting = true
	}
	return row
}

// Mean is the row for an ensemble at one round.
func (s Setting) Mean(firstRun int, p experiment.Point) Row {
	return s.after(Row{
		Int("round", p.Round), Int("runs", p.X.N), Float("x_mean", p.X.Mean), Float("x_sd", p.X.SD),
		Float("y_mean", p.Y.Mean), Float("y_sd", p.Y.SD), Float("died_share", p.Died),
	}, Int("first_run", firstRun))
}

// Raw is the row for one run at one round.
func (s Setting) Raw(run int, c engine.Counts) Row {
	share := func(count int) float64 { return float64(count) / float64(s.nodes) }
	return s.after(Row{
		Int("run", run), Int("round", c.Round), Float("x", share(c.Copies)), Float("y", share(c.Covered)),
		Int("copies", c.Copies), Int("covered", c.Covered),
	})
}

// Column is the name of a field's column.
func Column(field scenario.Field) string { return strings.ReplaceAll(field.Name, "-", "_") }

var networkFields = []string{"topology", "min-weight", "columns", "range", "rates", "replay", "times"}

// RunFields are the fields that decide a run of the shuffle.
func RunFields() []scenario.Field {
	var network, others []scenario.Field // a sweep needs the network to make sense of a node
	for _, field := range scenario.Fields() {
		if slices.Contains(networkFields, field.Name) {
			network = append(network, field)
		} else if !slices.Contains([]string{"round", "rival", "patience"}, field.Name) {
			others = append(others, field)
		}
	}
	return append(network, others...)
}

// Flag writes a flag and its value as a shell would need them.
func Flag(name, value string) string {
	if name == "rates" { // a switch, which takes no separate value
		return strings.TrimSuffix("--rates="+value, "=true")
	}
	if len(name) == 1 {
		return "-" + name + " " + safetext.Argument(value)
	}
	return "--" + name + " " + safetext.Argument(value)
}

// Flags are the ones that repeat a scenario. The main ones are always given, and
// the others where they differ from the default. Lists, by field name, take the
// place of the scenario's values.
func Flags(s scenario.Scenario, lists map[string][]string) string {
	var flags []string
	for _, field := range scenario.Fields() {
		values := lists[field.Name]
		isMain := slices.Contains([]string{"topology", "n", "c", "s", "seed"}, field.Name)
		if values == nil && (isMain || field.Text(s) != field.Text(defaults)) {
			values = []string{field.Text(s)}
		}
		for _, value := range values {
			flags = append(flags, Flag(field.Name, value))
		}
	}
	return strings.Join(flags, " ")
}
