package figure

import (
	"fmt"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
)

// An Ensemble is the runs of one setting in one engine.
type Ensemble struct {
	Setting string // what tells it from the others, the engine apart
	Config  engine.Config
	Kind    engine.Kind
	Points  []experiment.Point
}

// Overlay shows several settings together. Colours and marks tell the settings
// apart, and dashes the engines and the formula, which is drawn only where it applies.
func Overlay(ensembles []Ensemble, command string) Figure {
	x, y := Panel{XLabel: Round, YLabel: Replication}, Panel{XLabel: Round, YLabel: Coverage}
	first := ensembles[0]
	last := max(1, first.Points[len(first.Points)-1].Round)
	times := timesUpTo(last)
	var settings []string
	var configs []engine.Config
	var keys []Line // entries for the legend alone
	for _, e := range ensembles {
		if !slices.Contains(settings, e.Setting) {
			settings, configs = append(settings, e.Setting), append(configs, e.Config)
		}
		line := Nth(slices.Index(settings, e.Setting), e.Setting)
		if line.Dash, line.Tagged = 0, true; e.Kind != first.Kind {
			line.Dash, line.Tagged, line.Name = 1, false, ""
			keys = []Line{{Name: string(first.Kind)}, {Name: string(e.Kind), Dash: 1}}
		}
		lineX, lineY := Bands(line, e.Points)
		for i := 0; e.Kind != first.Kind && i < len(e.Points); i++ { // twice the bands would be mud
			atX, atY := lineX.Points[i], lineY.Points[i]
			lineX.Points[i], lineY.Points[i] = At(atX.X, atX.Y), At(atY.X, atY.Y)
		}
		x.Lines, y.Lines = append(x.Lines, lineX), append(y.Lines, lineY)
	}
	caption := fmt.Sprintf("Means of %d runs; the bands are 1 sd of the %s's.", first.Points[0].X.N, first.Kind)
	if keys == nil {
		caption = fmt.Sprintf("Mean and 1 sd of %d runs of the %s.", first.Points[0].X.N, first.Kind)
	}
	if first.Points[0].X.N == 1 {
		caption = "One run of each setting."
	}
	if cut := ensembles[len(ensembles)-1]; cut.Points[0].X.N != first.Points[0].X.N {
		caption += fmt.Sprintf(" The %s at %s was interrupted after %d.", cut.Kind, cut.Setting, cut.Points[0].X.N)
	}
	formula := Line{Name: "analytic", Dash: 2, Theory: true}
	for i, config := range configs {
		if theoryApplies(config) {
			addAnalytic(&x, &y, Line{Colour: Nth(i, "").Colour, Dash: formula.Dash}, config, times)
		} else {
			formula.Name = "analytic, where it applies"
		}
	}
	if slices.ContainsFunc(configs, theoryApplies) {
		keys = append(keys, formula)
	}
	x.Lines = append(x.Lines, keys...)
	for i, config := range configs {
		if !slices.ContainsFunc(configs[:i], func(c engine.Config) bool { return c.Params.Equilibrium() == config.Params.Equilibrium() }) {
			x.Lines = append(x.Lines, level(config.Params, times))
		}
	}
	addOutages(&x, &y, first.Config.Outages, last)
	return Figure{Title: Describe(configs...), Rows: [][]Panel{{x, y}}, Caption: caption, Command: command}
}
