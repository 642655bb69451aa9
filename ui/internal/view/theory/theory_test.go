package theory_test

import (
	"strings"
	"testing"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/uitest"
	"shufflescope/ui/internal/view"
	"shufflescope/ui/internal/view/theory"
)

func TestTheFormulasHaveTheCurrentNumbers(t *testing.T) {
	// The values are those of the mathematics page, at the defaults.
	d := uitest.OpenPlain(t, "round", "50").Keys("4").See("44.4%", "22.2%", "= 0.8889", "= 52.79", "= 69.93", "y(50) = 1 − (N−1)/D = 0.3403")
	d.Resize(120, 35).See("how fast the first copies multiply", "is copied", "corrected").Resize(160, 45).See("Growth rate")
}

func TestALessonsGuestSparesABeginnerAndKeepsTheAnswer(t *testing.T) {
	v := theory.New(view.Env{Session: uitest.OpenPlain(t).Session})
	for _, conceal := range []bool{false, true} {
		c := canvas.Canvas{}.Reset(120, 28, uitest.FullColour)
		v.Refresh(view.Showing{Visible: true, Guest: true, Conceal: conceal})
		v.Draw(c)
		if frame := string(c.Append(nil)); strings.Contains(frame, "γ") || strings.Contains(frame, "44.4%") == conceal || strings.Contains(frame, "0.8889") == conceal {
			t.Errorf("concealed %v:\n%s", conceal, frame)
		}
	}
}
