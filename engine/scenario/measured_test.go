package scenario

import (
	"errors"
	"os"
	"strings"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// version3 must mean the same in every release.
const version3 = `version = 3
topology = "file:walk.csv"
items = 3
cache = 2
sent = 1
rates = true
replay = "5m"
times = ["came", "left"]
start = 2024-05-01T09:12:00
`

func writeFile(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestAVersion3ScenarioOpensWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "walk.csv", "from,to,pdr,came,left\na,b,0.5,2024-05-01 09:00,2024-05-01 09:20\n")
	s, _, err := parse(version3, ".", Default())
	if err != nil {
		t.Fatal(err)
	}
	net, err := s.Network(t.Context(), nil)
	if err != nil || net.Rate(1, 0) != 0.5 || net.Trace().Rounds() != 4 {
		t.Fatalf("%+v: %v", s, err)
	}
	for start, want := range map[string]int{s.Start: 2, "": 0, Random: engine.RandomStart, "15m": 3} {
		later := s
		later.Start = start
		if config, err := later.Config(engine.Protocol, net); err != nil || config.Start != want ||
			!s.SameNetwork(later) {
			t.Errorf("start %q skips %d rounds: %v", start, config.Start, err)
		}
	}
	for name, text := range map[string]string{"rates": "false", "replay": "1m", "times": "came"} {
		other := s
		field, _ := Lookup(name)
		if err := field.Set(&other, text); err != nil || s.SameNetwork(other) {
			t.Errorf("%s is not part of the network: %v", name, err)
		}
	}
	s.Start = "1h"
	if _, err := s.Config(engine.Protocol, net); err == nil || !strings.Contains(err.Error(), "to 2024-05-01 09:20") {
		t.Errorf("a start after the end: %v", err)
	}
}

func TestAMeasuredFieldThatWouldDoNothingIsRefused(t *testing.T) {
	for text, name := range map[string]string{
		"rates = true": "rates", "replay = 20": "replay", "start = 'random'": "start",
		"topology = 'file:a'\nstart = 5": "start", "topology = 'file:a'\ntimes = 1": "times",
	} {
		s, _, err := parse(text, ".", Default())
		if err != nil {
			t.Fatal(err)
		}
		_, built := s.Network(t.Context(), nil)
		for _, err := range []error{s.Check(engine.Protocol), built} {
			if bad := new(model.ParamError); !errors.As(err, &bad) || bad.Name != name {
				t.Errorf("%q: %v", text, err)
			}
		}
	}
}

func TestAScenarioOnANetworkFromMemory(t *testing.T) {
	net, err := topology.New(topology.Graph{Labels: []string{"a", "b"}, Edges: [][2]int{{0, 1}}})
	if err != nil {
		t.Fatal(err)
	}
	s := Scenario{Topology: net.Spec(), Params: model.Params{Items: 3, Cache: 2, Sent: 1}, Origin: "b"}
	if again, err := s.Network(t.Context(), nil); again != net || s.Check(engine.Protocol) != nil {
		t.Errorf("%v; %v", err, s.Check(engine.Protocol))
	}
}

func TestValuesInAnotherCodePageAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	const cyrillic = "\xf3\xf0\xee\xea"
	writeFile(t, "comment.toml", "seed = 4 # "+cyrillic+"\norigin = 'Zo\xeb'")
	if s, _, err := Load("comment.toml", Default()); err != nil || s.Origin != "Zoë" {
		t.Errorf("%q, %v", s.Origin, err)
	}
	writeFile(t, "value.toml", "seed = 4\norigin = '"+cyrillic+"'")
	const want = "line 2: the file does not look like UTF-8 or Windows-1252"
	if _, _, err := Load("value.toml", Default()); err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Error(err)
	}
}
