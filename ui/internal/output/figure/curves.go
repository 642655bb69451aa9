package figure

import (
	"fmt"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/output/report"
)

// Curves are the panels for x(t) and y(t).
type Curves struct {
	X, Y Panel
	last int // round
}

// NewCurves starts two empty panels under one title.
func NewCurves(title string) *Curves {
	return &Curves{
		X:    Panel{Title: title, XLabel: "round t", YLabel: "replication x (share holding d)"},
		Y:    Panel{Title: title, XLabel: "round t", YLabel: "coverage y (share that has seen d)"},
		last: 1,
	}
}

// add draws a line of so many points in each panel.
func (c *Curves) add(style Line, count int, at func(i int) (x, y Point)) {
	x, y := style, style
	for i := range count {
		pointX, pointY := at(i)
		x.Points, y.Points = append(x.Points, pointX), append(y.Points, pointY)
	}
	c.X.Lines, c.Y.Lines = append(c.X.Lines, x), append(c.Y.Lines, y)
}

// AddMeans draws an ensemble's means, within a band of so many standard deviations.
func (c *Curves) AddMeans(style Line, points []experiment.Point, deviations float64) {
	band := func(round int, s experiment.Stat) Point {
		return Point{float64(round), s.Mean, max(0, s.Mean-deviations*s.SD), min(1, s.Mean+deviations*s.SD)}
	}
	c.add(style, len(points), func(i int) (x, y Point) {
		return band(points[i].Round, points[i].X), band(points[i].Round, points[i].Y)
	})
	c.last = max(c.last, points[len(points)-1].Round)
}

// times are those at which to draw a formula, with the first whole rounds for a logarithmic axis.
func (c *Curves) times() []float64 {
	const steps = 400
	times := []float64{0}
	for t := 1.0; t < float64(c.last)/steps; t *= 2 {
		times = append(times, t)
	}
	for i := 1; i <= steps; i++ {
		if t := float64(c.last) * float64(i) / steps; t >= 1 {
			times = append(times, t)
		}
	}
	return times
}

func (c *Curves) addFormula(style Line, config engine.Config) {
	p, nodes, times := config.Params, config.Network.Nodes(), c.times()
	style.Theory = true
	c.add(style, len(times), func(i int) (x, y Point) {
		return At(times[i], p.Replication(nodes, times[i])), At(times[i], p.Coverage(nodes, times[i]))
	})
}

// addTheory draws all that the mathematics says of one config.
func (c *Curves) addTheory(config engine.Config) {
	if config.FormulaApplies() {
		c.addFormula(Nth(2, "formula"), config)
		p, nodes, times := config.Params, config.Network.Nodes(), c.times()
		style, finite := FiniteStyle(p, nodes), p.Finite(nodes, times)
		style.Theory = true
		c.add(style, len(times), func(i int) (x, y Point) {
			return At(times[i], finite[i].X), At(times[i], finite[i].Y)
		})
	} else if config.Network.Trace() == nil {
		c.addFormula(Nth(2, "formula, for a full mesh without faults (does not apply here)"), config)
	}
	c.addLevel(config.Params)
}

// FiniteStyle is the line for the finite-network curves. Its name says if they are
// out of their range.
func FiniteStyle(p model.Params, nodes int) Line {
	if why := p.CheckFinite(nodes); why != nil {
		return Nth(3, fmt.Sprintf("finite-network formula (rough here: %v)", why))
	}
	return Nth(3, "finite-network formula")
}

// addLevel draws c/n, unless it is there already.
func (c *Curves) addLevel(p model.Params) {
	const name = "c/n"
	level, times := p.Equilibrium(), c.times()
	if !slices.ContainsFunc(c.X.Lines, func(l Line) bool { return l.Name == name && l.Points[0].Y == level }) {
		points := []Point{At(0, level), At(times[1], level), At(times[len(times)-1], level)}
		c.X.Lines = append(c.X.Lines, Line{Name: name, Colour: theme.Muted, Dash: 4, Points: points})
	}
}

// addEvent draws an upright line, if the round is in the picture.
func (c *Curves) addEvent(name string, dash, round int) {
	if round <= c.last {
		at := At(float64(round), 0)
		style := Line{Name: name, Colour: theme.Border, Dash: dash, Upright: true}
		c.add(style, 1, func(int) (x, y Point) { return at, at })
	}
}

// figure completes the panels for the points that they show. Any more panels follow them.
func (c *Curves) figure(points []report.Point, caption, command string, more ...Panel) Figure {
	config := points[0].Config
	for _, outage := range config.Outages {
		if outage.Down {
			c.addEvent("nodes go down", 0, outage.Round)
		} else {
			c.addEvent("nodes come up", 2, outage.Round)
		}
	}
	for _, sentence := range report.Restarts(c.last, points...) {
		caption = strings.TrimSpace(caption + " " + strings.ToUpper(sentence[:1]) + sentence[1:] + ".")
	}
	for _, p := range points {
		if trace := p.Config.Network.Trace(); trace != nil && p.Config.Start != engine.RandomStart {
			c.addEvent("the trace begins again", 3, trace.Rounds()-p.Config.Start)
		}
	}
	panels := append([]Panel{c.X, c.Y}, more...)
	if length, unit := report.RoundLength(points...); unit != "" {
		for i := range panels {
			panels[i].showTime(length, unit)
		}
	}
	return Figure{Title: Describe(points...), Rows: [][]Panel{panels}, Caption: caption, Command: command}
}

// showTime turns the rounds along a panel into a trace's time.
func (p *Panel) showTime(roundLength float64, unit string) {
	p.XLabel = unit + " since d appeared"
	for _, line := range p.Lines {
		for i := range line.Points {
			line.Points[i].X *= roundLength
		}
	}
}
