package claims

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/model"
)

// Grid compares the protocol with the model, for several s. The protocol's
// ensembles come first.
func (s Study) Grid(ctx context.Context) ([]Ensemble, []Claim, error) {
	ensembles, err := s.simulate(ctx, s.gridSettings())
	if err != nil {
		return nil, nil, err
	}
	return ensembles, gridClaims(ensembles), nil
}

func (s Study) gridSettings() (settings []setting) {
	for _, kind := range []engine.Kind{engine.Protocol, engine.Model} {
		for sent := 10; sent <= 90; sent += 20 {
			params := model.Params{Items: 500, Cache: 100, Sent: sent}
			settings = append(settings, setting{kind, fmt.Sprintf("grid:%dx%[1]d", s.Side), params, s.GridRounds})
		}
	}
	return settings
}

func gridClaims(ensembles []Ensemble) []Claim {
	protocol, oneBit := ensembles[:len(ensembles)/2], ensembles[len(ensembles)/2:]
	p := protocol[0].Scenario.Params
	protocolBytes, modelBytes := engine.Protocol.Memory(p, 1), engine.Model.Memory(p, 1)
	return []Claim{
		modelClaim(protocol, oneBit),
		endClaim("On the grid, x settles at 0.2 for s = 10, 30, 50, 70, 90", replication, protocol),
		fastestClaim("On the grid, replication converges fastest at s = 50", "x reaches 95% of c/n", replication,
			protocol),
		fastestClaim("On the grid, coverage converges fastest at s = 50", "y reaches 99%", coverage, protocol),
		{
			"The model needs much less memory", fmt.Sprintf("%d bytes a node, against %d", modelBytes, protocolBytes),
			"This program's model engine keeps at most a fifth of the protocol engine's state.",
			judge(true, 5*modelBytes > protocolBytes),
		},
	}
}

func modelClaim(protocol, oneBit []Ensemble) Claim {
	a := newAgreement(protocol[0].runs())
	for i, e := range protocol {
		for round, point := range e.Points {
			for which := range 2 {
				actual, modelled := e.curve(which, point), e.curve(which, oneBit[i].Points[round])
				a.add(actual.Mean-modelled.Mean, math.Hypot(actual.StandardError(), modelled.StandardError()),
					max(tolerance, actual.SD))
			}
		}
	}
	return Claim{
		"On the grid, the one-bit model behaves like the protocol",
		fmt.Sprintf("the means differ by at most %.3f", a.largest),
		"The means of x and y agree at every round and s, " +
			"to within 1 sd of the protocol's runs or 0.1, whichever is more.", a.verdict(),
	}
}

func fastestClaim(says, goal string, which int, ensembles []Ensemble) Claim {
	claimed := slices.IndexFunc(ensembles, func(e Ensemble) bool { return e.Scenario.Params.Sent == 50 })
	var times []string
	confirmed, refuted := true, false
	for i, e := range ensembles {
		rival, fifty := e.converged[which], ensembles[claimed].converged[which]
		times = append(times, fmt.Sprintf("%.0f at s = %d", rival.Mean, e.Scenario.Params.Sent))
		confirmed, refuted = confirmed && (i == claimed || sooner(fifty, rival)), refuted || sooner(rival, fifty)
	}
	return Claim{
		says, "rounds: " + strings.Join(times, ", "),
		"It holds if, in the protocol, " + goal +
			" sooner at s = 50 than at every other s, and fails if it does so sooner at another.",
		judge(confirmed, refuted),
	}
}
