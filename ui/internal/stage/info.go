package stage

import (
	"fmt"
	"slices"
	"strings"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// roomy reports whether the space left over can take a framed panel.
func roomy(c canvas.Canvas) bool { return c.Width >= 40 && c.Height >= 10 }

// drawInfo gives the legends, and as much else as there is room for. unnamed are
// the series that the plots had no room to name.
func (st *Stage) drawInfo(l layout, unnamed []widget.Series) {
	if st.session.Shot() == nil {
		return
	}
	var states []nodemap.Key
	if len(l.maps) > 0 {
		states = st.mapLegend(l.info.Look)
	}
	curves := curveLegend(unnamed, l.info.Look)
	switch {
	case l.info.Height == 0:
		captionWith(l.maps[0], states)
		captionWith(l.maps[1], curves)
	case l.info.Height == 1:
		l.info.Padded().Flow(0, append(states, curves...)...)
	case !roomy(l.info):
		st.drawBriefly(l.info.Padded(), states, curves)
	default:
		st.drawAtLength(l.info, append(states, curves...))
	}
}

func (st *Stage) mapLegend(look *theme.Look) []nodemap.Key {
	shot, view := st.session.Shot(), st.maps.projection()
	round := shot.Request.Round
	if st.maps.shading == nodemap.ByChance {
		_, round = st.session.Chances()
	}
	keys := st.withRivalsKeys(st.picture(0).Legend(look, view, round), look, view)
	if shot.Down > 0 {
		keys = append(keys, st.picture(0).DownKey(look, view, shot.Down))
	}
	return keys
}

// curveLegend has each name once. The band and its median share an entry.
func curveLegend(series []widget.Series, look *theme.Look) (keys []nodemap.Key) {
	var names []string
	for _, s := range series {
		if s.Name == "forecast" || slices.Contains(names, s.Name) {
			continue
		}
		key := s.Key(look)
		names = append(names, s.Name)
		if s.Name == bandName {
			key[1].Text = " forecast, " + bandName
		}
		keys = append(keys, key)
	}
	return keys
}

// drawBriefly fills a few rows. A pressing remark comes before the curves' legend.
func (st *Stage) drawBriefly(c canvas.Canvas, states, curves []nodemap.Key) {
	remarks := st.remarks()
	y, first := c.Flow(0, states...), 0
	if len(remarks) > 0 && remarks[0].Fg != theme.Muted {
		first = len(c.Wrap(remarks[0].Text))
	}
	if room := c.Height - first; y < room && len(curves) > 0 {
		y = min(room, c.Sub(0, 0, c.Width, room).Flow(y, shorten(c, curves, room-y)...))
	}
	y = min(y, max(c.Height-first, 1))
	c.Sub(0, y, c.Width, c.Height).Clear()
	y = drawRemarks(c, y, 0, remarks)
	if c.Height-y >= readingRows && c.Width >= roomyPlot {
		st.drawReadings(c.Sub(0, c.Height-readingRows, c.Width, readingRows))
	}
}

var shorter = strings.NewReplacer("has seen d", "seen", "holds d", "holds", ", "+bandName, "", "full-mesh formula", "mesh formula")

// shorten cuts a legend's words if it would not fit so many rows.
func shorten(c canvas.Canvas, keys []nodemap.Key, rows int) (short []nodemap.Key) {
	if c.Sub(0, 0, c.Width, 0).Flow(0, keys...) <= rows {
		return keys
	}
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

// drawRemarks leaves out those that do not fit whole, and returns the row after them.
func drawRemarks(c canvas.Canvas, y, gap int, remarks []canvas.Span) int {
	for _, remark := range remarks {
		if y+len(c.Wrap(remark.Text)) <= c.Height {
			y = c.Paragraph(y, remark) + gap
		}
	}
	return y
}

// drawAtLength frames the readings and the remarks, and gives what they leave to
// the plots of all items.
func (st *Stage) drawAtLength(c canvas.Canvas, legend []nodemap.Key) {
	const remarkRows, mostRows = 2, 14
	remarks, facts, probe := st.remarks(), st.facts(), c.Sub(0, 0, c.Width-2*border, 0)
	// It does not depend on the remarks, so that the plots keep still as those change.
	needed := border + readingRows + 2*(1+70/c.Width)
	if st.options.Explains {
		needed += remarkRows
	}
	if c.Height >= needed+plotRows && !st.allItems && st.session.Shot().Census[0] != nil {
		var rest canvas.Canvas
		c, rest = c.CutTop(max(needed, min(c.Height-plotRows, mostRows)))
		parts := columns(rest, 2)
		if rest.Width < 2*roomyPlot {
			parts = rows(rest, min(2, rest.Height/plotRows))
		}
		first := ItemCopies
		if st.session.Concealed() { // the other items' copies foretell d's
			first, parts = Survivors, []canvas.Canvas{rest}
		}
		for i, part := range parts {
			st.drawPlot(part, first+Panel(i))
		}
	}
	inside := c.Frame(canvas.Bold(theme.Plain, fmt.Sprint("Round ", st.session.Shot().Request.Round))).Padded()
	spare := c.Height - needed
	y := inside.Flow(0, legend...) + min(max(spare, 0), 1)
	st.drawReadings(inside.Sub(0, y, inside.Width, readingRows))
	y += readingRows + min(max(spare-1, 0), 1)
	for len(remarks) > 0 && remarks[0].Fg != theme.Muted {
		y, remarks = drawRemarks(inside, y, 0, remarks[:1]), remarks[1:]
	}
	if y+probe.Flow(0, facts...) <= inside.Height {
		y = inside.Flow(y, facts...) + min(spare/5, 1)
	}
	drawRemarks(inside, y, min(max(spare, 0)/8, 1), remarks)
}

// captionWith squeezes as many legend entries as fit into a map's bottom border.
func captionWith(edge canvas.Canvas, keys []nodemap.Key) {
	var spans []canvas.Span
	for _, key := range shorten(edge, keys, 0) {
		if longer := slices.Concat(spans, key); edge.Measure(longer...) <= edge.Width-border {
			spans = append(longer, canvas.Plain(" "))
		}
	}
	if len(spans) > 0 {
		edge.Sub(1, edge.Height-1, edge.Width-border, 1).Fill('─', canvas.Style{Fg: theme.Border})
		edge.Caption(edge.Height-1, spans[:len(spans)-1]...)
	}
}
