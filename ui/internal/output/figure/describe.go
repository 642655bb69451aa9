package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/output/report"
)

// Describe lists the settings that are the same in all the plans whose engines use them.
func Describe(plans ...experiment.Plan) string {
	var shared []string
	for _, setting := range titleSettings {
		var texts []string
		for _, plan := range plans {
			if !report.Ignores(plan.Kind, setting.name) {
				texts = slices.Compact(append(texts, setting.text(plan.Config)))
			}
		}
		if len(texts) == 1 && texts[0] != "" {
			shared = append(shared, texts[0])
		}
	}
	return strings.Join(shared, ", ")
}

// titleSettings have no text where they are not set.
var titleSettings = []struct {
	name string
	text func(engine.Config) string
}{
	{"topology", func(c engine.Config) string { return c.Network.Spec().String() }},
	{"N", func(c engine.Config) string { return unlessZero("N", c.Network.Nodes()) }},
	{"n", func(c engine.Config) string { return unlessZero("n", c.Params.Items) }},
	{"c", func(c engine.Config) string { return unlessZero("c", c.Params.Cache) }},
	{"s", func(c engine.Config) string { return unlessZero("s", c.Params.Sent) }},
	{"loss", func(c engine.Config) string { return unlessZero("loss", c.Loss) }},
	{"churn", func(c engine.Config) string { return unlessZero("churn", c.Churn) }},
	{"patience", func(c engine.Config) string {
		return unlessZero("patience", cmp.Or(c.Patience, engine.DefaultPatience))
	}},
}

func unlessZero[T int | float64](name string, value T) string {
	if value == 0 {
		return ""
	}
	return fmt.Sprint(name, " = ", value)
}
