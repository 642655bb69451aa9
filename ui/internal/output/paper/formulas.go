package paper

import (
	"context"
	"fmt"

	"shufflescope/engine/claims"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

func (s *Study) dropProbability(context.Context) error {
	tried, judged := claims.DropProbability()
	var rows []report.Row
	var panels []figure.Panel
	for i, p := range tried {
		if i == 0 || p.Cache != tried[i-1].Cache {
			const gap = "log10 (simplified − exact P_drop)"
			panels = append(panels, figure.Panel{Title: fmt.Sprint("c = ", p.Cache), XLabel: "s", YLabel: gap})
		}
		panel := &panels[len(panels)-1]
		if p.Sent == 1 {
			panel.Lines = append(panel.Lines, figure.Nth(len(panel.Lines), fmt.Sprint("n = ", p.Items)))
		}
		line := &panel.Lines[len(panel.Lines)-1]
		line.Points = append(line.Points, figure.At(float64(p.Sent), p.PDropGapLog10()))
		rows = append(rows, report.Row{
			report.Int("n", p.Items), report.Int("c", p.Cache),
			report.Int("s", p.Sent), report.Float("p_drop", p.PDrop()),
			report.Float("p_drop_exact", p.PDropExact()), report.Float("gap_log10", p.PDropGapLog10()),
		})
	}
	return s.save("p-drop", "Exact against simplified P_drop", judged, rows, panels)
}

func (s *Study) optimalSent(context.Context) error {
	found, judged := claims.OptimalSent()
	var rows []report.Row
	formula := figure.Nth(0, "s* = n − √(n(n−c))")
	searched := figure.Nth(1, "the whole s with the largest chance of a copy")
	for _, best := range found {
		formula.Points = append(formula.Points, figure.At(float64(best.Items), best.OptimalSent()))
		searched.Points = append(searched.Points, figure.At(float64(best.Items), float64(best.Sent)))
		rows = append(rows, report.Row{
			report.Int("n", best.Items), report.Int("c", best.Cache),
			report.Float("s_optimal", best.OptimalSent()), report.Int("s_best", best.Sent),
		})
	}
	panel := figure.Panel{XLabel: "n: distinct items", YLabel: "optimal s", Lines: []figure.Line{formula, searched}}
	title := fmt.Sprint("Optimal s against n, for c = ", found[0].Cache)
	return s.save("optimal-s", title, judged, rows, []figure.Panel{panel})
}
