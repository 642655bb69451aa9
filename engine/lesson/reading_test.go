package lesson

import (
	"strings"
	"testing"

	"shufflescope/model"
)

func TestAFiniteReadingOutOfItsRangeSaysSo(t *testing.T) {
	slow := Moment{Params: model.Params{Items: 500, Cache: 100, Sent: 50}, Nodes: 1000}
	fast := Moment{Params: model.Params{Items: 500, Cache: 400, Sent: 276}, Nodes: 1000}
	for _, tc := range []struct {
		text        string
		now, before Moment
		rough       bool
	}{
		{"{finite_y}", fast, slow, true},
		{"{finite_y}", slow, fast, false},
		{"{before.finite_x_sd} {finite_x}", slow, fast, true},
		{"{analytic_y}", fast, fast, false},
	} {
		if got := (Step{explain: tc.text}).Explain(
			tc.now,
			tc.before,
		); strings.HasSuffix(
			got,
			"rough here: growth is too fast.",
		) != tc.rough {
			t.Errorf("%s: %s", tc.text, got)
		}
	}
}
