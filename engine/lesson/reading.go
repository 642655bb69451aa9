package lesson

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/internal/tomlfile"
	"shufflescope/engine/scenario"
	"shufflescope/model"
)

// A Moment is the run on screen, from which a lesson takes its numbers.
type Moment struct {
	Params          model.Params
	Nodes           int
	Protocol, Model engine.Counts // a rival's counts take the model's place
	Distinct        int           // items that survive
	Transitions     [4][4]int64   // as engine.Inspector counts them
	Rival           RivalRun
}

// A RivalRun is what a lesson knows of a rival besides its counts.
type RivalRun struct {
	Distinct int // items that survive, if it has caches
	Half     int // the round by which half of those that it has reached had seen d
	Last     int // the round in which it last reached a new node
}

func (m Moment) share(count int) float64 { return float64(count) / float64(m.Nodes) }

func (m Moment) finite() model.FinitePoint {
	return m.Params.Finite(m.Nodes, []float64{float64(m.Protocol.Round)})[0]
}

// measured is how often a lone copy of d met the outcome, or its mirror image.
func (m Moment) measured(outcome, mirror model.Pair) float64 {
	fromB, fromA, total := m.Transitions[model.OnlyB], m.Transitions[model.OnlyA], int64(0)
	for to := range fromB {
		total += fromB[to] + fromA[to]
	}
	return float64(fromB[outcome]+fromA[mirror]) / float64(max(total, 1))
}

// amounts are the readings that are written as they are.
var amounts = map[string]func(Moment) float64{
	"round":         func(m Moment) float64 { return float64(m.Protocol.Round) },
	"nodes":         func(m Moment) float64 { return float64(m.Nodes) },
	"items":         func(m Moment) float64 { return float64(m.Params.Items) },
	"cache":         func(m Moment) float64 { return float64(m.Params.Cache) },
	"sent":          func(m Moment) float64 { return float64(m.Params.Sent) },
	"slots":         func(m Moment) float64 { return float64(m.Nodes) * float64(m.Params.Cache) },
	"fair_copies":   func(m Moment) float64 { return float64(m.Nodes) * m.Params.Equilibrium() },
	"copies":        func(m Moment) float64 { return float64(m.Protocol.Copies) },
	"covered":       func(m Moment) float64 { return float64(m.Protocol.Covered) },
	"missing":       func(m Moment) float64 { return float64(m.Nodes - m.Protocol.Covered) },
	"items_left":    func(m Moment) float64 { return float64(m.Distinct) },
	"sent_per_node": func(m Moment) float64 { return float64(m.Protocol.Sent) / float64(m.Nodes) },
	"alpha":         func(m Moment) float64 { return m.Params.Alpha() },
	"best_sent":     func(m Moment) float64 { return float64(m.Params.BestSent()) },

	"rival_copies":        func(m Moment) float64 { return float64(m.Model.Copies) },
	"rival_covered":       func(m Moment) float64 { return float64(m.Model.Covered) },
	"rival_missing":       func(m Moment) float64 { return float64(m.Nodes - m.Model.Covered) },
	"rival_items_left":    func(m Moment) float64 { return float64(m.Rival.Distinct) },
	"rival_sent_per_node": func(m Moment) float64 { return float64(m.Model.Sent) / float64(m.Nodes) },
	"rival_half":          func(m Moment) float64 { return float64(m.Rival.Half) },
	"rival_last":          func(m Moment) float64 { return float64(m.Rival.Last) },
	"rival_tail":          func(m Moment) float64 { return float64(m.Rival.Last - m.Rival.Half) },
}

