package replay

import (
	"math"
	"slices"
	"sync"

	"shufflescope/engine"
	"shufflescope/ui/internal/session/budget"
)

// checkpointShare leaves half of the budget free for work that cannot do without.
const checkpointShare = budget.Allowance / 2

// checkpoints are copies of a run at earlier or later rounds. They take only
// memory that is spare, and a run too large for any goes back by replaying from
// the start.
type checkpoints struct {
	budget *budget.Budget

	mu    sync.Mutex // the budget may take them away from any goroutine
	runs  []*run     // in order of their rounds
	lease *budget.Lease
}

func (c *checkpoints) firstAfter(round int) int {
	i, _ := slices.BinarySearchFunc(c.runs, round+1, func(r *run, want int) int { return r.round() - want })
	return i
}

// latest is the last one that is not past a round, or nil. It must not be changed.
func (c *checkpoints) latest(round int) *run {
	c.mu.Lock()
	defer c.mu.Unlock()
	if after := c.firstAfter(round); after > 0 {
		return c.runs[after-1]
	}
	return nil
}

func (c *checkpoints) keepUpTo(round int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.runs = slices.Delete(c.runs, c.firstAfter(min(round, engine.MaxRounds)), len(c.runs))
	if len(c.runs) == 0 {
		c.lease.Release()
		c.lease = nil
	}
}

// add keeps a copy of a run of so many bytes, if there is room.
func (c *checkpoints) add(r *run, bytes int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	capacity, now := checkpointShare/bytes, r.round()
	if c.lease == nil && capacity > 0 {
		c.lease = c.budget.Spare(budget.Checkpoints, capacity*bytes, func() { c.keepUpTo(-1) })
	}
	i := c.firstAfter(now)
	if c.lease == nil || i > 0 && c.runs[i-1].round() == now {
		return
	}
	c.runs = slices.Insert(c.runs, i, r.clone())
	if int64(len(c.runs)) <= capacity {
		return
	}
	// Drop the one that leaves the smallest gap for its distance from now. The
	// cost of a jump then stays in proportion to its length.
	victim, least := 0, math.Inf(1)
	for j := 1; j < len(c.runs)-1; j++ {
		gap := c.runs[j+1].round() - c.runs[j-1].round()
		if loss := float64(gap) / math.Abs(float64(c.runs[j].round()-now)); loss < least {
			victim, least = j, loss
		}
	}
	c.runs = slices.Delete(c.runs, victim, victim+1)
}
