package export

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"image/gif"
	"math"
	"os"
	"slices"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/animation"
)

func smallRun(t *testing.T, last int) Run {
	s := scenario.Default()
	s.Topology, _ = topology.Parse("grid:4x3")
	s.Params = model.Params{Items: 12, Cache: 5, Sent: 2}
	return runOf(t, s, last)
}

func runOf(t *testing.T, s scenario.Scenario, last int) Run {
	net, err := s.Network(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	config, err := s.Config(engine.Protocol, net)
	if err != nil {
		t.Fatal(err)
	}
	half := widget.Function(func(float64) float64 { return 0.5 })
	chart := animation.Chart{Top: 1, Runs: [2]widget.Curve{half, half}}
	charts := [2]animation.Chart{chart, chart}
	return Run{Scenario: s, Config: config, Sheet: nodemap.NewSheet(net), Last: last, Charts: charts}
}

func TestALongRunIsThinnedAndEndsOnItsLastRound(t *testing.T) {
	run := smallRun(t, mostRows+1)
	files, err := run.Files(t.Context(), func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(files[".csv"])).ReadAll()
	if err != nil || len(rows) > 1+2*mostRows {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	sim, err := engine.New(t.Context(), engine.Model, run.Config, nil)
	if err != nil {
		t.Fatal(err)
	}
	for range run.Last {
		sim.Step()
	}
	final := func(column string) string { return rows[len(rows)-1][slices.Index(rows[0], column)] }
	if final("round") != fmt.Sprint(run.Last) || final("copies") != fmt.Sprint(sim.Counts().Copies) {
		t.Errorf("the last row is %v, and the run has %+v", rows[len(rows)-1], sim.Counts())
	}
	animation, err := gif.DecodeAll(bytes.NewReader(files[".gif"]))
	if err != nil || len(animation.Image) < mostFrames/2 || len(animation.Image) > mostFrames+1 {
		t.Errorf("the animation is not thinned to about %d frames: %v", mostFrames, err)
	}
}

func TestACancelledExportGivesNoFiles(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	files, err := smallRun(t, 100).Files(ctx, func(float64) { cancel() })
	if files != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("%d files, %v", len(files), err)
	}
}

func TestARivalIsExportedInTheModelsPlace(t *testing.T) {
	run := smallRun(t, 3)
	run.Scenario.Rival = engine.Push
	files, err := run.Files(t.Context(), func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	if rows := files[".csv"]; bytes.Count(rows, []byte(",push,")) != 4 || bytes.Contains(rows, []byte("model")) {
		t.Errorf("the rows are\n%s", rows)
	}
	svg := files[".svg"]
	if !bytes.Contains(svg, []byte("--engine protocol,push")) || bytes.Contains(svg, []byte("--rival")) {
		t.Error("the figure's command does not repeat it")
	}
}

func TestTheFigureHasTheBandThatTheScreenHas(t *testing.T) {
	run := smallRun(t, 30)
	for _, hasBand := range []bool{false, true} {
		if hasBand {
			for i := range run.Charts {
				run.Charts[i].BandName = "forecast: 8 runs in 10"
				run.Charts[i].Low = widget.Sampled([]float64{0, 30}, []float64{0.1, 0.2})
				run.Charts[i].High = widget.Sampled([]float64{0, 30}, []float64{0.1, 0.8})
			}
		}
		files, err := run.Files(t.Context(), func(float64) {})
		if err != nil {
			t.Fatal(err)
		}
		bands := bytes.Count(files[".svg"], []byte("fill-opacity"))
		if named := bytes.Contains(files[".svg"], []byte("8 runs in 10")); named != hasBand || hasBand != (bands == 2) {
			t.Errorf("with a band: %v; the figure has %d, and names one: %v", hasBand, bands, named)
		}
	}
	for round, want := range map[float64]float64{0: 0.1, 15: 0.45, 30: 0.8} {
		if got := bandAt(run.Charts[0], round).High; math.Abs(got-want) > 1e-9 {
			t.Errorf("at round %v the band reaches %v, want %v", round, got, want)
		}
	}
}

func TestATracesFramesHaveTheContactsOfTheirRounds(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("trace.csv", []byte("time,source,target\n0,a,b\n10,b,c\n20,c,a\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	s := scenario.Default()
	s.Topology, _ = topology.Parse("file:trace.csv")
	s.Params, s.Replay, s.Start = model.Params{Items: 2, Cache: 2, Sent: 1}, "10", scenario.Random
	for s.Seed = range 6 {
		run := runOf(t, s, 4)
		sim, err := engine.New(t.Context(), engine.Push, run.Config, nil)
		if err != nil {
			t.Fatal(err)
		}
		sim.Step()
		picture := nodemap.Picture{Sheet: run.Sheet, Marks: make([]nodemap.Mark, 3)}
		frame := run.frame([2]nodemap.Picture{picture, picture}, [2]engine.Simulation{sim, sim})
		links, origin := frame.Pictures[1].Links(), int32(sim.Origin())
		if len(links) != 1 || slices.Contains(links[0][:], origin) != (sim.Counts().Covered == 2) || frame.Clock == "" {
			t.Errorf("seed %d: at %q the links are %v, and the run has %+v", s.Seed, frame.Clock, links, sim.Counts())
		}
		files, err := run.Files(t.Context(), func(float64) {})
		if err != nil || !bytes.Contains(files[".svg"], []byte("since d appeared")) ||
			!bytes.Contains(files[".csv"], []byte(",10,,random\n")) {
			t.Errorf("%v\n%s", err, files[".csv"])
		}
	}
}
