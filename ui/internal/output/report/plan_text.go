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
	"shufflescope/ui/internal/draw/widget"
)

// Headline is the answer in a few words.
func (p Plan) Headline() string {
	a, pair := p.Answer, Pair(p.Chosen().Setting)
	unsure := a.Best == nil && a.Nearest.Reason == planner.TooClose
	subject := ""
	if p.rival() != "" {
		subject = " of " + string(p.rival())
	}
	switch {
	case p.rival().IsEpidemic() && unsure:
		return string(p.rival()) + " could not be confirmed to meet the goal"
	case p.rival().IsEpidemic() && a.Best == nil:
		return string(p.rival()) + " does not meet the goal"
	case p.rival().IsEpidemic():
		return string(p.rival()) + " meets the goal"
	case unsure:
		return "No setting" + subject + " could be confirmed. The nearest is " + pair
	case a.Best == nil:
		return "No setting" + subject + " can do that. The nearest is " + pair
	case p.Question.Minimise == planner.Traffic:
		return "Least traffic" + subject + ": " + pair
	}
	return "Smallest cache" + subject + ": " + pair
}

// Notes say what the answer means, and how far it holds.
func (p Plan) Notes() []string { return slices.Concat(p.meaning(), p.caveats()) }

func (p Plan) meaning() (notes []string) {
	if p.Answer.Best == nil {
		notes = append(notes, p.Why())
	}
	if p.rival().IsEpidemic() {
		notes = append(notes, "An epidemic holds and sends d alone, so there is no c or s to choose.")
	}
	if p.Question.Minimise == planner.Traffic && !p.rival().IsEpidemic() {
		notes = append(notes, "Nodes go on gossiping once d has arrived, so the least traffic is the least s.")
	}
	return withoutEmpty(append(notes, p.KeepsEverything()))
}

func withoutEmpty(notes []string) []string {
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

// whoPays is empty if the load was not measured.
func (p Plan) whoPays() string {
	load := p.Answer.Load
	if load == nil {
		return ""
	}
	count := func(items float64) string {
		if items < 10 {
			return widget.Digits(items, 2)
		}
		return Count(items)
	}
	return fmt.Sprintf("A node sends %s items a round on average. The busiest, node %s, sends %s.",
		count(load.Mean), p.nodeName(load.Busiest), count(load.Most))
}

func (p Plan) caveats() (notes []string) {
	a, q := p.Answer, p.Question
	notes = withoutEmpty([]string{p.whoPays(), p.Restart()})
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
	if q.Caches.Most == 0 && a.Caches.Most < q.Config.Params.Items && !q.Kind.IsEpidemic() {
		notes = append(notes, fmt.Sprintf("Caches above %d would not fit in memory.", a.Caches.Most))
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
			text.WriteString(wrapped(paragraph, "") + "\n")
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
	hasSetting := !p.Question.Kind.IsEpidemic()
	if hasSetting {
		_, _ = io.WriteString(table, "c\ts\t")
	}
	_, _ = io.WriteString(table, "success\t95% interval\truns\tmedian rounds\t90th\titems per node\t\n")
	row := func(m planner.Measurement, status string) {
		if hasSetting {
			_, _ = fmt.Fprintf(table, "%d\t%d\t", m.Cache, m.Sent)
		}
		_, _ = fmt.Fprintf(table, "%s\t%s\t%d\t%s\t%s\t%s\t  %s\n",
			p.Chance(m.Success), p.Interval(m.Success), m.Outcome.Runs,
			Count(m.Rounds.Median.Value), Count(m.Rounds.P90.Value), Count(m.Cost.Median.Value), status)
	}
	if p.Answer.Best != nil {
		row(p.Chosen(), "confirmed")
	} else {
		row(p.Chosen(), "not confirmed")
	}
	for _, m := range p.Answer.Frontier {
		row(m, "from the search, not retested")
	}
	_ = table.Flush()
}

// continued indents a command, and breaks it between flags as a shell allows.
func continued(command string) string {
	var done string
	line := " "
	for flag := range strings.SplitSeq(strings.ReplaceAll(command, " -", "\n-"), "\n") {
		quoted := strings.Count(strings.ReplaceAll(done+line, `\'`, ""), "'")%2 == 1
		if !quoted && line != " " && ansi.StringWidth(line+" "+flag+` \`) > tableWidth {
			done += line + " \\\n"
			line = "   "
		}
		line += " " + flag
	}
	return done + line
}
