package forecast

import (
	"fmt"
	"runtime/metrics"
	"sync"
	"testing"
	"time"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
)

// against times a 256-run forecast to round 400 at the defaults, in turns with an
// ordinary ensemble, on one thread. It returns the first time over the second.
func against(b *testing.B, every int, kind engine.Kind, runs int) float64 {
	config := configFor(b, "grid:50x50", defaults)
	rounds, _ := experiment.Rounds(400, every)
	var forecasts, ensembles time.Duration
	for b.Loop() {
		config.Seed++
		began := time.Now()
		run(b, Request{Config: config, Runs: 256, Rounds: rounds})
		between := time.Now()
		if _, err := (experiment.Workers{}).Curves(b.Context(), experiment.Plan{Kind: kind, Config: config, Runs: runs},
			rounds); err != nil {
			b.Fatal(err)
		}
		forecasts, ensembles = forecasts+between.Sub(began), ensembles+time.Since(between)
	}
	b.ReportMetric(forecasts.Seconds()*1e3/float64(b.N), "ms/forecast")
	return float64(forecasts) / float64(ensembles)
}

// x-model is how many times faster a forecast's run is than the model engine's.
func BenchmarkAgainstTheModel(b *testing.B) {
	const runs = 16
	b.ReportMetric(256/runs/against(b, 10, engine.Model, runs), "x-model")
}

// protocol-runs is a forecast's time, with every round reported, in runs of the
// protocol.
func BenchmarkAgainstOneProtocolRun(b *testing.B) {
	b.ReportMetric(against(b, 1, engine.Protocol, 1), "protocol-runs")
}

// MB is the most heap in use at the end of any round, and of-estimate its ratio to
// Request.Memory.
func BenchmarkAMillionNodes(b *testing.B) {
	const jobs = 64
	request := Request{Config: configFor(b, "grid:1000x1000", defaults), Runs: 1024, Rounds: []int{0, 5}, PerNode: true}
	var mutex sync.Mutex
	var most uint64
	measure := func(float64) {
		heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		metrics.Read(heap)
		mutex.Lock()
		defer mutex.Unlock()
		most = max(most, heap[0].Value.Uint64())
	}
	for b.Loop() {
		if _, err := Run(b.Context(), request, Options{Jobs: jobs, Progress: measure}); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(most)/1e6, "MB")
	b.ReportMetric(float64(most)/float64(request.Memory(jobs)), "of-estimate")
}

// x-protocol is how many times less time tracers take for the same standard error of
// coverage, summed over the rounds, and protocol-runs/word is what a word costs.
func BenchmarkTracers(b *testing.B) {
	for name, faults := range map[string]engine.Config{"loss": {Loss: 0.02}, "churn": {Churn: 0.002}} {
		for _, runs := range []int{640, 4096} {
			b.Run(fmt.Sprint(name, "/", runs), func(b *testing.B) {
				config := configFor(b, "grid:20x20", defaults)
				config.Loss, config.Churn = faults.Loss, faults.Churn
				rounds, _ := experiment.Rounds(400, 10)
				var seconds, variance, words [2]float64
				for b.Loop() {
					config.Seed++
					for i, request := range []Request{
						{Kind: engine.Tracer, Runs: runs}, {Kind: engine.Protocol, Runs: 64},
					} {
						request.Config, request.Rounds = config, rounds
						began := time.Now()
						result := run(b, request)
						seconds[i] += time.Since(began).Seconds()
						words[i] += float64(result.Words)
						for _, p := range result.Points {
							variance[i] += p.Y.SE * p.Y.SE
						}
					}
				}
				b.ReportMetric(seconds[1]*variance[1]/(seconds[0]*variance[0]), "x-protocol")
				b.ReportMetric(seconds[0]/words[0]/(seconds[1]/words[1]), "protocol-runs/word")
			})
		}
	}
}
