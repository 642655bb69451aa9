package forecast

import (
	"cmp"
	"fmt"
	"math"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/internal/study"
	"shufflescope/model"
)

// A Request says what to forecast.
type Request struct {
	Config engine.Config
	Kind   engine.Kind // if empty, Auto(Config)
	Runs   int
	Rounds []int // to report, ascending; the runs end with the last

	Target  float64 // a coverage for Result.Arrival, or 0 for none
	PerNode bool    // whether to fill in Result.Nodes and Result.Sent
	SeenAt  []int   // rounds for Result.Seen, ascending and within the runs

	// TargetBy, if later than the last of Rounds, is how far runs that are still short
	// of the Target are played on.
	TargetBy int
}

// Validate reports why the request cannot be played, as a *model.ParamError.
func (r Request) Validate() error {
	if err := (experiment.Plan{Kind: r.kind(), Config: r.Config, Runs: r.Runs}).Validate(); err != nil {
		return err
	}
	if len(r.Rounds) == 0 {
		return model.Reject("rounds", "none", "a forecast needs a round to report")
	}
	if err := cmp.Or(checkRounds(r.Rounds, engine.MaxRounds), checkRounds(r.SeenAt, r.last())); err != nil {
		return err
	}
	if r.Target != 0 {
		if err := (experiment.Goal{Coverage: r.Target, MaxRounds: max(r.TargetBy, 1)}).Validate(); err != nil {
			return err
		}
	}
	if len(r.SeenAt) > 0 && r.Runs > math.MaxUint16 {
		rule := fmt.Sprintf("each node's chance by round can be kept for at most %d runs", math.MaxUint16)
		return model.Reject("runs", r.Runs, rule)
	}
	// The engine has its own limit, which the plan has passed.
	if load := r.load(1); load.bytes-load.word > engine.MaxMemory {
		return model.Reject("rounds", r.last(), fmt.Sprintf(
			"a forecast that reports %d rounds would need %.1f GiB, over the limit of %d GiB; report fewer of them",
			len(r.Rounds)+len(r.SeenAt), float64(load.bytes)/(1<<30), engine.MaxMemory>>30))
	}
	return nil
}

func checkRounds(rounds []int, most int) error {
	for i, round := range rounds {
		if round < 0 || round > most || i > 0 && round <= rounds[i-1] {
			return model.Reject("rounds", round, fmt.Sprintf("the rounds must ascend, from 0 to %d", most))
		}
	}
	return nil
}

func (r Request) kind() engine.Kind {
	if r.Kind == "" {
		return Auto(r.Config)
	}
	return r.Kind
}

// last is the last round that is reported, and end the last that may be played.
func (r Request) last() int { return r.Rounds[len(r.Rounds)-1] }
func (r Request) end() int  { return max(r.last(), r.TargetBy) }

func (r Request) source(words int) study.Source {
	r.Config.CountLoad = r.PerNode
	return study.InWords(r.kind(), r.Config, r.Runs, words)
}
