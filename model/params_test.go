package model

import (
	"errors"
	"math"
	"testing"
)

var defaults = Params{Items: 500, Cache: 100, Sent: 50}

// corners are the settings at which a formula could divide by zero or overflow.
var corners = []Params{
	defaults, {1, 1, 1}, {2, 1, 1}, {500, 100, 1}, {500, 100, 100}, {500, 100, 99},
	{100, 100, 50}, {100, 100, 100}, {2000, 100, 50}, {50_000, 20, 10},
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.12g, want %.12g ± %g", what, got, want, tolerance)
	}
}

func TestValidateNamesTheValueAndTheRule(t *testing.T) {
	for _, tc := range []struct {
		params Params
		nodes  int
		want   string
	}{
		{Params{0, 1, 1}, 9, "n = 0: n must be at least 1"},
		{Params{MaxItems + 1, 1, 1}, 9, "n = 10000001: n cannot exceed the limit of 10000000 items"},
		{Params{5, -1, 1}, 9, "c = -1: c must be at least 1"},
		{Params{5, 2, 0}, 9, "s = 0: s must be at least 1"},
		{Params{5, 6, 1}, 9, "c = 6: c cannot exceed the number of items n (5)"},
		{Params{500, 100, 120}, 9, "s = 120: s cannot exceed the cache size c (100)"},
		{defaults, 1, "nodes = 1: a network needs at least 2 nodes"},
		{defaults, 4, "n = 500: 4 nodes with c = 100 hold only 400 items; lower n to 400 or raise c to 125"},
	} {
		var got *ParamError
		if err := tc.params.ValidateFor(tc.nodes); !errors.As(err, &got) || got.Error() != tc.want {
			t.Errorf("%v on %d nodes: got %v, want %s", tc.params, tc.nodes, err, tc.want)
		}
	}
	for _, nodes := range []int{5, math.MaxInt} {
		if err := defaults.ValidateFor(nodes); err != nil {
			t.Errorf("%d nodes: %v", nodes, err)
		}
	}
}
