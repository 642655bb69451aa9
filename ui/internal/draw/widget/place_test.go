package widget

import (
	"image"
	"testing"

	"github.com/muesli/termenv"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

func TestCellsAndValuesAgree(t *testing.T) {
	var under Drawn
	c := canvas.Canvas{}.Reset(40, 13, theme.NewLook(termenv.TrueColor, true, false))
	d := Plot{XMax: 80, Top: 50, Format: Compact, Under: func(d Drawn) { under = d }}.Draw(c)
	if under.Field.Bounds() != d.Field.Bounds() {
		t.Errorf("painted under %v, and drew in %v", under.Field.Bounds(), d.Field.Bounds())
	}
	if d.Cell(0, 0) != image.Pt(0, 10) || d.Cell(80, 50) != image.Pt(d.Field.Width-1, 0) {
		t.Errorf("the corners are at %v and %v", d.Cell(0, 0), d.Cell(80, 50))
	}
	if at := d.Cell(d.At(7), d.Level(4)); at != image.Pt(7, 4) {
		t.Errorf("cell (7, 4) leads back to %v", at)
	}
}
