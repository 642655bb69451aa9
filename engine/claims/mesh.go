package claims

import (
	"context"
	"fmt"
	"strings"

	"shufflescope/engine"
	"shufflescope/model"
)

// Mesh compares the protocol with the formulas, fully connected, for several n.
func (s Study) Mesh(ctx context.Context) ([]Ensemble, []Claim, error) {
	ensembles, err := s.simulate(ctx, s.meshSettings())
	if err != nil {
		return nil, nil, err
	}
	return ensembles, meshClaims(ensembles), nil
}

func (s Study) meshSettings() (settings []setting) {
	for _, items := range []int{500, 1000, 2000} {
		params := model.Params{Items: items, Cache: 100, Sent: 50}
		settings = append(settings, setting{engine.Protocol, fmt.Sprint("full:", s.Side*s.Side), params, s.MeshRounds})
	}
	return settings
}

func meshClaims(ensembles []Ensemble) []Claim {
	return []Claim{
		formulaClaim("x(t) matches the protocol", replication, model.Params.Replication, ensembles),
		formulaClaim("y(t), with β as printed, matches the protocol", coverage, model.Params.CoverageAsPrinted,
			ensembles),
		formulaClaim("y(t) matches the protocol once β is corrected to 1", coverage, model.Params.Coverage, ensembles),
		endClaim("Fully connected, x settles at c/n for n = 500, 1000, 2000", replication, ensembles),
		endClaim("Fully connected, every node sees d in the end", coverage, ensembles),
		slowerClaim(ensembles),
	}
}

// tolerance is the gap that still counts as agreement, on a scale from 0 to 1.
const tolerance = 0.1

// formulaClaim allows the spread between runs, as the paper's figures do. The
// fixed tolerance is its floor, since a few runs can lie close together by chance.
func formulaClaim(
	says string, which int, formula func(p model.Params, nodes int, t float64) float64, ensembles []Ensemble,
) Claim {
	a := newAgreement(ensembles[0].runs())
	for _, e := range ensembles {
		p := e.Scenario.Params
		unit := [...]float64{p.Equilibrium(), 1}[which]
		for _, point := range e.Points {
			measured := e.curve(which, point)
			predicted := formula(p, e.Scenario.Topology.Nodes(), float64(point.Round)) / unit
			a.add(predicted-measured.Mean, measured.StandardError(), max(tolerance, measured.SD))
		}
	}
	return Claim{
		says, fmt.Sprintf("off by at most %.2f%s", a.largest, [...]string{" of c/n", ""}[which]),
		"The formula agrees with the protocol's mean at every round and n, " +
			"to within 1 sd of the runs or 0.1, whichever is more.", a.verdict(),
	}
}

// endClaim compares the last round of each ensemble with the curve's limit.
func endClaim(says string, which int, ensembles []Ensemble) Claim {
	a := newAgreement(ensembles[0].runs())
	var ends []string
	for _, e := range ensembles {
		end := e.curve(which, e.last())
		a.add(end.Mean-1, end.StandardError(), tolerance/2)
		ends = append(ends, fmt.Sprintf("%.3f", [...]float64{e.last().X.Mean, e.last().Y.Mean}[which]))
	}
	return Claim{
		says, strings.Join(ends, ", "), "The protocol's mean at the last round agrees with the limit to within 0.05.",
		a.verdict(),
	}
}

func slowerClaim(ensembles []Ensemble) Claim {
	var times []string
	confirmed, refuted := true, false
	for i, e := range ensembles {
		now := e.converged[coverage]
		times = append(times, fmt.Sprintf("%.0f", now.Mean))
		if i > 0 {
			before := ensembles[i-1].converged[coverage]
			confirmed, refuted = confirmed && sooner(before, now), refuted || sooner(now, before)
		}
	}
	return Claim{
		"More items make coverage slower", strings.Join(times, ", ") + " rounds to 99%",
		"It holds if y reaches 99% sooner at each n than at the next, and fails if it does so sooner at the next.",
		judge(confirmed, refuted),
	}
}
