package cli

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/model"
	"shufflescope/ui/internal/output/report"
)

type theory struct {
	Nodes       int                `json:"nodes"`
	Items       int                `json:"n"`
	Cache       int                `json:"c"`
	Sent        int                `json:"s"`
	PSelect     float64            `json:"p_select"`
	PDrop       float64            `json:"p_drop"`
	PDropExact  float64            `json:"p_drop_exact"`
	GammaLog10  float64            `json:"gamma_log10"`
	Alpha       float64            `json:"alpha"`
	Equilibrium float64            `json:"x_limit"`
	OptimalSent float64            `json:"s_optimal"`
	BestSent    int                `json:"s_best"`
	FrontSent   float64            `json:"s_front"`
	Transitions map[string]float64 `json:"transitions"`
	Curve       []theoryPoint      `json:"curve"`
	FiniteHolds bool               `json:"finite_holds"`
	FiniteNote  string             `json:"finite_note,omitempty"`
}

type theoryPoint struct {
	T         float64  `json:"t"`
	X         float64  `json:"x"`
	Y         float64  `json:"y"`
	XFinite   float64  `json:"x_finite"`
	XFiniteSD float64  `json:"x_finite_sd"`
	YFinite   float64  `json:"y_finite"`
	YPrinted  *float64 `json:"y_printed_beta,omitempty"`
}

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
	formatFlag := addChoice(cmd, "format", "output format; CSV has the curves only", report.Table, report.JSON, report.CSV)
	printed := cmd.Flags().Bool("printed-beta", false, "for comparison, add y with the paper's misprinted exponent")

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := flags.scenario()
		nodes, nodesErr := nodesFlag.whole(2, 1e12)
		times, timesErr := parseTimes(cmd, atFlag)
		format, formatErr := formatFlag.chosen()
		if err = cmp.Or(err, nodesErr, timesErr, formatErr, s.Params.ValidateFor(nodes)); err != nil {
			return err
		}
		t := newTheory(s.Params, nodes, times, *printed)
		switch format {
		case report.JSON:
			return showJSON(cmd, t)
		case report.CSV:
			rows := t.rows(report.Int("nodes", nodes), report.Int("n", t.Items), report.Int("c", t.Cache), report.Int("s", t.Sent))
			if !t.FiniteHolds {
				tell(cmd, t.FiniteNote)
			}
			return show(cmd, string(report.EncodeCSV(rows)))
		}
		return show(cmd, t.table())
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
			return nil, reject(flag.name, list, err.Error())
		}
		texts = append(texts, more...)
	}
	if len(texts) > mostTimes {
		return nil, flag.reject(fmt.Sprintf("this needs %d rows, over the limit of %d", len(texts), mostTimes))
	}
	texts = distinct(cmd, flag.name, texts, flag.meaning)
	times := make([]float64, len(texts))
	for i, text := range texts {
		if times[i], err = strconv.ParseFloat(text, 64); err != nil || !(times[i] >= 0) || math.IsInf(times[i], 0) {
			return nil, flag.reject(fmt.Sprintf("%q is not a number of rounds from 0 up", text))
		}
	}
	return times, nil
}

func newTheory(p model.Params, nodes int, times []float64, printed bool) theory {
	t := theory{
		Nodes: nodes, Items: p.Items, Cache: p.Cache, Sent: p.Sent, PSelect: p.PSelect(), PDrop: p.PDrop(), PDropExact: p.PDropExact(),
		GammaLog10: p.GammaLog10(), Alpha: p.Alpha(), Equilibrium: p.Equilibrium(), OptimalSent: p.OptimalSent(), BestSent: p.BestSent(),
		FrontSent: p.FrontSent(), Transitions: map[string]float64{},
	}
	why := p.CheckFinite(nodes)
	if t.FiniteHolds = why == nil; why != nil {
		t.FiniteNote = fmt.Sprintf("The finite-network curves are only rough here: %v.", why)
	}
	for from := model.OnlyB; from <= model.Both; from++ {
		for to := model.OnlyB; to <= model.Both; to++ {
			t.Transitions[from.String()+"->"+to.String()] = p.Transition(from, to)
		}
	}
	for i, finite := range p.Finite(nodes, times) {
		point := theoryPoint{times[i], p.Replication(nodes, times[i]), p.Coverage(nodes, times[i]), finite.X, finite.XSD, finite.Y, nil}
		if printed {
			point.YPrinted = new(p.CoverageAsPrinted(nodes, times[i]))
		}
		t.Curve = append(t.Curve, point)
	}
	return t
}

func (t theory) rows(settings ...report.Cell) (rows []report.Row) {
	for _, p := range t.Curve {
		row := report.Row{
			report.Float("t", p.T), report.Float("x", p.X), report.Float("y", p.Y),
			report.Float("x_finite", p.XFinite), report.Float("x_finite_sd", p.XFiniteSD), report.Float("y_finite", p.YFinite),
		}
		if p.YPrinted != nil {
			row = append(row, report.Float("y_printed_beta", *p.YPrinted))
		}
		rows = append(rows, append(row, settings...))
	}
	return rows
}

func (t theory) table() string {
	var text strings.Builder
	fmt.Fprintf(&text, "N = %d, n = %d, c = %d, s = %d\n\n", t.Nodes, t.Items, t.Cache, t.Sent)
	for _, line := range []struct {
		name  string
		value float64
	}{
		{"P_select", t.PSelect}, {"P_drop", t.PDrop}, {"P_drop, exact", t.PDropExact}, {"log10 gamma", t.GammaLog10},
		{"d stays (01->01)", t.Transitions["01->01"]}, {"d moves (01->10)", t.Transitions["01->10"]}, {"d is copied (01->11)", t.Transitions["01->11"]},
		{"a copy goes (11->01)", t.Transitions["11->01"]}, {"both stay (11->11)", t.Transitions["11->11"]},
		{"growth rate alpha", t.Alpha}, {"x settles at c/n", t.Equilibrium}, {"optimal s*", t.OptimalSent}, {"best whole s", float64(t.BestSent)},
		{"s_front, for a grid", t.FrontSent},
	} {
		fmt.Fprintf(&text, "%-22s%.7g\n", line.name, line.value)
	}
	rows := t.rows()
	table := report.NewWriter(&text, report.Table, "\nFully connected; the finite columns are the expected mean of many runs.", rows[0])
	for _, row := range rows {
		table.Write(row)
	}
	var warnings []string
	if !t.FiniteHolds {
		warnings = append(warnings, t.FiniteNote)
	}
	if t.Curve[0].YPrinted != nil {
		warnings = append(warnings, "y_printed_beta uses the paper's misprinted exponent, and is wrong.")
	}
	_ = table.Close(warnings...) // a builder cannot fail
	return text.String()
}
