package ui_test

import (
	"bytes"
	"fmt"
	"image"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine"
	"shufflescope/ui"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/input"
	"shufflescope/ui/internal/session"
	"shufflescope/ui/internal/uitest"
)

func TestAStormOfInputBreaksNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	for seed := range uint64(6) {
		d, rng := uitest.OpenTiny(t), rand.New(rand.NewPCG(seed, 0))
		keys := []string{"0", "7", "backspace", "full:9", "grid:1x40", "geometric:30:0.1"}
		for _, group := range ui.KeyGroups(d.Model) {
			for _, b := range group.Bindings {
				keys = append(keys, b.Keys()...)
			}
		}
		for i := range 1500 {
			switch kind := rng.IntN(100); {
			case kind < 60:
				d.Send(uitest.KeyMsg(keys[rng.IntN(len(keys))]))
			case kind < 85:
				d.Send(tea.MouseMsg{
					X: rng.IntN(d.Size().X+4) - 2, Y: rng.IntN(d.Size().Y+4) - 2,
					Action: tea.MouseAction(rng.IntN(3)), Button: tea.MouseButton([]int{1, 1, 1, 3, 4, 5}[rng.IntN(6)]),
				})
			case kind < 88:
				d.Resize(70+rng.IntN(90), 20+rng.IntN(30))
			case kind < 92:
				d.Send(d.Session.DueTick())
			default:
				// Give the worker its turn, unless it was sent on a long errand.
				for d.Send(session.News{}); !d.Session.Answered(); d.Send(session.News{}) {
					if doing, _ := d.Session.Progress(); doing != "" {
						break
					}
					d.Session.Group.Await()
				}
			}
			err := d.Session.Scenario().Check(engine.Protocol)
			if err != nil || d.Session.Failure() != nil || d.Session.Round() < 0 {
				t.Fatalf("seed %d, event %d: %v, %v, round %d", seed, i, err, d.Session.Failure(), d.Session.Round())
			}
			d.RequireFits()
		}
		<-d.Session.Group.Stop()
	}
}

func TestPastesAndMouseFragmentsAreNotKeys(t *testing.T) {
	d := uitest.OpenTiny(t)
	before := d.View()
	for _, msg := range []tea.KeyMsg{
		{Type: tea.KeyRunes, Runes: []rune("."), Paste: true}, {Type: tea.KeyRunes, Runes: []rune("["), Alt: true},
		uitest.KeyMsg("<32;45;12M"), uitest.KeyMsg("[<32;45;12M"), uitest.KeyMsg("45;12m"),
	} {
		d.Send(msg).Settle()
		if d.View() != before {
			t.Fatalf("%v did something", msg)
		}
	}
	d.Keys("g").Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("12"), Paste: true}).Keys("enter ...").See("round 15")
}

func TestTheManualListsExactlyTheKeys(t *testing.T) {
	documented, section := map[string]bool{}, ""
	row := regexp.MustCompile("^\\| `(.+?)` \\|")
	for line := range strings.Lines(string(uitest.Read(t, "../docs/explorer.md"))) {
		if title, ok := strings.CutPrefix(line, "### "); ok {
			section = strings.TrimSpace(title)
		} else if match := row.FindStringSubmatch(line); match != nil && section != "" {
			documented[fmt.Sprint(section, ": ", strings.ReplaceAll(match[1], `\|`, "|"))] = true
		} else if strings.HasPrefix(line, "## ") {
			section = ""
		}
	}
	var bound []string
	for _, group := range ui.KeyGroups(uitest.OpenTiny(t).Model) {
		for _, b := range group.Bindings {
			bound = append(bound, fmt.Sprint(group.Title, ": ", b.Help().Key))
		}
	}
	slices.Sort(bound)
	if !slices.Equal(bound, slices.Sorted(maps.Keys(documented))) {
		t.Errorf("bound:      %q\ndocumented: %q", bound, slices.Sorted(maps.Keys(documented)))
	}
}

func TestEveryKeysHelpFitsItsColumn(t *testing.T) {
	for _, group := range ui.KeyGroups(uitest.OpenTiny(t).Model) {
		c := canvas.Canvas{}.Reset(input.HelpWidth-1, len(group.Bindings)+1, uitest.FullColour)
		group.DrawHelp(c, image.Point{})
		if bytes.Contains(c.Append(nil), []byte("…")) {
			t.Errorf("%s", c.Append(nil))
		}
	}
}
