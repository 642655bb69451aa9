package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/output/report"
)

// engineGroups are the words that stand for several engines.
var engineGroups = map[engine.Kind][]engine.Kind{"both": {engine.Protocol, engine.Model}, "all": engine.Kinds()}

func addEngineList(cmd *cobra.Command) choiceFlag {
	var names []string
	for _, kind := range engine.Kinds() {
		names = append(names, string(kind))
	}
	flag := addChoice(cmd, "engine", "what to simulate: any of "+strings.Join(names, ", ")+"; both is the first two", append(names, "both", "all")...)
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
		kind := scenario.ParseKind(name)
		if !slices.Contains(f.choices, string(kind)) {
			rule := "use one of " + strings.Join(f.choices, ", ") + ", or several with commas"
			if name != f.list() {
				rule = fmt.Sprintf("%q is not an engine; %s", name, rule)
			}
			return nil, reject(f.name, f.list(), rule)
		}
		group := engineGroups[kind]
		if group == nil {
			group = []engine.Kind{kind}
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

// ignores reports a field that makes no difference to a rival, or that only a rival has.
func ignores(kind engine.Kind, field string) bool {
	if rival, _ := kind.Rival(); field == "patience" {
		return !rival.Tires
	}
	return kind.IsEpidemic() && slices.Contains([]string{"n", "c", "s", "warmup"}, field)
}

// warnOfIgnoredFlags names those that none of the engines takes any notice of.
func (s *settings) warnOfIgnoredFlags(cmd *cobra.Command, flags *scenarioFlags) {
	var ignored []string
	for _, field := range flags.fields {
		if s.typed[field.Name] != nil && !slices.ContainsFunc(s.kinds, func(kind engine.Kind) bool { return !ignores(kind, field.Name) }) {
			ignored = append(ignored, report.Flag(field.Name, flags.flags[field.Name].list()))
		}
	}
	if ignored != nil {
		tell(cmd, fmt.Sprintf("warning: --engine %s takes no notice of %s", s.engineFlag.list(), strings.Join(ignored, " ")))
	}
}

// dropRepeats keeps the first of the points that an engine cannot tell apart.
func (s *settings) dropRepeats(cmd *cobra.Command) {
	seen, told := map[string]bool{}, map[engine.Kind]bool{}
	s.points = slices.DeleteFunc(s.points, func(p point) bool {
		kind := p.plan.Kind
		key := fmt.Sprintf("%s %q", kind, s.name(p, ""))
		if !seen[key] {
			seen[key] = true
			return false
		}
		if !told[kind] {
			told[kind] = true
			var fields []string
			for _, a := range s.axes {
				if ignores(kind, a.field.Name) {
					fields = append(fields, a.field.Name)
				}
			}
			tell(cmd, fmt.Sprintf("%s does not depend on %s, so it is run at the first value only", kind, strings.Join(fields, " or ")))
		}
		return true
	})
}

// leaveRivalOut takes from a scenario file what a command has no flag for, and says
// so unless the user has chosen the engines.
func (f *scenarioFlags) leaveRivalOut(s *scenario.Scenario) {
	rival := s.Rival
	s.Rival = ""
	switch {
	case f.flags["patience"] == nil:
		if s.Patience = 0; rival != "" {
			tell(f.cmd, fmt.Sprintf("%s: %s answers for the shuffle, not for its rival %s; run and sweep take --engine %[3]s", f.file, f.cmd.Name(), rival))
		}
	case rival != "" && !f.cmd.Flags().Changed("engine"):
		tell(f.cmd, fmt.Sprintf("%s: its rival is left out; to have it too, add --engine protocol,%s", f.file, rival))
	}
}
