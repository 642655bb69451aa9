package stage_test

import (
	"image"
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
	sizes := [][2]int{{80, 24}, {100, 30}, {120, 35}, {120, 60}, {140, 40}, {160, 45}, {200, 35}, {200, 55}, {300, 80}}
	const topologies = "grid:50x50 grid:12x12 grid:150x6 grid:6x150 ring:8 scalefree:300 geometric:900"
	for topology := range strings.FieldsSeq(topologies) {
		d := uitest.OpenPlain(t, "topology", topology, "round", "3")
		for _, size := range sizes {
			heights := plotHeights(d.Resize(size[0], size[1]).See("Shuffle", "Model", "x(t)", "y(t)", "s sent").Text())
			if len(heights) < 2 || size[0] >= 120 && slices.Min(heights) < 10 {
				t.Errorf("%s at %v has plots of %v rows:\n%s", topology, size, heights, d.Text())
			}
		}
	}
}

// mapFrames are the two maps', found by their titles.
func mapFrames(d uitest.Driver) (frames [2]image.Rectangle) {
	var lines [][]rune
	for line := range strings.SplitSeq(d.Text(), "\n") {
		lines = append(lines, []rune(line))
	}
	for i, title := range []string{"Shuffle", "Model"} {
		x, y := d.Find(title)
		for lines[y][x] != '╭' {
			x--
		}
		right, bottom := x+slices.Index(lines[y][x:], '╮'), y
		for lines[bottom][x] != '╰' {
			bottom++
		}
		frames[i] = image.Rect(x, y, right, bottom)
	}
	return frames
}

func TestTheTwoMapsHaveOneSizeAndAKeySwapsThem(t *testing.T) {
	for _, topology := range []string{"grid:50x50", "grid:150x6", "geometric:200"} {
		d := uitest.OpenPlain(t, "topology", topology)
		for _, keys := range []string{"", "v"} {
			d.Keys(keys)
			for _, size := range [][2]int{{80, 24}, {101, 31}, {120, 35}, {121, 60}, {160, 45}, {200, 55}} {
				frames := mapFrames(d.Resize(size[0], size[1]))
				swapped := mapFrames(d.Keys("M"))
				if frames[0].Size() != frames[1].Size() || swapped[0] != frames[1] {
					t.Errorf("%s at %v has maps at %v, and swapped at %v", topology, size, frames, swapped)
				}
			}
		}
	}
}

func TestTheInspectorLeavesNoPartOfAPlotBehind(t *testing.T) {
	for _, cache := range []string{"5", "50", "100"} {
		d := uitest.OpenPlain(t, "topology", "grid:50x50", "s", "2", "c", cache).Keys("i")
		for width := 80; width <= 200; width += 20 {
			for height := 24; height <= 60; height++ {
				frame := d.Resize(width, height).See("Node 1275").Text()
				for _, corner := range []string{"╮", "╰", "╯"} {
					if strings.Count(frame, corner) != strings.Count(frame, "╭") {
						t.Fatalf("at %d×%d:\n%s", width, height, frame)
					}
				}
			}
		}
	}
}
