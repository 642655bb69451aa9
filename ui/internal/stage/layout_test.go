package stage_test

import (
	"slices"
	"strings"
	"testing"

	"shufflescope/ui/internal/uitest"
)

// plotHeights counts the rows inside each frame that has a vertical axis.
func plotHeights(frame string) (heights []int) {
	lines := strings.Split(frame, "\n")
	for y, line := range lines {
		for x, r := range []rune(line) {
			if r != '╭' {
				continue
			}
			rows, ticks := 0, false
			for _, below := range lines[y+1:] {
				if cells := []rune(below); cells[x] == '│' {
					rows, ticks = rows+1, ticks || slices.Contains(cells[x:min(x+10, len(cells))], '┤')
				} else {
					break
				}
			}
			if ticks {
				heights = append(heights, rows)
			}
		}
	}
	return heights
}

func TestBothMapsAndBothPlotsAreAlwaysThereAndLargeWindowsHaveTallPlots(t *testing.T) {
	for _, topology := range []string{"grid:50x50", "grid:12x12", "grid:150x6", "grid:6x150", "ring:8", "scalefree:300", "geometric:900"} {
		d := uitest.OpenPlain(t, "topology", topology, "round", "3")
		for _, size := range [][2]int{{80, 24}, {100, 30}, {120, 35}, {120, 60}, {140, 40}, {160, 45}, {200, 35}, {200, 55}, {300, 80}} {
			heights := plotHeights(d.Resize(size[0], size[1]).See("Shuffle", "Model", "x(t)", "y(t)", "s sent").Text())
			if len(heights) < 2 || size[0] >= 120 && slices.Min(heights) < 10 {
				t.Errorf("%s at %v has plots of %v rows:\n%s", topology, size, heights, d.Text())
			}
		}
	}
}

func TestAMiddlingWindowHasOneLargeMapAndAKeySwapsIt(t *testing.T) {
	d := uitest.OpenPlain(t).Resize(120, 35)
	for _, second := range []string{"Model", "Shuffle"} {
		if x, _ := d.Find(second); x != 50+2+2 {
			t.Errorf("the small map's title is at column %d:\n%s", x, d.Text())
		}
		d.Keys("M")
	}
}
