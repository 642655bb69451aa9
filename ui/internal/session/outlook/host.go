package outlook

import (
	"context"
	"runtime"
	"time"

	"shufflescope/ui/internal/session/budget"
)

// A Host is what a forecast shares the machine with.
type Host struct {
	Memory *budget.Budget
	// Replaying reports that the run on screen is being played. It is safe from any goroutine.
	Replaying func() bool
}

// giveWay is a progress callback that lets a key, and the run on screen, go first.
// With no core to spare, it rests for most of the time that the run is played.
func (h Host) giveWay(ctx context.Context) func(float64) {
	const restToWork = 3
	crowded, resumed := runtime.GOMAXPROCS(0) <= 2, time.Now()
	return func(float64) {
		if crowded && h.Replaying() {
			rest(ctx, restToWork*time.Since(resumed))
		}
		runtime.Gosched()
		resumed = time.Now()
	}
}

// settle holds back work that is slow even to start, as another key may be on its way.
func settle(ctx context.Context, exchanges float64) {
	const quick, pause = 2e7, 200 * time.Millisecond
	if exchanges > quick {
		rest(ctx, pause)
	}
}

func rest(ctx context.Context, duration time.Duration) {
	select {
	case <-time.After(duration):
	case <-ctx.Done():
	}
}
