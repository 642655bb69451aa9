package terminal

import (
	"fmt"
	"os"
	"os/exec"
	"testing"

	"shufflescope/ui/internal/e2e/ptytest"
)

func TestOnlyAShellWithJobControlAllowsSuspending(t *testing.T) {
	if os.Getenv("PROBE") != "" {
		fmt.Printf("suspend=%v CI=%s.\n", CanSuspend(), os.Getenv("CI"))
		return
	}
	for _, tc := range []struct{ shell, line, want string }{
		{"-c", `exec $PROBE`, "false CI=."},
		{"-c", `CI=mine $PROBE; true`, "false CI=mine."},
		{"-c", `timeout 60 $PROBE; true`, "false"},
		{"-ic", `$PROBE; true`, "true"},
		{"-ic", `sh -c '$PROBE; true'; true`, "true"},
		{"-ic", `sh -c 'trap "" TSTP; $PROBE'; true`, "false"},
	} {
		t.Run(tc.line, func(t *testing.T) {
			cmd := exec.Command("bash", "--norc", tc.shell, tc.line)
			cmd.Env = []string{"HISTFILE=", "PROBE=" + os.Args[0] + " -test.run=JobControl"}
			ptytest.Start(t, cmd, 80, 24).Await("suspend=" + tc.want)
		})
	}
}
