package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/model"
	"shufflescope/ui"
)

// scenarioFlags are a flag for each of some fields, over an optional file.
type scenarioFlags struct {
	cmd    *cobra.Command
	fields []scenario.Field
	flags  map[string]*textFlag // by field name
	file   string
	source scenario.Source
}

func addFields(cmd *cobra.Command, fields []scenario.Field) *scenarioFlags {
	f := &scenarioFlags{cmd: cmd, fields: fields, flags: map[string]*textFlag{}}
	for _, field := range fields {
		flag := &textFlag{name: field.Name, kind: "number", canonical: canonical(field)}
		flag.fallback = field.Text(scenario.Default())
		name, short, help := field.Name, "", field.Help
		switch field.Name {
		case "n", "c", "s":
			name, short = field.Key, field.Name
		case "topology":
			flag.kind, help = "spec", help+"; shufflescope topology --help lists the forms"
		case "origin":
			flag.kind = "node"
		case "rival":
			flag.kind = "name"
		case "columns", "times":
			flag.kind = "names"
		case "rates":
			flag.kind, flag.fallback = "bool", ""
		case "replay":
			flag.kind = "length"
		case "start":
			flag.kind = "time"
		case "outage":
			flag.repeats = true
			flag.kind, help = "event", help+`, such as "20 down 5,100:149"; may be repeated`
		case "seed":
			flag.fallback, help = "", help+" (default: one is picked, and shown)"
		}
		added := cmd.Flags().VarPF(flag, name, short, help)
		if flag.kind == "bool" {
			added.NoOptDefVal = "true"
		}
		f.flags[field.Name] = flag
	}
	return f
}

// canonical spells a field's values in one way. What it cannot read stays as it is.
func canonical(field scenario.Field) func(string) string {
	return func(text string) string {
		var s scenario.Scenario
		if field.Set(&s, text) != nil {
			return text
		}
		if path, err := filepath.Abs(s.Topology.Path()); err == nil && s.Topology.Path() != "" {
			resolved, _ := filepath.EvalSymlinks(path)
			return "file:" + cmp.Or(resolved, path)
		}
		if label, marked := strings.CutPrefix(s.Origin, "node:"); marked && field.Set(&s, label) == nil &&
			(s.Origin == scenario.Centre || s.Origin == scenario.Random) {
			return text
		}
		return field.Text(s)
	}
}

func addScenario(cmd *cobra.Command, fields []scenario.Field) *scenarioFlags {
	f := addFields(cmd, fields)
	cmd.Flags().StringVar(&f.file, "scenario", "", "start from a saved TOML `file`; flags override it")
	complete(cmd, "scenario", cobra.ShellCompDirectiveFilterFileExt, "toml")
	complete(cmd, "origin", cobra.ShellCompDirectiveNoFileComp, scenario.Centre, scenario.Random)
	complete(cmd, "start", cobra.ShellCompDirectiveNoFileComp, scenario.Random)
	complete(cmd, "topology", cobra.ShellCompDirectiveNoSpace, topologyKinds()...)
	return f
}

func fieldsNamed(names ...string) (fields []scenario.Field) {
	for _, name := range names {
		field, _ := scenario.Lookup(name)
		fields = append(fields, field)
	}
	return fields
}

func topologyKinds() (kinds []string) {
	for _, form := range topology.Forms() {
		kinds = append(kinds, form[:strings.Index(form, ":")+1])
	}
	return kinds
}

// base is the scenario before any flag.
func (f *scenarioFlags) base() (s scenario.Scenario, err error) {
	s = scenario.Default()
	s.Seed = ui.NewSeed()
	if origin := f.flags["origin"]; origin != nil {
		s.Origin = origin.fallback // plan has its own
	}
	if f.file != "" {
		if s, f.source, err = scenario.Load(f.file, s); err != nil {
			return s, fmt.Errorf("%s: %w", f.file, err)
		}
	}
	if f.flags["round"] == nil {
		s.Round = 0 // only the explorer has a use for it
		f.leaveRivalOut(&s)
	}
	return s, nil
}

// given is what the user typed for a field. Repeated outages add up to one value.
func (f *scenarioFlags) given(field scenario.Field) []string {
	values := f.flags[field.Name].values
	if field.Name == "outage" && values != nil {
		return []string{strings.Join(values, "; ")}
	}
	return values
}

// scenario applies the flags. Rules across fields are left to the caller.
func (f *scenarioFlags) scenario() (scenario.Scenario, error) {
	s, err := f.base()
	for _, field := range f.fields {
		for _, text := range f.given(field) {
			if err == nil {
				err = field.Set(&s, text)
			}
		}
	}
	return s, cmp.Or(err, f.checkOutages(s))
}

var paddedNode = regexp.MustCompile(`\b([1-9]\d{0,2}),(0\d\d)\b`)

// checkOutages refuses "20 down 1,000", which would take down nodes 1 and 0. In a
// file, 000 is a label like any other.
func (f *scenarioFlags) checkOutages(s scenario.Scenario) error {
	if f.flags["outage"] == nil || f.flags["outage"].values == nil || s.Topology.Path() != "" {
		return nil
	}
	for _, outage := range s.Outages {
		if match := paddedNode.FindStringSubmatch(strings.Join(outage.Nodes, ",")); match != nil {
			list := leadingZeros.ReplaceAllString(match[0], "$1$2")
			return model.Reject("outage", outage.String(), ambiguous(match[1]+match[2], list).Error())
		}
	}
	return nil
}

// inputs are the files that the scenarios read, for checkOutputs.
func (f *scenarioFlags) inputs(scenarios ...scenario.Scenario) []string {
	paths := []string{f.file}
	for _, s := range scenarios {
		if s.Topology.Path() == topology.StandardInput {
			paths = append(paths, os.Stdin.Name())
		} else {
			paths = append(paths, s.Topology.Path())
		}
	}
	return slices.Compact(paths)
}

// blame points a bad value at the scenario file, unless a flag gave it.
func (f *scenarioFlags) blame(err error) error {
	var bad *model.ParamError
	if !errors.As(err, &bad) || f.flags[bad.Name] == nil || f.flags[bad.Name].values != nil {
		return err
	}
	if located := f.source.Locate(err); !errors.Is(located, err) {
		return fmt.Errorf("%s: %w", f.file, located)
	}
	if bad.Name == "c" || bad.Name == "s" {
		return model.Reject(bad.Name, bad.Value, bad.Rule+"; that is its default, so give one that fits")
	}
	return err
}
