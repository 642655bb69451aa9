package figure

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/theme"
)

// IsRival reports whether a figure with this engine in it is one for Rivals.
func IsRival(kind engine.Kind) bool {
	_, ok := kind.Rival()
	return ok
}

// Rivals compares protocols, with a line for each engine at each setting. The
// shuffle's c/n and analytic curves are drawn only beside engines that they concern.
func Rivals(ensembles []Ensemble, command string) Figure {
	const mostBands = 3 // more would be mud
	x, y := Panel{XLabel: Round, YLabel: Replication}, Panel{XLabel: Round, YLabel: Coverage}
	first := ensembles[0]
	last := max(1, first.Points[len(first.Points)-1].Round)
	var kinds []engine.Kind
	var configs []engine.Config
	for _, e := range ensembles {
		kinds, configs = append(kinds, e.Kind), append(configs, e.Config)
	}
	colours := EngineColours(kinds)
	for i, e := range ensembles {
		style := Line{Name: strings.TrimSuffix(fmt.Sprint(e.Kind, ", ", e.Setting), ", "), Colour: colours[i], Symbol: i, Tagged: true}
		if !IsRival(e.Kind) {
			style.Name = strings.Replace(style.Name, string(engine.Protocol), "shuffle", 1)
		}
		lineX, lineY := Bands(style, e.Points)
		for j := 0; len(ensembles) > mostBands && j < len(e.Points); j++ {
			atX, atY := lineX.Points[j], lineY.Points[j]
			lineX.Points[j], lineY.Points[j] = At(atX.X, atX.Y), At(atY.X, atY.Y)
		}
		x.Lines, y.Lines = append(x.Lines, lineX), append(y.Lines, lineY)
	}
	addShufflesTheory(&x, &y, ensembles, timesUpTo(last))
	addOutages(&x, &y, first.Config.Outages, last)

	runs := first.Points[0].X.N
	caption := fmt.Sprintf("Means of %d runs.", runs)
	if runs == 1 {
		caption = "One run of each."
	} else if len(ensembles) <= mostBands {
		caption = fmt.Sprintf("Mean and 1 sd of %d runs.", runs)
	}
	if kinds[0] != kinds[len(kinds)-1] {
		caption += " The engines play on the same contacts."
	}
	if cut := ensembles[len(ensembles)-1]; cut.Points[0].X.N != runs {
		caption += fmt.Sprintf(" The last was interrupted after %d.", cut.Points[0].X.N)
	}
	if slices.ContainsFunc(kinds, tires) {
		caption += " A rumour's x counts those that still spread it."
	}
	return Figure{Title: DescribeFor(kinds, configs), Rows: [][]Panel{{x, y}}, Caption: caption, Command: command}
}

func tires(kind engine.Kind) bool {
	rival, _ := kind.Rival()
	return rival.Tires
}

// EngineColours gives each line a colour of its own. The first of the protocol, of
// the model and of the rivals have the ones that they have on screen.
func EngineColours(kinds []engine.Kind) (colours []theme.Colour) {
	spare, used := []theme.Colour{theme.Rival, theme.Front, theme.Forecast, theme.Plain, theme.Analytic, theme.Holder, theme.Accent, theme.Finite}, 0
	for i, kind := range kinds {
		colour, own := map[engine.Kind]theme.Colour{engine.Protocol: theme.Protocol, engine.Model: theme.Model}[kind]
		if !own || slices.Contains(kinds[:i], kind) {
			colour, used = spare[used%len(spare)], used+1
		}
		colours = append(colours, colour)
	}
	return colours
}

func addShufflesTheory(x, y *Panel, ensembles []Ensemble, times []float64) {
	var settings []string
	var levels []float64
	for _, e := range ensembles {
		if !IsRival(e.Kind) && theoryApplies(e.Config) && !slices.Contains(settings, e.Setting) {
			settings = append(settings, e.Setting)
			addAnalytic(x, y, Line{Name: "the shuffle's formula", Colour: theme.Muted, Dash: 2}, e.Config, times)
		}
		if share := e.Config.Params.Equilibrium(); !e.Kind.IsEpidemic() && !slices.Contains(levels, share) {
			levels, x.Lines = append(levels, share), append(x.Lines, level(e.Config.Params, times))
		}
	}
}

var cacheSettings = regexp.MustCompile(`(^|, )[ncs] = \d+`)

// DescribeFor is Describe with what matters to the engines, one for each config:
// n, c and s only if one has a use for them, and a patience that all rumours share.
func DescribeFor(kinds []engine.Kind, configs []engine.Config) string {
	text := Describe(configs...)
	if !slices.ContainsFunc(kinds, func(kind engine.Kind) bool { return !kind.IsEpidemic() }) {
		text = cacheSettings.ReplaceAllString(text, "")
	}
	var patiences []int
	for i, kind := range kinds {
		if k := configs[i].Patience; tires(kind) && k == 0 {
			patiences = append(patiences, engine.DefaultPatience)
		} else if tires(kind) {
			patiences = append(patiences, k)
		}
	}
	if patiences = slices.Compact(patiences); len(patiences) == 1 {
		text += fmt.Sprint(", patience = ", patiences[0])
	}
	return strings.TrimPrefix(text, ", ")
}
