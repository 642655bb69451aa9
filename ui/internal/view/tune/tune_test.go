package tune_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine/lesson"
	"shufflescope/ui"
	"shufflescope/ui/cli"
	"shufflescope/ui/internal/uitest"
)

var small = []string{"topology", "grid:3x3", "n", "60", "c", "20", "s", "5"}

func open(t *testing.T, settings ...string) uitest.Driver {
	t.Helper()
	return uitest.OpenPlain(t, slices.Concat(small, settings)...).Keys("3")
}

// read gives the numbers that a pattern finds on screen.
func read(t *testing.T, d uitest.Driver, pattern string) (numbers []int) {
	t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(d.Text())
	if match == nil {
		t.Fatalf("nothing like %q on screen:\n%s", pattern, d.Text())
	}
	for _, text := range match[1:] {
		number, _ := strconv.Atoi(text)
		numbers = append(numbers, number)
	}
	return numbers
}

const answer = `◆ c = (\d+), s = (\d+)`

func click(d uitest.Driver, x, y int) uitest.Driver {
	return d.Left(tea.MouseActionPress, x, y).Left(tea.MouseActionRelease, x, y).Settle()
}

func TestTheGhostShowsThatTheGridWantsALargerS(t *testing.T) {
	if testing.Short() {
		t.Skip("measures two networks of 400 nodes")
	}
	t.Parallel()
	// A lesson's guest has the curves without the search, which would take most of the time.
	d := inLesson(t, `[scenario]
topology = "grid:20x20"
`+question).Keys("enter").Resize(120, 35)
	grid := read(t, d.See("s_front = 70 moves"), `Fastest: s = (\d+)`)[0]
	d.Keys("u").Miss("Smallest cache")
	if d.Session.Scenario().Params.Sent != grid || grid < 60 || grid > 80 {
		t.Errorf("the fastest s is %d, and u gave %d", grid, d.Session.Scenario().Params.Sent)
	}
	d.Keys("t").See("full mesh", "○", "s*", "s_front")
	if mesh := read(t, d, `Fastest: s = (\d+)`)[0]; mesh >= grid {
		t.Errorf("the full mesh is fastest at %d, and the grid at %d", mesh, grid)
	}
}

const question = `[[step]]
show = "tune"
predict = "Which s is fastest?"
choices = ["Small", "Large"]
answer = 2
try = "Look."
explain = "Seen."
`

func inLesson(t *testing.T, text string) uitest.Driver {
	t.Helper()
	path := filepath.Join(t.TempDir(), "lesson.toml")
	if err := os.WriteFile(path, []byte("version = 1\ntitle = \"T\"\nsummary = \"S\"\n"+text), 0o600); err != nil {
		t.Fatal(err)
	}
	l, err := lesson.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	options := ui.Options{Scenario: uitest.ScenarioWith(t, small...), Learn: true, Lesson: &l}
	return uitest.Drive(t, options, uitest.FullColour)
}

func TestALessonsQuestionIsNotAnswered(t *testing.T) {
	d := inLesson(t, `[scenario]
topology = "grid:5x5"
`+question).See("your guess first")
	d.Keys("u").Miss("Fastest").RequireParams("{500 100 50}")
	d.Keys("enter").See("Fastest: s =", "Cheapest: s =", "Chance by round")
}

func TestTheGhostIsForAnotherNetworkAlone(t *testing.T) {
	t.Parallel()
	d := open(t, "topology", "ring:6").Keys("t").See("○", "Before, the fastest s was ")
	d.Keys("down right").Miss("○") // at another c
}

func TestTuneGivesPlansAnswerUnderLoss(t *testing.T) {
	t.Parallel()
	d := open(t, "loss", "0.05").Keys("d 30 enter").See("d reaches 99% of nodes by round 30 in 9")
	best := read(t, d, answer)
	var stdout strings.Builder
	const plan = "plan --topology grid:3x3 -n 60 --origin centre --loss 0.05 --seed 1 --within 30"
	cli.Main(strings.Fields(plan), &stdout, &stdout)
	if !strings.Contains(stdout.String(), fmt.Sprintf("Smallest cache: c = %d, s = %d\n", best[0], best[1])) {
		t.Errorf("Tune gives %v, and plan:\n%s", best, &stdout)
	}
	d.Keys("U").See("in use").RequireParams(fmt.Sprintf("{60 %d %d}", best[0], best[1]))
}

