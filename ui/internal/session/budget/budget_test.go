package budget

import (
	"context"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
)

func TestTheLowestRankGivesWayFirstAndOnlyIfNeeded(t *testing.T) {
	b := New(100)
	var gaveWay []Rank
	keep := func(rank Rank, bytes int64) {
		var lease *Lease
		lease = b.Spare(rank, bytes, func() { gaveWay = append(gaveWay, rank); lease.Release() })
	}
	keep(Trace, 40)
	keep(Checkpoints, 40)
	if b.Spare(Export, 30, nil) != nil {
		t.Error("Spare went past the limit")
	}
	if _, err := b.Reserve(t.Context(), Export, 60, nil, nil); err != nil || len(gaveWay) != 1 ||
		gaveWay[0] != Checkpoints {
		t.Errorf("%v gave way; %v", gaveWay, err)
	}
}

func TestALowerRankWaitsAndCanBeCancelled(t *testing.T) {
	b := New(100)
	export, _ := b.Reserve(t.Context(), Export, 1000, nil, nil)
	ctx, cancel := context.WithCancel(t.Context())
	if lease, err := b.Reserve(ctx, Trace, 1, nil, cancel); lease != nil || err == nil {
		t.Error("a trace was let in beside an export that takes everything")
	}
	if _, err := b.Reserve(t.Context(), Trace, 1, nil, export.Release); err != nil {
		t.Error(err)
	}
}

func TestInterruptedWorkStartsAgainAfterWhatDisplacedIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := New(100)
		var starts atomic.Int32
		var running sync.WaitGroup
		running.Go(func() {
			b.Do(t.Context(), Study, 60, func(ctx context.Context) {
				if starts.Add(1) == 1 {
					<-ctx.Done()
				}
			})
		})
		synctest.Wait()
		b.Do(t.Context(), Export, 60, func(context.Context) {
			synctest.Wait()
			if starts.Load() != 1 {
				t.Errorf("the study has started %d times during the export", starts.Load())
			}
		})
		running.Wait()
		if starts.Load() != 2 {
			t.Errorf("the study started %d times", starts.Load())
		}
	})
}
