package figure

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"shufflescope/ui/internal/draw/theme"
)

// A span is the range of an axis.
type span struct {
	low, high float64
	log       bool
}

func (s *span) include(values ...float64) {
	for _, value := range values {
		if !math.IsNaN(value) && !math.IsInf(value, 0) && (!s.log || value > 0) {
			if s.log {
				value = max(value, 1e-200) // so that a margin below it is still above 0
			}
			s.low, s.high = min(s.low, value), max(s.high, value)
		}
	}
}

// at is the value a share of the way along, which may be beyond the ends.
func (s span) at(share float64) float64 {
	if s.log {
		return math.Exp(math.Log(s.low) + share*(math.Log(s.high)-math.Log(s.low)))
	}
	return s.low + share*(s.high-s.low)
}

// widened has a length, even if it took in one value or none.
func (s span) widened() span {
	switch {
	case s.low > s.high:
		s.low, s.high = 1, 10
	case s.high-s.low > max(1e-13*math.Abs(s.high), 1e-250):
	case s.log:
		s.low, s.high = s.low/2, s.high*2
	case math.Abs(s.low) < 1e-200:
		s.low, s.high = 0, 1
	default:
		s.low, s.high = s.low-math.Abs(s.low)/10, s.high+math.Abs(s.high)/10
	}
	return s
}

// A frame is how a panel's values map to its axes.
type frame struct {
	Panel
	x, y   span      // of the finite values, with a margin
	nevers []int     // the lines that go up to the strip
	xs     []float64 // of the marked points, ascending
}

func (p Panel) frame() frame {
	f := frame{Panel: p, x: span{math.Inf(1), math.Inf(-1), p.LogX}, y: span{math.Inf(1), math.Inf(-1), p.LogY}}
	if p.Under == nil {
		f.y.include(0)
	}
	if p.Chance {
		f.y.include(1)
	}
	for i, line := range p.Lines {
		for _, point := range line.Points {
			if !p.shows(point) || line.Upright {
				continue
			}
			f.x.include(point.X)
			if line.Marked {
				f.xs = append(f.xs, point.X)
			}
			if !isNever(point.Y) {
				// A band's lower edge comes as near to 0 as it likes, which would squash a log scale.
				f.y.include(point.Y, point.High)
				if !p.LogY || line.Marked {
					f.y.include(point.Low)
				}
			} else if !slices.Contains(f.nevers, i) {
				f.nevers = append(f.nevers, i)
			}
		}
	}
	for _, under := range p.Under {
		if ranged, ok := under.(plot.DataRanger); ok {
			left, right, bottom, top := ranged.DataRange()
			f.x.include(left, right)
			f.y.include(bottom, top)
		}
	}
	f.xs, f.x, f.y = slices.Compact(slices.Sorted(slices.Values(f.xs))), f.x.widened(), f.y.widened()

	const air = 0.04
	switch {
	case p.XNames != nil:
		f.x.low, f.x.high = -0.5, float64(len(p.XNames))-0.5
	case p.BarsOverlap(): // they are set apart, also at the ends
		f.x.low, f.x.high = f.x.at(-2*air), f.x.at(1+2*air)
	case f.xs != nil && p.Under == nil:
		f.x.low, f.x.high = f.x.at(-air), f.x.at(1+air)
	}
	if p.Under != nil { // it fills the panel
		return f
	}
	low := f.y.low
	if p.LogY || p.Chance && f.xs != nil || low < 0 {
		low = f.y.at(-air)
	}
	f.y.low, f.y.high = low, f.y.at(1+air)
	return f
}

// strip is the height of the strip for never, as a share of the rest. Each line
// has a lane in it, or only the last would be seen.
func (f frame) strip() float64 {
	if f.nevers == nil {
		return 0
	}
	return min(0.07+0.03*float64(len(f.nevers)), 0.3)
}

func (f frame) lane(line int) float64 {
	return f.y.at(1 + f.strip()*float64(len(f.nevers)-slices.Index(f.nevers, line))/float64(len(f.nevers)+1))
}

