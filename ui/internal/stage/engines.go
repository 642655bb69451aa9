package stage

import (
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// engineSeries is how each engine looks, wherever it appears.
func (st *Stage) engineSeries(engine int) widget.Series {
	return [2]widget.Series{
		{Name: "protocol", Colour: theme.Protocol, Stroke: widget.Heavy},
		{Name: "model", Colour: theme.Model, Stroke: widget.Light},
	}[engine]
}

// engineTitle is an engine's name, and what it is in a few words, longest first.
func (st *Stage) engineTitle(engine int) (name string, meanings []string) {
	if engine == 0 {
		return "Protocol", []string{"the real thing, with every item", "every item"}
	}
	return "Model", []string{"a shortcut that rolls dice for d alone", "dice for d alone"}
}

// engines are those in the plots, the protocol last.
func (st *Stage) engines() []int {
	if maps, _ := st.panels(); len(maps) == 1 {
		return []int{int(maps[0] - FirstMap)}
	}
	return []int{1, 0}
}
