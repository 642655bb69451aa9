// Package export turns the run on screen into files.
package export

import (
	"context"
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/ui/internal/figure"
	"shufflescope/ui/internal/nodemap"
	"shufflescope/ui/internal/replay"
	"shufflescope/ui/internal/report"
	"shufflescope/ui/internal/widget"
)

// A longer run is sampled evenly.
const (
	mostRows   = 20_000 // for each engine
	mostFrames = 150
)

// Files replays a run up to a snapshot. It returns a CSV, a figure and an
// animation, by file ending.
func Files(ctx context.Context, shot *replay.Snapshot, progress func(done float64)) (map[string][]byte, error) {
	s, last, nodes := *shot.Request.Scenario, shot.Request.Round, shot.Config.Network.Nodes()
	run, err := replay.Start(ctx, shot.Config, nil)
	if err != nil {
		return nil, err
	}
	var samples [2][]engine.Counts
	var animation figure.Animation
	every := last/mostRows + 1
	for round := 0; ; round++ {
		if round%every == 0 || round == last {
			for i, counts := range run.Counts() {
				samples[i] = append(samples[i], counts)
			}
		}
		if round%(last/mostFrames+1) == 0 || round == last {
			addFrame(&animation, run, shot)
			progress(float64(round) / float64(last+1))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if round == last {
			break
		}
		run.Step()
	}

	var rows []report.Row
	ensembles := map[engine.Kind][]experiment.Point{}
	for i, kind := range replay.Engines {
		setting := report.NewSetting(s, kind, nodes)
		for _, counts := range samples[i] {
			rows = append(rows, setting.Raw(0, counts))
		}
		var one experiment.Ensemble
		one.Add(samples[i])
		ensembles[kind] = one.Points(nodes)
	}
	files := map[string][]byte{".csv": report.EncodeCSV(rows)}
	command := fmt.Sprintf("shufflescope run --engine both %s --rounds %d --every %d --runs 1", report.Flags(s, nil), last, every)
	if files[".svg"], err = figure.Curves(shot.Config, ensembles, command).Render(".svg"); err != nil {
		return nil, err
	}
	files[".gif"], err = animation.Encode()
	return files, err
}

func addFrame(animation *figure.Animation, run *replay.Run, shot *replay.Snapshot) {
	var pictures [2]nodemap.Picture
	var headings [2]string
	p, nodes, counts := shot.Config.Params, float64(shot.Config.Network.Nodes()), run.Counts()
	for i, marks := range run.Marks() {
		pictures[i] = nodemap.Picture{Sheet: shot.Sheet, Marks: marks, Equilibrium: p.Equilibrium()}
		headings[i] = fmt.Sprintf("%s, round %d   x %s   y %s", replay.Engines[i], counts[i].Round,
			widget.Percent(float64(counts[i].Copies)/nodes), widget.Percent(float64(counts[i].Covered)/nodes))
	}
	animation.Add(pictures, headings, "shufflescope "+report.Flags(*shot.Request.Scenario, nil))
}
