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
		kind, err := f.chosen()
		return []engine.Kind{engine.Kind(kind)}, err
	}
	for name := range strings.SplitSeq(f.list(), ",") {
		group := []engine.Kind{scenario.ParseKind(name)}
		switch {
		case group[0] == "both":
			group = []engine.Kind{engine.Protocol, engine.Model}
		case group[0] == "all":
			group = engine.Kinds()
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

// warnOfIgnoredFlags names those that none of the engines takes any notice of.
func (s *settings) warnOfIgnoredFlags(cmd *cobra.Command, flags *scenarioFlags) {
	var ignored []string
	for _, field := range flags.fields {
		uses := func(kind engine.Kind) bool { return !report.Ignores(kind, field.Name) }
		if s.typed[field.Name] != nil && !slices.ContainsFunc(s.kinds, uses) {
			ignored = append(ignored, report.Flag(field.Name, flags.flags[field.Name].list()))
		}
	}
	if ignored != nil {
		tellf(cmd, "warning: --engine %s takes no notice of %s", s.engineFlag.list(), strings.Join(ignored, " "))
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
	rival, takesLists := s.Rival, f.flags["patience"] != nil
	s.Rival = ""
	if !takesLists {
		s.Patience = 0
	}
	switch {
	case rival == "":
	case !takesLists:
		tellf(f.cmd, "%s: %s answers for the shuffle, not for its rival %s; run and sweep take --engine %[3]s",
			f.file, f.cmd.Name(), rival)
	case !f.cmd.Flags().Changed("engine"):
		tellf(f.cmd, "%s: its rival is left out; to have it too, add --engine protocol,%s", f.file, rival)
	}
}
