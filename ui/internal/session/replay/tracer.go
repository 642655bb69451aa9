package replay

import (
	"context"
	"sync"

	"shufflescope/engine"
	"shufflescope/model"
	"shufflescope/ui/internal/session/budget"
)

// A tracer finds exchanges in a copy of the run. It keeps the copy, part of the
// way through the round, for as long as the budget lets it.
type tracer struct {
	budget *budget.Budget

	mu    sync.Mutex // held while the copy is in use
	trace *engine.Trace
	lease *budget.Lease
}

func (t *tracer) drop() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.lease.Release()
	t.trace, t.lease = nil, nil
}

// find returns the exchange that the details ask for, or nil if there is none,
// and the number of exchanges in the round. Unless the tracer was dropped, it
// goes on from the last one found. waiting hears that memory is short.
func (t *tracer) find(ctx context.Context, run engine.Inspector, config engine.Config, want Details, waiting func()) (*engine.Exchange, int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.lease == nil {
		var err error
		bytes := engine.Protocol.Memory(config.Params, config.Network.Nodes())
		giveWay := func() { go t.drop() } // drop waits for the lock, which the budget must not
		if t.lease, err = t.budget.Reserve(ctx, budget.Trace, bytes, giveWay, waiting); err != nil {
			return nil, 0, err
		}
		t.trace = run.Trace()
	}
	exchanges := t.trace.Len()
	exchange, found := t.trace.Next(func(index int, holders model.Pair) bool {
		if want.SeekD {
			return index >= want.Exchange && holders != model.Neither
		}
		return index >= min(want.Exchange, exchanges-1)
	})
	if !found {
		return nil, exchanges, nil
	}
	return &exchange, exchanges, nil
}
