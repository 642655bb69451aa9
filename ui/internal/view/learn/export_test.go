package learn

import (
	"testing"
	"time"
)

var MomentOf = momentOf

// Tests press keys faster than anyone reads.
func init() { lateEnter = 0 }

// SetLateEnter holds for a test that does not run in parallel.
func SetLateEnter(t *testing.T, grace time.Duration) {
	lateEnter = grace
	t.Cleanup(func() { lateEnter = 0 })
}
