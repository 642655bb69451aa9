package stage

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
)

// roomy reports whether the space left over can take a framed panel.
func roomy(c canvas.Canvas) bool { return c.Width >= 34 && c.Height >= 12 }

// drawInfo gives the legends, and as much else as there is room for.
func (st *Stage) drawInfo(s layout, series []widget.Series) {
	shot := st.session.Shot()
	if shot == nil {
		return
	}
	states := st.picture(0).Legend(s.info.Look, st.maps.projection().Scale, shot.Request.Round)
	if shot.Down > 0 {
		states = append(states, nodemap.DownKey(s.info.Look, shot.Down))
	}
	var curves [][]canvas.Span
	for _, one := range slices.Backward(series) {
		curves = append(curves, one.Key(s.info.Look))
	}
	c := s.info.Padded()
	switch {
	case c.Height < 2:
		captionWith(s.maps[0], states)
		captionWith(s.maps[1], curves)
		return
	case roomy(s.info) && st.cursor.mode == inspecting:
		legends, node := s.info.CutTop(4)
		legends.Padded().Flow(legends.Padded().Flow(0, states...), curves...)
		st.drawNode(node)
		return
	case roomy(s.info):
		c = s.info.Frame().Padded()
	case c.Height > c.Width:
		c = s.info.Sub(1, 1, s.info.Width-1, s.info.Height-1)
	}

	gap := min(1, c.Height/12)
	y := c.Flow(0, states...) + gap
	y = c.Flow(y, curves...) + gap
	for _, remark := range st.remarks() {
		if y+len(c.Wrap(remark.Text)) <= c.Height || remark.Fg == theme.Warning {
			y = c.Paragraph(y, remark) + gap
		}
	}
	const readingRows = 10
	readings, rest := c.Sub(0, y, c.Width, c.Height-y).CutTop(readingRows)
	st.drawReadings(readings)
	if own := st.Keys()[0]; st.options.Explains && rest.Width >= input.HelpWidth && rest.Height > len(own.Bindings) {
		own.DrawHelp(rest, image.Point{})
	}
}

// captionWith squeezes as many legend entries as fit into a bottom border.
func captionWith(edge canvas.Canvas, keys [][]canvas.Span) {
	short := strings.NewReplacer("has seen d", "seen", "holds d", "holds")
	var spans []canvas.Span
	for _, key := range keys {
		longer := slices.Clone(spans)
		for i, span := range key {
			if span.Text = short.Replace(span.Text); i == 0 && len(key) == 2 {
				span.Text = string([]rune(span.Text)[0])
			}
			longer = append(longer, span)
		}
		if edge.Measure(longer...) <= edge.Width-2 {
			spans = append(longer, canvas.Plain(" "))
		}
	}
	if len(spans) > 0 {
		edge.Caption(edge.Height-1, spans[:len(spans)-1]...)
	}
}

// remarks are what there is to say about this moment, the most pressing first.
func (st *Stage) remarks() (remarks []canvas.Span) {
	shot := st.session.Shot()
	net, p := shot.Config.Network, shot.Config.Params
	if shot.Reach < net.Nodes() {
		remarks = append(remarks, canvas.Text(theme.Warning, fmt.Sprintf("Disconnected: coverage cannot pass %s.", st.share(shot.Reach))))
	}
	survivors := fmt.Sprintf("%d of %d items survive.", shot.Distinct, p.Items)
	switch {
	case shot.Counts[0].Copies == 0:
		remarks = append(remarks, canvas.Text(theme.Warning, "d has died out; "+survivors))
	case shot.Distinct < p.Items:
		remarks = append(remarks, canvas.Text(theme.Warning, survivors))
	case shot.Request.Round == 0:
		remarks = append(remarks,
			canvas.Bold(theme.Plain, "Nodes keep some items and swap them. d is one new item: press space to spread it, or 5 for lessons."),
			canvas.Muted("The protocol shuffles every item. The model rolls dice for d alone. The analytic curves are formulas."))
	case st.session.Faulty():
		remarks = append(remarks, canvas.Muted(survivors))
	}
	if _, _, isLattice := net.Lattice(); !isLattice || shot.Sheet.Layout != "by position" {
		remarks = append(remarks, canvas.Muted(fmt.Sprintf("%d nodes, drawn %s.", net.Nodes(), shot.Sheet.Layout)))
	}
	if shot.Request.Round > 0 {
		remarks = append(remarks, canvas.Muted(fmt.Sprintf("x is the share of nodes that hold d now (%d), and y the share that has seen it (%d).",
			shot.Counts[0].Copies, shot.Counts[0].Covered)))
	}
	if st.maps.projection().Scale < nodemap.BrailleScale {
		remarks = append(remarks, canvas.Muted("Each spot is several nodes: z zooms in."))
	}
	if shot.Config.Churn > 0 {
		remarks = append(remarks, canvas.Muted("The model assumes full caches, so under churn it is only a rough guide."))
	}
	return remarks
}

// drawReadings compares the engines with the formulas, if the table fits.
func (st *Stage) drawReadings(c canvas.Canvas) {
	if c.Height < 4 || c.Width < 30 {
		return
	}
	shot, p := st.session.Shot(), st.session.Scenario().Params
	nodes, t := shot.Config.Network.Nodes(), float64(shot.Request.Round)
	row := func(y int, name canvas.Span, x, coverage canvas.Span) {
		c.Write(0, y, name)
		c.WriteRight(20, y, x)
		c.WriteRight(30, y, coverage)
	}
	row(0, canvas.Muted(""), canvas.Muted("x"), canvas.Muted("y"))
	for i, counts := range shot.Counts {
		row(i+1, canvas.Text(engineSeries[i].Colour, engineSeries[i].Name),
			canvas.Plain(st.share(counts.Copies)), canvas.Plain(st.share(counts.Covered)))
	}
	row(3, canvas.Text(theme.Analytic, "analytic"),
		canvas.Plain(widget.Percent(p.Replication(nodes, t))), canvas.Plain(widget.Percent(p.Coverage(nodes, t))))
	const beside = 38
	switch {
	case c.Width >= beside+30:
		c = c.Sub(beside, 0, 30, 4)
	case c.Height >= 9:
		c = c.Sub(0, 5, 30, 4)
	default:
		return
	}
	for i, fact := range [][2]string{
		{"x settles at c/n", widget.Percent(p.Equilibrium())},
		{"growth rate α", widget.Digits(p.Alpha(), 3)},
		{"items sent per node", widget.Compact(float64(shot.Counts[0].Sent) / float64(nodes))},
		{"distinct items", fmt.Sprint(shot.Distinct)},
	} {
		row(i, canvas.Muted(fact[0]), canvas.Span{}, canvas.Plain(fact[1]))
	}
}
