//go:build unix

package e2e

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"shufflescope/ui/internal/e2e/ptytest"
)

// BenchmarkKeyToFrameInTune moves the deadline at 200×60. Every key restarts the work.
func BenchmarkKeyToFrameInTune(b *testing.B) {
	for _, flags := range []string{"--seed 1", "--loss 0.05"} {
		b.Run(flags, func(b *testing.B) {
			terminal := ptytest.Start(b, exec.Command("shufflescope", strings.Fields(flags)...), 200, 60)
			terminal.Await("has seen d")
			terminal.Type("3")
			terminal.Await("nodes by round 300")
			var waits []float64
			for i := 0; b.Loop(); i++ {
				time.Sleep(time.Duration(100+i%17) * time.Millisecond) // out of step with the frame clock
				written, began := len(terminal.Output()), time.Now()
				terminal.Type([]string{"]", "["}[i%2])
				terminal.AwaitOutput(written, fmt.Sprint("m", 320-20*(i%2), "\x1b"))
				waits = append(waits, time.Since(began).Seconds()*1e3)
			}
			slices.Sort(waits)
			b.ReportMetric(waits[len(waits)/2], "median-ms")
			b.ReportMetric(waits[len(waits)-1], "worst-ms")
			b.ReportMetric(0, "ns/op")
		})
	}
}
