package tune

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/report"
)

// A block is some rows of the answer's panel. Where they do not all fit, those of
// the highest rank are left out first.
type block struct {
	rank  int
	rows  [][]canvas.Span
	click func()
}

// The ranks.
const (
	essential = iota
	wanted
	useful
	spacing
	aside
	extra
)

// A page gathers blocks for a canvas.
type page struct {
	canvas.Canvas
	blocks []block
}

func (p *page) line(rank int, spans ...canvas.Span) *block {
	p.blocks = append(p.blocks, block{rank: rank, rows: [][]canvas.Span{spans}})
	return &p.blocks[len(p.blocks)-1]
}

// paragraph starts with an empty row if it is an aside or less.
func (p *page) paragraph(rank int, span canvas.Span) {
	b := block{rank: rank}
	if rank >= aside {
		b.rows = append(b.rows, nil)
	}
	for _, text := range p.Wrap(span.Text) {
		b.rows = append(b.rows, []canvas.Span{{Text: text, Style: span.Style}})
	}
	p.blocks = append(p.blocks, b)
}

func (p *page) fit(wordings ...string) string { return p.Fitting(p.Width, wordings...) }

func (v *tuneView) drawPage(p *page) {
	shown, room := make([]bool, len(p.blocks)), p.Height
	for rank := essential; rank <= extra; rank++ {
		for i, b := range p.blocks {
			if b.rank == rank && (len(b.rows) <= room || rank == essential) {
				shown[i], room = true, room-len(b.rows)
			}
		}
	}
	y := 0
	for i, b := range p.blocks {
		if !shown[i] {
			continue
		}
		if b.click != nil {
			v.Zones.OnClick(p.Sub(0, y, p.Width, len(b.rows)), b.click)
		}
		for _, row := range b.rows {
			p.Write(0, y, row...)
			y++
		}
	}
}

func (v *tuneView) drawAnswer(c canvas.Canvas) {
	title, other := "Smallest cache", "least traffic"
	if v.minimise == planner.Traffic {
		title, other = "Least traffic", "smallest cache"
	}
	p := &page{Canvas: c.Frame(canvas.Bold(theme.Plain, title)).Padded()}
	hint := []canvas.Span{canvas.Bold(theme.Plain, " m"), canvas.Muted(" " + other + " ")}
	c.WriteRight(c.Width-2, 0, hint...)
	v.Zones.OnClick(c.Sub(c.Width-2-c.Measure(hint...), 0, c.Measure(hint...), 1), v.switchObjective)

	v.writeGoal(p)
	p.line(spacing)
	switch plan := v.plan(); {
	case plan != nil && plan.Answer.Best != nil:
		v.writeBest(p, plan)
	case plan != nil && plan.Answer.Nearest != nil:
		v.writeNearest(p, plan)
	default:
		v.writeProgress(p, plan)
	}
	v.drawPage(p)
}

func (v *tuneView) writeGoal(p *page) {
	within, target := "…", report.Asked(v.target)
	if v.deadline() > 0 {
		within = fmt.Sprint(v.deadline())
	}
	from := "node " + strings.TrimPrefix(v.Session.Scenario().Origin, "node:")
	switch v.Session.Scenario().Origin {
	case scenario.Centre:
		from = "the centre"
	case scenario.Random:
		from = "a random node"
	}
	p.line(essential, canvas.Muted("Goal: "), canvas.Plain(target+" of nodes by round "), canvas.Bold(theme.Accent, within), canvas.Muted(",")).click = v.askDeadline
	p.line(wanted, canvas.Muted("in "+report.Asked(success)+" of runs from "+from))
}

func (v *tuneView) writeBest(p *page, plan *report.Plan) {
	best := plan.Answer.Best
	state := []canvas.Span{canvas.Bold(theme.Plain, "  U"), canvas.Muted(" uses it")}
	if best.Setting == v.now() {
		state = []canvas.Span{canvas.Muted("  in use")}
	}
	p.line(essential, append([]canvas.Span{canvas.Bold(theme.Holder, "◆ "+report.Pair(best.Setting))}, state...)...).click = v.useAnswer
	chance, interval := plan.Chance(best.Success), plan.Interval(best.Success)
	p.line(essential, canvas.Plain(p.fit("  "+chance+" succeed (95% interval "+interval+")", "  "+chance+" succeed ("+interval+")")))
	runs := fmt.Sprint(best.Outcome.Runs, " fresh ")
	p.line(wanted, canvas.Muted(p.fit("  confirmed in "+runs+"runs of the protocol", "  in "+runs+"protocol runs")))
	median, items := widget.Plural(int(best.Rounds.Median.Value), "round"), widget.Compact(math.Round(best.Cost.Median.Value))
	p.line(wanted, canvas.Plain(p.fit(
		"  median "+median+", 90% within "+report.Count(best.Rounds.P90.Value)+"; "+items+" items a node",
		"  median "+median+", "+items+" items a node", "  "+median+", "+items+" items a node")))

	p.line(spacing)
	v.writeFrontier(p, plan)
	writeAsides(p, plan)
}

