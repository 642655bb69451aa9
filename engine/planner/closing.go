package planner

import (
	"context"
	"math"
)

// closeIn spends about so many words, in growing steps, where the frontier may be for
// the aim, a chance of failure. Most go to the end that the objective prefers.
func (s *search) closeIn(ctx context.Context, steps, words int, aim func() float64) error {
	s.planned = s.words + words
	for step := range steps {
		s.predictor.fit(s.records)
		failure := aim()
		s.answer.Edge = s.edge(failure)
		// Runs that fail more often than the aim allows tell more of the slope.
		looser := min(2*failure, (1+failure)/2)
		end, edge, loose := s.plausibleEdge(failure)[0], s.plausibleEdge(failure), s.plausibleEdge(looser)
		challenger := s.challenger(end)
		settings := []Setting{end, loose[0], challenger, s.jitter(challenger), edge[s.rng.IntN(len(edge))], loose[s.rng.IntN(len(loose))]}
		growth := 0.3 + 1.4*float64(step)/float64(steps-1)
		if err := s.probe(ctx, max(1, int(math.Round(growth*float64(words)/float64(steps*len(settings))))), settings...); err != nil {
			return err
		}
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
	if edge := s.space.frontier(s.Minimise, func(at Setting) bool { return drawn.failure(at, 0) <= failure }); edge != nil {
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
