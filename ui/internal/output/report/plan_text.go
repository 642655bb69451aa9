package report

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/charmbracelet/x/ansi"

	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/safetext"
)

const planWidth = 100

// Headline is the answer in a few words.
func (p Plan) Headline() string {
	a, pair := p.Answer, Pair(p.Chosen().Setting)
	switch {
	case a.Best == nil && a.Nearest.Reason == planner.TooClose:
		return "No setting could be confirmed. The nearest is " + pair
	case a.Best == nil:
		return "No setting can do that. The nearest is " + pair
	case p.Question.Minimise == planner.Traffic:
		return "Least traffic: " + pair
	}
	return "Smallest cache: " + pair
}

// Notes say what the answer means, and how far it holds.
func (p Plan) Notes() []string {
	return slices.Concat(p.meaning(), p.caveats())
}

func (p Plan) meaning() (notes []string) {
	if p.Answer.Best == nil {
		notes = append(notes, p.Why())
	}
	if note := p.KeepsEverything(); note != "" {
		notes = append(notes, note)
	}
	return notes
}

func (p Plan) caveats() (notes []string) {
	a, q := p.Answer, p.Question
	if a.Best != nil && a.Borderline != a.Best.Setting {
		notes = append(notes, fmt.Sprintf(
			"The whole interval had to clear %s. With no such margin, about %s might just do; more runs come closer.",
			Asked(q.Success), Pair(a.Borderline)))
	}
	if a.Rejected != nil {
		// Their runs were stopped for failing, so a share of those would mislead.
		var pairs []string
		for _, m := range a.Rejected {
			pairs = append(pairs, Pair(m.Setting))
		}
		notes = append(notes, "Tried, but failed too often to be confirmed: "+strings.Join(pairs, "; ")+".")
	}
	if q.Caches.Most == 0 && a.Caches.Most < q.Config.Params.Items {
		notes = append(notes, fmt.Sprintf("Caches above %d were left out, as they would not fit in memory.", a.Caches.Most))
	}
	if p.Scenario.Origin == scenario.Centre {
		notes = append(notes, "The centre flatters: from --origin random, d may take longer.")
	}
	if p.Scenario.Topology.Random() {
		notes = append(notes, fmt.Sprintf(
			"This holds for the one network that seed %d draws; others of its kind may differ.", p.Scenario.Seed))
	}
	return notes
}

// Count writes a median or a percentile, which may be never.
func Count(value float64) string {
	if math.IsInf(value, 1) {
		return "never"
	}
	return fmt.Sprintf("%.0f", value)
}

// Text is the answer for a reader: the finding, one table, the caveats, and commands.
func (p Plan) Text() []byte {
	var text bytes.Buffer
	paragraphs := func(all ...string) {
		for _, paragraph := range all {
			text.WriteString(ansi.Wordwrap(safetext.Line(paragraph), planWidth, "") + "\n")
		}
		if len(all) > 0 {
			text.WriteString("\n")
		}
	}
	command := func(purpose, line string) {
		if line != "" {
			fmt.Fprintf(&text, "%s:\n%s\n", purpose, continued(line))
		}
	}
	paragraphs(slices.Concat([]string{p.Headline(), "Goal: d gets " + p.Goal() + "."}, p.meaning())...)
	p.writeTable(&text)
	text.WriteString("\n")
	paragraphs(p.caveats()...)
	command("To open it in the explorer", p.open(p.Chosen().Setting))
	command("To measure it on 20 such networks", p.check())
	command("To repeat this plan", p.Command())
	return text.Bytes()
}

func (p Plan) writeTable(out io.Writer) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	_, _ = io.WriteString(table, "c\ts\tsuccess\t95% interval\truns\tmedian rounds\t90th\titems per node\t\n")
	row := func(m planner.Measurement, status string) {
		_, _ = fmt.Fprintf(table, "%d\t%d\t%s\t%s\t%d\t%s\t%s\t%s\t  %s\n",
			m.Cache, m.Sent, p.Chance(m.Success), p.Interval(m.Success), m.Outcome.Runs,
			Count(m.Rounds.Median.Value), Count(m.Rounds.P90.Value), Count(m.Cost.Median.Value), status)
	}
	if p.Answer.Best != nil {
		row(p.Chosen(), "confirmed")
	} else {
		row(p.Chosen(), "nearest")
	}
	for _, m := range p.Answer.Frontier {
		row(m, "not confirmed")
	}
	_ = table.Flush()
}

// continued indents a command, and breaks it between flags as a shell allows.
func continued(command string) string {
	var done string
	line := " "
	for flag := range strings.SplitSeq(strings.ReplaceAll(command, " -", "\n-"), "\n") {
		quoted := strings.Count(strings.ReplaceAll(done+line, `\'`, ""), "'")%2 == 1
		if !quoted && line != " " && ansi.StringWidth(line+" "+flag+` \`) > planWidth {
			done += line + " \\\n"
			line = "   "
		}
		line += " " + flag
	}
	return done + line
}
