//go:build unix

package e2e

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"shufflescope/ui/internal/e2e/ptytest"
)

func BenchmarkLaunchToFirstFrame(b *testing.B) {
	for b.Loop() {
		terminal := ptytest.Start(b, exec.Command("shufflescope"), 80, 24)
		terminal.Await("holds d")
		terminal.HangUp()
	}
}

// BenchmarkKeyToFrame moves the s slider at 200×60. Every key starts a replay.
func BenchmarkKeyToFrame(b *testing.B) {
	for _, flags := range []string{"--round 0", "--round 100000", "--topology grid:1000x1000 --round 2"} {
		b.Run(flags, func(b *testing.B) {
			terminal := ptytest.Start(b, exec.Command("shufflescope", strings.Fields(flags)...), 200, 60)
			terminal.Await("has seen d")
			terminal.Type("\x1b[B\x1b[B")
			terminal.Await("▸s sent")
			timeKeys(b, terminal, [2]string{"\x1b[C", "\x1b[D"}, [2]string{"m51 ", "m50 "})
		})
	}
}

// BenchmarkKeyToFrameInTune moves the deadline. Every key restarts Tune's work.
func BenchmarkKeyToFrameInTune(b *testing.B) {
	for _, flags := range []string{"--seed 1", "--seed 1 --loss 0.05"} {
		b.Run(flags, func(b *testing.B) {
			terminal := ptytest.Start(b, exec.Command("shufflescope", strings.Fields(flags)...), 200, 60)
			terminal.Await("has seen d")
			terminal.Type("3")
			terminal.Await("by round 300")
			timeKeys(b, terminal, [2]string{"]", "["}, [2]string{"m320 ", "m300 "})
		})
	}
}

// timeKeys presses two keys in turn, and reports how long each takes to have its output.
func timeKeys(b *testing.B, terminal *ptytest.Terminal, keys, outputs [2]string) {
	var waits []float64
	for i := 0; b.Loop(); i++ {
		time.Sleep(time.Duration(20+i%17) * time.Millisecond) // out of step with the frame clock
		written, began := len(terminal.Output()), time.Now()
		terminal.Type(keys[i%2])
		terminal.AwaitOutput(written, outputs[i%2])
		waits = append(waits, time.Since(began).Seconds()*1e3)
	}
	slices.Sort(waits)
	b.ReportMetric(waits[len(waits)/2], "median-ms")
	b.ReportMetric(waits[len(waits)-1], "worst-ms")
	b.ReportMetric(0, "ns/op")
}
