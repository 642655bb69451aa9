package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/model"
	"shufflescope/ui/internal/output/report"
)

func engineNames(kinds []engine.Kind) (names []string) {
	for _, kind := range kinds {
		names = append(names, string(kind))
	}
	return names
}

// addEngineList looks the engines up only now, as a program may have registered its own.
func addEngineList(cmd *cobra.Command) choiceFlag {
	names := engineNames(engine.Kinds())
	help := "what to simulate: any of " + strings.Join(names, ", ") + "; both is the first two"
	flag := addChoice(cmd, "engine", help, append(names, "both", "all")...)
	flag.kind, flag.repeats = "list", true
	return flag
}

// engines reads the flag: a list if it repeats, and otherwise one of its choices.
func (f choiceFlag) engines() (kinds []engine.Kind, err error) {
	if !f.repeats {
		kind := scenario.ParseKind(f.String())
		if !slices.Contains(f.choices, string(kind)) {
			return nil, f.reject("use one of " + strings.Join(f.choices, ", "))
		}
		return []engine.Kind{kind}, nil
	}
	for name := range strings.SplitSeq(f.list(), ",") {
		group := []engine.Kind{scenario.ParseKind(name)}
		switch {
		case group[0] == "both":
			group = []engine.Kind{engine.Protocol, engine.Model}
		case group[0] == "all":
			group = engine.Kinds()
		case group[0] == engine.Tracer:
			return nil, model.Reject(f.name, f.list(),
				"tracers have no single runs, so only forecast plays them; use protocol for the real shuffle")
		case !slices.Contains(f.choices, string(group[0])):
			rule := "use one of " + strings.Join(f.choices, ", ") + ", or several with commas"
			if name != f.list() {
				rule = fmt.Sprintf("%q is not an engine; %s", name, rule)
			}
			return nil, model.Reject(f.name, f.list(), rule)
		}
		for _, kind := range group {
			if !slices.Contains(kinds, kind) {
				kinds = append(kinds, kind)
			}
		}
	}
	return kinds, nil
}

// list is all that was typed, as one value.
func (f *textFlag) list() string {
	if !f.repeats || f.values == nil {
		return f.String()
	}
	return strings.Join(f.values, ",")
}

// engineFields are those of a command that can play a rival.
func engineFields() []scenario.Field { return append(report.RunFields(), fieldsNamed("patience")...) }

// warnOfIgnored names the flags that none of the engines takes any notice of.
func (f *scenarioFlags) warnOfIgnored(engines choiceFlag, kinds ...engine.Kind) {
	var ignored []string
	for _, field := range f.fields {
		uses := func(kind engine.Kind) bool { return !report.Ignores(kind, field.Name) }
		if flag := f.flags[field.Name]; flag.values != nil && !slices.ContainsFunc(kinds, uses) {
			ignored = append(ignored, report.Flag(field.Name, flag.list()))
		}
	}
	if ignored != nil {
		tellf(f.cmd, "warning: --engine %s takes no notice of %s", engines.list(), strings.Join(ignored, " "))
	}
}

// dropRepeats keeps the first of the points that an engine cannot tell apart.
func dropRepeats(cmd *cobra.Command, grid *report.Grid) {
	seen, told := map[string]bool{}, map[engine.Kind]bool{}
	grid.Points = slices.DeleteFunc(grid.Points, func(p report.Point) bool {
		key := fmt.Sprintf("%s %q", p.Kind, grid.Name(p, "", "="))
		if !seen[key] {
			seen[key] = true
			return false
		}
		if !told[p.Kind] {
			told[p.Kind] = true
			var names []string
			for _, field := range grid.Varied {
				if report.Ignores(p.Kind, field.Name) {
					names = append(names, field.Name)
				}
			}
			tellf(cmd, "%s does not depend on %s, so it is run at the first value only",
				p.Kind, strings.Join(names, " or "))
		}
		return true
	})
}

// leaveRivalOut takes from a scenario file what a command has no flag for, and says
// so unless the user has chosen the engines.
func (f *scenarioFlags) leaveRivalOut(s *scenario.Scenario) {
	rival := s.Rival
	s.Rival = ""
	if f.flags["patience"] == nil {
		s.Patience = 0
	}
	switch {
	case rival == "" || f.cmd.Flags().Changed("engine"):
	case f.flags["patience"] != nil && f.flags["patience"].repeats:
		tellf(f.cmd, "%s: its rival is left out; to have it too, add --engine protocol,%s", f.file, rival)
	case f.cmd.Flags().Lookup("engine") != nil:
		tellf(f.cmd, "%s: %s answers for the shuffle; for its rival, add --engine %s", f.file, f.cmd.Name(), rival)
	default:
		tellf(f.cmd, "%s: %s answers for the shuffle, not for its rival %s", f.file, f.cmd.Name(), rival)
	}
}
