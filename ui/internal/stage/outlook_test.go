package stage_test

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/engine"
	"shufflescope/ui/internal/session/outlook"
	"shufflescope/ui/internal/session/replay"
	"shufflescope/ui/internal/uitest"
)

func TestTheOutlookIsThatOfFreshProtocolRuns(t *testing.T) {
	for _, settings := range [][]string{{"s", "6"}, {"s", "1"}, {"loss", "0.05"}} {
		d := uitest.OpenTiny(t, append(settings, "round", "1")...)
		o, sharpening := d.Session.Outlook()
		a, rounds, died := o.Arrival, []int{}, 0
		const runs = 150
		for run := range runs {
			config := o.Config
			config.Run = 1 + run
			sim, err := engine.New(t.Context(), engine.Protocol, config, nil)
			if err != nil {
				t.Fatal(err)
			}
			for sim.Counts().Covered < 143 && sim.Counts().Copies > 0 {
				sim.Step()
			}
			rounds = append(rounds, sim.Counts().Round)
			if sim.Counts().Covered < 143 {
				rounds[run], died = outlook.Never, died+1
			}
		}
		// The forecast's median is the true one to within the sampling error of both.
		slices.Sort(rounds)
		tolerance := 4 * math.Sqrt(0.25/runs+0.25/float64(a.Runs))
		rank, _ := slices.BinarySearch(rounds, a.Median)
		deathsGap := float64(died)/runs - float64(a.Died)/float64(a.Runs)
		if math.Abs(float64(rank)/runs-0.5) > tolerance || math.Abs(deathsGap) > tolerance || sharpening {
			t.Errorf("%v: %+v, but the protocol's median is %d and d died in %d of %d runs",
				settings, a, rounds[runs/2], died, runs)
		}
		d.See(fmt.Sprint("by round ", a.Median))
	}
}

func TestTheOutlookSaysWhatStandsInTheWay(t *testing.T) {
	uitest.OpenTiny(t, "outage", "0 down 3:135:12").Keys(".").See("d does not get to 99% of nodes by round 10000.")
	uitest.OpenTiny(t, "topology", "geometric:144:0.05").Keys(".").See("the network is in pieces")
	uitest.OpenTiny(t, "loss", "0.6").See("d dies in ").Miss("…")
}

func TestANetworkTooLargeToForecastSaysSo(t *testing.T) {
	d := uitest.Open(t, "topology", "grid:1300x1300", "loss", "0.01").See("Too large to forecast")
	d.Keys("4").See("P_drop could not be measured")
}

func TestWhenManyRunsDieTheBandIsOfTheOthers(t *testing.T) {
	ring := func(loss string) uitest.Driver {
		return uitest.Open(t, "topology", "ring:40", "n", "200", "c", "60", "s", "30", "loss", loss)
	}
	d := ring("0.2").See("forecast if d survives")
	o, _ := d.Session.Outlook()
	// The protocol loses d in 55% of thousands of runs.
	if math.Abs(o.Died-0.55) > 0.08 || slices.Min(o.X.Low) == 0 {
		t.Errorf("d dies in %v of runs, and the band of x comes down to %v", o.Died, slices.Min(o.X.Low))
	}
	d.See(fmt.Sprintf("d dies in %.0f%% of runs", 100*o.Died))
	ring("0.002").See("d dies in ").Miss("if d survives")
}

func TestTheForecastReachesAheadAndCanBeTurnedOff(t *testing.T) {
	d := uitest.OpenTiny(t).Resize(160, 45).See("forecast", "full-mesh formula")
	for _, round := range []int{0, 99, 100, 200, 999} {
		d.Keys(fmt.Sprint("g ", round, " enter"))
		if o, _ := d.Session.Outlook(); o.Rounds[len(o.Rounds)-1] < 1.1*float64(round) {
			t.Errorf("at round %d the forecast ends at %v", round, o.Rounds[len(o.Rounds)-1])
		}
	}
	d.Keys("a").See("The forecast is off")
	if strings.Count(d.Text(), "forecast") != 1 {
		t.Error(d.Text())
	}
}

func TestChancesAreForTheRoundOnScreen(t *testing.T) {
	d := uitest.OpenTiny(t).Keys("m m m").See("chance by round 0")
	chances, _ := d.Session.Chances()
	if chances[d.Session.Shot().Origin] != 255 || bytes.Count(chances, []byte{0}) != 143 {
		t.Errorf("at round 0: %v", chances)
	}
	chances, round := d.Keys("g 30 enter").Session.Chances()
	mean := 0.0
	for _, chance := range chances {
		mean += float64(chance) / 255 / 144
	}
	o, _ := d.Session.Outlook()
	if round != 30 || mean < o.Y.Low[30] || mean > o.Y.High[30] || chances[0] >= chances[6*12+5] {
		t.Errorf("round %d: a mean chance of %v, with %d in the corner", round, mean, chances[0])
	}
}

func TestAClickOrADragInAPlotGoesToThatRound(t *testing.T) {
	d := uitest.OpenTiny(t).Resize(160, 45).Keys("space")
	axis := d.Session.TimeAxis()
	x, y := d.Find("100%┤")
	x += len("100%") + 1
	d.Left(tea.MouseActionPress, (x+158)/2, y+2).Settle()
	if max(d.Session.Round()-axis/2, axis/2-d.Session.Round()) > 1 || d.Session.Playing() {
		t.Errorf("the middle of an axis to %d is round %d", axis, d.Session.Round())
	}
	d.Left(tea.MouseActionMotion, 300, 0).Settle()
	if d.Session.Round() != axis || d.Session.TimeAxis() != axis {
		t.Errorf("a drag to the end gives round %d, on an axis to %d", d.Session.Round(), d.Session.TimeAxis())
	}
}

func TestTinyCurvesGetAnAxisOfTheirOwn(t *testing.T) {
	d := uitest.OpenPlain(t, "topology", "grid:200x200", "round", "30").Resize(160, 45)
	if strings.Contains(d.Text(), "100%┤") || !regexp.MustCompile(`0\.\d+%┤`).MatchString(d.Text()) {
		t.Error(d.Text())
	}
}

func TestAllItemsShowTheirCopiesEvenOutAndDie(t *testing.T) {
	d := uitest.OpenPlain(t, append(uitest.Tiny, "warmup", "1", "round", "100")...).Resize(160, 45)
	d.Keys("c").See("at first", "Surviving items: 60 of 60")
	spread := func(c *replay.Census) float64 { return c.Copies[len(c.Copies)-1] / c.Copies[0] }
	if shot := d.Session.Shot(); spread(shot.Census[0]) >= spread(shot.FirstCensus) {
		t.Errorf("the copies were %v, and are %v", shot.FirstCensus.Copies, shot.Census[0].Copies)
	}
	d = uitest.OpenPlain(t, append(uitest.Tiny, "loss", "0.4", "round", "300")...).Resize(160, 45).Keys("c")
	shot := d.Session.Shot()
	dead, _ := slices.BinarySearch(shot.Census[0].Copies, 1)
	d.See(fmt.Sprintf("Surviving items: %d of 60", 60-dead))
	if dead == 0 {
		t.Error("no item died")
	}
}
