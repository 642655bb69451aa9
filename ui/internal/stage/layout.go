package stage

import (
	"image"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
)

// A layout is where the parts of the stage go. Its maps are all of one size.
type layout struct {
	maps, plots []canvas.Canvas // there may be fewer plots than were asked for
	info        canvas.Canvas   // a strip for the legend; it may have no height
	inspector   canvas.Canvas   // one or more whole plots, which make way for a node's details
}

// Sizes in cells, frames included.
const (
	border                   = 2
	narrowestMap             = 27 // a dot for each of 50×50 nodes
	narrowestPlot, roomyPlot = 26, 40
	lowestPlot, plotRows     = 9, 12
	mostInfoRows             = 4
)

// A plan is what a layout has to hold.
type plan struct {
	sheet       *nodemap.Sheet // nil until there is one
	maps, plots int
	infoRows    int
}

// mapSize is the panel that a map takes within so much room.
func (p plan) mapSize(width, height int) image.Point {
	room := image.Pt(width-border, height-border)
	side := min(room.X, 2*room.Y)
	used := image.Pt(side, side/2)
	if p.sheet != nil {
		used = p.sheet.Fit(room)
	}
	return image.Pt(min(max(used.X+border, narrowestMap), width), min(used.Y+border, height))
}

// arrange takes the layout with the largest maps that leaves the plots enough.
func (st *Stage) arrange(c canvas.Canvas, maps, plots int) layout {
	const wide = 150 // from which the legend and a remark share a row
	p := plan{sheet: st.maps.sheet, maps: maps, plots: plots, infoRows: 1}
	if st.options.Explains && c.Width < wide {
		p.infoRows = 2
	}
	if st.cursor.mode == inspecting {
		p.plots = max(plots, 1)
	}
	var l layout
	switch {
	case maps != 2 || plots < 2:
		l = p.inARow(c)
	case st.largePlots:
		l = p.forPlots(c)
	default:
		l = p.forMaps(c)
	}
	l.plots = l.plots[:min(len(l.plots), plots)]
	return l
}

// forMaps is for two maps and at least two plots.
func (p plan) forMaps(c canvas.Canvas) layout {
	best := p.plotsBeside(c)
	others := []layout{p.withoutInfo().plotsBeside(c)} // the legend goes in the maps' borders
	if c.Height >= 2*plotRows {
		others = []layout{p.plotsUnder(c), p.mapsStacked(c)}
	}
	const clearlyLarger = 1.4
	for _, other := range others {
		if p.pictureArea(other) > clearlyLarger*p.pictureArea(best) {
			best = other
		}
	}
	return best
}

func (p plan) withoutInfo() plan {
	p.infoRows = 0
	return p
}

// pictureArea leaves out what a map does not fill of its panel.
func (p plan) pictureArea(l layout) float64 {
	size := p.mapSize(l.maps[0].Width, l.maps[0].Height)
	return float64(max(size.X-border, 0) * max(size.Y-border, 0))
}

func columns(c canvas.Canvas, count int) (parts []canvas.Canvas) {
	for i := range count {
		parts = append(parts, c.Sub(i*c.Width/count, 0, (i+1)*c.Width/count-i*c.Width/count, c.Height))
	}
	return parts
}

func rows(c canvas.Canvas, count int) (parts []canvas.Canvas) {
	for i := range count {
		parts = append(parts, c.Sub(0, i*c.Height/count, c.Width, (i+1)*c.Height/count-i*c.Height/count))
	}
	return parts
}

// stackPlots has at least so many, and up to the most that stay legible.
func stackPlots(c canvas.Canvas, least, most int) []canvas.Canvas {
	return rows(c, max(least, min(most, c.Height/lowestPlot)))
}

// linePlots is stackPlots side by side, for at least two.
func linePlots(c canvas.Canvas, most int) []canvas.Canvas {
	return columns(c, max(2, min(most, c.Width/roomyPlot)))
}

