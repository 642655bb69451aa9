package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/ui/internal/output/figure"
)

// A figureStyle is the flags that say how a command's figures look.
type figureStyle struct {
	cmd     *cobra.Command
	log     *textFlag
	options figure.Options
}

const needsPlot = "this is for a figure; name one with --plot FILE"

func addFigureStyle(cmd *cobra.Command) *figureStyle {
	f := &figureStyle{cmd: cmd}
	cmd.Flags().BoolVar(&f.options.NoTitle, "no-title", false, "leave the title off the figure")
	cmd.Flags().BoolVar(&f.options.NoFooter, "no-footer", false, "leave the caption and the command off the figure")
	return f
}

func addPlot(cmd *cobra.Command) *outputFile {
	o := &outputFile{flag: "plot", isFigure: true}
	cmd.Flags().StringVar(&o.path, o.flag, "", "also draw a figure to this .svg, .png or .pdf `file`")
	o.style = addFigureStyle(cmd)
	o.style.log = addFlag(cmd, "log", "x|y|xy", "", "give these axes of the figure a logarithmic scale")
	complete(cmd, "log", cobra.ShellCompDirectiveNoFileComp, "x", "y", "xy")
	return o
}

// addNoAnalytic is for a figure of x(t) and y(t).
func (f *figureStyle) addNoAnalytic() {
	f.cmd.Flags().BoolVar(&f.options.NoTheory, "no-analytic", false,
		"leave the formulas' curves off the figure")
}

// parse refuses the flags if there is no figure for them to act on.
func (f *figureStyle) parse(hasFigure bool) error {
	for _, name := range []string{"log", "no-title", "no-footer", "no-analytic"} {
		if !hasFigure && f.cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s: %s", name, needsPlot)
		}
	}
	if f.log == nil || f.log.values == nil {
		return nil
	}
	axes, err := choiceFlag{f.log, []string{"x", "y", "xy"}}.chosen()
	f.options.LogX, f.options.LogY = strings.Contains(axes, "x"), strings.Contains(axes, "y")
	return err
}
