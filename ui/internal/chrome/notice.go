package chrome

import (
	"fmt"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// noticeRows is how many of the body's last rows the notice takes.
func (ch *Chrome) noticeRows(body canvas.Canvas) int {
	const most = 6
	return min(len(body.Padded().Wrap(ch.session.Notice().Text)), most)
}

// drawMessage puts a notice, or the progress of slow work, in the place of the view's last line.
func (ch *Chrome) drawMessage(body canvas.Canvas) {
	if notice := ch.session.Notice(); notice.Text != "" {
		text := canvas.Text(theme.Accent, notice.Text)
		if notice.Warning {
			text.Fg = theme.Warning
		}
		_, area := body.CutTop(body.Height - ch.noticeRows(body))
		area.Clear()
		area.Padded().Paragraph(0, text)
	} else if doing, done := ch.session.Progress(); doing != "" {
		drawProgress(body, doing, done)
	}
}

func drawProgress(body canvas.Canvas, doing string, done float64) {
	_, line := body.CutTop(body.Height - 1)
	line.Clear()
	x := line.Write(1, 0, canvas.Text(theme.Accent, fmt.Sprintf("%s %3.0f%% ", doing, 100*done)))
	widget.Meter(line.Sub(x, 0, min(40, line.Width-x-1), 1), done, theme.Accent)
}
