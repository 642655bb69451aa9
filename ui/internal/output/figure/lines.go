package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"shufflescope/ui/internal/draw/theme"
)

func (l Line) style() draw.LineStyle {
	dashes := [][]vg.Length{nil, {5, 2}, {1.2, 1.8}, {6, 2, 1.2, 2}, {2.5, 2.5}, {9, 3}}
	if l.Marked { // the marks tell such lines apart
		return draw.LineStyle{Color: l.Colour.OnPaper(), Width: 0.9}
	}
	return draw.LineStyle{Color: l.Colour.OnPaper(), Width: 1.2, Dashes: dashes[l.Dash%len(dashes)]}
}

// mark draws one of eight shapes: four solid, and the same four hollow.
func (l Line) mark(c draw.Canvas, at vg.Point) {
	shape := []struct {
		corners      int
		radius, turn float64
	}{{24, 2, 0}, {4, 2.5, math.Pi / 4}, {3, 2.7, math.Pi / 2}, {4, 2.6, 0}}[l.Symbol%4]
	var outline vg.Path
	for i := range shape.corners {
		sin, cos := math.Sincos(shape.turn + 2*math.Pi*float64(i)/float64(shape.corners))
		if corner := at.Add(vg.Point{X: vg.Length(cos * shape.radius), Y: vg.Length(sin * shape.radius)}); i == 0 {
			outline.Move(corner)
		} else {
			outline.Line(corner)
		}
	}
	outline.Close()
	c.SetColor(l.Colour.OnPaper())
	if l.Symbol%8 >= 4 {
		c.SetColor(theme.OnAccent.OnPaper())
	}
	c.Fill(outline)
	c.SetLineStyle(draw.LineStyle{Color: l.Colour.OnPaper(), Width: 0.6})
	c.Stroke(outline)
}

// A drawn point is where a Point is on the page.
type drawn struct {
	at, low, high vg.Point
	never         bool
}

// Plot draws all the bands and bars before any line, so that they hide none.
func (f frame) Plot(c draw.Canvas, chart *plot.Plot) {
	toX, toY := chart.Transforms(&c)
	if f.nevers != nil {
		bottom := toY(f.y.high)
		strip := []vg.Point{{X: c.Min.X, Y: bottom}, {X: c.Max.X, Y: bottom}, c.Max, {X: c.Min.X, Y: c.Max.Y}}
		c.FillPolygon(theme.Unseen.OnPaper(), strip)
	}
	lines, step := make([][]drawn, len(f.Lines)), f.sidestep(toX)
	for i, line := range f.Lines {
		const mostPoints = 2000 // more than print can show
		for j, p := range line.Points {
			if line.Upright {
				if p.X >= f.x.low && p.X <= f.x.high {
					c.StrokeLine2(line.style(), toX(p.X), c.Min.Y, toX(p.X), c.Max.Y)
				}
				continue
			}
			if !f.shows(p) || !line.Marked && j%(len(line.Points)/mostPoints+1) != 0 && j != len(line.Points)-1 {
				continue
			}
			if math.IsNaN(p.Low) || math.IsNaN(p.High) {
				p = At(p.X, p.Y)
			}
			x := toX(p.X) + step*(vg.Length(i)-vg.Length(len(f.Lines)-1)/2)
			on := func(y float64) vg.Point { return vg.Point{X: x, Y: toY(min(max(y, f.y.low), f.y.high))} }
			d := drawn{on(p.Y), on(p.Low), on(p.High), isNever(p.Y)}
			if d.never {
				d.at.Y, d.low = toY(f.lane(i)), d.high
			}
			lines[i] = append(lines[i], d)
		}
		line.drawSpread(c, lines[i])
	}
	for i, line := range f.Lines {
		if f.XNames == nil && !line.BandOnly {
			line.join(c, lines[i])
		}
	}
	for i, line := range f.Lines {
		// Each symbol has its own turn, so that those of close lines do not coincide.
		spacing := c.Size().X / 7
		nextTag := c.Min.X + spacing*vg.Length(math.Mod(0.3+0.382*float64(line.Symbol), 1))
		for _, d := range lines[i] {
			if line.Marked || len(lines[i]) == 1 || line.Tagged && d.at.X >= nextTag {
				line.mark(c, d.at)
			}
			for d.at.X >= nextTag && spacing > 0 {
				nextTag += spacing
			}
		}
	}
}

// sidestep is how far apart the lines' points stand over one value: well apart over a
// name, and just enough over a number where their bars would overlap.
func (f frame) sidestep(toX func(float64) vg.Length) vg.Length {
	lines := vg.Length(len(f.Lines))
	if f.XNames != nil {
		return 0.6 * (toX(1) - toX(0)) / lines
	}
	if !f.BarsOverlap() {
		return 0
	}
	const usualStep, widestGroup = 3.5, 12
	group := min(usualStep*lines, widestGroup)
	for i := 1; i < len(f.xs); i++ {
		group = min(group, 0.6*(toX(f.xs[i])-toX(f.xs[i-1])))
	}
	return group / lines
}

// BarsOverlap reports error bars that would hide one another over a number.
func (p Panel) BarsOverlap() bool {
	bars := map[float64][]Point{}
	for _, line := range p.Lines {
		for _, bar := range line.Points {
			if !line.Marked || p.XNames != nil || !(bar.Low < bar.High) {
				continue
			}
			overlaps := func(other Point) bool { return other.Low <= bar.High && bar.Low <= other.High }
			if slices.ContainsFunc(bars[bar.X], overlaps) {
				return true
			}
			bars[bar.X] = append(bars[bar.X], bar)
		}
	}
	return false
}

const bandAlpha = 40

func (l Line) drawSpread(c draw.Canvas, points []drawn) {
	tint := l.Colour.OnPaper()
	if !slices.ContainsFunc(points, func(d drawn) bool { return d.low != d.high }) {
		return
	}
	if l.Marked || len(points) == 1 {
		tint.A = 130
		for _, d := range points {
			c.StrokeLines(draw.LineStyle{Color: tint, Width: 0.7}, []vg.Point{d.low, d.high})
		}
		return
	}
	outline := make([]vg.Point, 2*len(points))
	for i, d := range points {
		outline[i], outline[len(outline)-1-i] = d.low, d.high
	}
	tint.A = bandAlpha
	c.FillPolygon(tint, outline)
}

// join dots the way to and from never, as no values lie along it.
func (l Line) join(c draw.Canvas, points []drawn) {
	leap := draw.LineStyle{Color: l.Colour.OnPaper(), Width: 0.6, Dashes: []vg.Length{1, 2}}
	var run []vg.Point
	for i, d := range points {
		if i > 0 && d.never != points[i-1].never {
			c.StrokeLines(l.style(), run)
			c.StrokeLines(leap, []vg.Point{points[i-1].at, d.at})
			run = nil
		}
		run = append(run, d.at)
	}
	c.StrokeLines(l.style(), run)
}
