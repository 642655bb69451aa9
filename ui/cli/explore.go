package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"shufflescope/engine"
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
