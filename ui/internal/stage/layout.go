package stage

import (
	"image"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
)

// A layout is where the parts of the stage go.
type layout struct {
	maps, plots []canvas.Canvas
	info        canvas.Canvas // what is left over; it may have no height
	inspector   canvas.Canvas // what a node's details cover if info is too small
}

// Sizes in cells, frames included.
const (
	border                     = 2
	narrowestMap, usualMapRows = 27, 15 // a dot for each of 50×50 nodes
	narrowestPlot, roomyPlot   = 26, 40
	plotRows                   = 12
	legendRows                 = 3
)

// A fitter gives the panel that a map takes within so much room.
type fitter func(width, height int) image.Point

func (st *Stage) fit(width, height int) image.Point {
	room := image.Pt(width-border, height-border)
	used := nodemap.CellsFor(image.Pt(50, 50), nodemap.FitScale(image.Pt(50, 50), room))
	if st.maps.sheet != nil {
		used = st.maps.sheet.Fit(room)
	}
	return image.Pt(min(max(used.X+border, narrowestMap), width), min(used.Y+border, height))
}

// arrange takes the layout with the largest maps that leaves the plots enough. The
// rows that a rival has taken come out of the legend, so that the maps keep their size.
func (st *Stage) arrange(c canvas.Canvas, maps, plots, taken int) layout {
	switch {
	case maps != 2 || plots != 2:
		return inARow(c, st.fit, maps, plots)
	case st.largePlots:
		return forPlots(c, st.fit)
	case st.options.Explains:
		return st.largestMaps(c, legendRows-taken)
	}
	// A lesson needs only a line of legend, and even that may go in the maps' borders.
	best := st.largestMaps(c, 1)
	if bare := st.largestMaps(c, 0); area(bare.maps[0]) > clearlyLarger*area(best.maps[0]) {
		return bare
	}
	return best
}

const clearlyLarger = 1.4

// largestMaps is for two maps and two plots.
func (st *Stage) largestMaps(c canvas.Canvas, infoRows int) layout {
	best := plotsBeside(c, st.fit, infoRows)
	if c.Height < 2*plotRows {
		return best
	}
	for _, other := range []layout{plotsUnder(c, st.fit), mapsStacked(c, st.fit, infoRows), oneLarge(c, st.fit, infoRows)} {
		// Two good maps are worth more than a huge one and a small one.
		const good = 50
		unequal := other.maps[0].Width > other.maps[1].Width
		if area(other.maps[0]) > clearlyLarger*area(best.maps[0]) && (!unequal || best.maps[0].Width < good) {
			best = other
		}
	}
	return best
}

func area(c canvas.Canvas) float64 { return float64(max(c.Width-border, 0) * max(c.Height-border, 0)) }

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

// plotsBeside has the maps over the info, and the plots in a column of their own.
func plotsBeside(c canvas.Canvas, fit fitter, infoRows int) layout {
	size := fit((c.Width-max(narrowestPlot, c.Width*32/100))/2, c.Height-infoRows)
	if left := c.Height - size.Y; infoRows == 0 && left < 2 {
		size.Y = c.Height
	}
	left, plots := c.CutLeft(2 * size.X)
	maps, info := left.CutTop(size.Y)
	return layout{columns(maps, 2), rows(plots, 2), info, plots}
}

// plotsUnder is for a tall window.
func plotsUnder(c canvas.Canvas, fit fitter) layout {
	size := fit(c.Width/2, c.Height-legendRows-max(plotRows, c.Height/3))
	maps, rest := c.CutTop(size.Y)
	var info canvas.Canvas
	if c.Width-2*size.X >= roomyPlot {
		maps, info = maps.CutLeft(2 * size.X)
	} else {
		info, rest = rest.CutTop(legendRows)
	}
	plots := columns(rest, 2)
	return layout{columns(maps, 2), plots, info, plots[0]}
}

// mapsStacked is for a long, flat network.
func mapsStacked(c canvas.Canvas, fit fitter, infoRows int) layout {
	size := fit(c.Width, (c.Height-infoRows-max(plotRows, c.Height/3))/2)
	maps, rest := c.CutTop(2 * size.Y)
	if 3*size.X < 2*c.Width {
		maps = canvas.Canvas{}
	}
	info, rest := rest.CutTop(infoRows)
	plots := columns(rest, 2)
	return layout{rows(maps, 2), plots, info, plots[0]}
}

// oneLarge wraps the plots round a small second map.
func oneLarge(c canvas.Canvas, fit fitter, infoRows int) layout {
	size := fit(c.Width-narrowestMap-max(roomyPlot-4, c.Width/4), c.Height-infoRows)
	left, right := c.CutLeft(size.X)
	large, info := left.CutTop(size.Y)
	top, second := right.CutTop(min(max(usualMapRows, c.Height/2), c.Height-plotRows))
	small, first := top.CutLeft(fit(max(narrowestMap, min(size.X-1, right.Width-roomyPlot)), top.Height).X)
	return layout{[]canvas.Canvas{large, small}, []canvas.Canvas{first, second}, info, second}
}

// forPlots stacks small maps on the left, and gives the plots the rest.
func forPlots(c canvas.Canvas, fit fitter) layout {
	const lowestInfo = 8
	size := fit(max(narrowestMap, c.Width*27/100), (c.Height-2)/2)
	var maps, plots, info canvas.Canvas
	if c.Height-2*size.Y >= lowestInfo {
		maps, plots = c.CutLeft(size.X)
		maps, info = maps.CutTop(2 * size.Y)
	} else {
		c, info = c.CutTop(c.Height - 2)
		maps, plots = c.CutLeft(size.X)
	}
	if plots.Height >= 2*plotRows {
		return layout{rows(maps, 2), rows(plots, 2), info, plots}
	}
	return layout{rows(maps, 2), columns(plots, 2), info, plots}
}

// inARow is for any other choice of panels, over a line of legend.
func inARow(c canvas.Canvas, fit fitter, maps, plots int) (l layout) {
	c, l.info = c.CutTop(c.Height - 1)
	room := c.Width
	if plots > 0 {
		room -= max(narrowestPlot, c.Width*2/5)
	}
	size := fit(room/max(maps, 1), c.Height)
	left, right := c.CutLeft(maps * size.X)
	switch {
	case plots == 0:
		width := min(c.Width, max(2*roomyPlot, left.Width*5/4))
		left, l.info = c.Sub((c.Width-width)/2, 0, width, c.Height), l.info.Sub((c.Width-width)/2, 0, width, 1)
	}
	l.maps, l.plots, l.inspector = columns(left, maps), columns(right, plots), right
	if plots == 0 {
		_, l.inspector = c.CutLeft(c.Width - narrowestPlot)
	} else if right.Width/plots < narrowestPlot || right.Height/plots >= plotRows && right.Width/plots < 3*right.Height {
		l.plots = rows(right, plots)
	}
	return l
}
