package engine

import "context"

// Advance is sim.Step, except that cancelling ctx ends it part of the way through
// a long round. It then returns ctx's error, and the simulation is of no more use.
// So is one for which it returns a *RivalError.
func Advance(ctx context.Context, sim interface{ Step() }) (err error) {
	defer func() {
		cause := recover()
		if failure, ok := cause.(*RivalError); ok {
			err = failure
		} else if cause != nil {
			panic(cause)
		}
	}()
	if s, ok := sim.(interface{ haltOn(h halt) }); ok {
		s.haltOn(ctx.Done())
		defer s.haltOn(nil)
	}
	sim.Step()
	return ctx.Err()
}

// A halt tells a round to give up, by being closed. A nil one never does.
type halt <-chan struct{}

// How often a round looks at its halt: well within a millisecond.
const (
	haltStride     = 1 << 13 // contacts, when each takes nanoseconds
	exchangeStride = 1 << 7  // exchanges of whole caches
)

func (h halt) called() bool {
	select {
	case <-h:
		return true
	default:
		return false
	}
}

func (w *world) haltOn(h halt) { w.halt = h }
