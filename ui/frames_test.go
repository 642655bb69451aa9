package ui

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/exp/golden"
	"github.com/muesli/termenv"

	"shufflescope/ui/internal/draw/theme"
)

// Goldens keep their colours, since a map is little else: read them with cat.
func TestGoldenFrames(t *testing.T) {
	opening, later := open(t, "seed", "7"), open(t, "seed", "7", "round", "140")
	for _, size := range [][2]int{{80, 24}, {120, 40}, {200, 60}} {
		for name, d := range map[string]driver{"opening": opening, "round140": later} {
			t.Run(fmt.Sprintf("%s-%dx%d", name, size[0], size[1]), func(t *testing.T) {
				golden.RequireEqual(t, d.resize(size[0], size[1]).View())
			})
		}
	}
	for name, keys := range screens {
		t.Run(name, func(t *testing.T) {
			golden.RequireEqual(t, openTiny(t, "round", "20").keys(keys).text())
		})
	}
}

// screens are keys that lead to each kind of screen.
var screens = map[string]string{
	"overlays": "p down down right a f m", "plots": "v", "inspect": "i right z", "walls": "w | >", "exchange": "2 d ] ] ]", "tune": "3",
	"theory": "4", "lessons": "5", "lesson": "5 enter enter n", "lesson-maps": "5 up enter enter n", "help": "?", "prompt": "T",
}

func requireFits(t *testing.T, d driver) {
	t.Helper()
	lines := strings.Split(d.View(), "\n")
	if len(lines) > max(1, d.height) {
		t.Fatalf("%d lines at %d×%d", len(lines), d.width, d.height)
	}
	for _, line := range lines {
		if ansi.StringWidth(line) > d.width {
			t.Fatalf("at %d×%d this line is too long: %q", d.width, d.height, line)
		}
	}
}

func TestEveryScreenFitsEverySizeAndRecovers(t *testing.T) {
	for name, keys := range screens {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := openTiny(t, "round", "20").keys(keys)
			fresh := d.View()
			for width := 0; width <= 210; width++ {
				for height := width % 16; height <= 70; height += 16 {
					requireFits(t, d.resize(width, height))
				}
			}
			requireFits(t, d.resize(600, 200))
			if d.resize(0, 0).resize(80, 24); d.View() != fresh {
				t.Errorf("after resizing:\n%s\nat first:\n%s", d.View(), fresh)
			}
		})
	}
}

func TestASmallWindowSaysSoAndOnlyQuits(t *testing.T) {
	d := openTiny(t).keys("enter").resize(79, 24).see("needs 80×24").keys(".")
	if _, cmd := d.Update(keyMsg("q")); cmd == nil || d.session.Round() != 0 {
		t.Error("q did nothing, or another key did something")
	}
}

func TestASCIIModeWritesOnlyASCIIAndSpellsEveryGlyph(t *testing.T) {
	for name, keys := range screens {
		d := drive(t, Options{Scenario: scenarioWith(t, append(tiny, "round", "20")...)}, theme.NewLook(termenv.ANSI, true, true)).keys(keys)
		for _, size := range [][2]int{{80, 24}, {160, 50}} {
			frame := d.resize(size[0], size[1]).View()
			if i := strings.IndexFunc(frame, func(r rune) bool { return r > unicode.MaxASCII }); i >= 0 {
				t.Errorf("%s has %q", name, frame[i:i+3])
			}
			if unspelt := regexp.MustCompile(`\?[\w?(]`).FindString(ansi.Strip(frame)); unspelt != "" {
				t.Errorf("%s has an unspelt glyph in %q", name, unspelt)
			}
		}
	}
}

func BenchmarkFrame(b *testing.B) {
	for _, bc := range []struct{ name, topology, round string }{
		{"defaults", "grid:50x50", "140"}, {"round=1e6", "grid:3x3", "1000000"}, {"nodes=1e6", "grid:1000x1000", "1"},
	} {
		b.Run(bc.name, func(b *testing.B) {
			d := open(b, "topology", bc.topology, "round", bc.round).resize(200, 60)
			for b.Loop() {
				maps := &d.explore.maps.heatmaps
				maps[0], maps[1] = maps[1], maps[0] // defeats their caches, as a new round does
				d.send(newsMsg{}).View()
			}
		})
	}
}

func BenchmarkStepBack(b *testing.B) {
	d := open(b, "round", "400")
	for b.Loop() {
		if d.keys(","); d.session.Round() == 0 {
			d.keys("g 400 enter")
		}
	}
}

func BenchmarkSliderReplayToRound140(b *testing.B) {
	d := open(b, "round", "140")
	for i := 0; b.Loop(); i++ {
		d.keys([]string{"right", "left"}[i%2])
	}
}
