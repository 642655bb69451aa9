package chrome

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
)

// sliders are the controls that every view shares. The last is the timeline.
type sliders struct {
	all        []slider
	focus      int
	offered    []string // the keys of those that a lesson wants, or nil for all
	faultsOpen bool     // the arrows have led to a fault, so all faults are on screen
}

const slidersInARow = 3

// A slider controls one field of the scenario.
type slider struct {
	field      scenario.Field
	name       string
	valueWidth int
	weight     int  // its part of a row's width
	fault      bool // it is a chance, and stays out of sight at 0
	// decorate adds notches and a suffix; it may be nil.
	decorate func(w *widget.Slider, track scale, room int)
}

func newSliders(ch *Chrome) sliders {
	field := func(name string) scenario.Field {
		f, _ := scenario.Lookup(name)
		return f
	}
	return sliders{all: []slider{
		{field: field("n"), name: "n items", valueWidth: 4, weight: 23},
		{field: field("c"), name: "c cache", valueWidth: 3, weight: 22},
		{field: field("s"), name: "s sent", valueWidth: 3, weight: 35, decorate: ch.markBestSent},
		{field: field("loss"), name: "loss", valueWidth: 4, weight: 23, fault: true},
		{field: field("churn"), name: "churn", valueWidth: 4, weight: 22, fault: true},
		{field: field("round"), name: "round", valueWidth: 4, weight: 35, decorate: ch.markTimeline},
	}}
}

// reachable are the indices of the sliders that the arrows lead to, with the place of
// the focused one among them. If that is not on offer, the first stands in for it.
func (s *sliders) reachable() (indices []int, focus int) {
	for i, slider := range s.all {
		if s.offered == nil || slices.Contains(s.offered, slider.field.Key) {
			indices = append(indices, i)
		}
	}
	return indices, max(0, slices.Index(indices, s.focus))
}

func (s *sliders) rows() int {
	reachable, _ := s.reachable()
	return (len(reachable) + slidersInARow - 1) / slidersInARow
}

func (s *sliders) timeline() slider { return s.all[len(s.all)-1] }

func (s *sliders) hasTimeline() bool {
	return s.offered == nil || slices.Contains(s.offered, s.timeline().field.Key)
}

func (s *sliders) focused() slider {
	reachable, focus := s.reachable()
	return s.all[reachable[focus]]
}

// moveFocus goes to a neighbouring slider, and says what a fault is on the way.
func (ch *Chrome) moveFocus(by int) {
	s := &ch.sliders
	reachable, focus := s.reachable()
	s.focus = reachable[(focus+by+len(reachable))%len(reachable)]
	reached := s.all[s.focus]
	s.faultsOpen = reached.fault
	if reached.fault && s.offered == nil && reached.value(ch.session.Moment()) == 0 {
		ch.session.Say(fmt.Sprintf("%s is the %s.", reached.name, reached.field.Help))
	}
}

func (s slider) value(in scenario.Scenario) float64 {
	value, _ := strconv.ParseFloat(s.field.Text(in), 64)
	return value
}

func (s slider) text(in scenario.Scenario) string {
	if s.fault {
		return widget.Digits(100*s.value(in), 9) + "%"
	}
	return s.field.Text(in)
}

func (s slider) nudge(ch *Chrome, steps int) {
	now := ch.session.Moment()
	step := ch.scaleOf(s.field).step
	s.slide(ch, now, (math.Round(s.value(now)/step)+float64(steps))*step)
}

func (s slider) ask(ch *Chrome) {
	ch.Ask(fmt.Sprintf("%s (now %s)", s.name, s.text(ch.session.Moment())), func(text string) error {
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

// drawSliders gives the last slider of a row the room of those that are out of sight.
func (ch *Chrome) drawSliders(c canvas.Canvas) {
	s, now := &ch.sliders, ch.session.Moment()
	reachable, focus := s.reachable()
	y := 0
	for row := range slices.Chunk(reachable, slidersInARow) {
		total := 0
		for _, i := range row {
			total += s.all[i].weight
		}
		rest := c.Sub(0, y, c.Width, 1)
		for _, i := range row {
			slider, focused := s.all[i], i == reachable[focus]
			idle := slider.fault && slider.value(now) == 0 && !focused
			if idle && !s.faultsOpen && s.offered == nil {
				continue
			}
			area := rest
			if i != row[len(row)-1] {
				area, rest = rest.CutLeft(ch.widthOf(slider, slider.weight*c.Width/total))
			}
			ch.drawSlider(area.Sub(0, 0, area.Width-1, 1), i, focused)
		}
		y++
	}
}

// widthOf narrows a fault beside a trace's timeline, which has more to show.
func (ch *Chrome) widthOf(s slider, usual int) int {
	if trace, _ := ch.session.Replayed(); trace != nil && s.fault {
		return usual * 4 / 5
	}
	return usual
}

func (ch *Chrome) drawSlider(c canvas.Canvas, index int, focused bool) {
	slider, now := ch.sliders.all[index], ch.session.Moment()
	scale := ch.scaleOf(slider.field)
	w := widget.Slider{
		Name: slider.name, Value: slider.text(now), ValueWidth: slider.valueWidth,
		Position: scale.place(slider.value(now)), Focused: focused,
	}
	if slider.decorate != nil {
		slider.decorate(&w, scale, c.Width)
	}
	track := w.Draw(c)
	ch.zones.OnClick(c, func() { ch.sliders.focus = index })
	ch.zones.On(track, func(g input.Gesture, at image.Point) {
		switch g {
		case input.Click, input.Drag:
			ch.session.Say("")
			ch.session.Hold(true)
			ch.sliders.focus = index
			// Every position of a drag starts from the values before it, so that
			// sliders which were pushed aside come back.
			from := now
			from.Round = ch.session.Round()
			slider.slide(ch, from, scale.valueAt(float64(at.X)/float64(max(track.Width-1, 1))))
		case input.WheelUp:
			slider.nudge(ch, 1)
		case input.WheelDown:
			slider.nudge(ch, -1)
		}
	})
}
