package theory_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/uitest"
	"shufflescope/ui/internal/view"
	"shufflescope/ui/internal/view/theory"
)

func TestTheFormulasHaveTheCurrentNumbers(t *testing.T) {
	// The values are those of the mathematics page, at the defaults.
	d := uitest.OpenPlain(t, "round", "50").Keys("4").See("44.4%", "22.2%", "= 0.8889", "= 52.79", "= 69.93")
	d.See("y(t) = 1 − (N−1)/(N + (e^(αt)−1)·n/c) = 0.3403", "how fast copies grow")
	d.Resize(120, 35).See("is copied", "as printed", "Growth rate")
}

func TestTheExactPDropIsBehindAKey(t *testing.T) {
	d := uitest.OpenPlain(t).Resize(200, 55).Keys("4")
	d.Miss("γ", "e-70", "simplified").Keys("x").See("γ", "3.8e-70", "simplified").Keys("x").Miss("γ")
}

func TestUnderAFaultTheMeasuredPDropStandsBesideTheFormulas(t *testing.T) {
	measured := func(loss string) float64 {
		d := uitest.Open(t, "topology", "ring:40", "n", "200", "c", "60", "s", "30", "loss", loss, "round", "40")
		d.Keys("4").See("140/170 = 0.8235", "not so with loss").Miss("x(t)")
		_, after, _ := strings.Cut(d.Text(), "measured P_drop at round 40 = ")
		value, err := strconv.ParseFloat(strings.Fields(after + " none")[0], 64)
		if err != nil {
			t.Fatal(d.Text())
		}
		d.Resize(120, 35).See("the sender keeps d")
		return value
	}
	// Lost replies make neighbours' caches alike, which leaves less to be dropped.
	if slight, heavy := measured("0.0001"), measured("0.2"); math.Abs(slight-0.8235) > 0.02 || heavy > 0.78 {
		t.Errorf("P_drop is %v with hardly any loss, and %v with much", slight, heavy)
	}
	uitest.OpenTiny(t).Keys("4").Miss("measured")
}

func TestALessonsGuestSparesABeginnerAndKeepsTheAnswer(t *testing.T) {
	v := theory.New(view.Env{Session: uitest.OpenPlain(t).Session})
	for _, conceal := range []bool{false, true} {
		c := canvas.Canvas{}.Reset(120, 28, uitest.FullColour)
		v.Refresh(view.Showing{Visible: true, Guest: true, Conceal: conceal})
		v.Draw(c)
		frame := string(c.Append(nil))
		has := func(text string) bool { return strings.Contains(frame, text) }
		if has("α") || has("44.4%") == conceal || has("0.8889") == conceal {
			t.Errorf("concealed %v:\n%s", conceal, frame)
		}
	}
}
