// Package export turns the run on screen into files.
package export

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/output/animation"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

// A longer run is sampled evenly.
const (
	mostRows       = 20_000 // for each engine
	mostFrames     = 150
	mostBandPoints = 400
)

// A Run is what to export: both engines, from round 0 to Last.
type Run struct {
	Scenario scenario.Scenario
	Config   engine.Config
	Sheet    *nodemap.Sheet
	Last     int
	Charts   [2]animation.Chart // of x and of y, as on screen
	Caption  string             // of the figure, about the forecast
}

func (r Run) engines() [2]engine.Kind { return [2]engine.Kind{engine.Protocol, r.Scenario.Second()} }

// point has the start that this run drew, if that was random.
func (r Run) point(kind engine.Kind) report.Point {
	r.Config.Start = r.Config.Skipped()
	return report.Point{Scenario: r.Scenario, Plan: experiment.Plan{Kind: kind, Config: r.Config}}
}

func (r Run) newAnimation() *animation.Animation {
	looks := [2]animation.Engine{{Name: "Shuffle", Colour: theme.Protocol}, {Name: "Model", Colour: theme.Model}}
	if rival, ok := r.Scenario.Rival.Rival(); ok {
		name := strings.ToUpper(string(rival.Kind[:1])) + string(rival.Kind[1:])
		if rival.Tires {
			name += fmt.Sprint(", patience ", cmp.Or(r.Scenario.Patience, engine.DefaultPatience))
			r.Charts[0].Title = "Replication: hold or spread d"
		}
		looks[1] = animation.Engine{Name: name, Colour: theme.Rival, Tires: rival.Tires}
	}
	settings := figure.Describe(r.point(engine.Protocol))
	roundLength, unit := report.RoundLength(r.point(engine.Protocol))
	timeline := animation.Timeline{Last: r.Last, RoundLength: roundLength, Unit: cmp.Or(unit, "round")}
	return animation.New(looks, r.Charts, timeline, fmt.Sprint("seed ", r.Scenario.Seed, ", ", settings))
}

// figure has the curves of each engine, sampled every so many rounds.
func (r Run) figure(ensembles []figure.Ensemble, every int) figure.Figure {
	s, engines := r.Scenario, "both"
	if s.Rival != "" {
		engines = fmt.Sprint(engine.Protocol, ",", s.Rival)
	}
	s.Rival = "" // run has no such flag
	curves := figure.NewCurves("")
	if r.Charts[0].Low != nil {
		points := min(r.Last, mostBandPoints) + 1
		curves.AddBand("the shuffle's "+r.Charts[0].BandName, points, func(i int) (x, y figure.Point) {
			round := float64(i) * float64(r.Last) / float64(max(1, points-1))
			return bandAt(r.Charts[0], round), bandAt(r.Charts[1], round)
		})
	}
	drawn := curves.Runs(ensembles, fmt.Sprintf("shufflescope run --engine %s %s --rounds %d --every %d --runs 1",
		engines, report.Flags(s, nil), r.Last, every))
	drawn.Caption = strings.TrimSpace(drawn.Caption + " " + r.Caption)
	return drawn
}

func bandAt(chart animation.Chart, round float64) figure.Point {
	const hair = 1e-6 // a curve is read over a stretch
	low, high := chart.Low(round-hair, round+hair), chart.High(round-hair, round+hair)
	return figure.Point{X: round, Y: high, Low: low, High: high}
}

// Bytes estimates the memory that Files takes.
func (r Run) Bytes() int64 {
	const files = 8 << 20
	p, nodes, engines := r.Config.Params, r.Config.Network.Nodes(), r.engines()
	return engines[0].Memory(p, nodes) + engines[1].Memory(p, nodes) + files
}

// Files replays the run. It returns a CSV, a figure and an animation, by file ending.
func (r Run) Files(ctx context.Context, progress func(done float64)) (map[string][]byte, error) {
	s, last, nodes := r.Scenario, r.Last, r.Config.Network.Nodes()
	var sims [2]engine.Simulation
	var pictures [2]nodemap.Picture
	var err error
	for i, kind := range r.engines() {
		if sims[i], err = engine.New(ctx, kind, r.Config, nil); err != nil {
			return nil, err
		}
		marks := make([]nodemap.Mark, nodes)
		pictures[i] = nodemap.Picture{Sheet: r.Sheet, Marks: marks, Equilibrium: s.Params.Equilibrium()}
	}
	var samples [2][]engine.Counts
	film := r.newAnimation()
	every := last/mostRows + 1
	for round := 0; ; round++ {
		if round%every == 0 || round == last {
			for i, sim := range sims {
				samples[i] = append(samples[i], sim.Counts())
			}
		}
		if round%(last/mostFrames+1) == 0 || round == last {
			if err := film.Add(r.frame(pictures, sims)); err != nil {
				return nil, err
			}
			progress(float64(round) / float64(last+1))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if round == last {
			break
		}
		sims[0].Step()
		sims[1].Step()
	}

	var rows []report.Row
	var ensembles []figure.Ensemble
	for i, kind := range r.engines() {
		setting := r.point(kind).Setting()
		for _, counts := range samples[i] {
			rows = append(rows, setting.Raw(0, counts))
		}
		var one experiment.Ensemble
		one.Add(samples[i])
		ensembles = append(ensembles, figure.Ensemble{Point: r.point(kind), Points: one.Points(nodes)})
	}
	files := map[string][]byte{".csv": report.EncodeCSV(rows)}
	if files[".svg"], err = r.figure(ensembles, every).Render(".svg"); err != nil {
		return nil, err
	}
	files[".gif"] = film.GIF()
	return files, nil
}

// frame brings the pictures up to date.
func (r Run) frame(pictures [2]nodemap.Picture, sims [2]engine.Simulation) animation.Frame {
	frame := animation.Frame{Pictures: pictures}
	for i, sim := range sims {
		for node, state := range sim.States() {
			pictures[i].Marks[node] = nodemap.MarkOf(state, 1, 0, 0)
		}
		counts, nodes := sim.Counts(), float64(len(sim.States()))
		frame.Round, frame.X[i], frame.Y[i] = counts.Round, float64(counts.Copies)/nodes, float64(counts.Covered)/nodes
	}
	if trace := r.Config.Network.Trace(); trace != nil {
		played := r.Config.Skipped() + max(0, frame.Round-1)
		frame.Clock = trace.Clock(played)
		if frame.Round > 0 {
			contacts := trace.AppendLinks(nil, played)
			frame.Pictures[0].Contacts, frame.Pictures[1].Contacts = contacts, contacts
		}
	}
	return frame
}
