// Package outlook keeps a forecast for the run on screen. It decides how many runs
// a screen can afford, and plays them in the background: a first band at once,
// then sharper ones, and then no more.
package outlook

import (
	"context"
	"math"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/forecast"
	"shufflescope/ui/internal/session/budget"
)

// Target is the coverage whose arrival is forecast.
const Target = 0.99

// An Outlook is what to expect, up to some round. It is immutable.
type Outlook struct {
	Config engine.Config
	Kind   engine.Kind // that was played
	Runs   int
	// TooLarge says that the forecast would not fit the memory budget. It has no runs.
	TooLarge bool

	Rounds []float64
	X, Y   Band
	// OfSurvivors says that over a tenth of the runs die by the horizon, so that X and Y
	// are of those still alive at each round. Rounds then end where too few are left.
	OfSurvivors bool
	Died        float64   // the share of runs in which d has died by the horizon
	PDrop       []float64 // as tracers measured it, or NaN
	Arrival     Arrival
}

// A Band is the 10th, the 50th and the 90th percentile at each round.
type Band struct{ Low, Median, High []float64 }

func (b *Band) add(at forecast.Band) {
	b.Low, b.Median, b.High = append(b.Low, at.P10), append(b.Median, at.P50), append(b.High, at.P90)
}

// Chances are each node's chance, out of 255, of having seen d, for a stretch of rounds.
type Chances struct {
	Config engine.Config
	First  int
	Seen   [][]uint8
}

// fewForBand is the fewest runs whose percentiles are worth drawing.
const fewForBand = 8

// roundCost is the work of one round of one word, in exchanges of the model.
func roundCost(kind engine.Kind, config engine.Config) float64 {
	const tracerCost, usualBytes = 12, 80 // a real exchange takes time in proportion to its bytes
	nodes := float64(config.Network.Nodes())
	if kind == engine.Model {
		return nodes
	}
	return nodes * tracerCost * max(1, float64(kind.Memory(config.Params, 1))/usualBytes)
}

// play publishes ever better results from as many runs as can be afforded. It reports
// false if they would not fit the memory budget.
func play(ctx context.Context, host Host, request forecast.Request, publish func(*forecast.Result)) bool {
	const plenty, fewWords, fewRuns, manyRuns = 2e7, 10, 16, 640
	config, last := request.Config, max(request.Rounds[len(request.Rounds)-1], request.TargetBy)
	request.Kind = forecast.Auto(config)
	wordCost := roundCost(request.Kind, config) * float64(last+1+config.Warmup)
	words := int(min(max(plenty/wordCost, fewWords), manyRuns))
	request.Runs = min(max(words*forecast.Width(request.Kind, config.Params), fewRuns), manyRuns)
	bytes := request.Memory(1)
	if request.Kind == engine.Tracer && bytes > budget.Allowance {
		return false
	}
	update := func(result *forecast.Result) {
		if result.Runs >= fewForBand {
			publish(result)
		}
	}
	settle(ctx, wordCost)
	host.Memory.Do(ctx, budget.Study, bytes, func(ctx context.Context) {
		result, err := forecast.Run(ctx, request, forecast.Options{Update: update, Progress: host.giveWay(ctx)})
		if err == nil {
			update(result)
		}
	})
	return true
}

// Forecast publishes outlooks up to a round, until they are as sharp as they get.
func Forecast(ctx context.Context, host Host, config engine.Config, horizon int, publish func(Outlook)) {
	const points = 200
	rounds, _ := experiment.Rounds(min(horizon, engine.MaxRounds), max(1, horizon/points))
	var latest Outlook
	request := forecast.Request{Config: config, Rounds: rounds, Target: Target}
	fits := play(ctx, host, request, func(result *forecast.Result) {
		latest = outlookOf(config, result, horizon)
		publish(latest)
	})
	if !fits {
		publish(Outlook{Config: config, Kind: engine.Tracer, TooLarge: true})
	} else if ctx.Err() == nil && !latest.Arrival.settled() {
		lookFurther(ctx, host, latest, publish)
	}
}

func outlookOf(config engine.Config, result *forecast.Result, horizon int) Outlook {
	o := Outlook{Config: config, Kind: result.Kind, Runs: result.Runs, Arrival: arrivalOf(result.Arrival, horizon)}
	o.OfSurvivors, o.Died = result.ManyDie(), result.Points[len(result.Points)-1].Died
	for _, point := range result.Points {
		x, y := point.X, point.Y
		if o.OfSurvivors {
			x, y = point.AliveX, point.AliveY
			if math.Round((1-point.Died)*float64(result.Runs)) < fewForBand {
				break
			}
		}
		o.Rounds = append(o.Rounds, float64(point.Round))
		o.X.add(x)
		o.Y.add(y)
		o.PDrop = append(o.PDrop, point.PDrop)
	}
	return o
}

// Stretch is how many rounds' Chances are forecast at a time on so many nodes.
func Stretch(nodes int) int { return min(max(1_000_000/nodes, 1), 200) }

// ForecastChances publishes ever sharper chances for the stretch from a round on.
func ForecastChances(ctx context.Context, host Host, config engine.Config, first int, publish func(Chances)) {
	request := forecast.Request{Config: config}
	for round := first; round < first+Stretch(config.Network.Nodes()) && round <= engine.MaxRounds; round++ {
		request.SeenAt = append(request.SeenAt, round)
	}
	request.Rounds = request.SeenAt[len(request.SeenAt)-1:]
	play(ctx, host, request, func(result *forecast.Result) {
		if result.Seen != nil {
			publish(Chances{config, first, result.Seen})
		}
	})
}
