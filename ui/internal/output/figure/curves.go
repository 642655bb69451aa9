package figure

import (
	"fmt"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/theme"
)

// Axis labels shared by every figure of x and y.
const (
	Round       = "round t"
	Replication = "replication x (share holding d)"
	Coverage    = "coverage y (share that has seen d)"
)

// Bands turns an ensemble into lines for x and y: the mean, within ±1 sd.
func Bands(style Line, points []experiment.Point) (x, y Line) {
	x, y = style, style
	band := func(round int, s experiment.Stat) Point {
		return Point{float64(round), s.Mean, max(0, s.Mean-s.SD), min(1, s.Mean+s.SD)}
	}
	for _, p := range points {
		x.Points, y.Points = append(x.Points, band(p.Round, p.X)), append(y.Points, band(p.Round, p.Y))
	}
	return x, y
}

// Curves shows ensembles of one config, by engine, with the theory.
func Curves(config engine.Config, ensembles map[engine.Kind][]experiment.Point, command string) Figure {
	x, y := Panel{XLabel: Round, YLabel: Replication}, Panel{XLabel: Round, YLabel: Coverage}
	last := 1
	for i, kind := range []engine.Kind{engine.Protocol, engine.Model} {
		points := ensembles[kind]
		if len(points) == 0 {
			continue
		}
		name := fmt.Sprintf("%s, mean and 1 sd of %d runs", kind, points[0].X.N)
		if points[0].X.N == 1 {
			name = string(kind) + ", one run"
		}
		lineX, lineY := Bands(Nth(i, name), points)
		x.Lines, y.Lines, last = append(x.Lines, lineX), append(y.Lines, lineY), max(last, points[len(points)-1].Round)
	}
	return withTheory(config, x, y, last, command)
}

// withTheory completes the panels for x and y, up to the last round, with the
// theory and the outages.
func withTheory(config engine.Config, x, y Panel, last int, command string) Figure {
	p, nodes, times := config.Params, config.Network.Nodes(), timesUpTo(last)
	style := Nth(2, "analytic")
	if !theoryApplies(config) {
		style.Name = "analytic, for full connectivity and no faults (does not apply here)"
	}
	addAnalytic(&x, &y, style, config, times)
	if theoryApplies(config) {
		finite := p.Finite(nodes, times)
		addFormula(&x, &y, FiniteStyle(p, nodes), times, func(i int) (x, y float64) { return finite[i].X, finite[i].Y })
	}
	x.Lines = append(x.Lines, level(p, times))
	addOutages(&x, &y, config.Outages, last)
	return Figure{Title: Describe(config), Rows: [][]Panel{{x, y}}, Command: command}
}

// FiniteStyle is the line for the finite-network curves. Its name says if they are
// out of their range.
func FiniteStyle(p model.Params, nodes int) Line {
	if why := p.CheckFinite(nodes); why != nil {
		return Nth(3, fmt.Sprintf("finite-network theory (rough here: %v)", why))
	}
	return Nth(3, "finite-network theory")
}

// Describe lists the settings that all the configs share.
func Describe(configs ...engine.Config) string {
	settings := func(c engine.Config) []string {
		all := []string{
			c.Network.Spec().String(), fmt.Sprint("N = ", c.Network.Nodes()),
			fmt.Sprint("n = ", c.Params.Items), fmt.Sprint("c = ", c.Params.Cache), fmt.Sprint("s = ", c.Params.Sent),
			fmt.Sprint("loss = ", c.Loss), fmt.Sprint("churn = ", c.Churn),
		}
		return slices.DeleteFunc(all, func(text string) bool { return strings.HasSuffix(text, " = 0") })
	}
	shared := settings(configs[0])
	for _, config := range configs[1:] {
		own := settings(config)
		shared = slices.DeleteFunc(shared, func(text string) bool { return !slices.Contains(own, text) })
	}
	return strings.Join(shared, ", ")
}

func theoryApplies(config engine.Config) bool {
	return config.Network.Complete() && config.Loss == 0 && config.Churn == 0 && len(config.Outages) == 0
}

// timesUpTo has the first whole rounds too, for a logarithmic axis.
func timesUpTo(last int) []float64 {
	const steps = 400
	times := []float64{0}
	for t := 1.0; t < float64(last)/steps; t *= 2 {
		times = append(times, t)
	}
	for i := 1; i <= steps; i++ {
		if t := float64(last) * float64(i) / steps; t >= 1 {
			times = append(times, t)
		}
	}
	return times
}

func addFormula(x, y *Panel, style Line, times []float64, at func(i int) (x, y float64)) {
	style.Theory = true
	lineX, lineY := style, style
	for i, t := range times {
		valueX, valueY := at(i)
		lineX.Points, lineY.Points = append(lineX.Points, At(t, valueX)), append(lineY.Points, At(t, valueY))
	}
	x.Lines, y.Lines = append(x.Lines, lineX), append(y.Lines, lineY)
}

func addAnalytic(x, y *Panel, style Line, config engine.Config, times []float64) {
	p, nodes := config.Params, config.Network.Nodes()
	addFormula(x, y, style, times, func(i int) (x, y float64) { return p.Replication(nodes, times[i]), p.Coverage(nodes, times[i]) })
}

func level(p model.Params, times []float64) Line {
	line := Line{Name: "c/n", Colour: theme.Muted, Dash: 4}
	for _, t := range []float64{0, times[1], times[len(times)-1]} {
		line.Points = append(line.Points, At(t, p.Equilibrium()))
	}
	return line
}

func addOutages(x, y *Panel, outages []engine.Outage, last int) {
	for _, outage := range outages {
		event := Line{Name: "nodes come up", Colour: theme.Border, Dash: 2, Upright: true, Points: []Point{At(float64(outage.Round), 0)}}
		if outage.Down {
			event.Name, event.Dash = "nodes go down", 0
		}
		if outage.Round <= last {
			x.Lines, y.Lines = append(x.Lines, event), append(y.Lines, event)
		}
	}
}
