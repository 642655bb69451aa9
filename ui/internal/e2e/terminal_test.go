//go:build unix

package e2e

import (
	"fmt"
	"image/color"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"

	"shufflescope/ui/internal/e2e/ptytest"
)

func mouse(button, x, y int) string { return fmt.Sprintf("\x1b[<%d;%d;%dM", button, x+1, y+1) }

func TestASessionFromOpeningToQuitting(t *testing.T) {
	terminal := explore(t, "")
	terminal.Await("round 0 ")
	terminal.Await("Press space to spread")
	terminal.Type(">..")
	terminal.Await("round 12")
	terminal.Type("\x1b[B\x1b[B\r70\r")
	terminal.Await("s sent 70")
	terminal.Type(" ")
	terminal.Until("play", func(s *vt.Emulator) bool {
		return !strings.Contains(s.String(), "round 12 ") && strings.Contains(s.String(), "▶")
	})
	terminal.Type(" " + mouse(0, 5, 5))
	terminal.Await("round 0 ")
	terminal.Type("q")
	if code := terminal.Wait(); code != 0 {
		t.Errorf("exit %d", code)
	}
	terminal.RequireRestored()
}

func TestEveryWayOutRestoresTheTerminal(t *testing.T) {
	for name, leave := range map[string]func(*ptytest.Terminal){
		"ctrl+c":             func(terminal *ptytest.Terminal) { terminal.Type("\x03") },
		"ctrl+c in a prompt": func(terminal *ptytest.Terminal) { terminal.Type("g1\x03") },
		"SIGTERM":            func(terminal *ptytest.Terminal) { terminal.Signal(syscall.SIGTERM) },
		"SIGHUP":             func(terminal *ptytest.Terminal) { terminal.Signal(syscall.SIGHUP) },
		"while building": func(terminal *ptytest.Terminal) {
			terminal.Type("Tsmallworld:3000000\r")
			terminal.Await("building the network")
			terminal.Type("q")
		},
	} {
		t.Run(name, func(t *testing.T) {
			terminal := explore(t, "")
			leave(terminal)
			terminal.Wait()
			terminal.RequireRestored()
		})
	}
}

func TestATerminalThatReportsNoSizeGetsAFrame(t *testing.T) {
	for variables, width := range map[string]int{"": 80, "COLUMNS=100 LINES=30": 100, "COLUMNS=-1 LINES=lots": 80} {
		command := "stty rows 0 cols 0; exec env " + variables + " shufflescope --topology grid:5x5"
		terminal := ptytest.Start(t, shell(t.TempDir(), command), 100, 30)
		terminal.Await("holds d")
		terminal.Until(fmt.Sprint(width, " columns"), func(screen *vt.Emulator) bool {
			return screen.CellAt(width-1, 1).Content == "╮"
		})
	}
}

func TestClosingTheTerminalEndsTheProcess(t *testing.T) {
	terminal := explore(t, "")
	terminal.HangUp()
	if code := terminal.Wait(); code != 0 {
		t.Errorf("exit %d", code)
	}
}

func TestTheMouseWorksAfterSuspending(t *testing.T) {
	cmd := exec.Command("bash", "--norc", "-i")
	cmd.Env = []string{"HISTFILE="}
	terminal := ptytest.Start(t, cmd, 80, 24)
	terminal.Type("shufflescope --round 3\n")
	terminal.Await("holds d")
	terminal.Type("\x1a")
	terminal.Await("Stopped")
	suspended := len(terminal.Output())
	terminal.Type("fg\n")
	terminal.AwaitOutput(suspended, "?1002h") // mouse reports are asked for again
	terminal.Type(mouse(0, 5, 5))
	terminal.Await("round 0")
	terminal.Type("q")
	terminal.Until("the shell", func(s *vt.Emulator) bool { return !s.IsAltScreen() })
}

func TestFastTypingLosesNoKeys(t *testing.T) {
	terminal, round := explore(t, "--topology grid:5x5"), 0
	for _, count := range []int{3, 192, 256, 1000} { // 256 is bubbletea's read buffer
		terminal.Type(strings.Repeat(".", count))
		round += count
		terminal.Await(fmt.Sprint("\n round ", round, " "))
	}
}

