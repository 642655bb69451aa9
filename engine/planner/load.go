package planner

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/stat"

	"shufflescope/engine/forecast"
)

// A Load says who pays for a setting, in items sent a round up to the deadline.
type Load struct {
	Mean    float64 // over the nodes
	Busiest int     // the node that sends most
	Most    float64 // what it sends
}

// measureLoad picks the busiest node on some runs and measures it on others, since
// the largest of many noisy counts is too large.
func (p *player) measureLoad(ctx context.Context, at Setting) (*Load, error) {
	// What is sent hardly varies, so a few runs do, unless each has its own part of a trace.
	runs := 12
	if p.config.Network.Trace() != nil {
		runs = 256
	}
	picking, err := p.forecastNodes(ctx, at, runs)
	if err != nil {
		return nil, err
	}
	fresh, err := p.forecastNodes(ctx, at, runs)
	if err != nil {
		return nil, err
	}
	busiest, rounds := slices.Index(picking.Sent, slices.Max(picking.Sent)), float64(p.goal.MaxRounds)
	return &Load{Mean: stat.Mean(fresh.Sent, nil) / rounds, Busiest: busiest, Most: fresh.Sent[busiest] / rounds}, nil
}

// forecastNodes tells how each node has fared by the deadline, on fresh runs.
func (p *player) forecastNodes(ctx context.Context, at Setting, runs int) (*forecast.Result, error) {
	request := forecast.Request{
		Config: p.configAt(at), Kind: p.kindAt(at), Runs: runs, Rounds: []int{p.goal.MaxRounds}, PerNode: true,
	}
	p.config.Run += runs
	return forecast.Run(ctx, request, forecast.Options{Jobs: p.jobs})
}
