package planner

import (
	"context"
	"errors"
	"slices"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
)

// A Reason is how runs fall short of a goal.
type Reason string

// The reasons.
const (
	Dies         Reason = "dies"           // d dies out
	InPieces     Reason = "pieces"         // the origin is connected to too few nodes
	TooFewRounds Reason = "too_few_rounds" // d is still spreading at the deadline
	Stalls       Reason = "stalls"         // a Cause holds d back, and ten times the rounds do not help
	TooClose     Reason = "too_close"      // it may be good enough, but the runs could not confirm it
)

// A Cause is a part of a scenario that makes runs fail.
type Cause string

// The causes.
const (
	Loss     Cause = "loss"
	Churn    Cause = "churn"
	Outages  Cause = "outages"
	Rates    Cause = "rates"    // links deliver only some messages
	Contacts Cause = "contacts" // links are there only when a trace says so
)

// A Diagnosis says why a setting falls short.
//
// It is found by experiment. Each fault in turn is taken away, and stays away if
// at least half as many runs fail without it. Those that are left are the Causes,
// and the Reason is the commonest failure with them alone. So d is not said to die
// if it only does so while it waits behind a wall.
type Diagnosis struct {
	Reason Reason
	Causes []Cause // none if it fails on a network where nothing goes wrong
	// Straggler is set if Rates or Contacts make d late.
	Straggler *Straggler
}

// A suspect is a fault that a config may have.
type suspect struct {
	cause Cause
	// remove takes the fault away, and reports whether it was there.
	remove func(*engine.Config) bool
}

// suspects begin with those that most scenarios survive, so that of two that
// would each be enough, the more glaring is named.
var suspects = []suspect{
	{Loss, func(c *engine.Config) bool { return takeAway(&c.Loss) }},
	{Churn, func(c *engine.Config) bool { return takeAway(&c.Churn) }},
	{Rates, func(c *engine.Config) bool {
		had := c.Network.HasRates()
		c.Network = c.Network.WithoutRates()
		return had
	}},
	{Contacts, func(c *engine.Config) bool {
		had := c.Network.Trace() != nil
		c.Network, c.Start = c.Network.WithoutTrace(), 0
		return had
	}},
	{Outages, func(c *engine.Config) bool {
		had := len(c.Outages) > 0
		c.Outages = nil
		return had
	}},
}

func takeAway(chance *float64) bool {
	had := *chance > 0
	*chance = 0
	return had
}

// diagnose is for a setting that misses the player's goal, and so the deadline, which
// may be earlier. If the goal is patient, runs that a fault makes late have stalled.
func (p player) diagnose(ctx context.Context, at Setting, deadline int, patient bool) (Diagnosis, error) {
	whole, err := p.gatherFailures(ctx, at)
	if err != nil || whole.failures() == 0 {
		return Diagnosis{Reason: TooClose}, err
	}
	var d Diagnosis
	reduced := whole
	for _, suspect := range suspects {
		without := p
		if !suspect.remove(&without.config) {
			continue
		}
		r := without.newRecord(at)
		if err := without.play(ctx, []*record{r}, whole.words(), nil); err != nil {
			return d, err
		}
		if r.failureShare() < whole.failureShare()/2 {
			d.Causes = append(d.Causes, suspect.cause)
		} else {
			p, reduced = without, r
		}
	}
	d.Reason = reduced.commonestFailure()
	if d.Reason != TooFewRounds || d.Causes == nil {
		return d, nil
	}
	if patient {
		d.Reason = Stalls
	}
	if slices.Contains(d.Causes, Rates) || slices.Contains(d.Causes, Contacts) {
		p.goal.MaxRounds = deadline
		d.Straggler, err = p.findStraggler(ctx, at, whole.failureShare())
	}
	return d, err
}

var errEnough = errors.New("enough runs have been played")

// gatherFailures plays until a halving of the failures could be told from luck. It
// counts words with a failure, since the runs of one word may all fail together.
func (p *player) gatherFailures(ctx context.Context, at Setting) (*record, error) {
	const wanted, wantedIfAllFail, mostWords = 32, 8, 1000
	r, failedWords := p.newRecord(at), 0
	err := p.play(ctx, []*record{r}, mostWords, func(r *record, word []experiment.Trial) error {
		if slices.ContainsFunc(word, func(t experiment.Trial) bool { return !t.Reached }) {
			failedWords++
		}
		if failedWords >= wanted || failedWords >= wantedIfAllFail && r.reached() == 0 {
			return errEnough
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return r, err
}

func (r *record) commonestFailure() Reason {
	switch {
	case r.CutOff > max(r.late(), r.died):
		return InPieces
	case r.died > r.late():
		return Dies
	}
	return TooFewRounds
}
