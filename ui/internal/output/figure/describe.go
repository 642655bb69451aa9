package figure

import (
	"fmt"
	"slices"
	"strings"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/output/report"
)

var titleSettings = []string{
	"topology", "rates", "min-weight", "replay", "start", "N", "n", "c", "s", "warmup", "loss", "churn", "patience",
}

// Describe lists the settings that are the same at all the points whose engines use them.
func Describe(points ...report.Point) string {
	var shared []string
	for _, name := range titleSettings {
		var texts []string
		for _, p := range points {
			if !report.Ignores(p.Kind, name) {
				texts = append(texts, describe(p, name))
			}
		}
		if len(slices.Compact(texts)) == 1 && texts[0] != "" {
			shared = append(shared, texts[0])
		}
	}
	return strings.Join(shared, ", ")
}

// describe is empty for a setting that is not in use.
func describe(p report.Point, name string) string {
	if name == "N" {
		return fmt.Sprint("N = ", p.Nodes())
	}
	field, _ := scenario.Lookup(name)
	if text := field.Text(p.Scenario); text == "" || text == "0" || text == "false" {
		return ""
	}
	return report.Phrase(field, p.Scenario, " = ")
}
