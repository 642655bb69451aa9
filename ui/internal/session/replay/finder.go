package replay

import (
	"context"
	"slices"
	"sync"

	"shufflescope/engine"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/session/budget"
)

// A finder finds exchanges in a copy of the run. It keeps the copy, part of the
// way through the round, for as long as the budget lets it.
type finder struct {
	budget *budget.Budget

	mu    sync.Mutex // held while the copy is in use
	trace *engine.Trace
	lease *budget.Lease
}

func (t *finder) drop() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.lease.Release()
	t.trace, t.lease = nil, nil
}

// find gives a snapshot the exchange that its request asks for, if there is one.
// Unless the finder was dropped, it goes on from the last one found. waiting
// hears that memory is short.
func (t *finder) find(ctx context.Context, run engine.Inspector, s *Snapshot, waiting func()) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	nodes, want := s.Config.Network.Nodes(), s.Request.Details
	if t.lease == nil {
		var err error
		bytes := engine.Protocol.Memory(s.Config.Params, nodes)
		giveWay := func() { go t.drop() } // drop waits for the lock, which the budget must not
		if t.lease, err = t.budget.Reserve(ctx, budget.Trace, bytes, giveWay, waiting); err != nil {
			return err
		}
		t.trace = run.Trace()
	}
	s.Exchanges = t.trace.Len()
	exchange, found := t.next(want)
	if found {
		s.Exchange, s.ExchangeMarks = &exchange, t.marksAround(&exchange, nodes)
	}
	return nil
}

func (t *finder) next(want Details) (engine.Exchange, bool) {
	for {
		exchange, found := t.trace.Next(func(index int, holders model.Pair) bool {
			if want.SeekD && !want.SeekLoss {
				return index >= want.Exchange && holders != model.Neither
			}
			return index >= min(want.Exchange, t.trace.Len()-1)
		})
		if !found || !want.SeekLoss || destroysACopy(exchange) {
			return exchange, found
		}
	}
}

func destroysACopy(e engine.Exchange) bool {
	gone := func(item int) bool { return !slices.Contains(e.A.After, item) && !slices.Contains(e.B.After, item) }
	return e.Fate == engine.ReplyLost && slices.ContainsFunc(e.B.Before, gone)
}

// marksAround is for the exchange that has just been played.
func (t *finder) marksAround(e *engine.Exchange, nodes int) [2][]nodemap.Mark {
	mark := func(state engine.State) nodemap.Mark {
		if state&engine.Holds != 0 {
			state |= engine.Seen
		}
		return nodemap.MarkOf(state, 1, 0, 0)
	}
	after := make([]nodemap.Mark, nodes)
	for node := range after {
		after[node] = mark(t.trace.State(node))
	}
	before := slices.Clone(after)
	for _, side := range []engine.Side{e.A, e.B} {
		state := t.trace.State(side.Node) &^ engine.Holds
		if slices.Contains(side.Before, engine.D) {
			state |= engine.Holds
		}
		before[side.Node] = mark(state)
	}
	return [2][]nodemap.Mark{before, after}
}
