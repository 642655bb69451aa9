package planner

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// closeIn spends a share of the search's words, in growing steps, where the frontier may
// be for the aim, a chance of failure. Most go to the end that the objective prefers.
func (s *search) closeIn(ctx context.Context, steps int, share float64, aim func() float64) error {
	words := func() float64 { return share * float64(s.searchWords()) }
	for step := range steps {
		s.predictor.fit(s.records)
		failure := aim()
		s.answer.Edge = s.edge(failure)
		settings := s.nextProbes(failure)
		progress := float64(step) / float64(steps-1)
		perSetting := (0.3 + 1.4*progress) * words() / float64(steps*len(settings))
		s.planned = s.words + len(settings) + int((1-progress*progress)*words())
		if err := s.probe(ctx, max(1, int(math.Round(perSetting))), settings...); err != nil {
			return err
		}
	}
	s.predictor.fit(s.records)
	if s.Minimise == Traffic {
		return s.trySendingLess(ctx, aim(), int(words()))
	}
	return nil
}

// nextProbes draws the settings for one step.
func (s *search) nextProbes(failure float64) []Setting {
	// Runs that fail more often than the aim allows tell more of the slope.
	looser := min(2*failure, (1+failure)/2)
	end, edge, loose := s.plausibleEdge(failure)[0], s.plausibleEdge(failure), s.plausibleEdge(looser)
	challenger := s.challenger(end)
	anyOf := func(settings []Setting) Setting { return settings[s.rng.IntN(len(settings))] }
	return []Setting{end, loose[0], challenger, s.jitter(challenger), anyOf(edge), anyOf(loose)}
}

// trySendingLess lets no s be ruled out by the fit alone. For a given s, success changes
// little with c and may fall and rise again, which the fit cannot follow. So the s below
// the best is tried at caches of every size, until one is found that will do at none.
func (s *search) trySendingLess(ctx context.Context, failure float64, words int) error {
	for best := s.edge(failure); best != nil; {
		sent, ok := s.space.below(best[0].Sent)
		if !ok {
			return nil
		}
		s.planned = s.words + words
		if err := s.compareCaches(ctx, sent, failure, words); err != nil {
			return err
		}
		best = s.edge(failure)
		if best != nil && best[0].Sent > sent {
			return nil
		}
	}
	return nil
}

// compareCaches gives the better half of some caches ever more runs, while any has hope.
func (s *search) compareCaches(ctx context.Context, sent int, failure float64, words int) error {
	const sizes, halvings = 8, 4
	least, most := float64(max(sent+1, s.space.caches[0])), float64(s.space.largestCache())
	var settings []Setting
	for i := range sizes {
		at := s.space.nearest(least*math.Pow(most/least, float64(i)/(sizes-1)), float64(sent))
		if at.Sent == sent && !slices.Contains(settings, at) {
			settings = append(settings, at)
		}
	}
	for range halvings {
		if len(settings) == 0 {
			break
		}
		if err := s.probe(ctx, max(1, words/halvings/len(settings)), settings...); err != nil {
			return err
		}
		settings = slices.DeleteFunc(settings, func(at Setting) bool {
			return s.probes[at].measurement().Success.High < 1-failure
		})
		slices.SortStableFunc(settings, func(a, b Setting) int {
			return cmp.Compare(s.probes[a].failureShare(), s.probes[b].failureShare())
		})
		settings = settings[:(len(settings)+1)/2]
	}
	s.predictor.fit(s.records)
	return nil
}

// jitter changes at random the number that the objective leaves free. A fit of the
// wrong shape is sure of itself, and would otherwise never be shown its mistake.
func (s *search) jitter(at Setting) Setting {
	const spread, mostSent = 0.25, 0.85 // of c: at s = c, d is never copied
	factor := math.Exp(spread * s.rng.NormFloat64())
	if s.Minimise == Traffic {
		return s.space.nearest(max(factor*factor*float64(at.Cache), float64(at.Sent)/mostSent), float64(at.Sent))
	}
	return s.space.nearest(float64(at.Cache), min(factor*float64(at.Sent), mostSent*float64(at.Cache)))
}

// caution is how many standard errors are added to the predictor's estimates when it
// is asked for a choice. It keeps a choice out of places with no runs.
const caution = 0.35

func (s *search) edge(failure float64) []Setting {
	return s.space.frontier(s.Minimise, func(at Setting) bool { return s.predictor.failure(at, caution) <= failure })
}

// plausibleEdge is the frontier of a drawn predictor, or else its safest setting.
func (s *search) plausibleEdge(failure float64) []Setting {
	drawn := s.predictor.draw(s.rng)
	passes := func(at Setting) bool { return drawn.failure(at, 0) <= failure }
	if edge := s.space.frontier(s.Minimise, passes); edge != nil {
		return edge
	}
	safest, _ := s.space.least(func(at Setting) float64 { return drawn.failure(at, 0) })
	return []Setting{safest}
}

// challenger is the likeliest setting that would beat another, so that the fit alone
// never rules it out. With none, it is that setting itself.
func (s *search) challenger(to Setting) Setting {
	drawn := s.predictor.draw(s.rng)
	challenger, found := s.space.least(func(at Setting) float64 {
		if s.Minimise.of(at) >= s.Minimise.of(to) {
			return math.Inf(1)
		}
		return drawn.failure(at, 0)
	})
	if !found {
		return to
	}
	return challenger
}

func (s *search) safest() Setting {
	if flooding, allowed := s.space.flooding(); allowed {
		return flooding
	}
	safest, _ := s.space.least(func(at Setting) float64 { return s.predictor.failure(at, caution) })
	return safest
}
