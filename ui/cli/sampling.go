package cli

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/report"
)

// sampling is what run and forecast share: how long a run is, and whether a row
// is a round or a node.
type sampling struct {
	roundsFlag, everyFlag *textFlag
	perNode               bool

	last, every int   // set by parseRounds
	rounds      []int // set by sample; of these, the multiples of every and the last are printed
}

func addSampling(cmd *cobra.Command) *sampling {
	return &sampling{
		roundsFlag: addFlag(cmd, "rounds", "number", "400", "rounds after d is inserted"),
		everyFlag: addFlag(cmd, "every", "number", "1",
			"print every so many rounds; the first and the last always are; a table picks its own step"),
	}
}

func (s *sampling) parseRounds() error {
	var lastErr, everyErr error
	s.last, lastErr = s.roundsFlag.whole(0, engine.MaxRounds)
	s.every, everyErr = s.everyFlag.whole(1, math.MaxInt)
	return cmp.Or(lastErr, everyErr)
}

// sample adds rounds for a figure, whose curves would be polygons if it had only
// the rounds that are printed.
func (s *sampling) sample(cmd *cobra.Command, b *batch) (err error) {
	if s.perNode {
		if s.every != 1 {
			tell(cmd, "--every has no effect with --per-node, which looks at every round")
		}
		s.every = max(1, s.last)
	} else if b.format == report.Table && s.everyFlag.values == nil {
		const tableRows = 20
		s.every = int(widget.Nice(max(1, float64(s.last)/tableRows)))
	}
	if s.rounds, err = experiment.Rounds(s.last, s.every); err == nil && b.plot.given() {
		const figurePoints = 400
		fine, _ := experiment.Rounds(s.last, s.last/figurePoints+1)
		s.rounds = slices.Compact(slices.Sorted(slices.Values(append(s.rounds, fine...))))
	}
	return err
}

// roundFlags are those that repeat the sampling, each after a space.
func (s *sampling) roundFlags() string {
	if s.perNode {
		return fmt.Sprintf(" --rounds %d --per-node", s.last)
	}
	return fmt.Sprintf(" --rounds %d --every %d", s.last, s.every)
}

// roundRows has those of the samples that are to be printed.
func (s *sampling) roundRows(samples int, row func(sample int) report.Row) iter.Seq[report.Row] {
	return func(yield func(report.Row) bool) {
		for i := range samples {
			isPrinted := s.rounds[i]%s.every == 0 || i == samples-1
			if isPrinted && !yield(row(i)) {
				return
			}
		}
	}
}

// nodeRows gives no hops if the origin is engine.RandomOrigin.
func nodeRows(net *topology.Network, origin int, row func(report.Node) report.Row) iter.Seq[report.Row] {
	var hops []int32
	if origin != engine.RandomOrigin {
		hops = net.Hops(origin)
	}
	return func(yield func(report.Row) bool) {
		for i := range net.Nodes() {
			node := report.Node{Index: i, Label: net.Label(i), Degree: net.Degree(i), Hops: topology.NoPath}
			if hops != nil {
				node.Hops = int(hops[i])
			}
			if !yield(row(node)) {
				return
			}
		}
	}
}
