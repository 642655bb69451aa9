package chrome

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"

	"shufflescope/engine/scenario"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
)

// sliders are the controls that every view shares. The last is the timeline.
type sliders struct {
	all     []slider
	focus   int
	offered []string // the keys of those on screen, or nil for all
}

const slidersInARow = 3

// A slider controls one field of the scenario.
type slider struct {
	field scenario.Field
	name  string
	// track gives the ends of the track, and the size of a key's step.
	track func(s scenario.Scenario) scale
	// decorate adds notches and a suffix; it may be nil.
	decorate func(w *widget.Slider, track scale, wide bool)
}

// A scale maps values to places on a track, from 0 to 1.
type scale struct {
	low, high, step float64
	power           float64 // above 1 gives small values more of the track
}

func (s scale) place(value float64) float64 {
	if s.high <= s.low {
		return 1
	}
	return math.Pow((value-s.low)/(s.high-s.low), 1/s.power)
}

func (s scale) value(place float64) float64 {
	return s.low + (s.high-s.low)*math.Pow(min(max(place, 0), 1), s.power)
}

func newSliders(ch *Chrome) sliders {
	define := func(field, name string, track func(scenario.Scenario) scale, decorate func(*widget.Slider, scale, bool)) slider {
		f, _ := scenario.Lookup(field)
		return slider{f, name, track, decorate}
	}
	return sliders{all: []slider{
		define("n", "n items", func(s scenario.Scenario) scale {
			return scale{1, max(5000, widget.Nice(float64(s.Params.Items))), stepFor(s.Params.Items), 2.5}
		}, nil),
		define("c", "c cache", func(s scenario.Scenario) scale {
			return scale{1, float64(s.Params.Items), 1, max(1, math.Log10(float64(s.Params.Items))-1.7)}
		}, nil),
		define("s", "s sent", func(s scenario.Scenario) scale { return scale{1, float64(s.Params.Cache), 1, 1} }, ch.markOptimum),
		define("loss", "loss", func(scenario.Scenario) scale { return scale{0, 1, 0.01, 2} }, nil),
		define("churn", "churn", func(scenario.Scenario) scale { return scale{0, 1, 0.001, 3} }, nil),
		define("round", "round", func(scenario.Scenario) scale { return scale{0, float64(ch.session.TimelineEnd()), 1, 1} }, ch.markTimeline),
	}}
}

// stepFor keeps a step of n at a few per cent.
func stepFor(items int) float64 {
	return math.Pow(10, max(0, math.Floor(math.Log10(float64(items)/20))))
}

// markOptimum marks s*, and s_front where d spreads as a front.
func (ch *Chrome) markOptimum(w *widget.Slider, track scale, wide bool) {
	p := ch.session.Scenario().Params
	mark := func(sent int, glyph rune, name string, colour theme.Colour) {
		label := canvas.Text(colour, fmt.Sprintf("%s%d", name, sent))
		w.SuffixWidth += len([]rune(name)) + max(2, len(fmt.Sprint(sent)))
		if !ch.session.Concealed() {
			w.Notches, w.Suffix = append(w.Notches, widget.Notch{At: track.place(float64(sent)), Glyph: glyph, Colour: colour}), append(w.Suffix, label)
		}
	}
	mark(p.BestSent(), '┃', " s* ", theme.Analytic)
	if name := " ◆"; ch.session.Planar() {
		if wide {
			name = " ◆ s_front "
		}
		mark(frontSent(p), '◆', name, theme.Front)
	}
}

func frontSent(p model.Params) int {
	return min(max(int(math.Round(p.FrontSent())), 1), max(1, p.Cache-1))
}

func (ch *Chrome) markTimeline(w *widget.Slider, track scale, _ bool) {
	for _, outage := range ch.session.Scenario().Outages {
		notch := widget.Notch{At: track.place(float64(outage.Round)), Glyph: '▲', Colour: theme.Analytic}
		if outage.Down {
			notch.Glyph, notch.Colour = '▼', theme.Warning
		}
		w.Notches = append(w.Notches, notch)
	}
	state := canvas.Muted(" paused " + ch.session.SpeedName())
	w.SuffixWidth = len(" paused 600/s")
	if ch.session.Playing() {
		state = canvas.Text(theme.Accent, " ▶ "+ch.session.SpeedName())
	} else if len(state.Text) > w.SuffixWidth {
		state.Text = " paused, max"
	}
	w.Suffix = []canvas.Span{state}
}

