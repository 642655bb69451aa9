package stage

import (
	"image"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
)

// A layout is where the parts of the stage go.
type layout struct {
	maps, plots [2]canvas.Canvas
	plotArea    canvas.Canvas
	info        canvas.Canvas // what is left over; it may have no height
}

// layOut puts the plots beside the maps, or under them if that makes the maps
// much larger.
func layOut(c canvas.Canvas, sheet image.Point, infoRows int) (s layout) {
	const border, narrowestPlot, lowestPlot, narrowestInfo = 2, 26, 8, 16
	smallest := image.Pt(25, 13)
	beside := image.Pt((c.Width-max(narrowestPlot, c.Width/4))/2-border, c.Height-infoRows-border)
	under := image.Pt((c.Width-narrowestInfo)/2-border, c.Height-max(lowestPlot, c.Height/5)-border)
	room := beside
	plotsUnder := under.Y > smallest.Y && nodemap.FitScale(sheet, under) > 1.3*nodemap.FitScale(sheet, beside)
	if plotsUnder {
		room = under
	}
	used := nodemap.CellsFor(sheet, nodemap.FitScale(sheet, room))
	width, height := max(used.X, smallest.X)+border, max(used.Y, smallest.Y)+border

	var both canvas.Canvas
	if plotsUnder {
		both, s.plotArea = c.CutTop(height)
		both, s.info = both.CutLeft(2 * width)
		s.plots[0], s.plots[1] = s.plotArea.CutLeft(c.Width / 2)
	} else {
		both, s.plotArea = c.CutLeft(2 * width)
		both, s.info = both.CutTop(height)
		s.plots[0], s.plots[1] = s.plotArea.CutTop(c.Height / 2)
	}
	s.maps[0], s.maps[1] = both.CutLeft(width)
	return s
}

// layOutForPlots stacks small maps on the left, and gives the plots the rest.
func layOutForPlots(c canvas.Canvas) (s layout) {
	const mapWidth, legendRows = 27, 2
	c, s.info = c.CutTop(c.Height - legendRows)
	var maps canvas.Canvas
	maps, s.plotArea = c.CutLeft(max(mapWidth, min(c.Height, c.Width/4)))
	s.maps[0], s.maps[1] = maps.CutTop(c.Height / 2)
	s.plots[0], s.plots[1] = s.plotArea.CutLeft(s.plotArea.Width / 2)
	return s
}
