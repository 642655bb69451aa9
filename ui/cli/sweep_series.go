package cli

import (
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine/experiment"
)

// A series is the finished points that differ only along one axis.
type series struct {
	name      string
	at        []float64
	summaries []experiment.Summary
	pooled    []*experiment.Sample // if there are several networks
}

// along groups the finished points into series along the named field.
func (s *sweep) along(name string) (all []series) {
	field, index := fieldsNamed(name)[0], map[string]int{}
	for i, summary := range s.summaries {
		p := s.points[i]
		if ignores(p.plan.Kind, name) {
			continue
		}
		var parts []string
		if len(s.kinds) > 1 {
			parts = append(parts, string(p.plan.Kind))
		}
		for _, a := range s.axes {
			if a.field.Name != name && !ignores(p.plan.Kind, a.field.Name) {
				parts = append(parts, strings.TrimPrefix(a.field.Name+"="+a.field.Text(p.scenario), "topology="))
			}
		}
		label := strings.Join(parts, " ")
		if _, known := index[label]; !known {
			index[label], all = len(all), append(all, series{name: label})
		}
		at, _ := strconv.ParseFloat(field.Text(p.scenario), 64)
		group := &all[index[label]]
		if slices.Contains(group.at, at) { // again, at another value of a field that the engine ignores
			continue
		}
		group.at, group.summaries = append(group.at, at), append(group.summaries, summary)
		if sample := s.pooled[i]; sample != nil {
			group.pooled = append(group.pooled, sample)
		}
	}
	return all
}