// shown are the indices of the sliders on screen, with the place of the focused one
// among them. If that is hidden, the first stands in for it.
func (s *sliders) shown() (indices []int, focus int) {
	for i, slider := range s.all {
		if s.offered == nil || slices.Contains(s.offered, slider.field.Key) {
			indices = append(indices, i)
		}
	}
	return indices, max(0, slices.Index(indices, s.focus))
}

func (s *sliders) rows() int {
	shown, _ := s.shown()
	return (len(shown) + slidersInARow - 1) / slidersInARow
}

func (s *sliders) focused() slider {
	shown, focus := s.shown()
	return s.all[shown[focus]]
}

func (s *sliders) moveFocus(by int) {
	shown, focus := s.shown()
	s.focus = shown[(focus+by+len(shown))%len(shown)]
}

func (s slider) value(in scenario.Scenario) float64 {
	value, _ := strconv.ParseFloat(s.field.Text(in), 64)
	return value
}

func (s slider) nudge(ch *Chrome, steps int) {
	now := ch.session.Moment()
	step := s.track(now).step
	s.slide(ch, now, (math.Round(s.value(now)/step)+float64(steps))*step)
}

func (s slider) ask(ch *Chrome) {
	ch.Ask(fmt.Sprintf("%s (now %s)", s.name, s.field.Text(ch.session.Moment())), func(text string) error {
		return ch.setField(ch.session.Moment(), s.field, text)
	})
}

// slide sets the value that is nearest to the wanted one within the rules.
func (s slider) slide(ch *Chrome, from scenario.Scenario, wanted float64) {
	value, why := withinRules(s.field.Name, wanted, from.Params, ch.session.Nodes())
	if err := ch.setField(from, s.field, widget.Digits(value, 9)); err != nil {
		ch.session.Warn(err.Error())
	} else if why != "" {
		ch.session.Say(why)
	}
}

func (s *sliders) draw(ch *Chrome, c canvas.Canvas) {
	// Columns, in eightieths of the width, at which each row's sliders begin and end.
	edges := [2][4]int{{0, 23, 45, 80}, {0, 19, 40, 80}}
	now := ch.session.Moment()
	shown, focus := s.shown()
	for place, i := range shown {
		slider, row, column := s.all[i], place/slidersInARow, place%slidersInARow
		left, right := edges[row][column]*c.Width/80, edges[row][column+1]*c.Width/80
		if inRow := len(shown) - row*slidersInARow; inRow < slidersInARow {
			left, right = column*c.Width/inRow, (column+1)*c.Width/inRow
		} else if c.Width >= 120 {
			left, right = edges[0][column]*c.Width/80, edges[0][column+1]*c.Width/80
		}
		area, scale := c.Sub(left, row, right-left-1, 1), slider.track(now)
		w := widget.Slider{
			Name: slider.name, Value: slider.field.Text(now), ValueWidth: []int{4, 3, 3, 4, 5, 4}[i],
			Position: scale.place(slider.value(now)), Focused: place == focus,
		}
		if c.Width >= 120 {
			w.Name, w.ValueWidth = fmt.Sprintf("%-7s", w.Name), 5
		}
		if slider.decorate != nil {
			slider.decorate(&w, scale, c.Width >= 120)
		}
		track := w.Draw(area)
		ch.zones.OnClick(area, func() { s.focus = i })
		ch.zones.On(track, func(g input.Gesture, at image.Point) {
			switch g {
			case input.Click, input.Drag:
				// Every position of a drag starts from the values before it, so that
				// sliders which were pushed aside come back.
				ch.session.Say("")
				ch.session.Hold(true)
				from := now
				from.Round, s.focus = ch.session.Round(), i
				wanted := scale.value(float64(at.X) / float64(max(track.Width-1, 1)))
				step := min(scale.step, stepFor(int(wanted)))
				slider.slide(ch, from, min(max(math.Round(wanted/step)*step, scale.low), scale.high))
			case input.WheelUp:
				slider.nudge(ch, 1)
			case input.WheelDown:
				slider.nudge(ch, -1)
			}
		})
	}
}
