package report

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"text/tabwriter"

	"github.com/charmbracelet/x/ansi"

	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/widget"
)

// Headline is the answer in a few words.
func (p Plan) Headline() string {
	switch a := p.Answer; {
	case a.Best == nil && a.Nearest.Reason == planner.TooClose:
		return "No setting could be confirmed. The nearest is " + Pair(a.Nearest.Setting)
	case a.Best == nil:
		return "No setting can do that. The nearest is " + Pair(a.Nearest.Setting)
	case p.Question.Minimise == planner.Traffic:
		return "Least traffic: " + Pair(a.Best.Setting)
	}
	return "Smallest cache: " + Pair(p.Answer.Best.Setting)
}

// Notes say how the answer was reached, and how far it holds.
func (p Plan) Notes() (notes []string) {
	a, q := p.Answer, p.Question
	add := func(format string, values ...any) { notes = append(notes, fmt.Sprintf(format, values...)) }
	if a.Best != nil {
		add("--success %g was checked against the lower end of the interval.", q.Success)
		if a.Borderline != a.Best.Setting {
			notes[0] += fmt.Sprintf(" With no margin, about %s might just do; more --runs come closer to that.", Pair(a.Borderline))
		}
	} else {
		add("%s", p.Why())
	}
	for _, m := range a.Rejected {
		add("%s was tried, and not confirmed: %s of %d runs succeeded.", Pair(m.Setting), p.Chance(m.Success), m.Outcome.Runs)
	}
	add("The search tried %s of %s and %s, in %d runs of the %s.", widget.Plural(len(a.Tried), "setting"), span("c", a.Caches), span("s", a.Sents), p.searchRuns(), a.Kind)
	if q.Caches.Most == 0 && a.Caches.Most < q.Config.Params.Items {
		add("Larger caches would not fit in memory.")
	}
	if p.Scenario.Origin == scenario.Centre {
		add("The centre flatters: from --origin random, d may take longer.")
	}
	if p.Scenario.Topology.Random() {
		add("This holds for the one network that seed %d draws; others of its kind may differ.", p.Scenario.Seed)
	}
	return notes
}

func span(name string, r planner.Range) string {
	if r.Least == r.Most {
		return fmt.Sprint(name, " = ", r.Least)
	}
	return fmt.Sprint(name, " from ", r.Least, " to ", r.Most)
}

// Count writes a median or a percentile, which may be never.
func Count(value float64) string {
	if math.IsInf(value, 1) {
		return "never"
	}
	return fmt.Sprintf("%.0f", value)
}

// Text is the answer for a reader.
func (p Plan) Text() []byte {
	const width = 79
	var text bytes.Buffer
	say := func(format string, values ...any) {
		text.WriteString(ansi.Wordwrap(safetext.Line(fmt.Sprintf(format, values...)), width, "") + "\n")
	}
	a, m := p.Answer, p.Answer.Best
	if m == nil {
		m = &a.Nearest.Measurement
	}
	fmt.Fprintf(&text, "%s\n\n", p.Command())
	say("Goal: d gets %s.", p.Goal())
	fmt.Fprintf(&text, "\n%s\n", p.Headline())
	fmt.Fprintf(&text, "  success  %s (95%% interval %s), in %d fresh protocol runs\n", p.Chance(m.Success), p.Interval(m.Success), m.Outcome.Runs)
	if !math.IsInf(m.Rounds.Median.Value, 1) {
		fmt.Fprintf(&text, "  rounds   median %s, 90th percentile %s\n", Count(m.Rounds.Median.Value), Count(m.Rounds.P90.Value))
		fmt.Fprintf(&text, "  traffic  median %s items sent per node until then, about %d a round\n", Count(m.Cost.Median.Value), 2*m.Sent)
	}
	if text.WriteString("\n"); a.Frontier != nil {
		p.writeFrontier(&text)
	} else if a.Best != nil && a.Caches.Least < a.Caches.Most && a.Sents.Least < a.Sents.Most {
		text.WriteString("No other good choice was found that trades c against s.\n\n")
	}
	for _, note := range p.Notes() {
		say("%s", note)
	}
	if check := p.check(); check != "" {
		fmt.Fprintf(&text, "\nTo measure it on 20 such networks:\n  %s\n", check)
	}
	fmt.Fprintf(&text, "\nTo open it in the explorer:\n  %s\n", p.open(m.Setting))
	return text.Bytes()
}

func (p Plan) writeFrontier(out io.Writer) {
	_, _ = fmt.Fprintf(out, "Other good choices, measured with the %s but not confirmed:\n", p.Answer.Kind)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	_, _ = io.WriteString(table, "c\ts\tsuccess\t95% interval\truns\tmedian rounds\t90th\titems per node\t\n")
	for _, m := range p.Answer.Frontier {
		_, _ = fmt.Fprintf(table, "%d\t%d\t%s\t%s\t%d\t%s\t%s\t%s\t\n", m.Cache, m.Sent, p.Chance(m.Success), p.Interval(m.Success),
			m.Outcome.Runs, Count(m.Rounds.Median.Value), Count(m.Rounds.P90.Value), Count(m.Cost.Median.Value))
	}
	_ = table.Flush()
	_, _ = io.WriteString(out, "\n")
}
