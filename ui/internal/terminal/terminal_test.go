package terminal

import (
	"fmt"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

func TestAltGrTypesItsCharacterOnWindows(t *testing.T) {
	for _, r := range `\|[]{}@~€` {
		got := consoleKeys(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: true})
		if len(got) != 1 || got[0].String() != string(r) {
			t.Errorf("AltGr %c gave %v", r, got)
		}
	}
	for _, alt := range []bool{true, false} {
		if got := consoleKeys(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{0}, Alt: alt}); got != nil {
			t.Errorf("a modifier alone gave %v", got)
		}
	}
	if got := fmt.Sprint(consoleKeys(tea.KeyMsg{Type: tea.KeyEscape})); got != "[esc]" {
		t.Errorf("Escape gave %s", got)
	}
}

func TestAltIsEscapeAndAKeyInAStream(t *testing.T) {
	if got := fmt.Sprint(streamKeys(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("q"), Alt: true})); got != "[esc q]" {
		t.Errorf("got %s", got)
	}
}

func TestIsDark(t *testing.T) {
	for _, tc := range []struct {
		received, colorFgBg string
		want                bool
	}{
		{"\x1b]11;rgb:ffff/ffff/ffff\x1b\\", "15;0", false},
		{"ab\x1b]11;rgb:fd/f6/e3\a\x1b[?6c", "", false},
		{"\x1b]11;rgba:f/f/f/0\a", "", false},
		{"\x1b]11;rgb:0000/0000/ffff\a", "0;15", true},
		{"\x1b]11;nonsense\a", "0;default;15", false},
		{"", "0;7", false},
		{"", "7;8", true},
		{"", "", true},
	} {
		if got := isDark([]byte(tc.received), tc.colorFgBg); got != tc.want {
			t.Errorf("%q, COLORFGBG=%s: dark is %v", tc.received, tc.colorFgBg, got)
		}
	}
}

func TestKeysAroundTheAnswersAreKept(t *testing.T) {
	received := []byte("g5\n\x1b]11;rgb:0/0/0\a\x1b[B\x1b[?62;4cé")
	if got := fmt.Sprint(parseKeys(withoutAnswers(received))); got != "[g5 enter down é]" {
		t.Errorf("got %s", got)
	}
	if got := fmt.Sprint(parseKeys([]byte(strings.Repeat(".", 256)))); strings.Count(got, ".") != 256 {
		t.Errorf("got %s", got)
	}
}
