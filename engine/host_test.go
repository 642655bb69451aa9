package engine_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"shufflescope/engine"
)

func TestARivalsMistakesAreExplained(t *testing.T) {
	type items = []engine.Item
	sending := func(choose func(items) items) engine.Rival {
		return engine.Rival{Send: func(_ engine.Turn, cache items) items { return choose(cache) }}
	}
	dropping := func(choose func(items) items) engine.Rival {
		return engine.Rival{Drop: func(_ engine.Turn, cache items, _ int) items { return choose(cache) }}
	}
	for want, rival := range map[string]engine.Rival{
		"sends item 999, which the node does not hold": sending(func(items) items { return items{{ID: 999}} }),
		"sends item 0, which the node does not hold":   sending(func(items) items { return items{{ID: engine.D}} }),
		"sends 10 items, but s is 5":                   sending(func(cache items) items { return cache }),
		`sends item \d+ twice`:                         sending(func(c items) items { return items{c[0], c[0]} }),
		`overfills the cache: it drops 0 of 1\d items`: dropping(func(items) items { return nil }),
		`drops 1\d items where the excess is \d`:       dropping(func(c items) items { return c }),
		`drops item \d+ twice`:                         dropping(func(c items) items { return append(c, c[0]) }),
		`panic at host_test.go:\d+: .*out of range`:    dropping(func(c items) items { return items{c[99]} }),
		`panic at host_test.go:\d+: oops`:              {Rule: func(engine.Call) { panic("oops") }},
		"neither Caller nor Callee":                    {Rule: func(c engine.Call) { c.Knows(-1) }},
		"not registered with Tires":                    {Rule: func(c engine.Call) { c.Stop(c.Caller) }},
	} {
		t.Run(want, func(t *testing.T) {
			rival.Kind = "mine"
			sim, _ := engine.New(t.Context(), engine.RegisterFor(t, rival), ringConfig(), nil)
			err := engine.Advance(t.Context(), sim)
			pattern := regexp.MustCompile(`^protocol mine, round 1, node \d+: .*` + want)
			if !errors.As(err, new(*engine.RivalError)) || !pattern.MatchString(err.Error()) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestRegisterRefusesWhatCouldNotWork(t *testing.T) {
	rule := engine.Call.Pull
	send := func(engine.Turn, []engine.Item) []engine.Item { return nil }
	for _, tc := range []struct {
		rival engine.Rival
		want  string
	}{
		{engine.Rival{Kind: "push", Rule: rule}, `"push": that name is in use`},
		{engine.Rival{Kind: "model", Rule: rule}, "in use"},
		{engine.Rival{Kind: "all", Rule: rule}, "in use"},
		{engine.Rival{Kind: "My,own", Rule: rule}, "lower-case"},
		{engine.Rival{Kind: "mine"}, "give either"},
		{engine.Rival{Kind: "mine", Rule: rule, Send: send}, "give either"},
		{engine.Rival{Kind: "mine", Send: send, Tires: true}, "only an epidemic"},
	} {
		if err := engine.Register(tc.rival); err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("got %v, want %q", err, tc.want)
		}
	}
}
