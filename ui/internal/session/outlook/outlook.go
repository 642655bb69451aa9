// Package outlook keeps a forecast for the run on screen. It decides how many runs
// a screen can afford, and plays them in the background: a first band at once,
// then sharper ones, and then no more.
package outlook

import (
	"context"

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
	Rough  bool // it is the model's, under faults that only the protocol follows

	Rounds  []float64
	X, Y    Band
	Arrival Arrival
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

// Work is counted in exchanges. One of the model's serves 64 runs, and takes a
// twentieth of the time of one of the protocol's.
const (
	plentyForModel                     = 2e7
	plentyForProtocol, mostForProtocol = 6e7, 2.5e8

	fewWords, fewRuns = 4, 16
	manyModelRuns     = 512
	manyProtocolRuns  = 100
)

// exchanges is the work of one run, or one word of the model, for so many rounds.
func exchanges(kind engine.Kind, config engine.Config, rounds int) float64 {
	nodes := config.Network.Nodes()
	if kind == engine.Model {
		return float64(nodes) * float64(rounds+1)
	}
	const usualBytes = 80 // of a node; an exchange takes time in proportion
	return max(1, float64(kind.Memory(config.Params, 1))/usualBytes) * float64(nodes) * float64(rounds+1+config.Warmup)
}

// play publishes ever better results: the model's, and then the protocol's if
// the scenario needs it and it can be afforded. It returns the last, or nil.
func play(ctx context.Context, host Host, request forecast.Request, publish func(result *forecast.Result, rough bool)) *forecast.Result {
	config, last := request.Config, request.Rounds[len(request.Rounds)-1]
	trueKind, _ := forecast.EngineFor(config)
	var latest *forecast.Result
	pass := func(kind engine.Kind, runs, fewest int) {
		request.Kind, request.Runs = kind, runs
		update := func(result *forecast.Result) {
			if result.Runs >= fewest {
				latest = result
				publish(result, kind != trueKind)
			}
		}
		host.Memory.Do(ctx, budget.Study, request.Memory(1), func(ctx context.Context) {
			if result, err := forecast.Run(ctx, request, forecast.Options{Update: update, Progress: host.giveWay(ctx)}); err == nil {
				update(result)
			}
		})
	}
	// Where a word's runs would be nearly alike, it has fewer, and the first are no band yet.
	const fewForBand = 8
	words := fewWords
	if trueKind == engine.Model {
		words = int(min(max(plentyForModel/exchanges(engine.Model, config, last), fewWords), manyModelRuns))
	}
	runs := min(max(words*forecast.Width(engine.Model, config.Params), fewRuns), manyModelRuns)
	settle(ctx, exchanges(engine.Model, config, last))
	pass(engine.Model, runs, fewForBand)
	if each := exchanges(trueKind, config, last); trueKind == engine.Protocol && each*fewRuns <= mostForProtocol {
		pass(trueKind, int(min(max(plentyForProtocol/each, fewRuns), manyProtocolRuns)), fewRuns)
	}
	return latest
}

// Forecast publishes outlooks up to a round, until they are as sharp as they get.
func Forecast(ctx context.Context, host Host, config engine.Config, horizon int, publish func(Outlook)) {
	const points = 200
	rounds, _ := experiment.Rounds(min(horizon, engine.MaxRounds), max(1, horizon/points))
	var o Outlook
	final := play(ctx, host, forecast.Request{Config: config, Rounds: rounds, Target: Target}, func(result *forecast.Result, rough bool) {
		o = Outlook{Config: config, Kind: result.Kind, Runs: result.Runs, Rough: rough, Arrival: arrivalOf(result.Arrival, horizon)}
		for _, point := range result.Points {
			o.Rounds = append(o.Rounds, float64(point.Round))
			o.X.add(point.X)
			o.Y.add(point.Y)
		}
		publish(o)
	})
	if final != nil && !o.Arrival.settled() {
		lookFurther(ctx, host, o, publish)
	}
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
	play(ctx, host, request, func(result *forecast.Result, _ bool) {
		if result.Seen != nil {
			publish(Chances{config, first, result.Seen})
		}
	})
}
