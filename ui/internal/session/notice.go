package session

import (
	"fmt"
	"strings"

	"shufflescope/ui/internal/session/replay"
)

// A Notice is something to tell the user, until the next key or click.
type Notice struct {
	Text    string
	Warning bool
}

// Say replaces the notice. An empty text dismisses it.
func (s *Session) Say(text string) { s.notice = Notice{Text: text} }

// Warn is Say for something that went wrong or was refused.
func (s *Session) Warn(text string) { s.notice = Notice{Text: text, Warning: true} }

// Notice is the one to show.
func (s *Session) Notice() Notice { return s.notice }

// Progress names the slow work that the user is waiting for, with its share
// done. The name is empty if there is none.
func (s *Session) Progress() (doing string, done float64) {
	switch status := s.status; {
	case status.Doing == "" || s.Answered():
	case status.Reached > 0:
		return fmt.Sprintf("%s to round %d (esc stops)", status.Doing, s.round), status.Done
	default:
		return status.Doing, status.Done
	}
	if s.files.exporting {
		return "exporting", s.files.done()
	}
	return "", 0
}

// announce says what was made of a network file, the first time that it is shown.
func (s *Session) announce(next *replay.Snapshot) {
	if next == nil || s.shot != nil && s.shot.Config.Network == next.Config.Network {
		return
	}
	net := next.Config.Network
	if net.Account() == "" {
		return
	}
	text := "Read " + net.Account() + "."
	s.Say(text)
	if len(next.Doubts) > 0 {
		s.Warn(text + " Warning: " + strings.Join(next.Doubts, "; ") + ".")
	}
}
