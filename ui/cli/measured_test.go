package cli

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"shufflescope/engine"
)

// In rounds of an hour, c meets b in round 1 and a meets b in round 8. So d needs 8 rounds
// to get from c to a, and from a to c it needs the trace to begin again.
const (
	relayFile = "time,source,target\n2024-05-01T08:00:00,b,c\n2024-05-01T15:00:00,a,b\n"
	relay     = " --topology file:relay.csv --replay 1h -n 2 -c 2 -s 2 --seed 1 --runs 4"
)

func TestEveryEnginePlaysATraceInEveryCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "relay.csv", relayFile)
	for _, kind := range append(engine.Kinds(), engine.Tracer) {
		for _, command := range []string{"run", "forecast"} {
			if kind == engine.Tracer && command == "run" {
				continue
			}
			got := columns(t, output(t, fmt.Sprint(command, relay, " --origin c --rounds 8 --engine ", kind)))
			before, after := number(t, got["y_mean"][7]), number(t, got["y_mean"][8])
			if before > 0.67 || after <= before {
				t.Errorf("%s with %s: %v", command, kind, got["y_mean"])
			}
		}
	}
}

func TestAResultThatReliesOnATraceBeginningAgainSaysSo(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "relay.csv", relayFile)
	for line, want := range map[string]string{
		"run --rounds 8":                       "",
		"run --rounds 9":                       "the trace ends with round 8;",
		"run --rounds 5 --start 4h":            "the trace ends with round 4;",
		"forecast --rounds 9 --per-node":       "the trace ends with round 8;",
		"forecast --rounds 5 --start random":   "about 50% of the runs pass its end",
		"sweep --origin c":                     "",
		"sweep --origin a":                     "4 runs reached the target only after the trace had begun again",
		"sweep --origin a --start random":      "4 runs reached the target only after",
		"sweep --origin a --rounds 8 --raw":    "",
		"sweep --origin c --start 1h --runs 4": "4 runs reached the target only after",
	} {
		_, stderr, code := execute(line + relay)
		if code != 0 || !strings.Contains(stderr, want) || strings.Contains(stderr, "again") != (want != "") {
			t.Errorf("%s: exit %d, %q", line, code, stderr)
		}
	}
	for flags, borrows := range map[string]bool{"--start 1h": true, "--start 2h": false, "--engine model": false} {
		_, stderr, _ := execute("sweep --warmup 2 " + flags + relay)
		if strings.Contains(stderr, "from the trace's end") != borrows {
			t.Errorf("a warm-up with %s: %q", flags, stderr)
		}
	}
}

func TestATracesFigureHasTimeOnItsAxis(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "relay.csv", relayFile)
	const halfHours = " --topology file:relay.csv --replay 30m -n 2 -c 2 -s 2 --origin c --runs 2 --rounds 60"
	for line, wanted := range map[string][]string{
		"run":             {"hours since d appeared", "30", "the trace begins again"},
		"forecast":        {"hours since d appeared", "30"},
		"sweep":           {"median hours"},
		"run --replay 1h": {"round t", "60", "replay = 1h", "replay = 30m"},
		"run --start 1h":  {"file:relay.csv, replay = 30m, start = 1h, N = 3, n = 2, c = 2, s = 2"},
	} {
		texts, _ := figureTexts(t, line+halfHours)
		for _, want := range wanted {
			if !slices.Contains(texts, want) || slices.Contains(texts, "60") != slices.Contains(wanted, "60") {
				t.Errorf("%s: want %q in %q", line, want, texts)
			}
		}
	}
}

func TestASweepFindsTheLinksThatAreBetterLeftUnused(t *testing.T) {
	t.Chdir(t.TempDir())
	links := "source,target,pdr\n"
	for a := range 8 { // a good ring, and every other link nearly useless
		links += fmt.Sprintf("%d,%d,1\n", a, (a+1)%8)
		for b := a + 2; b < min(8, a+7); b++ {
			links += fmt.Sprintf("%d,%d,0.01\n", a, b)
		}
	}
	write(t, "links.csv", links)
	const line = "sweep --topology file:links.csv --rates --min-weight 0,0.5 " +
		"-n 8 -c 6 -s 3 --origin 0 --runs 40 --seed 1"
	stdout, stderr, _ := execute(line)
	if got := columns(t, stdout); fmt.Sprint(got["min_weight"], got["rates"]) != "[0 0.5] [true true]" {
		t.Errorf("got\n%s", stdout)
	}
	for _, want := range []string{"28 links from", "with --min-weight 0.5: 8 links\n", "fastest min-weight = 0.5 ("} {
		if strings.Count(stderr, want) != 1 || strings.Contains(stderr, "told apart") {
			t.Errorf("want %q once in\n%s", want, stderr)
		}
	}
	if text := output(t, line+" --format json"); !strings.Contains(text, `"rates": true`) {
		t.Errorf("got %s", text)
	}
}

func TestASweepSaysWhenMinWeightMovesTheCentre(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "links.csv", "source,target,weight\na,b,1\nb,c,1\nc,d,1\nd,e,1\na,c,0.1\na,d,0.1\na,e,0.1\n")
	for origin, said := range map[string]bool{"centre": true, "a": false} {
		_, stderr, _ := execute("sweep --topology file:links.csv --min-weight 0,0.5 -n 4 -c 2 -s 1 --origin " + origin)
		if strings.Contains(stderr, "d starts at another centre") != said {
			t.Errorf("from %s: %s", origin, stderr)
		}
	}
}
