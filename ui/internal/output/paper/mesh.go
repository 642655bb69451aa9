package paper

import (
	"context"
	"fmt"
	"math"
	"strings"

	"shufflescope/engine"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

// A formula predicts one of the curves of a full mesh.
type formula struct {
	name, column string
	which        int
	style        figure.Line
	at           func(p model.Params, nodes int, t float64) float64
}

var formulas = []formula{
	{"x(t) matches the protocol", "x_analytic", replication, figure.Nth(2, "analytic"), model.Params.Replication},
	{"y(t), with β as printed, matches the protocol", "y_printed_beta", coverage,
		figure.Line{Name: "analytic with beta as printed (wrong)", Colour: theme.Muted, Dash: 4}, model.Params.CoverageAsPrinted},
	{"y(t) matches the protocol once β is corrected to 1", "y_analytic", coverage, figure.Nth(2, "analytic"), model.Params.Coverage},
}

// mesh compares the protocol with the formulas, fully connected, for several n.
func (s *Study) mesh(ctx context.Context) error {
	nodes := s.Side * s.Side
	var ensembles []ensemble
	var rows []report.Row
	panels := [][]figure.Panel{nil, nil}
	for _, items := range meshItems {
		e, err := s.simulate(ctx, engine.Protocol, fmt.Sprint("full:", nodes), model.Params{Items: items, Cache: 100, Sent: 50}, s.MeshRounds)
		if err != nil {
			return err
		}
		for which, panel := range e.addTheory() {
			panels[which] = append(panels[which], panel)
		}
		ensembles, rows = append(ensembles, e), append(rows, e.rows...)
	}
	for _, f := range formulas {
		s.claims = append(s.claims, f.claim(ensembles))
	}
	s.claims = append(s.claims,
		endClaim("Fully connected, x settles at c/n for n = 500, 1000, 2000", replication, ensembles),
		endClaim("Fully connected, every node sees d in the end", coverage, ensembles),
		slowerClaim(ensembles))
	return s.save("full", fmt.Sprintf("full:%d, c = 100, s = 50: mean and 1 sd of %d runs", nodes, s.Runs), rows, panels...)
}

// addTheory adds the predictions to the rows, and draws them with the runs.
func (e ensemble) addTheory() [2]figure.Panel {
	p, nodes := e.config.Params, e.config.Network.Nodes()
	x, y := figure.Bands(figure.Nth(0, "protocol"), e.points)
	title := fmt.Sprint("n = ", p.Items)
	panels := [2]figure.Panel{
		{Title: title, XLabel: figure.Round, YLabel: figure.Replication, Lines: []figure.Line{x}},
		{Title: title, XLabel: figure.Round, YLabel: figure.Coverage, Lines: []figure.Line{y}},
	}
	add := func(which int, line figure.Line, column string, at func(round int) float64) {
		for round := range e.points {
			line.Points = append(line.Points, figure.At(float64(round), at(round)))
			e.rows[round] = append(e.rows[round], report.Float(column, at(round)))
		}
		panels[which].Lines = append(panels[which].Lines, line)
	}
	for _, f := range formulas {
		add(f.which, f.style, f.column, func(round int) float64 { return f.at(p, nodes, float64(round)) })
	}
	times := make([]float64, len(e.points))
	for round := range times {
		times[round] = float64(round)
	}
	finite, style := p.Finite(nodes, times), figure.Nth(3, "finite-network theory")
	add(replication, style, "x_finite", func(round int) float64 { return finite[round].X })
	add(coverage, style, "y_finite", func(round int) float64 { return finite[round].Y })
	return panels
}

func (f formula) claim(ensembles []ensemble) claim {
	var largest, sds float64
	for _, e := range ensembles {
		p := e.config.Params
		for _, point := range e.points {
			measured := e.curve(f.which, point)
			difference := math.Abs(f.at(p, e.config.Network.Nodes(), float64(point.Round))/[...]float64{p.Equilibrium(), 1}[f.which] - measured.Mean)
			if largest = max(largest, difference); measured.Mean > 0.05 && measured.Mean < 0.95 {
				sds = max(sds, difference/measured.SD)
			}
		}
	}
	return claim{
		f.name, fmt.Sprintf("off by at most %.2f%s, and by %.2f sd", largest, [...]string{" of c/n", ""}[f.which], sds),
		"While the mean is between 5% and 95% of its limit, the formula stays within 1 sd of it. It fails at 1 sd + 4.5 SE.",
		judge(sds <= 1, sds > 1+4.5/math.Sqrt(float64(ensembles[0].last().X.N))),
	}
}

func slowerClaim(ensembles []ensemble) claim {
	var times []string
	confirmed, refuted := true, false
	for i, e := range ensembles {
		now := e.converged[coverage]
		if times = append(times, fmt.Sprintf("%.0f", now.Mean)); i > 0 {
			before := ensembles[i-1].converged[coverage]
			confirmed = confirmed && now.Differs(before)
			refuted = refuted || now.Differs(before) && now.Mean < before.Mean
		}
	}
	return claim{
		"More items make coverage slower", strings.Join(times, ", ") + " rounds to 99%",
		"Each n takes longer than the one before, by Welch's test at 5%.", judge(confirmed, refuted),
	}
}
