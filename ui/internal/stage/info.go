package stage

import (
	"slices"
	"strings"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// drawInfo gives the legends and the warnings. unnamed are the series that no plot
// had room to name.
func (st *Stage) drawInfo(l layout, unnamed []widget.Series) {
	if st.session.Shot() == nil {
		return
	}
	var states, curves []nodemap.Key
	if len(l.maps) > 0 {
		states = st.mapLegend(l.info.Look)
	}
	for _, series := range unnamed {
		key := series.Key(l.info.Look)
		if series.Colour == theme.Forecast { // the name is its band's too
			key[0].Bg = theme.Band
		}
		curves = append(curves, key)
	}
	if l.info.Height == 0 {
		captionWith(l.maps[0], states)
		captionWith(l.maps[1], curves)
		return
	}
	c := l.info.Padded()
	warnings := st.warnings()
	if rowsFor(c, states)+rowsFor(c, curves)+rowsFor(c, warnings) <= c.Height {
		y := 0
		for _, keys := range [][]nodemap.Key{states, curves, warnings} {
			c.Flow(y, keys...)
			y += rowsFor(c, keys)
		}
		return
	}
	// Where room is short, what is left out is the last, so warnings come first.
	all := slices.Concat(warnings, states, curves)
	if rowsFor(c, all) > c.Height {
		all = shorten(all)
	}
	c.Flow(0, all...)
}

func rowsFor(c canvas.Canvas, keys []nodemap.Key) int {
	if len(keys) == 0 {
		return 0
	}
	return c.Sub(0, 0, c.Width, 0).Flow(0, keys...)
}

func (st *Stage) mapLegend(look *theme.Look) []nodemap.Key {
	shot, view := st.session.Shot(), st.maps.projection()
	round := shot.Request.Round
	if st.maps.shading == nodemap.ByChance {
		_, round = st.session.Chances()
	}
	picture := st.picture(0)
	picture.Unreached = st.fewestUnreached()
	keys := st.withRivalsKeys(picture.Legend(look, view, round), look, view)
	if shot.Down > 0 {
		keys = append(keys, picture.DownKey(look, view, shot.Down))
	}
	return keys
}

// A namer finds the series that have a name in none of several plots.
type namer struct {
	named   []string
	unnamed []widget.Series
}

func (n *namer) add(plot widget.Plot, drawn widget.Drawn) {
	for _, series := range slices.Backward(plot.Series) {
		same := func(other widget.Series) bool { return other.Name == series.Name }
		switch {
		case !slices.ContainsFunc(drawn.Unnamed, same):
			n.named = append(n.named, series.Name)
			n.unnamed = slices.DeleteFunc(n.unnamed, same)
		case !slices.Contains(n.named, series.Name) && !slices.ContainsFunc(n.unnamed, same):
			n.unnamed = append(n.unnamed, series)
		}
	}
}

var shorter = strings.NewReplacer("has seen d", "seen", "holds d", "holds", "full-mesh formula", "mesh formula")

// shorten cuts a legend's words and samples.
func shorten(keys []nodemap.Key) (short []nodemap.Key) {
	for _, key := range keys {
		key = slices.Clone(key)
		key[len(key)-1].Text = shorter.Replace(key[len(key)-1].Text)
		if len(key) == 2 {
			key[0].Text = string([]rune(key[0].Text)[0])
		}
		short = append(short, key)
	}
	return short
}

// captionWith squeezes as many legend entries as fit into a map's bottom border.
func captionWith(edge canvas.Canvas, keys []nodemap.Key) {
	var spans []canvas.Span
	for _, key := range shorten(keys) {
		if longer := slices.Concat(spans, key); edge.Measure(longer...) <= edge.Width-border {
			spans = append(longer, canvas.Plain(" "))
		}
	}
	if len(spans) > 0 {
		edge.Sub(1, edge.Height-1, edge.Width-border, 1).Fill('─', canvas.Style{Fg: theme.Border})
		edge.Caption(edge.Height-1, spans[:len(spans)-1]...)
	}
}
