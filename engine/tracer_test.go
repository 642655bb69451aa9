package engine

import (
	"fmt"
	"math"
	"math/bits"
	"strings"
	"testing"

	"github.com/charmbracelet/x/exp/golden"
)

// The values are worked by hand from the formula at dropChance.
func TestDropChance(t *testing.T) {
	for counts, want := range map[[3]int]float64{
		{10, 8, 6}: 0.6 + 0.2*7/9, {10, 10, 10}: 1, {10, 4, 0}: 0.6 / 5, {10, 8, -1}: 0, {3, 0, 0}: 1, {0, 0, 0}: 0,
	} {
		if got := dropChance(counts[0], counts[1], counts[2]); math.Abs(got-want) > 1e-12 {
			t.Errorf("%v: got %v, want %v", counts, got, want)
		}
	}
}

func TestTracersHaveNoSingleRuns(t *testing.T) {
	_, err := New(t.Context(), Tracer, configFor(t, "ring:9", small), nil)
	if err == nil || !strings.Contains(err.Error(), "only forecast") {
		t.Errorf("got %v", err)
	}
}

// A forecast may change between releases, but not between platforms or kernels.
func TestTracersArePinned(t *testing.T) {
	var report strings.Builder
	lossy := configFor(t, "ring:5", small)
	lossy.Loss = 0.05
	for _, config := range append(measuredConfigs(t), lossy) {
		config.CountLoad = true
		word, err := NewTracers(t.Context(), config, Lanes, nil)
		if err != nil {
			t.Fatal(err)
		}
		for range 12 {
			word.Step()
		}
		holds, seen := word.Nodes()
		fmt.Fprintf(&report, "%x %x\n", holds, seen)
		sent := word.Sent()
		for _, items := range word.Load() {
			sent -= items
		}
		if sent != 0 {
			t.Errorf("the loads %v do not add up to %d", word.Load(), word.Sent())
		}
	}
	golden.RequireEqual(t, []byte(report.String()))
}

func TestLanesLoseTheirOwnMessagesOnlyWhereThatIsTrue(t *testing.T) {
	for want, changes := range map[bool][]func(*Config){
		true: {func(*Config) {}},
		false: {
			func(c *Config) { c.Loss = 0.06 }, func(c *Config) { c.Params.Sent = 6 },
			func(c *Config) { c.Churn = 1e-6 }, func(c *Config) { c.Network = measuredConfigs(t)[0].Network },
		},
	} {
		for _, change := range changes {
			config := configFor(t, "ring:30", small)
			config.Origin, config.Loss = 0, 0.05
			change(&config)
			if word, _ := NewTracers(t.Context(), config, Lanes, nil); word.carrier.ownLosses != want {
				t.Errorf("%+v: own losses are %v", config, !want)
			}
		}
	}
}

func TestANewcomerAtTheOriginEndsNoWholeWord(t *testing.T) {
	const words = 2000
	config := configFor(t, "ring:9", small)
	config.Churn = 0.016
	dead := 0
	for config.Run = range words {
		word, _ := NewTracers(t.Context(), config, Lanes, nil)
		word.Step()
		holds, _ := word.Nodes()
		var alive uint64
		for _, lanes := range holds {
			alive |= lanes
		}
		dead += bits.OnesCount64(^alive)
		if alive == 0 {
			t.Fatalf("run %d lost every lane", config.Run)
		}
	}
	if want := config.Churn * words * Lanes; math.Abs(float64(dead)-want) > 4.5*math.Sqrt(want) {
		t.Errorf("%d lanes died, want %v", dead, want)
	}
}
