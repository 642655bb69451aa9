package outlook

import (
	"context"
	"math"

	"shufflescope/engine"
	"shufflescope/engine/forecast"
)

// Never is a percentile of rounds that too few runs reached.
const Never = math.MaxInt32

// An Arrival says when runs reach the Target, as far as round Limit.
type Arrival struct {
	forecast.Arrival
	Limit               int
	Early, Median, Late int // the 10th, 50th and 90th percentile, or Never
}

func arrivalOf(a forecast.Arrival, limit int) Arrival {
	at := func(percent int) int {
		if round, ok := a.Percentile(percent); ok {
			return round
		}
		return Never
	}
	return Arrival{Arrival: a, Limit: limit, Early: at(10), Median: at(50), Late: at(90)}
}

// settled reports that more rounds would change nothing that is said.
func (a Arrival) settled() bool { return a.Pending == 0 || a.Late != Never && a.Died == 0 }

// lookFurther races the runs past the end of the band, as far as can be afforded.
func lookFurther(ctx context.Context, host Host, o Outlook, publish func(Outlook)) {
	const furthest, mostForAWord = 10_000, 4e8
	limit := int(min(furthest, mostForAWord/roundCost(o.Kind, o.Config)))
	if o.Kind == engine.Tracer {
		limit = min(limit, 4*o.Arrival.Limit) // under churn a run may never get there
	}
	if limit <= o.Arrival.Limit {
		return
	}
	request := forecast.Request{Config: o.Config, Rounds: []int{0}, Target: Target, TargetBy: limit}
	play(ctx, host, request, func(result *forecast.Result) {
		if result.Arrival.Runs > 0 {
			o.Arrival = arrivalOf(result.Arrival, limit)
			publish(o)
		}
	})
}
