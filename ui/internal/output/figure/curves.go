package figure

import (
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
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
	theoryX, theoryY := theory(config, float64(last))
	x.Lines, y.Lines = append(x.Lines, theoryX...), append(y.Lines, theoryY...)
	p := config.Params
	for _, outage := range config.Outages {
		event, at := Line{Name: "nodes come up", Colour: theme.Border, Dash: 2}, float64(outage.Round)
		if outage.Down {
			event.Name, event.Dash = "nodes go down", 0
		}
		if outage.Round <= last {
			event.Points = []Point{At(at, 0), At(at, p.Equilibrium())}
			x.Lines = append(x.Lines, event)
			event.Points = []Point{At(at, 0), At(at, 1)}
			y.Lines = append(y.Lines, event)
		}
	}
	return Figure{
		Title: fmt.Sprintf("%v: N = %d, n = %d, c = %d, s = %d", config.Network.Spec(), config.Network.Nodes(), p.Items, p.Cache, p.Sent),
		Rows:  [][]Panel{{x, y}}, Caption: command,
	}
}

func theory(config engine.Config, last float64) (x, y []Line) {
	p, nodes := config.Params, config.Network.Nodes()
	times := make([]float64, 401)
	for i := range times {
		times[i] = last * float64(i) / float64(len(times)-1)
	}
	add := func(style Line, at func(i int) (x, y float64)) {
		lineX, lineY := style, style
		for i, t := range times {
			valueX, valueY := at(i)
			lineX.Points, lineY.Points = append(lineX.Points, At(t, valueX)), append(lineY.Points, At(t, valueY))
		}
		x, y = append(x, lineX), append(y, lineY)
	}
	applies := config.Network.Complete() && config.Loss == 0 && config.Churn == 0 && len(config.Outages) == 0
	name := "analytic"
	if !applies {
		name = "analytic, for full connectivity and no faults (does not apply here)"
	}
	add(Nth(2, name), func(i int) (x, y float64) { return p.Replication(nodes, times[i]), p.Coverage(nodes, times[i]) })
	if applies {
		finite := p.Finite(nodes, times)
		add(Nth(3, "finite-network theory"), func(i int) (x, y float64) { return finite[i].X, finite[i].Y })
	}
	level := Line{Name: "c/n", Colour: theme.Muted, Dash: 4, Points: []Point{At(0, p.Equilibrium()), At(last, p.Equilibrium())}}
	return append(x, level), y
}
