package stage

import (
	"fmt"
	"strings"

	"shufflescope/engine"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// rival is the one in the picture, if one has the model's place.
func (st *Stage) rival() (engine.Rival, bool) {
	if shot := st.session.Shot(); shot != nil {
		return shot.Request.Scenario.Rival.Rival()
	}
	return st.session.Scenario().Rival.Rival()
}

// tires reports whether an engine's holders are only those that still spread d.
func (st *Stage) tires(which int) bool {
	rival, _ := st.rival()
	return which == 1 && rival.Tires
}

// engineSeries is how each engine looks, wherever it appears.
func (st *Stage) engineSeries(which int) widget.Series {
	both := [2]widget.Series{
		{Name: "protocol", Colour: theme.Protocol, Stroke: widget.Heavy},
		{Name: "model", Colour: theme.Model, Stroke: widget.Light},
	}
	if rival, ok := st.rival(); ok { // it is a protocol too
		both[0].Name, both[1].Name, both[1].Colour = "shuffle", string(rival.Kind), theme.Rival
	}
	return both[which]
}

// engineTitle is an engine's name, and what it is in a few words, longest first.
func (st *Stage) engineTitle(which int) (name string, meanings []string) {
	name = st.engineSeries(which).Name
	name = strings.ToUpper(name[:1]) + name[1:]
	switch rival, ok := st.rival(); {
	case len(st.engines()) == 1 && which == 0: // there is nothing to set it against
		return name, []string{"nodes keep a few items, and swap them", "swaps items"}
	case len(st.engines()) == 1 && ok && !rival.Tires:
		return name, []string{rival.Differs}
	case !ok && which == 0:
		return name, []string{"the real thing, with every item", "every item"}
	case !ok:
		return name, []string{"a shortcut that rolls dice for d alone", "dice for d alone"}
	case which == 0:
		return name, []string{"nodes swap items, and drop only what they sent", "swaps items"}
	case rival.Tires:
		k := st.patience()
		return name, []string{fmt.Sprintf("a rival, with patience k = %d", k), fmt.Sprint("patience ", k)}
	}
	return name, []string{"a rival, on the same meetings", "a rival"}
}

// engines are those in the plots, the protocol last.
func (st *Stage) engines() []int {
	if maps, _ := st.panels(); len(maps) == 1 {
		return []int{int(maps[0] - FirstMap)}
	}
	return []int{1, 0}
}
