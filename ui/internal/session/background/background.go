// Package background runs the explorer's slow work off the UI's goroutine.
package background

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// A Crash is a panic that was caught, so that the terminal can be restored
// before it is shown.
type Crash struct {
	Cause, Stack string
	Err          error // the cause, if it was one
}

func (c *Crash) Error() string { return "panic: " + c.Cause }

// A Group owns goroutines, and wakes the UI when one of them has news.
type Group struct {
	ctx            context.Context
	cancel         context.CancelFunc
	running        sync.WaitGroup
	news           chan struct{}
	crash          atomic.Pointer[Crash]
	started, ended atomic.Int64 // tasks
}

// NewGroup returns a group that must be stopped.
func NewGroup() *Group {
	ctx, cancel := context.WithCancel(context.Background())
	return &Group{ctx: ctx, cancel: cancel, news: make(chan struct{}, 1)}
}

// Go runs work, which must return soon after its context is cancelled.
func (g *Group) Go(work func(ctx context.Context)) {
	g.running.Go(func() {
		defer g.Recover()
		work(g.ctx)
	})
}

// Recover turns a panic into the group's Crash. It must be deferred.
func (g *Group) Recover() {
	if cause := recover(); cause != nil {
		err, _ := cause.(error)
		g.crash.CompareAndSwap(nil, &Crash{fmt.Sprint(cause), string(debug.Stack()), err})
		g.Notify()
	}
}

// Crash is the first panic, or nil.
func (g *Group) Crash() *Crash { return g.crash.Load() }

// Notify wakes Await. Notices that pile up count as one.
func (g *Group) Notify() {
	select {
	case g.news <- struct{}{}:
	default:
	}
}

// Await blocks until there is news, or returns false once the group is stopped.
func (g *Group) Await() bool {
	select {
	case <-g.news:
		return true
	case <-g.ctx.Done():
		return false
	}
}

// Tasks counts those that have started, and those that have ended. An end is news.
func (g *Group) Tasks() (started, ended int64) { return g.started.Load(), g.ended.Load() }

// Stop cancels all work. The channel closes when it has all returned.
func (g *Group) Stop() <-chan struct{} {
	g.cancel()
	stopped := make(chan struct{})
	go func() {
		g.running.Wait()
		close(stopped)
	}()
	return stopped
}

// A Task computes a value for a key, and is cancelled when the key changes. Its
// methods are for the UI's goroutine alone.
type Task[K comparable, V any] struct {
	key     K
	current *attempt[V]
	// turn keeps a burst of keys from having many attempts under way at once.
	turn sync.Mutex
}

type attempt[V any] struct {
	cancel   context.CancelFunc
	value    atomic.Pointer[V]
	finished atomic.Bool
}

// Ensure starts work for the key, unless that is done or under way. The work
// may publish ever better values, and must not change one once published.
func (t *Task[K, V]) Ensure(g *Group, key K, work func(ctx context.Context, publish func(V))) {
	if t.current != nil && t.key == key {
		return
	}
	t.Cancel()
	ctx, cancel := context.WithCancel(g.ctx)
	a := &attempt[V]{cancel: cancel}
	t.key, t.current = key, a
	g.started.Add(1)
	g.Go(func(context.Context) {
		defer cancel()
		t.turn.Lock()
		defer t.turn.Unlock()
		if ctx.Err() == nil {
			work(ctx, func(value V) {
				a.value.Store(&value)
				g.Notify()
			})
		}
		a.finished.Store(true)
		g.ended.Add(1)
		g.Notify()
	})
}

// Cancel stops the work and forgets its value.
func (t *Task[K, V]) Cancel() {
	if t.current != nil {
		t.current.cancel()
		t.current = nil
	}
}

// Key is that of the latest work.
func (t *Task[K, V]) Key() K { return t.key }

// Busy reports whether work is under way.
func (t *Task[K, V]) Busy() bool { return t.current != nil && !t.current.finished.Load() }

// Value is the latest one published for the current key, or nil.
func (t *Task[K, V]) Value() *V {
	if t.current == nil {
		return nil
	}
	return t.current.value.Load()
}
