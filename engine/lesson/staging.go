package lesson

import (
	"fmt"
	"slices"

	"shufflescope/engine/internal/tomlfile"
)

// Staging is how much of the screen a step uses. The zero value is all of it.
type Staging struct {
	// Panels are any of "map", "second-map", "replication", "coverage", "missing",
	// "copies" and "survivors". Nil means the first four.
	Panels []string
	// Sliders are named by their scenario keys. Nil means all, and empty none.
	Sliders      []string
	HidesFormula bool // the full-mesh formula, and the level c/n
	Speed        int  // of play, in rounds a second; 0 leaves it as it is
}

const (
	mostPlots = 2
	fastest   = 600
)

var (
	mapPanels  = []string{"map", "second-map"}
	plotPanels = []string{"replication", "coverage", "missing", "copies", "survivors"}
	sliders    = []string{"items", "cache", "sent", "loss", "churn", "round"}
)

// readers are for the keys that a step may have, or a lesson for all its steps.
func (s *Staging) readers() map[string]reader {
	return map[string]reader{
		"panels": func(e tomlfile.Entry) error {
			s.Panels = e.Values
			if err := eachOnce(e, "panel", slices.Concat(mapPanels, plotPanels)); err != nil {
				return err
			}
			isMap := func(name string) bool { return slices.Contains(mapPanels, name) }
			plots := slices.DeleteFunc(slices.Clone(e.Values), isMap)
			if len(e.Values) == 0 || len(plots) > mostPlots {
				return e.Fail(fmt.Sprintf("panels must list at least one panel, and at most %d plots", mostPlots))
			}
			return nil
		},
		"sliders": func(e tomlfile.Entry) error {
			s.Sliders = append([]string{}, e.Values...)
			return eachOnce(e, "slider", sliders)
		},
		"formula": func(e tomlfile.Entry) error {
			text, err := e.Text()
			s.HidesFormula = text == "false"
			if err == nil && text != "true" && text != "false" {
				return e.Fail(fmt.Sprintf("formula = %s: it must be true or false", text))
			}
			return err
		},
		"speed": number(&s.Speed, 1, fastest),
	}
}

func eachOnce(e tomlfile.Entry, kind string, known []string) error {
	for i, value := range e.Values {
		if slices.Contains(e.Values[:i], value) {
			return e.Fail(fmt.Sprintf("%s lists %q twice", e.Key, value))
		}
	}
	return among(e, kind, known)
}

// checkPanels refuses panels that the step could not draw.
func (s Step) checkPanels(section tomlfile.Section) error {
	own := find(section, "panels")
	if s.Show == "lost-reply" && s.Scenario.Loss == 0 && !s.Scenario.Rates {
		return find(section, "show").Fail("no reply is lost in this step; set its loss, or its rates")
	}
	if s.Show != views[0] {
		if own.Line > 0 {
			return own.Fail(fmt.Sprintf("show = %q has panels of its own, so leave panels out", s.Show))
		}
		return nil
	}
	has := func(name string) bool { return slices.Contains(s.Panels, name) }
	second := s.Scenario.Second()
	plotsOnlySecond := has("second-map") && !has("map")
	if plotsOnlySecond && (has("copies") || has("survivors")) && !second.HasCaches() {
		return fmt.Errorf(`line %d: %s follows d alone, so it has no copies or survivors to plot; `+
			`add "map" to the panels`, max(own.Line, section.Line), second)
	}
	return nil
}
