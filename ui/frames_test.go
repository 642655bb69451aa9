package ui_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/exp/golden"
	"github.com/muesli/termenv"

	"shufflescope/ui"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/uitest"
)

// Goldens keep their colours, since a map is little else: read them with cat.
func TestGoldenFrames(t *testing.T) {
	opening, later := uitest.Open(t, "seed", "7"), uitest.Open(t, "seed", "7", "round", "140")
	for _, size := range [][2]int{{80, 24}, {120, 40}, {200, 60}} {
		for name, d := range map[string]uitest.Driver{"opening": opening, "round140": later} {
			t.Run(fmt.Sprintf("%s-%dx%d", name, size[0], size[1]), func(t *testing.T) {
				golden.RequireEqual(t, d.Resize(size[0], size[1]).View())
			})
		}
	}
	for name, keys := range screens {
		t.Run(name, func(t *testing.T) {
			golden.RequireEqual(t, uitest.OpenTiny(t, "round", "20").Keys(keys).Text())
		})
	}
}

// screens are keys that lead to each kind of screen.
var screens = map[string]string{
	"overlays":    "p down down right f m",
	"chances":     "m m m",
	"items":       "c M",
	"plots":       "v",
	"inspect":     "i right z",
	"walls":       "w | >",
	"exchange":    "2 d ] ] ]",
	"tune":        "3",
	"theory":      "4",
	"lessons":     "5",
	"lesson":      "5 down down down enter enter enter n",
	"lesson-maps": "5 up up enter n n n n n",
	"recap":       "5 up up enter n n n n n n",
	"help":        "?",
	"prompt":      "T",
	"rumour":      "V V V V m m m",
}

func TestEveryScreenFitsEverySizeAndRecovers(t *testing.T) {
	for name, keys := range screens {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := uitest.OpenTiny(t, "round", "20").Keys(keys)
			fresh := d.View()
			for width := 0; width <= 210; width++ {
				for height := width % 16; height <= 70; height += 16 {
					d.Resize(width, height).RequireFits()
				}
			}
			d.Resize(600, 200).RequireFits()
			d.Resize(0, 0).Resize(80, 24)
			if d.View() != fresh {
				t.Errorf("after resizing:\n%s\nat first:\n%s", d.View(), fresh)
			}
		})
	}
}

func TestASmallWindowSaysSoAndOnlyQuits(t *testing.T) {
	d := uitest.OpenTiny(t).Keys("enter").Resize(79, 24).See("needs 80×24").Keys(".")
	if _, cmd := d.Update(uitest.KeyMsg("q")); cmd == nil || d.Session.Round() != 0 {
		t.Error("q did nothing, or another key did something")
	}
}

func TestASCIIModeWritesOnlyASCIIAndSpellsEveryGlyph(t *testing.T) {
	for name, keys := range screens {
		options := ui.Options{Scenario: uitest.ScenarioWith(t, append(uitest.Tiny, "round", "20")...)}
		d := uitest.Drive(t, options, theme.NewLook(termenv.ANSI, true, true)).Keys(keys)
		for _, size := range [][2]int{{80, 24}, {160, 50}} {
			frame := d.Resize(size[0], size[1]).View()
			if i := strings.IndexFunc(frame, func(r rune) bool { return r > unicode.MaxASCII }); i >= 0 {
				t.Errorf("%s has %q", name, frame[i:i+3])
			}
			if unspelt := regexp.MustCompile(`\?[\w?(]`).FindString(ansi.Strip(frame)); unspelt != "" {
				t.Errorf("%s has an unspelt glyph in %q", name, unspelt)
			}
		}
	}
}

// BenchmarkFrame draws a new round's frame at 200×60.
func BenchmarkFrame(b *testing.B) {
	for _, bc := range []struct {
		name, topology, round string
		open                  func(testing.TB, ...string) uitest.Driver
	}{
		{"defaults", "grid:50x50", "140", uitest.Open}, {"links", "geometric:300", "60", uitest.Open},
		{"round=1e6", "grid:3x3", "1000000", uitest.OpenPlain}, {"nodes=1e6", "grid:1000x1000", "1", uitest.OpenPlain},
	} {
		b.Run(bc.name, func(b *testing.B) {
			d := bc.open(b, "topology", bc.topology, "round", bc.round).Resize(200, 60)
			for b.Loop() {
				// The maps keep their cells by engine, so this has them drawn afresh.
				marks := &d.Session.Shot().Marks
				marks[0], marks[1] = marks[1], marks[0]
				d.Send(session.News{}).View()
			}
		})
	}
}

// BenchmarkFirstBand is the wait from a slider's move to a new forecast of every round.
func BenchmarkFirstBand(b *testing.B) {
	for slider, keys := range map[string]string{"s": "down down", "loss": "down down down right"} {
		b.Run(slider, func(b *testing.B) {
			d := uitest.Open(b, "round", "140").Keys(keys)
			ready := func() bool {
				o, _ := d.Session.Outlook()
				s := d.Session.Scenario()
				return o.Config.Params == s.Params && o.Config.Loss == s.Loss && o.Arrival.Runs > 0
			}
			for i := 0; b.Loop(); i++ {
				d.Send(uitest.KeyMsg([]string{"right", "left"}[i%2]))
				for !ready() {
					d.Session.Group.Await()
					d.Send(session.News{})
				}
			}
		})
	}
}

func BenchmarkStepBack(b *testing.B) {
	d := uitest.OpenPlain(b, "round", "400")
	for b.Loop() {
		d.Keys(",")
		if d.Session.Round() == 0 {
			d.Keys("g 400 enter")
		}
	}
}

func BenchmarkSliderReplayToRound140(b *testing.B) {
	d := uitest.OpenPlain(b, "round", "140")
	for i := 0; b.Loop(); i++ {
		d.Keys([]string{"right", "left"}[i%2])
	}
}
