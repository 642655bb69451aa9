package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"shufflescope/engine/scenario"
	"shufflescope/model"
	"shufflescope/ui/internal/output/report"
)

// A guardedFlag gives any flag what all of them need: a value that a later one
// overrides is warned of, and ~/ is expanded if its help calls its value a `file`
// or a `directory`. The last value wins, as scripts that add to a command expect.
type guardedFlag struct {
	pflag.Value
	name   string
	isPath bool
	given  []string
	err    error // kept for later, as pflag would wrap it in words of its own
}

// guardFlags guards every flag of the root's commands.
func guardFlags(root *cobra.Command) {
	var guards []*guardedFlag
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			kind, _ := pflag.UnquoteUsage(flag)
			guard := &guardedFlag{Value: flag.Value, name: flag.Name, isPath: kind == "file" || kind == "directory"}
			if flag.Shorthand != "" {
				guard.name = flag.Shorthand
			}
			flag.Value, guards = guard, append(guards, guard)
		})
	}
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		for _, guard := range guards {
			if guard.err != nil {
				return guard.err
			}
			for _, earlier := range guard.given {
				if last := guard.given[len(guard.given)-1]; guard.conflict(earlier, last) {
					tellf(cmd, "warning: %s is ignored, as %s comes after it",
						report.Flag(guard.name, earlier), report.Flag(guard.name, last))
				}
			}
		}
		return nil
	}
}

func (g *guardedFlag) Set(text string) (err error) {
	if g.isPath {
		if text, err = scenario.ExpandHome(text); err != nil {
			g.err = model.Reject(g.name, text, err.Error())
		}
	}
	if err := g.Value.Set(text); err != nil {
		return err
	}
	g.given = append(g.given, g.String())
	return nil
}

func (g *guardedFlag) conflict(first, next string) bool {
	switch value := g.Value.(type) {
	case pflag.SliceValue:
		return false
	case *textFlag:
		return !value.repeats && value.meaning(first) != value.meaning(next)
	}
	return first != next
}
