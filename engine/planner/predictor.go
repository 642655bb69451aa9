package planner

import "math/rand/v2"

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
	likeness    float64 // the correlation in success between two runs of a word

	// A setting's own runs overrule the fit once they outnumber trust.
	own   map[Setting]observation
	trust float64
}

// fitLikeness pools the spread between words over all settings. With k runs to a word
// and a correlation ρ, that variance is 1 + ρ(k−1) times what independent runs give.
func (p *predictor) fitLikeness(records []*record) {
	const usual, priorWeight = 0.03, 10
	excess, scale := usual*priorWeight, float64(priorWeight)
	for _, r := range records {
		if r.words() < 2 {
			continue
		}
		sd, se := r.successes.SD(1), r.successes.SE(1)
		freedom, others := float64(r.words()-1), float64(r.runs()/r.words()-1)
		excess += freedom * (float64(r.runs())*se*se - sd*sd)
		scale += freedom * others * sd * sd
	}
	p.likeness = min(max(excess/scale, 0), 1)
}

// independentRuns is how many of those tell as much as a word of so many runs.
func (p *predictor) independentRuns(width int) float64 {
	return float64(width) / (1 + p.likeness*float64(width-1))
}

func (p *predictor) fit(records []*record) {
	p.fitLikeness(records)
	var late, death []observation
	p.own = map[Setting]observation{}
	for _, r := range records {
		if r.runs() == 0 {
			continue
		}
		width := r.runs() / r.words()
		weighted := func(runs int) float64 { return float64(runs) * p.independentRuns(width) / float64(width) }
		at, connected := *p.features(r.Setting), r.runs()-r.CutOff
		death = append(death, observation{at, weighted(r.died), weighted(connected)})
		late = append(late, observation{at, weighted(r.late()), weighted(connected - r.died)})
		own := p.own[r.Setting]
		own.events += weighted(r.died + r.late())
		own.trials += weighted(connected)
		p.own[r.Setting] = own
	}
	p.late = fitLogistic(late, latePrior)
	if p.mortal {
		p.death = fitLogistic(death, p.deathPrior)
	}
}

// failure is the chance of it, so many standard errors on the cautious side.
func (p *predictor) failure(setting Setting, errors float64) float64 {
	at := p.features(setting)
	chance := p.late.chance(at, errors)
	if p.mortal {
		chance += (1 - chance) * p.death.chance(at, errors)
	}
	if own, tried := p.own[setting]; tried {
		chance = (p.trust*chance + own.events) / (p.trust + own.trials)
	}
	return p.cutOff + (1-p.cutOff)*chance
}

// draw is a predictor that the runs make plausible. Searching one such after another
// (Thompson sampling) looks wherever the frontier might still be.
func (p predictor) draw(rng *rand.Rand) *predictor {
	p.late, p.death = p.late.draw(rng), p.death.draw(rng)
	return &p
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
