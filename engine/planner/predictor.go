package planner

import (
	"math/rand/v2"

	"shufflescope/engine"
)

// A predictor estimates the chance of failure at any setting from the runs at all of
// them. It fits death and lateness apart, because a larger s trades one for the
// other: their sum is monotone in neither s nor c. It only guides the search, and
// nothing that it says is reported as measured.
type predictor struct {
	features    func(Setting) *features
	cutOff      float64 // the share of origins that can never succeed, which is known exactly
	mortal      bool
	deathPrior  prior
	late, death logistic

	// A setting's own runs overrule the fit once they outnumber trust.
	own   map[Setting]observation
	trust float64
}

// weight is how many independent runs one of a record's counts for.
func (t *record) weight() float64 {
	const typicalDesignEffect = 3
	if t.Kind == engine.Protocol {
		return 1
	}
	return max(1.0/typicalDesignEffect, float64(t.words)/float64(t.runs))
}

func (s *predictor) fit(records []*record) {
	var late, death []observation
	s.own = map[Setting]observation{}
	for _, t := range records {
		if t.runs == 0 {
			continue
		}
		at, weight := *s.features(t.Setting), t.weight()
		started, died, reached := weight*float64(t.runs-t.CutOff), weight*float64(t.died), weight*float64(t.reached)
		death, late = append(death, observation{at, died, started}), append(late, observation{at, started - died - reached, started - died})
		own := s.own[t.Setting]
		s.own[t.Setting] = observation{events: own.events + started - reached, trials: own.trials + started}
	}
	if s.late = fitLogistic(late, latePrior); s.mortal {
		s.death = fitLogistic(death, s.deathPrior)
	}
}

// failure is the chance of it, so many standard errors on the cautious side.
func (s *predictor) failure(setting Setting, errors float64) float64 {
	at := s.features(setting)
	p := s.late.chance(at, errors)
	if s.mortal {
		p += (1 - p) * s.death.chance(at, errors)
	}
	if own, tried := s.own[setting]; tried {
		p = (s.trust*p + own.events) / (s.trust + own.trials)
	}
	return s.cutOff + (1-s.cutOff)*p
}

// draw is a predictor that the runs make plausible. Searching one such after another
// (Thompson sampling) looks wherever the frontier might still be.
func (s predictor) draw(rng *rand.Rand) *predictor {
	s.late, s.death = s.late.draw(rng), s.death.draw(rng)
	return &s
}

// featureCache saves the logarithms, which would be most of a small search's time.
func featureCache(items int) func(Setting) *features {
	known := map[Setting]*features{}
	return func(s Setting) *features {
		f := known[s]
		if f == nil {
			computed := featuresOf(s, items)
			f, known[s] = &computed, &computed
		}
		return f
	}
}
