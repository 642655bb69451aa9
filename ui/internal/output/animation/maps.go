package animation

import (
	"image"
	"math"

	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
)

// drawMap fills a square of mapSide pixels.
func drawMap(with pen, corner image.Point, picture nodemap.Picture) {
	sheet := picture.Sheet
	scale := nodemap.FitScale(sheet.Size, image.Pt(mapSide, mapSide/2))
	if sheet.Free {
		scale = mapSide / float64(max(sheet.Size.X, sheet.Size.Y))
	}
	spare := image.Pt(mapSide-int(scale*float64(sheet.Size.X)), mapSide-int(scale*float64(sheet.Size.Y)))
	corner = corner.Add(spare.Div(2))
	if !sheet.Free {
		picture.Pixels(scale, func(x, y int, colour theme.Colour) { with.paint(corner.X+x, corner.Y+y, colour, 1) })
		return
	}
	place := func(node int) point {
		at := sheet.Place(node)
		return point{float64(corner.X) + (float64(at.X)+0.5)*scale, float64(corner.Y) + (float64(at.Y)+0.5)*scale}
	}
	for _, link := range picture.Links() {
		a, b := int(link[0]), int(link[1])
		with.line(place(a), place(b), sheet.Strength(a, b), theme.Link) // of no width, it still has soft edges
	}
	size := min(26, mapSide/math.Sqrt(float64(len(picture.Marks)))/2.4)
	for node := range picture.Marks {
		with.line(place(node), place(node), size+2, theme.Muted)
		with.line(place(node), place(node), size, picture.NodeColour(node))
	}
}
