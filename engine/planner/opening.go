package planner

import (
	"cmp"
	"context"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/internal/study"
)

// open takes a first, coarse look. Unless there is hope, closest is the setting
// that did best.
func (s *search) open(ctx context.Context) (closest Setting, hopeful bool, err error) {
	if flooding, allowed := s.space.flooding(); allowed {
		if hopeless, err := s.isHopeless(ctx, flooding); hopeless || err != nil {
			return flooding, false, err
		}
	}
	if err := s.descend(ctx); err != nil {
		return closest, false, err
	}
	// With no success to go by, coverage shows the way.
	for leader(s.records).reached() == 0 && leader(s.records).Setting != closest {
		closest = leader(s.records).Setting
		if err := s.probeOnce(ctx, s.around(closest)...); err != nil {
			return closest, false, err
		}
	}
	return leader(s.records).Setting, leader(s.records).reached() > 0 && s.predictor.cutOff < 1-s.Success, nil
}

// isHopeless reports whether a setting clearly falls short. It looks for longer at
// one that seems to.
func (s *search) isHopeless(ctx context.Context, at Setting) (bool, error) {
	const words, most, beyondLuck = 16, 128, 1e-4
	for {
		if err := s.probe(ctx, words, at); err != nil {
			return false, err
		}
		r := s.probes[at]
		switch {
		case s.predictor.cutOff >= 1-s.Success || atMost(r.reached(), r.runs(), s.Success) < beyondLuck:
			return true, nil
		case r.runs() >= most || float64(r.reached()) >= s.Success*float64(r.runs()):
			return false, nil
		}
	}
}

// descend halves c, with a fast s and a thrifty one, until successes have come and
// gone. A large c is not always among them: it makes d a smaller part of what is sent.
func (s *search) descend(ctx context.Context) error {
	succeeded := false
	for cache := float64(s.space.largestCache()); ; cache /= 2 {
		c := closest(s.space.caches, cache)
		fast := s.space.nearest(cache, Setting{c, 1}.params(s.space.items).FrontSent())
		thrifty := s.space.nearest(cache, 0.4*float64(fast.Sent))
		if err := s.probeOnce(ctx, fast, thrifty); err != nil {
			return err
		}
		succeeds := s.probes[fast].reached()+s.probes[thrifty].reached() > 0
		if c == s.space.caches[0] || succeeded && !succeeds {
			return nil
		}
		succeeded = succeeded || succeeds
	}
}

// probeOnce gives a few runs to those settings that have none.
func (s *search) probeOnce(ctx context.Context, settings ...Setting) error {
	words := 1
	if !study.HasLanes(s.answer.Kind) {
		words = 4
	}
	var fresh []Setting
	for _, at := range settings {
		if s.probes[at] == nil && !slices.Contains(fresh, at) {
			fresh = append(fresh, at)
		}
	}
	return s.probe(ctx, words, fresh...)
}

func (s *search) around(at Setting) (settings []Setting) {
	const step = 1.2
	for _, c := range []float64{1 / step, 1, step} {
		for _, sent := range []float64{1 / step, 1, step} {
			settings = append(settings, s.space.nearest(c*float64(at.Cache), sent*float64(at.Sent)))
		}
	}
	return settings
}

// leader has the largest share of successes, and then the largest mean coverage.
func leader(records []*record) *record {
	return slices.MaxFunc(records, func(a, b *record) int {
		return cmp.Or(cmp.Compare(b.failureShare(), a.failureShare()), cmp.Compare(a.meanCoverage(), b.meanCoverage()))
	})
}

// reaches lists how many nodes each possible origin is connected to, ascending.
func reaches(config engine.Config) []int {
	if config.Origin != engine.RandomOrigin {
		return []int{config.Network.Reach(config.Origin)}
	}
	all := make([]int, config.Network.Nodes())
	for node := range all {
		all[node] = config.Network.Reach(node)
	}
	slices.Sort(all)
	return all
}

// cutOffShare is the chance that the origin's piece is too small for a coverage.
func cutOffShare(config engine.Config, goal experiment.Goal) float64 {
	all := reaches(config)
	short, _ := slices.BinarySearch(all, goal.Nodes(config.Network.Nodes()))
	return float64(short) / float64(len(all))
}
