// Package budget shares one allowance of memory among everything that the
// explorer keeps beside the run itself: checkpoints, studies, a traced round and
// an export. On a small network all fit. On a large one the lesser gives way.
package budget

import (
	"context"
	"runtime/debug"
	"slices"
	"sync"
)

// Allowance has room for one copy of a million default caches. With the run
// itself, that stays under 250 MB.
const Allowance = 96 << 20

// Collect frees garbage before so many bytes are allocated, if they are many, so
// that what was just given up does not share memory with them.
func Collect(bytes int64) {
	const many = 16 << 20
	if bytes >= many {
		debug.FreeOSMemory()
	}
}

// Garbage is the percentage by which the heap may outgrow its contents, with a run
// of so many nodes. A large run is most of the heap, which Go would let double; it
// has few pointers, so collecting often costs little.
func Garbage(nodes int) int {
	if nodes >= 500_000 {
		return 3
	}
	return 25
}

// A Rank says who gives way to whom.
type Rank uint8

// The ranks, lowest first.
const (
	Checkpoints Rank = iota // only save time
	Study                   // a forecast or a search, which can start again
	Trace                   // the user is stepping through it
	Export                  // the user asked for the files
)

// A Budget is safe for concurrent use.
type Budget struct {
	limit    int64
	mu       sync.Mutex
	leases   []*Lease
	queue    []*Lease      // requests that wait; lower ranks must not take their room
	released chan struct{} // closed and replaced at each release
}

// A Lease is a part of the budget.
type Lease struct {
	budget  *Budget
	rank    Rank
	bytes   int64
	giveWay func()
}

// New returns a budget of so many bytes.
func New(limit int64) *Budget { return &Budget{limit: limit, released: make(chan struct{})} }

// Spare leases bytes that nobody is using, or returns nil. giveWay is as for Reserve.
func (b *Budget) Spare(rank Rank, bytes int64, giveWay func()) *Lease {
	b.mu.Lock()
	defer b.mu.Unlock()
	if !b.fits(rank, bytes) {
		return nil
	}
	b.leases = append(b.leases, &Lease{b, rank, bytes, giveWay})
	return b.leases[len(b.leases)-1]
}

// Reserve waits for room, and makes it by asking lower ranks to give way. A
// request beyond the whole budget is granted once it is alone. giveWay may be
// called more than once, from any goroutine, and must lead to a Release soon.
// waiting, unless nil, hears that an equal or higher rank is in the way.
func (b *Budget) Reserve(ctx context.Context, rank Rank, bytes int64, giveWay, waiting func()) (*Lease, error) {
	lease := &Lease{b, rank, min(bytes, b.limit), giveWay}
	b.mu.Lock()
	b.queue = append(b.queue, lease)
	b.mu.Unlock()
	defer b.remove(&b.queue, lease)
	for ctx.Err() == nil {
		granted, victim, released := b.request(lease)
		switch {
		case granted:
			Collect(bytes)
			return lease, nil
		case victim != nil:
			victim.giveWay()
		case waiting != nil:
			waiting()
		}
		select {
		case <-released:
		case <-ctx.Done():
		}
	}
	return nil, ctx.Err()
}

// request grants the lease, or names one to give way if that can make room.
func (b *Budget) request(lease *Lease) (granted bool, victim *Lease, released <-chan struct{}) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.fits(lease.rank, lease.bytes) {
		b.leases = append(b.leases, lease)
		return true, nil, nil
	}
	if total(b.leases, lease.rank)+total(b.queue, lease.rank+1)+lease.bytes <= b.limit {
		victim = slices.MinFunc(b.leases, func(x, y *Lease) int { return int(x.rank) - int(y.rank) })
	}
	return false, victim, b.released
}

func (b *Budget) fits(rank Rank, bytes int64) bool {
	return total(b.leases, 0)+total(b.queue, rank+1)+bytes <= b.limit
}

func total(leases []*Lease, lowest Rank) (bytes int64) {
	for _, lease := range leases {
		if lease.rank >= lowest {
			bytes += lease.bytes
		}
	}
	return bytes
}

// Release gives the bytes back. It does nothing for a nil or a released lease.
func (l *Lease) Release() {
	if l != nil {
		l.budget.remove(&l.budget.leases, l)
	}
}

func (b *Budget) remove(from *[]*Lease, l *Lease) {
	b.mu.Lock()
	defer b.mu.Unlock()
	*from = slices.DeleteFunc(*from, func(other *Lease) bool { return other == l })
	close(b.released)
	b.released = make(chan struct{})
}

// Do runs work within a lease. If it must give way, its context is cancelled,
// and it is run again once there is room.
func (b *Budget) Do(ctx context.Context, rank Rank, bytes int64, work func(ctx context.Context)) {
	for interrupted := true; interrupted && ctx.Err() == nil; {
		attempt, cancel := context.WithCancel(ctx)
		if lease, err := b.Reserve(attempt, rank, bytes, cancel, nil); err == nil {
			work(attempt)
			lease.Release()
		}
		interrupted = attempt.Err() != nil
		cancel()
	}
}
