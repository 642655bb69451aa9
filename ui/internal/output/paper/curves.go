package paper

import (
	"context"
	"fmt"

	"shufflescope/engine/claims"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

// rowsOf has no later inputs: they do not apply, and would move the predictions' columns.
func rowsOf(e claims.Ensemble) (rows []report.Row) {
	setting := report.NewSetting(e.Scenario, e.Kind, e.Scenario.Topology.Nodes())
	for _, point := range e.Points {
		rows = append(rows, setting.Mean(0, point).UpTo("range"))
	}
	return rows
}

// grid has a column of panels for each engine.
func (s *Study) grid(ctx context.Context) error {
	ensembles, judged, err := s.Grid(ctx)
	if err != nil {
		return err
	}
	var rows []report.Row
	var xs, ys []figure.Panel
	var curves *figure.Curves
	for i, e := range ensembles {
		if i == 0 || e.Kind != ensembles[i-1].Kind {
			curves = figure.NewCurves(report.EngineName(e.Kind))
		}
		curves.AddMeans(figure.Nth(len(curves.X.Lines), fmt.Sprint("s = ", e.Scenario.Params.Sent)), e.Points, 1)
		rows = append(rows, rowsOf(e)...)
		if i == len(ensembles)-1 || e.Kind != ensembles[i+1].Kind {
			xs, ys = append(xs, curves.X), append(ys, curves.Y)
		}
	}
	at := ensembles[0].Scenario
	title := fmt.Sprintf("%v, n = %d, c = %d: mean and 1 sd of %d runs",
		at.Topology, at.Params.Items, at.Params.Cache, s.Runs)
	return s.save("grid", title, judged, rows, xs, ys)
}

// mesh has a column of panels for each n.
func (s *Study) mesh(ctx context.Context) error {
	ensembles, judged, err := s.Mesh(ctx)
	if err != nil {
		return err
	}
	var rows []report.Row
	var xs, ys []figure.Panel
	for _, e := range ensembles {
		x, y, more := withTheory(e)
		xs, ys, rows = append(xs, x), append(ys, y), append(rows, more...)
	}
	at := ensembles[0].Scenario
	title := fmt.Sprintf("%v, c = %d, s = %d: mean and 1 sd of %d runs",
		at.Topology, at.Params.Cache, at.Params.Sent, s.Runs)
	return s.save("full", title, judged, rows, xs, ys)
}

// withTheory sets the predictions beside the runs.
func withTheory(e claims.Ensemble) (x, y figure.Panel, rows []report.Row) {
	p, nodes := e.Scenario.Params, e.Scenario.Topology.Nodes()
	curves := figure.NewCurves(fmt.Sprint("n = ", p.Items))
	curves.AddMeans(figure.Nth(0, "shuffle"), e.Points, 1)
	x, y, rows = curves.X, curves.Y, rowsOf(e)
	times := make([]float64, len(e.Points))
	for round := range times {
		times[round] = float64(round)
	}
	add := func(panel *figure.Panel, line figure.Line, column string, at func(t float64) float64) {
		for round, t := range times {
			line.Points = append(line.Points, figure.At(t, at(t)))
			rows[round] = append(rows[round], report.Float(column, at(t)))
		}
		panel.Lines = append(panel.Lines, line)
	}
	analytic := figure.Nth(2, "formula")
	printed := figure.Line{Name: "formula with β as printed (wrong)", Colour: theme.Muted, Dash: 4}
	finite := p.Finite(nodes, times)
	add(&x, analytic, "x_analytic", func(t float64) float64 { return p.Replication(nodes, t) })
	add(&y, printed, "y_printed_beta", func(t float64) float64 { return p.CoverageAsPrinted(nodes, t) })
	add(&y, analytic, "y_analytic", func(t float64) float64 { return p.Coverage(nodes, t) })
	add(&x, figure.FiniteStyle(p, nodes), "x_finite", func(t float64) float64 { return finite[int(t)].X })
	add(&y, figure.FiniteStyle(p, nodes), "y_finite", func(t float64) float64 { return finite[int(t)].Y })
	return x, y, rows
}