func TestPastesAndMouseBurstsFireNoShortcut(t *testing.T) {
	terminal := explore(t, "")
	burst := "\x1b[200~q2>>\x1b[201~"
	for i := range 600 {
		burst += mouse(32, i%80, i%24)
	}
	terminal.Type(burst)
	for event, cut := mouse(32, 44, 11), 1; cut < len(event); cut++ {
		terminal.Type(event[:cut])
		time.Sleep(25 * time.Millisecond) // as a slow link would
		terminal.Type(event[cut:])
	}
	terminal.Type(".")
	terminal.Await("\n round 1 ")
	terminal.Await("[1 Explore]")
	terminal.Await("grid:50x50 · seed 7")
	terminal.Await("holds d")
}

// finalForecast is how the sentence ends once there is nothing left to sharpen.
const finalForecast = "runs of 10)."

func TestAnIdleExplorerWritesNothing(t *testing.T) {
	terminal := ptytest.Start(t, shell(t.TempDir(), "exec shufflescope --seed 7 --round 1"), 160, 45)
	terminal.Await(finalForecast)
	terminal.Await("q quit")
	before := terminal.Output()
	time.Sleep(300 * time.Millisecond)
	if terminal.Output() != before {
		t.Errorf("wrote %q", terminal.Output()[len(before):])
	}
}

// looks gives how the cells appear that are so far before each label's last mention.
func looks(screen *vt.Emulator, offset int, labels ...string) map[string]bool {
	text, found := screen.String(), map[string]bool{}
	for _, label := range labels {
		before := strings.Split(text[:strings.LastIndex(text, label)], "\n")
		row := len(before) - 1
		cell := screen.CellAt(len([]rune(before[row]))-offset, row)
		look := fmt.Sprint(cell.Content, cell.Style.Bg)
		if cell.Content == "█" {
			look = fmt.Sprint(" ", cell.Style.Fg)
		}
		found[look] = true
	}
	return found
}

func TestEveryColourDepthKeepsThingsApart(t *testing.T) {
	for _, tc := range []struct{ environment, uses, avoids string }{
		{"CI=true", `38;2;`, `38;5;`},
		{"COLORTERM=", `38;5;`, `38;2;`},
		{"COLORTERM= TERM=xterm", `\[\d*;?9\dm`, `[34]8;`},
		{"COLORTERM= TERM=screen", `\[\d*;?9\dm`, `[34]8;`},
		{"NO_COLOR=1", `▒`, `\x1b\[\d[\d;]*m`},
		{"LANG=C", `oO@`, `[^\x00-\x7f]`},
		{"LC_ALL=en_GB.ISO-8859-1 NO_COLOR=1", `oO@`, `[^\x00-\x7f]|\x1b\[\d[\d;]*m`},
	} {
		for _, theme := range []string{"dark", "light"} {
			terminal := explore(t, "--round 90 --theme "+theme, strings.Fields(tc.environment)...)
			terminal.Await(finalForecast)
			terminal.Await("q quit")
			terminal.Look(func(screen *vt.Emulator, output string) {
				states := looks(screen, 2, "holds d", "has seen d", "not yet")
				series := looks(screen, 2, "forecast", "full-mesh formula")
				focus := looks(screen, 1, "n items", "c cache")
				if len(states) != 3 || len(series) != 2 || len(focus) != 2 {
					t.Errorf("%s, %s: states %v, series %v, focus %v", tc.environment, theme, states, series, focus)
				}
				uses, avoids := regexp.MustCompile(tc.uses), regexp.MustCompile(tc.avoids)
				if !uses.MatchString(output) || avoids.MatchString(output) {
					t.Errorf("%s, %s: wrote %q", tc.environment, theme, output)
				}
			})
		}
	}
}

func TestTheThemeFollowsTheBackgroundUnlessItIsGiven(t *testing.T) {
	const darkHolder, lightHolder = "38;2;255;216;77", "38;2;158;34;8"
	for _, tc := range []struct {
		background  color.Color
		flags, want string
	}{{color.White, "", lightHolder}, {color.Black, "--ascii", darkHolder}, {color.White, "--theme dark", darkHolder}} {
		terminal := ptytest.Start(t, shell(t.TempDir(), "read; exec shufflescope "+tc.flags), 80, 24)
		terminal.Look(func(screen *vt.Emulator, _ string) { screen.SetBackgroundColor(tc.background) })
		terminal.Type("\n")
		terminal.Await("holds d")
		output := terminal.Output()
		if !strings.Contains(output, tc.want) || strings.Contains(output, "╭") == (tc.flags == "--ascii") {
			t.Errorf("%v %s: wrote %q", tc.background, tc.flags, output)
		}
	}
}
