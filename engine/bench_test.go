package engine

import (
	"testing"
	"time"

	"shufflescope/model"
)

// BenchmarkRun times whole runs, the start included, and the plain twin beside
// them: x-plain is how many times faster the engine is.
func BenchmarkRun(b *testing.B) {
	const rounds, plainRounds = 200, 10
	for _, bc := range []struct {
		name, topology string
		kind           Kind
		params         model.Params
	}{
		{"protocol", "grid:50x50", Protocol, defaults},
		{"protocol-s10", "grid:50x50", Protocol, model.Params{Items: 500, Cache: 100, Sent: 10}},
		{"protocol-s90", "grid:50x50", Protocol, model.Params{Items: 500, Cache: 100, Sent: 90}},
		{"protocol-n2000", "grid:50x50", Protocol, model.Params{Items: 2000, Cache: 100, Sent: 50}},
		{"model", "grid:50x50", Model, defaults},
		{"model-full", "full:2500", Model, defaults},
		{"model-regular", "regular:2500", Model, defaults},
	} {
		b.Run(bc.name, func(b *testing.B) {
			config := configFor(b, bc.topology, bc.params)
			twin, began := newPlain(bc.kind, config), time.Now()
			for range plainRounds {
				twin.step()
			}
			plainRound := time.Since(began).Seconds() / plainRounds
			for b.Loop() {
				config.Run++
				play(start(b, bc.kind, config), rounds)
			}
			round := b.Elapsed().Seconds() / float64(b.N*rounds)
			b.ReportMetric(round*1e9/2500, "ns/exchange")
			b.ReportMetric(plainRound/round, "x-plain")
		})
	}
}

// BenchmarkScale shows how the cost of an exchange varies with N, and with n
// at a small c.
func BenchmarkScale(b *testing.B) {
	for _, bc := range []struct {
		name, topology string
		params         model.Params
	}{
		{"N=1e4", "grid:100x100", defaults},
		{"N=1e5", "grid:316x316", defaults},
		{"N=1e6", "grid:1000x1000", defaults},
		{"c=20,n=1e3", "grid:250x250", model.Params{Items: 1000, Cache: 20, Sent: 10}},
		{"c=20,n=1e5", "grid:250x250", model.Params{Items: 100_000, Cache: 20, Sent: 10}},
		{"c=20,n=1e6", "grid:250x250", model.Params{Items: 1_000_000, Cache: 20, Sent: 10}},
	} {
		b.Run(bc.name, func(b *testing.B) {
			config := configFor(b, bc.topology, bc.params)
			sim, nodes := play(start(b, Protocol, config), 1), config.Network.Nodes()
			b.ReportAllocs()
			for b.Loop() {
				sim.Step()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*nodes), "ns/exchange")
			b.ReportMetric(float64(Protocol.Memory(bc.params, nodes))/float64(nodes), "bytes/node")
		})
	}
}