// plotsBeside has the maps over the legend, and the plots in a column of their own.
// The first plot goes under the legend instead, where the maps would leave room for most of it.
func (p plan) plotsBeside(c canvas.Canvas) layout {
	const legiblePlot = 34
	plotWidth := max(narrowestPlot, min(c.Width-2*narrowestMap, max(legiblePlot, c.Width/4)))
	mapWidth := (c.Width - plotWidth) / 2
	size := p.mapSize(mapWidth, c.Height-p.infoRows)
	lower := p.mapSize(mapWidth, c.Height-p.infoRows-plotRows)
	wraps := lower == size
	if !wraps && p.sheet != nil && p.sheet.Free && c.Height-p.infoRows-size.Y >= lowestPlot {
		lower, wraps = p.mapSize(mapWidth, c.Height*2/3-p.infoRows), true
	}
	if wraps {
		left, right := c.CutLeft(2 * lower.X)
		maps, rest := left.CutTop(lower.Y)
		info, first := rest.CutTop(p.infoRows)
		plots := append([]canvas.Canvas{first}, stackPlots(right, 1, p.plots-1)...)
		return layout{columns(maps, 2), plots, info, first}
	}
	left, right := c.CutLeft(2 * size.X)
	spare := c.Height - size.Y
	if spare > mostInfoRows || p.infoRows == 0 {
		spare = p.infoRows
	}
	maps, info := left.CutTop(c.Height - spare)
	return layout{columns(maps, 2), stackPlots(right, 2, p.plots), info, right}
}

// plotsUnder is for a tall window.
func (p plan) plotsUnder(c canvas.Canvas) layout {
	size := p.mapSize(c.Width/2, c.Height-p.infoRows-max(plotRows, c.Height/3))
	maps, rest := c.CutTop(size.Y)
	info, rest := rest.CutTop(p.infoRows)
	maps, _ = maps.CutLeft(c.Width / 2 * 2)
	plots := linePlots(rest, p.plots)
	return layout{columns(maps, 2), plots, info, plots[0]}
}

// mapsStacked is for a long, flat network.
func (p plan) mapsStacked(c canvas.Canvas) layout {
	size := p.mapSize(c.Width, (c.Height-p.infoRows-max(plotRows, c.Height/3))/2)
	maps, rest := c.CutTop(2 * size.Y)
	info, rest := rest.CutTop(p.infoRows)
	plots := linePlots(rest, p.plots)
	return layout{rows(maps, 2), plots, info, plots[0]}
}

// forPlots stacks small maps on the left, and gives the plots the rest.
func (p plan) forPlots(c canvas.Canvas) layout {
	c, info := c.CutTop((c.Height - p.infoRows) / 2 * 2)
	size := p.mapSize(max(narrowestMap, c.Width*27/100), c.Height/2)
	maps, plots := c.CutLeft(size.X)
	if plots.Height >= 2*plotRows {
		return layout{rows(maps, 2), stackPlots(plots, 2, p.plots), info, plots}
	}
	return layout{rows(maps, 2), linePlots(plots, p.plots), info, plots}
}

// inARow is for any other choice of panels, over a line of legend.
func (p plan) inARow(c canvas.Canvas) (l layout) {
	c, l.info = c.CutTop(c.Height - 1)
	if p.plots == 0 {
		size := p.mapSize(c.Width/max(p.maps, 1), c.Height)
		width := min(c.Width, max(2*roomyPlot, p.maps*size.X*5/4)) / 2 * 2
		margin := (c.Width - width) / 2
		return layout{maps: columns(c.Sub(margin, 0, width, c.Height), p.maps), info: l.info.Sub(margin, 0, width, 1)}
	}
	room := c.Width - max(narrowestPlot, c.Width*2/5)
	size := p.mapSize(room/max(p.maps, 1), c.Height)
	left, right := c.CutLeft(p.maps * size.X)
	l.maps, l.plots, l.inspector = columns(left, p.maps), columns(right, p.plots), right
	width, height := right.Width/p.plots, right.Height/p.plots
	if width < narrowestPlot || height >= plotRows && width < 3*right.Height {
		l.plots = rows(right, p.plots)
	}
	return l
}
