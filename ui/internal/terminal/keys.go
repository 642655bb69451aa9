package terminal

import (
	"regexp"
	"runtime"
	"slices"

	tea "github.com/charmbracelet/bubbletea"
)

// mouseTail matches what is left of a mouse event that a slow link cut in two.
var mouseTail = regexp.MustCompile(`\[?<?\d*;?\d*;\d+[Mm]`)

// SplitKeys takes apart what fast typing delivers as one message.
func SplitKeys(msg tea.KeyMsg) []tea.KeyMsg {
	if runtime.GOOS == "windows" {
		return consoleKeys(msg)
	}
	return streamKeys(msg)
}

// consoleKeys is for Windows, where Alt never means that Escape was typed: AltGr
// sets it too. A modifier or a dead key on its own arrives as the character 0.
func consoleKeys(msg tea.KeyMsg) []tea.KeyMsg {
	if msg.Type == tea.KeyRunes && slices.Equal(msg.Runes, []rune{0}) {
		return nil
	}
	msg.Alt = false
	return []tea.KeyMsg{msg}
}

func streamKeys(msg tea.KeyMsg) (keys []tea.KeyMsg) {
	if msg.Paste {
		return []tea.KeyMsg{msg}
	}
	if msg.Alt { // escape, and another key close behind it
		msg.Alt = false
		if msg.String() == "[" {
			return nil
		}
		keys = append(keys, tea.KeyMsg{Type: tea.KeyEscape})
	}
	if msg.Type != tea.KeyRunes {
		return append(keys, msg)
	}
	for _, r := range mouseTail.ReplaceAllString(string(msg.Runes), "") {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}
