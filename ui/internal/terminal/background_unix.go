//go:build unix

package terminal

import (
	"os"
	"time"

	"github.com/charmbracelet/x/term"
)

// answerTime allows for a distant host. Only a silent terminal uses all of it.
const answerTime = 400 * time.Millisecond

// askBackground returns all that arrives until the terminal has answered. A
// second question, which every terminal knows, shows when the first was ignored.
func askBackground(in, out *os.File) (received []byte) {
	state, err := term.MakeRaw(in.Fd())
	if err != nil {
		return nil
	}
	defer func() { _ = term.Restore(in.Fd(), state) }()
	if _, err := out.WriteString("\x1b]11;?\x1b\\\x1b[c"); err != nil {
		return nil
	}
	input, buffer := wholeSequences{in}, make([]byte, 1024)
	deadline := time.Now().Add(answerTime)
	for !deviceAnswer.Match(received) && input.readyWithin(time.Until(deadline)) {
		n, err := input.readWhole(buffer)
		received = append(received, buffer[:n]...)
		if err != nil {
			break
		}
	}
	return received
}
