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
	grid := read(t, d, `Fastest: s = (\d+)`)[0]
	if d.Keys("u"); d.Session.Scenario().Params.Sent != grid || grid < 60 || grid > 80 || strings.Contains(d.Text(), "Smallest cache") {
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
	return uitest.Drive(t, ui.Options{Scenario: uitest.ScenarioWith(t, small...), Learn: true, Lesson: &l}, uitest.FullColour)
}

func TestALessonsQuestionIsNotAnswered(t *testing.T) {
	d := inLesson(t, `[scenario]
topology = "grid:5x5"
`+question).See("your guess first")
	if d.Keys("u"); strings.Contains(d.Text(), "Fastest") || d.Session.Scenario().Params.Sent != 50 {
		t.Errorf("the answer is given away:\n%s", d.Text())
	}
	d.Keys("enter").See("Fastest: s =", "Cheapest: s =", "Chance by round")
}

func TestTheGhostIsForAnotherNetworkAlone(t *testing.T) {
	t.Parallel()
	d := open(t, "topology", "ring:6").Keys("t").See("○", "Fastest s: ")
	if d.Keys("down right"); strings.Contains(d.Text(), "○") {
		t.Errorf("a ghost at another c:\n%s", d.Text())
	}
}

func TestTuneGivesPlansAnswerUnderLoss(t *testing.T) {
	t.Parallel()
	d := open(t, "loss", "0.05").Keys("d 30 enter").See("protocol runs", "by round 30", "fresh protocol runs")
	best := read(t, d, answer)
	d.Resize(200, 60).See("shufflescope plan --topology grid:3x3 -n 60", "--origin centre", "--within 30")
	var stdout strings.Builder
	cli.Main(strings.Fields("plan --topology grid:3x3 -n 60 --origin centre --loss 0.05 --seed 1 --within 30"), &stdout, &stdout)
	if !strings.Contains(stdout.String(), fmt.Sprintf("Smallest cache: c = %d, s = %d\n", best[0], best[1])) {
		t.Errorf("Tune gives %v, and plan:\n%s", best, &stdout)
	}
	d.Keys("U").See("in use").RequireParams(fmt.Sprintf("{60 %d %d}", best[0], best[1]))
}

func TestTheGoalCanBeChanged(t *testing.T) {
	t.Parallel()
	d := open(t).Keys("]")
	within, first := read(t, d, `nodes by round (\d+)`)[0], read(t, d, answer)
	later := read(t, d.Keys("] ] ] ]"), `nodes by round (\d+)`)[0]
	if relaxed := read(t, d, answer); later <= within || relaxed[0] >= first[0] {
		t.Errorf("by round %d it takes %v, and by %d %v", within, first, later, relaxed)
	}
	d.Keys("[ [ [ [").See(fmt.Sprint("nodes by round ", within, ","))
	if thrifty := read(t, d.Keys("m").See("Least traffic"), answer); thrifty[1] >= first[1] {
		t.Errorf("the least traffic is %v, and the smallest cache %v", thrifty, first)
	}
	d.Keys("d 0 enter").See("at least 1").Keys("esc d 2 enter").See("No setting can do that", "too few rounds")
	d.Keys("y 150% enter").See("at most 1").Keys("esc y 20% enter").See("Rounds to 20%", "◆ c =")
}

func TestClicksAdoptSettings(t *testing.T) {
	t.Parallel()
	d := open(t).Resize(160, 45)
	x, y := d.Find("s*")
	if p := click(d, x, y-3).Session.Scenario().Params; p.Cache != 20 || p.Sent != 11 {
		t.Errorf("a click at s* gave %v", p)
	}
	x, y = d.Find("Each s")
	click(d, x+8, y+2).RequireParams("{60 20 1}")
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
	open(t, "outage", "0 down 3").See("Nodes that stay down", "most runs fail", "No setting can do that").Keys("u").See("No s has reached")
	open(t, "loss", "0.9", "c", "7", "s", "4").See("dies out")
}

func TestHiddenWorkStopsAndIsTakenUpAgain(t *testing.T) {
	t.Parallel()
	want := open(t).Text()
	d := uitest.OpenPlain(t, small...).Send(uitest.KeyMsg("3")).Keys("4")
	if got := d.Keys("3").Text(); got != want {
		t.Errorf("after hiding:\n%s\nat once:\n%s", got, want)
	}
	// This would take hours, so settling shows that it has stopped.
	uitest.OpenPlain(t, "topology", "grid:200x200", "loss", "0.01").Send(uitest.KeyMsg("3")).See("measuring").Keys("4")
}

func BenchmarkFrame(b *testing.B) {
	d := uitest.OpenTiny(b).Keys("3 t").Resize(200, 60)
	for b.Loop() {
		d.Send(uitest.KeyMsg("down")).View()
	}
}