func (v *tuneView) writeFrontier(p *page, plan *report.Plan) {
	const roomForHeading = 10
	lead := "  "
	switch a := plan.Answer; {
	case a.Stage != planner.Done:
		p.line(useful, canvas.Muted("Measuring other choices…"))
	case a.Frontier == nil:
		p.line(useful, canvas.Muted("No other choice trades c against s."))
	case p.Height >= roomForHeading:
		p.line(useful, canvas.Muted("Other good choices, not confirmed:"))
	default:
		lead = "or perhaps "
	}
	var columns [4][]string
	for _, m := range plan.Answer.Frontier {
		for i, text := range []string{
			lead + report.Pair(m.Setting), plan.Chance(m.Success), report.Count(m.Rounds.Median.Value) + " rounds", widget.Compact(math.Round(m.Cost.Median.Value)) + " items",
		} {
			columns[i] = append(columns[i], text)
		}
	}
	for row, m := range plan.Answer.Frontier {
		width := func(column int) int {
			return len(slices.MaxFunc(columns[column], func(a, b string) int { return len(a) - len(b) }))
		}
		text := fmt.Sprintf("%-*s", width(0), columns[0][row])
		for i := 1; i < len(columns) && len(text)+2+width(i) <= p.Width; i++ {
			text += fmt.Sprintf("  %*s", width(i), columns[i][row])
		}
		p.line(useful, canvas.Plain(text)).click = func() {
			v.use(m.Setting, fmt.Sprintf("%s met the goal in %s of runs of the %s.", report.Pair(m.Setting), plan.Chance(m.Success), m.Kind))
		}
	}
}

func (v *tuneView) writeNearest(p *page, plan *report.Plan) {
	n, verdict := plan.Answer.Nearest, "No setting can do that."
	if n.Reason == planner.TooClose {
		verdict = "No setting could be confirmed."
	}
	p.line(essential, canvas.Bold(theme.Warning, verdict))
	p.line(essential, canvas.Plain(fmt.Sprintf("Nearest: %s, %s", report.Pair(n.Setting), widget.Percent(n.Success.Value)))).click = v.useAnswer
	p.line(spacing)
	p.paragraph(essential, canvas.Plain(plan.Why()))
	p.paragraph(aside, canvas.Muted("] allows more rounds, and y sets a lower target."))
	writeAsides(p, plan)
}

func writeAsides(p *page, plan *report.Plan) {
	if a := plan.Answer; a.Best != nil && a.Stage == planner.Done && a.Borderline != a.Best.Setting {
		p.paragraph(aside, canvas.Muted("The whole interval had to clear "+report.Asked(success)+". With no such margin, about "+report.Pair(a.Borderline)+" might just do."))
	}
	if plan.Scenario.Topology.Random() {
		p.paragraph(aside, canvas.Muted(fmt.Sprintf("For the network of seed %d; R draws another.", plan.Scenario.Seed)))
	}
	// A command that is wrapped could not be copied, but it can be read.
	b := block{rank: extra, rows: [][]canvas.Span{nil, {canvas.Muted("The same search, in a shell:")}}}
	row := ""
	for flag := range strings.SplitSeq(strings.ReplaceAll(plan.Command(), " -", "\n-"), "\n") {
		if row != "" && p.Measure(canvas.Plain(row+flag)) > p.Width {
			b.rows, row = append(b.rows, []canvas.Span{canvas.Muted(row)}), "  "
		}
		row += flag + " "
	}
	b.rows = append(b.rows, []canvas.Span{canvas.Muted(row)})
	p.blocks = append(p.blocks, b)
}

// writeProgress lists the stages, with a bar for the one under way.
func (v *tuneView) writeProgress(p *page, plan *report.Plan) {
	stages := []planner.Stage{"", planner.Searching, planner.Confirming}
	names := []string{"Map", "Search", "Confirm"}
	a := &planner.Answer{}
	if plan != nil {
		a = plan.Answer
	} else if v.found != nil {
		a.Progress = v.found.Rough
	}
	now := slices.Index(stages, a.Stage)
	if now < 0 { // nothing will do, and the nearest is being measured
		now, names[2] = 2, "Explain"
	}
	const nameWidth = 9
	for i, name := range names {
		done, style := 0.0, canvas.Muted
		if i < now {
			done = 1
		} else if i == now {
			done, style = a.Progress, canvas.Plain
		}
		filled := int(done * float64(p.Width-nameWidth))
		p.line(essential, style(fmt.Sprintf("%-*s", nameWidth, name)), canvas.Text(theme.Accent, strings.Repeat("━", max(filled, 0))),
			canvas.Text(theme.Border, strings.Repeat("─", max(p.Width-nameWidth-filled, 0))))
	}
	if a.Edge != nil {
		p.line(spacing)
		p.line(essential, canvas.Text(theme.Holder, "◆ "), canvas.Plain("so far "+report.Pair(a.Edge[0])))
	}
	if a.Tried != nil {
		p.line(useful, canvas.Muted(fmt.Sprintf("%s tried with the %s", widget.Plural(len(a.Tried), "setting"), a.Kind)))
	}
	for _, m := range a.Rejected {
		p.line(useful, canvas.Muted(report.Pair(m.Setting)+" was not confirmed"))
	}
	p.paragraph(aside, canvas.Muted("The search spends its runs where success begins. Its choice must then pass on fresh runs of the real protocol."))
	p.paragraph(extra, canvas.Muted("Meanwhile, a click on the map or on a curve uses that setting, and the search goes on."))
}
