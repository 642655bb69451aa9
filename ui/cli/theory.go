package cli

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"shufflescope/model"
	"shufflescope/ui/internal/output/report"
)

func theoryCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "theory",
		Short: "Print the model's probabilities and its curves for a full mesh",
		Example: `  shufflescope theory -n 500 -c 100 -s 50 --nodes 2500 --at 10,50,100
  shufflescope theory --at 0:200:5 --format json`,
		Args: noArguments,
	}
	flags := addFields(cmd, fieldsNamed("n", "c", "s"))
	nodesFlag := addFlag(cmd, "nodes", "number", "2500", "N: nodes in the network")
	atFlag := addFlag(cmd, "at", "list", "0:160:20", "rounds at which to give the curves: a list or a range")
	atFlag.repeats = true
	formatFlag := addChoice(cmd, "format", "output format; CSV has the curves only",
		report.Table, report.JSON, report.CSV)
	printed := cmd.Flags().Bool("printed-beta", false, "for comparison, add y with the paper's misprinted exponent")

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := flags.scenario()
		nodes, nodesErr := nodesFlag.whole(2, 1e12)
		times, timesErr := parseTimes(cmd, atFlag)
		format, formatErr := formatFlag.chosen()
		if err = cmp.Or(err, nodesErr, timesErr, formatErr, s.Params.ValidateFor(nodes)); err != nil {
			return err
		}
		t := report.NewTheory(s.Params, nodes, times, *printed)
		switch format {
		case report.JSON:
			return showJSON(cmd, t)
		case report.CSV:
			if !t.FiniteHolds {
				tell(cmd, t.FiniteNote)
			}
			return show(cmd, string(t.CSV()))
		}
		return show(cmd, t.Table())
	}
	return cmd
}

func parseTimes(cmd *cobra.Command, flag *textFlag) (_ []float64, err error) {
	const mostTimes = 100_000
	lists, texts := flag.values, []string(nil)
	if lists == nil {
		lists = []string{flag.fallback}
	}
	for _, list := range lists {
		more, err := expandList(list, decimals)
		if err != nil {
			return nil, model.Reject(flag.name, list, err.Error())
		}
		texts = append(texts, more...)
	}
	if len(texts) > mostTimes {
		return nil, flag.reject(fmt.Sprintf("this needs %d rows, over the limit of %d", len(texts), mostTimes))
	}
	texts = distinct(cmd, flag.name, texts, flag.meaning)
	times := make([]float64, len(texts))
	for i, text := range texts {
		times[i], err = strconv.ParseFloat(text, 64)
		if err != nil || !(times[i] >= 0) || math.IsInf(times[i], 0) {
			return nil, flag.reject(fmt.Sprintf("%q is not a number of rounds from 0 up", text))
		}
	}
	return times, nil
}
