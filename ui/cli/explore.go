package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/lesson"
	"shufflescope/engine/scenario"
	"shufflescope/ui"
	"shufflescope/ui/internal/draw/theme"
)

// screenFlags are for the commands that open the explorer.
type screenFlags struct {
	theme choiceFlag
	fps   *textFlag
	ascii bool
}

func addScreen(cmd *cobra.Command) *screenFlags {
	f := &screenFlags{
		theme: addChoice(cmd, "theme", "colours for a dark or a light background", "auto", "dark", "light"),
		fps:   addFlag(cmd, "fps", "number", "60", "frames a second, at most; lower it on a slow link"),
	}
	cmd.Flags().BoolVar(&f.ascii, "ascii", false, "draw with ASCII only (the default when the locale is not UTF-8)")
	return f
}

func (f *screenFlags) open(cmd *cobra.Command, options ui.Options) (err error) {
	if options.Theme, err = f.theme.chosen(); err != nil {
		return err
	}
	if options.FPS, err = f.fps.whole(1, 120); err != nil {
		return err
	}
	options.ASCII = f.ascii || !cmd.Flags().Changed("ascii") && theme.LocaleNeedsASCII()
	if !isTerminal(cmd.OutOrStdout()) {
		return errors.New("the explorer needs a terminal; for data in a file or a pipe, use shufflescope run")
	}
	if err := ui.Run(options); err != nil {
		return failure{err}
	}
	return nil
}

func exploreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "shufflescope",
		Short: "Explore the gossip shuffle protocol and its analytical model",
		Long: `Each node caches c out of n items, and every round trades s with a neighbour.
Without a command, shufflescope opens the explorer, where you watch one new
item, d, spread. Press ? there for the keys.`,
		Example: `  shufflescope
  shufflescope --topology full:2500 -s 70 --seed 7
  shufflescope --theme light`,
		Args: noArguments,
	}
	flags, screen := addScenario(cmd, scenario.Fields()), addScreen(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		var options ui.Options
		if options.Scenario, err = flags.scenario(); err != nil {
			return err
		}
		// A file is read now, so that its errors reach the shell. Any other network
		// is built behind the first frame.
		if err = options.Scenario.Check(engine.Protocol); options.Scenario.Topology.Path() != "" {
			var config engine.Config
			config, err = new(networks).configure(cmd, options.Scenario, engine.Protocol)
			options.Network = config.Network
		}
		if err != nil {
			return flags.blame(err)
		}
		return screen.open(cmd, options)
	}
	return cmd
}

func learnCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "learn [NAME|FILE]",
		Short: "Take a guided lesson",
		Example: `  shufflescope learn
  shufflescope learn gossip
  shufflescope learn --list`,
		Args: cobra.MaximumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return lessonNames(), cobra.ShellCompDirectiveDefault
		},
	}
	list, screen := cmd.Flags().Bool("list", false, "print the names of the built-in lessons"), addScreen(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if *list && len(args) > 0 {
			return fmt.Errorf("unexpected argument %q; --list names every lesson, so leave it out to take one", args[0])
		} else if *list {
			var text strings.Builder
			for _, l := range lesson.Builtin() {
				fmt.Fprintf(&text, "%-11s %s. %s\n", l.Name, l.Title, l.Summary)
			}
			return show(cmd, text.String())
		}
		options := ui.Options{Scenario: scenario.Default(), Learn: true}
		if len(args) == 1 {
			if options.Lesson, err = findLesson(cmd, args[0]); err != nil {
				return err
			}
		}
		return screen.open(cmd, options)
	}
	return cmd
}

func lessonNames() (names []string) {
	for _, l := range lesson.Builtin() {
		names = append(names, l.Name)
	}
	return names
}

func findLesson(cmd *cobra.Command, name string) (*lesson.Lesson, error) {
	for _, l := range lesson.Builtin() {
		if l.Name == name {
			return &l, nil
		}
	}
	path, err := scenario.ExpandHome(name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	l, err := lesson.Load(path)
	if errors.Is(err, os.ErrNotExist) {
		return nil, fmt.Errorf("%s: no such lesson or file; the lessons are %s",
			name, strings.Join(lessonNames(), ", "))
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	// A network file must not turn out to be missing in front of the class.
	var built networks
	for i, step := range l.Steps {
		if step.Scenario.Topology.Path() == "" {
			continue
		}
		if _, err := built.configure(cmd, step.Scenario, engine.Protocol); err != nil {
			return nil, fmt.Errorf("%s: step %d: %s", name, i+1, err.Error())
		}
	}
	return &l, nil
}
