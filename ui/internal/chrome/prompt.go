package chrome

import (
	"strings"

	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
)

// A prompt takes a typed value. It stays open while the value is refused.
type prompt struct {
	question string
	input    textinput.Model
	submit   func(text string) error // nil while closed
}

// Ask opens the prompt. submit gets what was typed, and may refuse it.
func (ch *Chrome) Ask(question string, submit func(text string) error) {
	ch.prompt = prompt{question: question, input: textinput.New(), submit: submit}
	ch.prompt.input.CharLimit = 1000
	ch.prompt.input.Focus()
}

func (ch *Chrome) typeKey(msg tea.KeyMsg) {
	p := &ch.prompt
	text := strings.TrimSpace(p.input.Value())
	switch {
	case msg.Type == tea.KeyEscape, msg.Type == tea.KeyEnter && text == "":
		p.submit = nil
	case msg.Type == tea.KeyEnter:
		if err := p.submit(text); err != nil {
			ch.session.Warn(err.Error())
		} else {
			p.submit = nil
		}
	default:
		p.input, _ = p.input.Update(msg) // its commands only blink the cursor or read the clipboard
	}
}

func (p *prompt) draw(c canvas.Canvas) {
	typed, cursor := []rune(p.input.Value()), p.input.Position()
	x := c.Write(1, 0, canvas.Bold(theme.Accent, p.question+": "))
	before := typed[:cursor]
	for len(before) > 0 && x+c.Measure(canvas.Plain(string(before))) > c.Width-2 {
		before = before[1:]
	}
	x = c.Write(x, 0, canvas.Plain(string(before)), canvas.Bold(theme.Accent, "_"))
	x = c.Write(x, 0, canvas.Plain(string(typed[cursor:])))
	if keys := canvas.Muted("enter sets, esc cancels "); x+c.Measure(keys) < c.Width {
		c.WriteRight(c.Width, 0, keys)
	}
}
