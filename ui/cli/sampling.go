package cli

import (
	"cmp"
	"fmt"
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

func (s *sampling) printRounds(write rowWriter, samples int, row func(sample int) report.Row) error {
	return printRows(write, samples, func(i int) report.Row {
		if s.rounds[i]%s.every != 0 && i != samples-1 {
			return nil
		}
		return row(i)
	})
}

// printNodes gives no hops if the origin is engine.RandomOrigin.
func printNodes(write rowWriter, net *topology.Network, origin int, row func(report.Node) report.Row) error {
	var hops []int32
	if origin != engine.RandomOrigin {
		hops = net.Hops(origin)
	}
	return printRows(write, net.Nodes(), func(i int) report.Row {
		node := report.Node{Index: i, Label: net.Label(i), Degree: net.Degree(i), Hops: topology.NoPath}
		if hops != nil {
			node.Hops = int(hops[i])
		}
		return row(node)
	})
}

// printRows goes in batches, so that the rows are never all in memory. It leaves
// out those that are nil.
func printRows(write rowWriter, count int, row func(i int) report.Row) error {
	const batchRows = 256
	var rows []report.Row
	for i := range count {
		if r := row(i); r != nil {
			rows = append(rows, r)
		}
		if len(rows) == batchRows {
			if err := write(rows...); err != nil {
				return err
			}
			rows = rows[:0]
		}
	}
	return write(rows...)
}
