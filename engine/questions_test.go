package engine

import (
	"math"
	"reflect"
	"testing"
)

func TestAConfigAnswersQuestionsAboutItself(t *testing.T) {
	for _, tc := range []struct {
		topology        string
		config          Config
		canDie, formula bool
		doubt           string
	}{
		{"full:50", Config{}, false, true, ""},
		{"ring:50", Config{}, false, false, ""},
		{"full:50", Config{Outages: []Outage{{Down: true, Nodes: []int{1}}}}, false, false, ""},
		{"full:50", Config{Loss: 0.1}, true, false, "loss"},
		{"full:50", Config{Churn: 0.1}, true, false, "churn"},
		{"full:50", Config{Loss: 0.1, Churn: 0.1}, true, false, "loss and churn"},
		{"full:50", Config{Warmup: 3}, false, true, "a warm-up"},
		{"full:6", Config{}, false, true, "so few copies of each item"},
	} {
		c := tc.config
		c.Network, c.Params = configFor(t, tc.topology, defaults).Network, defaults
		if c.CanDie(Protocol) != tc.canDie || c.FormulaApplies() != tc.formula || c.ModelDoubt() != tc.doubt {
			t.Errorf("%+v: %v, %v, %q", tc, c.CanDie(Protocol), c.FormulaApplies(), c.ModelDoubt())
		}
		if !c.CanDie(EvictAny) || !c.CanDie(Rumour) || c.CanDie(Push) != (c.Churn > 0) {
			t.Errorf("%+v: wrong about a rival", tc)
		}
	}
}

func TestEveryFieldTellsRunsApart(t *testing.T) {
	config := Config{
		Network: configFor(t, "ring:5", small).Network, Outages: []Outage{{Round: 4, Down: true, Nodes: []int{1}}},
	}
	if got := config.SameUntil(config); got != math.MaxInt {
		t.Errorf("a config differs from itself after round %d", got)
	}
	for i := range reflect.TypeFor[Config]().NumField() {
		other, want := config, -1
		switch field := reflect.ValueOf(&other).Elem().Field(i); field.Kind() {
		case reflect.Pointer:
			other.Network = configFor(t, "ring:5", small).Network
		case reflect.Slice:
			other.Outages, want = []Outage{config.Outages[0], {Round: 9, Nodes: []int{1}}}, 9
		case reflect.Struct:
			other.Params.Sent++
		case reflect.Bool:
			field.SetBool(true)
		default:
			field.Set(reflect.ValueOf(1).Convert(field.Type()))
		}
		if got := config.SameUntil(other); got != want {
			t.Errorf("%s: the same until round %d, want %d", reflect.TypeFor[Config]().Field(i).Name, got, want)
		}
	}
}