func (p Panel) plot(format format, width vg.Length) *plot.Plot {
	chart, f := plot.New(), p.frame()
	chart.Title.Text = format.label(p.Title)
	chart.X.Label.Text, chart.Y.Label.Text = format.label(p.XLabel), format.label(p.YLabel)
	chart.Title.TextStyle.Font.Size = textSize + 1
	for _, axis := range []*plot.Axis{&chart.X, &chart.Y} {
		axis.Label.TextStyle.Font.Size, axis.Tick.Label.Font.Size, axis.Padding = textSize+1, textSize, 0
		axis.Tick.Length, axis.Label.Padding = 4, 2
	}
	if p.LogX {
		chart.X.Scale = plot.LogScale{}
	}
	if p.LogY {
		chart.Y.Scale = centredLog{}
	}
	const axisRoom = 55
	chart.X.Tick.Marker = plot.ConstantTicks(f.xTicks(format, width-axisRoom))
	chart.Y.Tick.Marker = plot.ConstantTicks(f.yTicks(panelHeight - axisRoom))
	across := ruler{length: width - axisRoom, horizontal: true}
	if p.XNames != nil && !across.fits(f.names(format, 1), f.place) {
		label := &chart.X.Tick.Label
		label.Rotation, label.XAlign, label.YAlign = math.Pi/6, draw.XRight, draw.YTop
	}

	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = theme.Unseen.OnPaper(), theme.Unseen.OnPaper()
	chart.Add(grid)
	chart.Add(p.Under...)
	chart.Add(f)
	chart.X.Min, chart.X.Max, chart.Y.Min, chart.Y.Max = f.x.low, f.x.high, f.y.low, f.y.high
	if f.nevers != nil {
		chart.Y.Max = f.y.at(1 + f.strip())
	}
	return chart
}

// centredLog keeps gonum from leaving a gap above the panel for the axis label,
// which it takes to be at the mean of the axis's ends. Those have margins, so no
// value falls exactly there.
type centredLog struct{}

func (centredLog) Normalize(low, high, value float64) float64 {
	if value == 0.5*(low+high) {
		return 0.5
	}
	return plot.LogScale{}.Normalize(low, high, value)
}

func (f frame) place(x float64) float64 {
	if f.LogX {
		return plot.LogScale{}.Normalize(f.x.low, f.x.high, x)
	}
	return plot.LinearScale{}.Normalize(f.x.low, f.x.high, x)
}

func (f frame) names(format format, stride int) (ticks []plot.Tick) {
	for i := 0; i < len(f.XNames); i += stride {
		// A long path would leave no room for the panel. Its number keeps it distinct.
		const longest = 28
		name := []rune(format.label(f.XNames[i]))
		if len(name) > longest {
			name = []rune(fmt.Sprintf("%d: …%s", i+1, string(name[len(name)-longest+4:])))
		}
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: string(name)})
	}
	return ticks
}

// xTicks stand at the values that were tried, if there is room for all of them.
func (f frame) xTicks(format format, length vg.Length) []plot.Tick {
	if f.XNames != nil {
		const slanted = 2 * textSize // the room that a slanted name takes
		return f.names(format, int(vg.Length(len(f.XNames))*slanted/length)+1)
	}
	r := ruler{length: length, horizontal: true}
	r.whole = f.x.high-f.x.low >= 1 && !slices.ContainsFunc(f.xs, func(x float64) bool { return x != math.Trunc(x) })
	tried := labelled(f.xs[:min(len(f.xs), mostTicks)])
	if f.xs != nil && f.Under == nil && len(f.xs) < mostTicks && r.fits(tried, f.place) {
		return tried
	}
	if f.LogX {
		return r.logarithmic(f.x.low, f.x.high)
	}
	return r.linear(f.x.low, f.x.high)
}

func (f frame) yTicks(length vg.Length) []plot.Tick {
	r := ruler{length: length / vg.Length(1+f.strip())}
	ticks := r.linear(f.y.low, f.y.high)
	if f.LogY {
		ticks = r.logarithmic(f.y.low, f.y.high)
	}
	if f.nevers == nil {
		return ticks
	}
	if !slices.ContainsFunc(f.Lines, func(l Line) bool {
		return slices.ContainsFunc(l.Points, func(p Point) bool { return f.shows(p) && !isNever(p.Y) })
	}) {
		ticks = nil // a scale would suggest values, and there are none
	}
	return append(ticks, plot.Tick{Value: f.y.at(1 + f.strip()/2), Label: "never"})
}
