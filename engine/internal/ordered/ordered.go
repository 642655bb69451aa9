// Package ordered runs work in parallel, and hands over its results in order.
package ordered

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
)

// Do does work(0), work(1), … on some goroutines, and hands the results to
// emit in that order on the caller's. After a cancellation or an error the
// results emitted are a prefix. A worker's panic is raised again in the caller.
//
// Up to window results, which must be at least jobs, are under way or waiting
// beside the one being emitted. A wide window lets the other workers get ahead
// of a slow piece of work.
func Do[T any](
	ctx context.Context, jobs, window, count int, work func(context.Context, int) (T, error), emit func(int, T) error,
) error {
	type result struct {
		value T
		err   error
		crash string
	}
	type task struct {
		index int
		done  chan result
	}
	attempt := func(ctx context.Context, index int) (r result) {
		defer func() {
			if cause := recover(); cause != nil {
				r.crash = fmt.Sprintf("%v\n\n%s", cause, debug.Stack())
			}
		}()
		r.value, r.err = work(ctx, index)
		return r
	}

	jobs, window = min(jobs, count), min(window, count)
	tasks, pending := make(chan task, window), make([]chan result, window)
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(tasks)
	defer cancel()
	for range jobs {
		workers.Go(func() {
			for t := range tasks {
				if err := ctx.Err(); err != nil {
					t.done <- result{err: err}
				} else {
					t.done <- attempt(ctx, t.index)
				}
			}
		})
	}
	for i := range pending {
		pending[i] = make(chan result, 1)
		tasks <- task{i, pending[i]}
	}
	for i := range count {
		r := <-pending[i%window]
		if r.crash != "" {
			panic(r.crash)
		}
		if r.err != nil {
			return r.err
		}
		if i+window < count {
			tasks <- task{i + window, pending[i%window]}
		}
		if err := emit(i, r.value); err != nil {
			return err
		}
	}
	return nil
}
