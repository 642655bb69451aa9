package figure

import (
	"fmt"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/output/report"
)

// An Ensemble is the runs of one setting in one engine.
type Ensemble struct {
	Name string // what tells it from the others, the engine apart
	report.Point
	Points []experiment.Point
}

// finished is the number of runs in the means, which an interruption makes fewer than planned.
func (e Ensemble) finished() int { return e.Points[0].X.N }

// AddBand draws a band alone, at so many rounds.
func (c *Curves) AddBand(name string, count int, at func(i int) (x, y Point)) {
	c.add(Line{Name: name, Colour: theme.Forecast, BandOnly: true}, count, at)
}

// Runs completes the panels with ensembles.
func (c *Curves) Runs(ensembles []Ensemble, command string) Figure {
	var caption string
	var points []report.Point
	for _, e := range ensembles {
		points = append(points, e.Point)
	}
	switch {
	case slices.ContainsFunc(ensembles, func(e Ensemble) bool { return IsRival(e.Kind) }):
		caption = c.compareEngines(ensembles)
	case ensembles[0].Name != "":
		caption = c.compareSettings(ensembles)
	default:
		c.showOneSetting(ensembles)
	}
	return c.figure(points, caption, command)
}

func (c *Curves) showOneSetting(ensembles []Ensemble) {
	for _, e := range ensembles {
		name := fmt.Sprintf("%s, mean and 1 sd of %d runs", report.EngineName(e.Kind), e.finished())
		if e.finished() == 1 {
			name = report.EngineName(e.Kind) + ", one run"
		}
		c.AddMeans(Nth(slices.Index(engine.Kinds(), e.Kind), name), e.Points, 1)
	}
	c.addTheory(ensembles[0].Config)
}

// compareSettings tells the settings apart by colours and marks, and the engines and the
// formula by dashes. It returns the caption.
func (c *Curves) compareSettings(ensembles []Ensemble) string {
	first, last := ensembles[0], ensembles[len(ensembles)-1]
	firstName, lastName := report.EngineName(first.Kind), report.EngineName(last.Kind)
	caption := fmt.Sprintf("Mean and 1 sd of %d runs of the %s.", first.finished(), firstName)
	var settings []string
	var configs []engine.Config
	var keys []Line // entries for the legend alone
	for _, e := range ensembles {
		if !slices.Contains(settings, e.Name) {
			settings, configs = append(settings, e.Name), append(configs, e.Config)
		}
		style := Nth(slices.Index(settings, e.Name), e.Name)
		if e.Kind == first.Kind {
			style.Dash, style.Tagged = 0, true
			c.AddMeans(style, e.Points, 1)
			continue
		}
		style.Dash, style.Name = 1, ""
		c.AddMeans(style, e.Points, 0) // twice the bands would be mud
		keys = []Line{{Name: firstName}, {Name: lastName, Dash: 1}}
		caption = fmt.Sprintf("Means of %d runs; the bands are 1 sd of the %s's.", first.finished(), firstName)
	}
	formula := Line{Name: "formula", Dash: 2, Theory: true}
	for i, config := range configs {
		if config.FormulaApplies() {
			c.addFormula(Line{Colour: Nth(i, "").Colour, Dash: formula.Dash}, config)
		} else {
			formula.Name = "formula, where it applies"
		}
	}
	if slices.ContainsFunc(configs, engine.Config.FormulaApplies) {
		keys = append(keys, formula)
	}
	c.X.Lines = append(c.X.Lines, keys...)
	for _, config := range configs {
		c.addLevel(config.Params)
	}

	if first.finished() == 1 {
		caption = "One run of each setting."
	}
	if last.finished() != first.finished() {
		caption += fmt.Sprintf(" The %s at %s was interrupted after %d.", lastName, last.Name, last.finished())
	}
	return caption
}

// compareEngines has a line for each engine at each setting. The shuffle's c/n and formula
// are drawn only beside engines that they concern. It returns the caption.
func (c *Curves) compareEngines(ensembles []Ensemble) string {
	const mostBands = 3 // more would be mud
	first, last := ensembles[0], ensembles[len(ensembles)-1]
	caption, deviations := fmt.Sprintf("Mean and 1 sd of %d runs.", first.finished()), 1.0
	if len(ensembles) > mostBands {
		caption, deviations = fmt.Sprintf("Means of %d runs.", first.finished()), 0
	}
	var kinds []engine.Kind
	for _, e := range ensembles {
		kinds = append(kinds, e.Kind)
	}
	for i, colour := range EngineColours(kinds) {
		e := ensembles[i]
		name := strings.TrimSuffix(report.EngineName(e.Kind)+", "+e.Name, ", ")
		c.AddMeans(Line{Name: name, Colour: colour, Symbol: i, Tagged: true}, e.Points, deviations)
	}
	hasFormula := map[string]bool{}
	for _, e := range ensembles {
		if !IsRival(e.Kind) && e.Config.FormulaApplies() && !hasFormula[e.Name] {
			hasFormula[e.Name] = true
			c.addFormula(Line{Name: "the shuffle's formula", Colour: theme.Muted, Dash: 2}, e.Config)
		}
		if !e.Kind.IsEpidemic() {
			c.addLevel(e.Config.Params)
		}
	}

	if first.finished() == 1 {
		caption = "One run of each."
	}
	if first.Kind != last.Kind {
		caption += " The engines play on the same contacts."
	}
	if last.finished() != first.finished() {
		caption += fmt.Sprintf(" The last was interrupted after %d.", last.finished())
	}
	if slices.ContainsFunc(kinds, report.Tires) {
		caption += " A rumour's x counts those that still spread it."
	}
	return caption
}

// IsRival reports an engine that is neither the shuffle nor a model of it.
func IsRival(kind engine.Kind) bool {
	_, ok := kind.Rival()
	return ok
}

// EngineColours gives each line a colour of its own. The first of the shuffle, of
// the model and of the rivals have the ones that they have on screen.
func EngineColours(kinds []engine.Kind) (colours []theme.Colour) {
	own := map[engine.Kind]theme.Colour{
		engine.Protocol: theme.Protocol, engine.Model: theme.Model, engine.Tracer: theme.Protocol,
	}
	spare := []theme.Colour{
		theme.Rival, theme.Front, theme.Forecast, theme.Plain, theme.Analytic, theme.Holder, theme.Accent, theme.Finite,
	}
	used := 0
	for _, kind := range kinds {
		colour, ok := own[kind]
		if !ok {
			colour = spare[used%len(spare)]
			used++
		}
		delete(own, kind)
		colours = append(colours, colour)
	}
	return colours
}
