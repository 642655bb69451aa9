package paper

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/model"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

// grid compares the protocol with the model, for several s.
func (s *Study) grid(ctx context.Context) error {
	var ensembles [2][]ensemble
	var rows []report.Row
	panels := [][]figure.Panel{nil, nil}
	spec := fmt.Sprintf("grid:%dx%[1]d", s.Side)
	for column, kind := range []engine.Kind{engine.Protocol, engine.Model} {
		x := figure.Panel{Title: string(kind), XLabel: figure.Round, YLabel: figure.Replication}
		y := figure.Panel{Title: string(kind), XLabel: figure.Round, YLabel: figure.Coverage}
		for i, sent := range gridSent {
			e, err := s.simulate(ctx, kind, spec, model.Params{Items: 500, Cache: 100, Sent: sent}, s.GridRounds)
			if err != nil {
				return err
			}
			lineX, lineY := figure.Bands(figure.Nth(i, fmt.Sprint("s = ", sent)), e.points)
			x.Lines, y.Lines = append(x.Lines, lineX), append(y.Lines, lineY)
			ensembles[column], rows = append(ensembles[column], e), append(rows, e.rows...)
		}
		panels[replication], panels[coverage] = append(panels[replication], x), append(panels[coverage], y)
	}

	config := ensembles[0][0].config
	protocolBytes, modelBytes := engine.Protocol.Memory(config.Params, 1), engine.Model.Memory(config.Params, 1)
	s.claims = append(s.claims,
		agreementClaim(ensembles[0], ensembles[1]),
		endClaim("On the grid, x settles at 0.2 for s = 10, 30, 50, 70, 90", replication, ensembles[0]),
		fastestClaim("On the grid, replication converges fastest at s = 50", "x reaches 95% of c/n", replication, ensembles[0]),
		fastestClaim("On the grid, coverage converges fastest at s = 50", "y reaches 99%", coverage, ensembles[0]),
		claim{
			"The model needs much less memory", fmt.Sprintf("%d bytes a node, against %d", modelBytes, protocolBytes),
			"This program's model engine keeps at most a fifth of the protocol engine's state.", judge(true, 5*modelBytes > protocolBytes),
		})
	return s.save("grid", fmt.Sprintf("%s, n = 500, c = 100: mean and 1 sd of %d runs", spec, s.Runs), rows, panels...)
}

func agreementClaim(protocol, oneBit []ensemble) claim {
	var g gap
	for i, e := range protocol {
		for round, point := range e.points {
			for which := range 2 {
				a, b := e.curve(which, point), e.curve(which, oneBit[i].points[round])
				g.add(a.Mean-b.Mean, math.Hypot(a.StandardError(), b.StandardError()))
			}
		}
	}
	return claim{
		"On the grid, the one-bit model behaves like the protocol",
		fmt.Sprintf("the means differ by at most %.3f, of which %.3f is beyond 4.5 SE", g.largest, g.unexplained),
		"The means of x and y are compared at every round and s. " + gapTest, g.verdict(),
	}
}

func fastestClaim(says, goal string, which int, ensembles []ensemble) claim {
	claimed := ensembles[slices.Index(gridSent, 50)].converged[which]
	best := slices.MinFunc(ensembles, func(a, b ensemble) int { return cmp.Compare(a.converged[which].Mean, b.converged[which].Mean) })
	var times []string
	confirmed := best.config.Params.Sent == 50
	for _, e := range ensembles {
		times = append(times, fmt.Sprintf("%.0f at s = %d", e.converged[which].Mean, e.config.Params.Sent))
		confirmed = confirmed && (e.config.Params.Sent == 50 || e.converged[which].Differs(claimed))
	}
	return claim{
		says, "rounds: " + strings.Join(times, ", "),
		"The protocol's mean rounds until " + goal + " are compared by Welch's test at 5%. It fails if the fastest s beats 50.",
		judge(confirmed, best.converged[which].Differs(claimed)),
	}
}
