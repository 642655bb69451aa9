package experiment

import (
	"encoding/csv"
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
)

var large = flag.Bool("large", false, "also compare with the 50×50 reference curves")

var referenceName = regexp.MustCompile(
	`^([\w-]+)_(\w+)_side(\d+)_n(\d+)_c(\d+)_s(\d+)_origin(\d+)(?:_loss([\d.]+))?\.csv$`)

// A reference is a file of curves from an independent simulator.
type reference struct {
	name   string
	plan   Plan
	rounds []int
	points []Point
}

func planFor(tb testing.TB, kind engine.Kind, runs int, settings map[string]string) Plan {
	tb.Helper()
	s := scenario.Default()
	for name, value := range settings {
		if field, _ := scenario.Lookup(name); value != "" {
			check(tb, field.Set(&s, value))
		}
	}
	net, err := s.Network(tb.Context(), nil)
	check(tb, err)
	config, err := s.Config(kind, net)
	check(tb, err)
	return Plan{kind, config, runs}
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func references(t *testing.T) []reference { return referencesIn(t, "reference", 14) }

func readReference(t *testing.T, path string) reference {
	ref := reference{name: filepath.Base(path)}
	file, err := os.Open(path)
	check(t, err)
	rows, err := csv.NewReader(file).ReadAll()
	check(t, err)
	check(t, file.Close())
	for _, row := range rows[1:] {
		var v [6]float64
		for i := range v {
			v[i], err = strconv.ParseFloat(row[i], 64)
			check(t, err)
		}
		round, runs := int(v[0]), int(v[1])
		ref.rounds = append(ref.rounds, round)
		ref.points = append(ref.points, Point{Round: round, X: Stat{runs, v[2], v[3]}, Y: Stat{runs, v[4], v[5]}})
	}
	return ref
}

func referencesIn(t *testing.T, folder string, files int) (all []reference) {
	paths, err := filepath.Glob("testdata/" + folder + "/*.csv")
	if err != nil || len(paths) != files {
		t.Fatalf("%d reference files, %v", len(paths), err)
	}
	for _, path := range paths {
		ref := readReference(t, path)
		m := referenceName.FindStringSubmatch(ref.name)
		topology := fmt.Sprintf("%s:%sx%[2]s", m[2], m[3])
		if side, _ := strconv.Atoi(m[3]); m[2] == "full" {
			topology = fmt.Sprint("full:", side*side)
		}
		ref.plan = planFor(t, engine.Kind(m[1]), ref.points[0].X.N,
			map[string]string{"topology": topology, "n": m[4], "c": m[5], "s": m[6], "origin": m[7], "loss": m[8]})
		all = append(all, ref)
	}
	return all
}

func TestEnginesAgreeWithTheReferenceCurves(t *testing.T) {
	for _, ref := range references(t) {
		t.Run(ref.name, func(t *testing.T) {
			if testing.Short() || ref.plan.Config.Network.Nodes() > 256 && !*large {
				t.Skip("needs -large, and no -short")
			}
			if ref.plan.Kind == engine.Protocol && !*large {
				ref.plan.Runs = 250
			}
			ref.compare(t)
		})
	}
}

func TestMeasuredNetworksAgreeWithTheReferenceCurves(t *testing.T) {
	for name, settings := range map[string]map[string]string{
		"lab":     {"topology": "file:testdata/measured/lab-links.csv", "rates": "true"},
		"walkers": {"topology": "file:testdata/measured/walkers-contacts.csv", "replay": "60"},
	} {
		maps.Copy(settings, map[string]string{"n": "60", "c": "24", "s": "12", "origin": "3"})
		for _, kind := range []engine.Kind{engine.Protocol, engine.PushPull} {
			ref := readReference(t, fmt.Sprintf("testdata/measured/%s-%s.csv", name, kind))
			ref.plan = planFor(t, kind, 1000, settings)
			t.Run(ref.name, ref.compare)
		}
	}
}

func (ref reference) compare(t *testing.T) {
	points, err := Workers{Jobs: 2}.Curves(t.Context(), ref.plan, ref.rounds)
	check(t, err)
	worst := 0.0
	for i, got := range points {
		for curve, pair := range map[string][2]Stat{"x": {got.X, ref.points[i].X}, "y": {got.Y, ref.points[i].Y}} {
			tolerance := 4.5*math.Hypot(pair[0].StandardError(), pair[1].StandardError()) + 0.001
			gap := math.Abs(pair[0].Mean - pair[1].Mean)
			worst = max(worst, gap/tolerance)
			if gap > tolerance {
				t.Errorf("%s at round %d is %.5f, want %.5f ± %.5f", curve, got.Round, pair[0].Mean, pair[1].Mean,
					tolerance)
			}
		}
	}
	t.Logf("the largest gap is %.2f of the tolerance", worst)
}

func TestFiniteCurvesPredictTheFullReferenceCurves(t *testing.T) {
	compared := 0
	for _, ref := range references(t) {
		config := ref.plan.Config
		if !config.Network.Complete() || ref.plan.Runs < 200 {
			continue
		}
		compared++
		var times []float64
		for _, round := range ref.rounds {
			times = append(times, float64(round))
		}
		var x, sd, y float64
		for i, got := range config.Params.Finite(config.Network.Nodes(), times) {
			want, unit := ref.points[i], config.Params.Equilibrium()
			x = max(x, math.Abs(got.X-want.X.Mean)/unit)
			sd = max(sd, math.Abs(got.XSD-want.X.SD)/unit)
			y = max(y, math.Abs(got.Y-want.Y.Mean))
		}
		t.Logf("%s: x %.3f, sd %.3f of c/n; y %.3f", ref.name, x, sd, y)
		if max(x, sd, y) > 0.03 {
			t.Errorf("%s is more than 0.03 off", ref.name)
		}
	}
	if compared != 4 {
		t.Errorf("compared %d files, want 4", compared)
	}
}
