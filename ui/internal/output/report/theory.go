package report

import (
	"fmt"
	"strings"

	"shufflescope/model"
)

// Theory is what the mathematics says of one setting. Its JSON is a promise.
type Theory struct {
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

// NewTheory has the curves at the times, with the misprinted one if asked.
func NewTheory(p model.Params, nodes int, times []float64, printed bool) Theory {
	t := Theory{
		Nodes: nodes, Items: p.Items, Cache: p.Cache, Sent: p.Sent,
		PSelect: p.PSelect(), PDrop: p.PDrop(), PDropExact: p.PDropExact(), GammaLog10: p.GammaLog10(),
		Alpha: p.Alpha(), Equilibrium: p.Equilibrium(), Transitions: map[string]float64{},
		OptimalSent: p.OptimalSent(), BestSent: p.BestSent(), FrontSent: p.FrontSent(), FiniteHolds: true,
	}
	if why := p.CheckFinite(nodes); why != nil {
		t.FiniteHolds, t.FiniteNote = false, fmt.Sprintf("The finite-network curves are only rough here: %v.", why)
	}
	for from := model.OnlyB; from <= model.Both; from++ {
		for to := model.OnlyB; to <= model.Both; to++ {
			t.Transitions[from.String()+"->"+to.String()] = p.Transition(from, to)
		}
	}
	for i, finite := range p.Finite(nodes, times) {
		at := times[i]
		point := theoryPoint{at, p.Replication(nodes, at), p.Coverage(nodes, at), finite.X, finite.XSD, finite.Y, nil}
		if printed {
			point.YPrinted = new(p.CoverageAsPrinted(nodes, at))
		}
		t.Curve = append(t.Curve, point)
	}
	return t
}

// CSV has the curves alone.
func (t Theory) CSV() []byte {
	return EncodeCSV(t.rows(Int("nodes", t.Nodes), Int("n", t.Items), Int("c", t.Cache), Int("s", t.Sent)))
}

func (t Theory) rows(settings ...Cell) (rows []Row) {
	for _, p := range t.Curve {
		row := Row{
			Float("t", p.T), Float("x", p.X), Float("y", p.Y),
			Float("x_finite", p.XFinite), Float("x_finite_sd", p.XFiniteSD), Float("y_finite", p.YFinite),
		}
		if p.YPrinted != nil {
			row = append(row, Float("y_printed_beta", *p.YPrinted))
		}
		rows = append(rows, append(row, settings...))
	}
	return rows
}

// Table is the form for people.
func (t Theory) Table() string {
	var text strings.Builder
	fmt.Fprintf(&text, "N = %d, n = %d, c = %d, s = %d\n\n", t.Nodes, t.Items, t.Cache, t.Sent)
	for _, line := range []struct {
		name  string
		value float64
	}{
		{"P_select", t.PSelect}, {"P_drop", t.PDrop}, {"P_drop, exact", t.PDropExact},
		{"log10 gamma", t.GammaLog10}, {"d stays (01->01)", t.Transitions["01->01"]},
		{"d moves (01->10)", t.Transitions["01->10"]}, {"d is copied (01->11)", t.Transitions["01->11"]},
		{"a copy goes (11->01)", t.Transitions["11->01"]}, {"both stay (11->11)", t.Transitions["11->11"]},
		{"growth rate alpha", t.Alpha}, {"x settles at c/n", t.Equilibrium},
		{"optimal s*", t.OptimalSent}, {"best whole s", float64(t.BestSent)}, {"s_front, for a grid", t.FrontSent},
	} {
		fmt.Fprintf(&text, "%-22s%.7g\n", line.name, line.value)
	}
	rows := t.rows()
	text.WriteString("\nFully connected; the finite columns are the expected mean of many runs.\n\n")
	lines := Layout{}.lines(rows[0], rows)
	if !t.FiniteHolds {
		lines = append(lines, "", t.FiniteNote)
	}
	if t.Curve[0].YPrinted != nil {
		lines = append(lines, "", "y_printed_beta uses the paper's misprinted exponent, and is wrong.")
	}
	text.WriteString(strings.Join(lines, "\n") + "\n")
	return text.String()
}
