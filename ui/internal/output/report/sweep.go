package report

import (
	"math"
	"slices"

	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/draw/widget"
)

// Swept is the row for one point of a sweep. The columns after the inputs were
// added later, and so must stay there.
func (s Setting) Swept(firstRun int, goal experiment.Goal, summary experiment.Summary) Row {
	o := summary.Outcome
	row := Row{Int("runs", o.Runs), Int("unreached", o.Unreached)}
	row = append(row, estimate("rounds_mean", "rounds", summary.Rounds.Mean)...)
	row = append(row, estimate("cost_mean", "cost", summary.Cost.Mean)...)
	row = s.withFirstInputs(append(row, Float("died_share", float64(o.Died)/float64(o.Runs))),
		Int("first_run", firstRun), Float("target", goal.Coverage), Int("max_rounds", goal.MaxRounds))

	row = slices.Concat(row, estimate("success", "success", summary.Success),
		estimate("rounds_median", "rounds_median", summary.Rounds.Median),
		estimate("rounds_p90", "rounds_p90", summary.Rounds.P90),
		estimate("cost_median", "cost_median", summary.Cost.Median),
		estimate("cost_p90", "cost_p90", summary.Cost.P90))
	networks := Int("networks", summary.Networks)
	networks.isSetting = true
	return slices.Concat(append(row, networks), s.later)
}

// SweepTable has what the findings go by.
var SweepTable = []TableColumn{
	plainColumn("succeed", "success", widget.Percent),
	intervalColumn("95% interval", "success_low", "success_high", RoughPercent),
	plainColumn("median rounds", "rounds_median", rounded),
	intervalColumn("95% interval", "rounds_median_low", "rounds_median_high", rounded),
	{heading: "90% within", cells: []string{"rounds_p90"}, format: rounded, spare: true},
	plainColumn("median cost", "cost_median", rounded),
}

// RoughPercent is for the end of an interval, which can be too near 0 to write out.
func RoughPercent(share float64) string {
	if share < 0.001 {
		share = 0
	}
	return widget.Percent(share)
}

func estimate(name, stem string, e experiment.Estimate) Row {
	return Row{orNever(name, e.Value), orNever(stem+"_low", e.Low), orNever(stem+"_high", e.High)}
}

// orNever is Float, but a table calls infinity "never".
func orNever(name string, value float64) Cell {
	cell := Float(name, value)
	if math.IsInf(value, 1) {
		cell.missing = "never"
	}
	return cell
}

// Trial is the row for one run of a sweep.
func (s Setting) Trial(goal experiment.Goal, t experiment.Trial) Row {
	rounds, cost := math.Inf(1), math.Inf(1)
	if t.Reached {
		rounds, cost = float64(t.Rounds), t.Cost
	}
	bit := map[bool]int{true: 1}
	return s.after(Row{
		Int("run", t.Run), Int("reached", bit[t.Reached]), Int("died", bit[t.Died]),
		orNever("rounds", rounds), orNever("cost", cost), Int("last_round", t.Rounds),
	}, Float("target", goal.Coverage), Int("max_rounds", goal.MaxRounds), Int("network", t.Network))
}
