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
	if which == 0 {
		return widget.Series{Name: "shuffle", Colour: theme.Protocol, Stroke: widget.Heavy}
	}
	if rival, ok := st.rival(); ok {
		return widget.Series{Name: string(rival.Kind), Colour: theme.Rival, Stroke: widget.Light}
	}
	return widget.Series{Name: "model", Colour: theme.Model, Stroke: widget.Light}
}

// engineTitle is an engine's name, and what it is in a few words, longest first.
func (st *Stage) engineTitle(which int) (name string, meanings []string) {
	name = st.engineSeries(which).Name
	name = strings.ToUpper(name[:1]) + name[1:]
	rival, isRival := st.rival()
	alone := len(st.engines()) == 1
	switch {
	case which == 0 && (alone || isRival):
		return name, []string{"nodes keep a few items, and swap them", "swaps items"}
	case which == 0:
		return name, []string{"the real thing, with all the items", "the real thing"}
	case !isRival:
		return name, st.modelMeanings()
	case rival.Tires:
		k := st.patience()
		return name, []string{fmt.Sprint("a rival, with patience k = ", k), fmt.Sprint("patience ", k)}
	case alone:
		return name, []string{rival.Differs}
	}
	return name, []string{"a rival, on the same meetings", "a rival"}
}

func (st *Stage) modelMeanings() []string {
	if shot := st.session.Shot(); shot != nil && shot.Config.ModelDoubt() != "" {
		return []string{"unreliable with " + shot.Config.ModelDoubt(), "unreliable here"}
	}
	return []string{"its imitation, which follows only d", "its imitation"}
}

// engines are those in the plots, the shuffle last.
func (st *Stage) engines() []int {
	if maps, _ := st.panels(); len(maps) == 1 {
		return []int{int(maps[0] - FirstMap)}
	}
	if st.show.Runs { // the second engine would pass for one of them
		return []int{0}
	}
	return []int{1, 0}
}

// itemsCanDie reports that one of the two engines on screen may lose items for good.
func (st *Stage) itemsCanDie() bool {
	shot := st.session.Shot()
	if shot == nil {
		return false
	}
	rival, ok := st.rival()
	return shot.Config.CanDie(engine.Protocol) || ok && rival.Kind.HasCaches() && shot.Config.CanDie(rival.Kind)
}
