package experiment

import (
	"context"

	"shufflescope/engine/internal/ordered"
)

// lookahead is how many results may wait to be emitted, for each worker, so that
// one slow run stalls nobody.
const lookahead = 8

// inOrder is ordered.Do for small results.
func inOrder[T any](ctx context.Context, jobs, count int, work func(context.Context, int) (T, error), emit func(int, T) error) error {
	return ordered.Do(ctx, jobs, lookahead*jobs, count, work, emit)
}