// shares are the readings that are written as percentages.
var shares = map[string]func(Moment) float64{
	"x":             func(m Moment) float64 { return m.share(m.Protocol.Copies) },
	"y":             func(m Moment) float64 { return m.share(m.Protocol.Covered) },
	"model_x":       func(m Moment) float64 { return m.share(m.Model.Copies) },
	"model_y":       func(m Moment) float64 { return m.share(m.Model.Covered) },
	"analytic_x":    func(m Moment) float64 { return m.Params.Replication(m.Nodes, float64(m.Protocol.Round)) },
	"analytic_y":    func(m Moment) float64 { return m.Params.Coverage(m.Nodes, float64(m.Protocol.Round)) },
	"finite_x":      func(m Moment) float64 { return m.finite().X },
	"finite_x_sd":   func(m Moment) float64 { return m.finite().XSD },
	"finite_y":      func(m Moment) float64 { return m.finite().Y },
	"c_over_n":      func(m Moment) float64 { return m.Params.Equilibrium() },
	"p_select":      func(m Moment) float64 { return m.Params.PSelect() },
	"p_drop":        func(m Moment) float64 { return m.Params.PDrop() },
	"p_copy":        func(m Moment) float64 { return m.Params.Transition(model.OnlyB, model.Both) },
	"p_move":        func(m Moment) float64 { return m.Params.Transition(model.OnlyB, model.OnlyA) },
	"measured_copy": func(m Moment) float64 { return m.measured(model.Both, model.Both) },
	"measured_move": func(m Moment) float64 { return m.measured(model.OnlyA, model.OnlyB) },

	"rival_x":      func(m Moment) float64 { return m.share(m.Model.Copies) },
	"rival_y":      func(m Moment) float64 { return m.share(m.Model.Covered) },
	"rival_missed": func(m Moment) float64 { return m.share(m.Nodes - m.Model.Covered) },
}

var placeholder = regexp.MustCompile(`\{([\w.]+)\}`)

// A reading is one number, from this step's run or from the end of the last.
type reading struct {
	name            string // empty for a constant
	value           func(Moment) float64
	isShare, before bool
}

func parseReading(text string, firstStep bool) (reading, error) {
	name, before := strings.CutPrefix(text, "before.")
	switch {
	case before && firstStep:
		return reading{}, errors.New(text + " has no meaning in the first step")
	case amounts[name] != nil:
		return reading{name, amounts[name], false, before}, nil
	case shares[name] != nil:
		return reading{name, shares[name], true, before}, nil
	}
	known := slices.Concat(slices.Sorted(maps.Keys(amounts)), slices.Sorted(maps.Keys(shares)))
	return reading{}, errors.New(tomlfile.Unknown("reading", name, known))
}

// availableIn says why a run has no such reading: the model and a rival share one place.
func (r reading) availableIn(s scenario.Scenario) error {
	switch second := s.Second(); {
	case strings.HasPrefix(r.name, "rival_") && second == engine.Model:
		return fmt.Errorf("%s needs a rival in that step, such as set.rival = \"push\"", r.name)
	case strings.HasPrefix(r.name, "model_") && second != engine.Model:
		return fmt.Errorf("%s has no value while %s is in the model's place", r.name, second)
	case r.name == "rival_items_left" && !second.HasCaches():
		return fmt.Errorf("%s has no value, as %s follows d alone", r.name, second)
	}
	return nil
}

func (r reading) moment(now, before Moment) Moment {
	if r.before {
		return before
	}
	return now
}

func (r reading) of(now, before Moment) float64 { return r.value(r.moment(now, before)) }

// write gives three significant digits, or all those before the point.
func write(value float64) string {
	if value >= 100 || value == 0 {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	text := strconv.FormatFloat(value, 'f', 2-int(math.Floor(math.Log10(value))), 64)
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}

// Explain is the step's explanation, with the numbers of the run on screen and
// of the end of the step before. If it quotes a finite-network curve outside the
// range where that holds, it ends by saying so.
func (s Step) Explain(now, before Moment) string {
	var rough error
	text := placeholder.ReplaceAllStringFunc(s.explain, func(quoted string) string {
		r, _ := parseReading(strings.Trim(quoted, "{}"), false) // checked when the lesson was read
		if at := r.moment(now, before); rough == nil && strings.Contains(quoted, "finite_") {
			rough = at.Params.CheckFinite(at.Nodes)
		}
		if r.isShare {
			return write(100*r.of(now, before)) + "%"
		}
		return write(r.of(now, before))
	})
	if rough != nil {
		text += " The finite-network curves are only rough here: " + rough.Error() + "."
	}
	return text
}