func TestTheGoalCanBeChanged(t *testing.T) {
	if testing.Short() {
		t.Skip("makes a search for every key")
	}
	t.Parallel()
	d := open(t).Keys("]")
	within, first := read(t, d, `nodes by round (\d+)`)[0], read(t, d, answer)
	later := read(t, d.Keys("] ] ] ]"), `nodes by round (\d+)`)[0]
	if relaxed := read(t, d, answer); later <= within || relaxed[0] >= first[0] {
		t.Errorf("by round %d it takes %v, and by %d %v", within, first, later, relaxed)
	}
	d.Keys("[ [ [ [").See(fmt.Sprint("nodes by round ", within, " in"))
	if thrifty := read(t, d.Keys("m").See("Least traffic"), answer); thrifty[1] >= first[1] {
		t.Errorf("the least traffic is %v, and the smallest cache %v", thrifty, first)
	}
	d.Keys("d 0 enter").See("at least 1").Keys("esc d 2 enter").See("No setting can do that", "too few rounds")
	d.Keys("y 150% enter").See("at most 1").Keys("esc y 20% enter").See("20% of nodes", "◆ c =")
}

func TestClicksAdoptSettings(t *testing.T) {
	if testing.Short() {
		t.Skip("makes a study for every click")
	}
	t.Parallel()
	d := open(t).Resize(160, 45)
	x, y := d.Find("s*")
	if p := click(d, x, y-3).Session.Scenario().Params; p.Cache != 20 || p.Sent != 11 {
		t.Errorf("a click at s* gave %v", p)
	}
	x, y = d.Find("c 48")
	if p := click(d, x+2, y-2).See("of the map's runs").Session.Scenario().Params; p.Cache < 45 || p.Sent > 4 {
		t.Errorf("a click at the map's lower right gave %v", p)
	}
	best := read(t, d, answer)
	x, y = d.Find("◆ c =")
	click(d, x, y).RequireParams(fmt.Sprintf("{60 %d %d}", best[0], best[1]))
}

func TestTuneSaysWhyTheTargetIsOutOfReach(t *testing.T) {
	t.Parallel()
	d := open(t, "outage", "0 down 3", "churn", "0.001").Miss("newcomers")
	d.See("At this c, coverage stalls because some nodes are down.", "Coverage stalls because some nodes are down")
	d.See("most runs fail", "No setting can do that", "keeping").Keys("u").See("No s has reached")
	open(t, "loss", "0.9", "c", "7", "s", "4").See("dies out because messages are lost")
}

func TestTuneHasFourPanelsAndLeadsWithItsAnswer(t *testing.T) {
	t.Parallel()
	d := open(t)
	for _, size := range [][2]int{{80, 24}, {120, 35}, {200, 55}} {
		text := d.Resize(size[0], size[1]).See("s* = 11 copies d fastest").Text()
		if _, y := d.Find("◆ c ="); y != 2 || strings.Count(text, "╭") != 4 || strings.Count(text, "99%") != 1 {
			t.Errorf("at %v:\n%s", size, text)
		}
	}
}

func TestHiddenWorkStopsAndIsTakenUpAgain(t *testing.T) {
	t.Parallel()
	want := open(t).Text()
	d := uitest.OpenPlain(t, small...).Send(uitest.KeyMsg("3")).Keys("4")
	if got := d.Keys("3").Text(); got != want {
		t.Errorf("after hiding:\n%s\nat once:\n%s", got, want)
	}
	// This would take hours, so settling shows that it has stopped.
	huge := uitest.OpenPlain(t, "topology", "grid:200x200", "loss", "0.01")
	huge.Send(uitest.KeyMsg("3")).See("measuring").Keys("5")
}

func BenchmarkFrame(b *testing.B) {
	d := uitest.OpenTiny(b).Keys("3 t").Resize(200, 60)
	for b.Loop() {
		d.Send(uitest.KeyMsg("down")).View()
	}
}
