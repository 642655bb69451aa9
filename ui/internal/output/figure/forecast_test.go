package figure

import (
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/forecast"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/output/report"
)

func TestWhenManyRunsDieTheBandIsTheSurvivors(t *testing.T) {
	point := report.Point{Scenario: scenario.Default()}
	net, err := point.Scenario.Network(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	point.Config, _ = point.Scenario.Config(engine.Model, net)
	all, alive := forecast.Band{P10: 0, P50: 0.4, P90: 0.9}, forecast.Band{P10: 0.3, P50: 0.6, P90: 0.95}
	for _, tc := range []struct {
		kind      engine.Kind
		died, low float64
		panels    int
	}{
		{engine.Tracer, 0.1, 0, 2}, {engine.Tracer, 0.11, 0.3, 3}, {engine.Rumour, 0.9, 0, 3},
	} {
		points := []forecast.Point{{Round: 9, X: all, Y: all, AliveX: alive, AliveY: alive, Died: tc.died}}
		panels := Forecast(point, &forecast.Result{Kind: tc.kind, Runs: 100, Points: points}, "").Rows[0]
		if len(panels) != tc.panels {
			t.Fatalf("%+v: %d panels", tc, len(panels))
		}
		if x, y := panels[0].Lines[0].Points[0], panels[1].Lines[0].Points[0]; x.Low != tc.low || y.Low != tc.low {
			t.Errorf("%+v: the bands are %v and %v", tc, x, y)
		}
		if len(panels) == 3 && panels[2].Lines[0].Points[0].Y != tc.died {
			t.Errorf("%+v: the deaths are %v", tc, panels[2].Lines)
		}
	}
}
