//go:build unix

package theme

import (
	"strings"
	"testing"

	"github.com/muesli/termenv"
)

func TestEveryColourTerminalGetsColour(t *testing.T) {
	for _, name := range []string{"COLORTERM", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "GOOGLE_CLOUD_SHELL"} {
		t.Setenv(name, "")
	}
	for want, names := range map[termenv.Profile]string{
		termenv.TrueColor: "foot,foot-extra,xterm-direct,konsole-direct,xterm-kitty",
		termenv.ANSI256:   "rxvt-unicode-256color,st-256color,putty-256color,tmux-256color",
		termenv.ANSI:      "rxvt,rxvt-unicode,st,putty,konsole,screen,tmux,linux,Eterm,mlterm",
		termenv.Ascii:     ",dumb,vt100,vt220-8bit,xterm-mono,putty-m",
	} {
		for name := range strings.SplitSeq(names, ",") {
			t.Setenv("TERM", name)
			t.Setenv("NO_COLOR", "")
			if got := DetectProfile(); got != want {
				t.Errorf("TERM=%s: %s, want %s", name, got.Name(), want.Name())
			}
			t.Setenv("NO_COLOR", "1")
			if DetectProfile() != termenv.Ascii {
				t.Errorf("TERM=%s ignores NO_COLOR", name)
			}
		}
	}
}
