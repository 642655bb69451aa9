package outlook

import (
	"context"
	"math"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
	"shufflescope/ui/internal/session/budget"
)

// Never is a percentile of rounds that too few runs reached.
const Never = math.MaxInt32

// An Arrival says when runs reach the Target.
type Arrival struct {
	Runs, Reached, Died, CutOff int // the rest were still short of it at round Limit
	Limit                       int
	Early, Median, Late         int // the 10th, 50th and 90th percentile, or Never
}

func arrivalOf(a forecast.Arrival, limit int) Arrival {
	at := func(percent int) int {
		if round, ok := a.Percentile(percent); ok {
			return round
		}
		return Never
	}
	return Arrival{Runs: a.Runs, Reached: a.Reached, Died: a.Died, Limit: limit, Early: at(10), Median: at(50), Late: at(90)}
}

// settled reports that more rounds would change nothing that is said.
func (a Arrival) settled() bool { return a.Reached+a.Died == a.Runs || a.Late != Never && a.Died == 0 }

// lookFurther races the runs past the end of the band, as far as can be afforded.
func lookFurther(ctx context.Context, host Host, o Outlook, publish func(Outlook)) {
	const furthest, mostForOneWord, mostForWords = 10_000, 1.5e9, 2e8
	plan := experiment.Plan{Kind: o.Kind, Config: o.Config, Runs: o.Runs}
	perRound := exchanges(o.Kind, o.Config, 0) / float64(1+o.Config.Warmup)
	// Under churn a run may never get there, so the protocol is not followed far.
	limit := min(4*float64(o.Arrival.Limit), mostForProtocol/2/perRound/float64(o.Runs))
	if o.Kind == engine.Model {
		perRound = exchanges(o.Kind, o.Config, 0)
		limit = min(furthest, mostForOneWord/perRound)
		width := forecast.Width(o.Kind, o.Config.Params)
		words := max(int(mostForWords/perRound/limit), (fewRuns+width-1)/width)
		plan.Runs, limit = min(o.Runs, width*words), min(limit, mostForOneWord/perRound/float64(words))
	}
	if int(limit) <= o.Arrival.Limit {
		return
	}
	bytes := forecast.Request{Config: o.Config, Kind: o.Kind, Runs: plan.Runs, Rounds: []int{0}}.Memory(1)
	host.Memory.Do(ctx, budget.Study, bytes, func(ctx context.Context) {
		var finishes []forecast.Finish
		goal := experiment.Goal{Coverage: Target, MaxRounds: int(limit)}
		// The only error is that nobody is waiting any more.
		_ = forecast.Race(ctx, experiment.Workers{Progress: host.giveWay(ctx)}, []experiment.Plan{plan}, goal, func(_ int, word []forecast.Finish) error {
			if finishes = append(finishes, word...); len(finishes) >= min(fewRuns, plan.Runs) {
				o.Arrival = summarise(finishes, goal.MaxRounds)
				publish(o)
			}
			return nil
		})
	})
}

func summarise(finishes []forecast.Finish, limit int) Arrival {
	a, rounds := Arrival{Runs: len(finishes), Limit: limit}, make([]int, len(finishes))
	for i, f := range finishes {
		switch rounds[i] = Never; f.End {
		case forecast.Reached:
			a.Reached, rounds[i] = a.Reached+1, f.Round
		case forecast.Died:
			a.Died++
		case forecast.CutOff:
			a.CutOff++
		}
	}
	slices.Sort(rounds)
	at := func(percent int) int { return rounds[(percent*len(rounds)+99)/100-1] }
	a.Early, a.Median, a.Late = at(10), at(50), at(90)
	return a
}
