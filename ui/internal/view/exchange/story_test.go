package exchange

import (
	"strings"
	"testing"

	"shufflescope/engine"
	"shufflescope/model"
)

func TestTheSentenceNamesTheOutcomeAndItsChance(t *testing.T) {
	cache := func(pair, bit model.Pair) []int { return []int{engine.D}[:min(1, pair&bit)] }
	for _, tc := range []struct {
		from, to model.Pair
		fate     engine.Fate
		want     [2]string
	}{
		{model.OnlyA, model.OnlyA, engine.Delivered, [2]string{"d stayed with A", "50%"}},
		{model.OnlyB, model.OnlyA, engine.Delivered, [2]string{"d moved from B to A", "44.4%"}},
		{model.OnlyA, model.Both, engine.Delivered, [2]string{"d was copied", "5.56%"}},
		{model.Both, model.OnlyB, engine.Delivered, [2]string{"two copies of d was dropped, and B kept", "22.2%"}},
		{model.Both, model.Both, engine.Delivered, [2]string{"stayed with both", "55.6%"}},
		{model.OnlyB, model.Neither, engine.ReplyLost, [2]string{"never arrived", "44.4%"}},
		{model.OnlyA, model.Both, engine.ReplyLost, [2]string{"d was copied", " 50%"}},
	} {
		got := fateOfD(&engine.Exchange{
			Fate: tc.fate,
			A:    engine.Side{Before: cache(tc.from, model.OnlyA), After: cache(tc.to, model.OnlyA)},
			B:    engine.Side{Before: cache(tc.from, model.OnlyB), After: cache(tc.to, model.OnlyB)},
		}, model.Params{Items: 500, Cache: 100, Sent: 50}, true)
		if !strings.Contains(got, tc.want[0]) || !strings.Contains(got, tc.want[1]) {
			t.Errorf("%v → %v: %s", tc.from, tc.to, got)
		}
	}
}
