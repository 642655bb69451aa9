package session

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"slices"

	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/output/animation"
	"shufflescope/ui/internal/output/export"
	"shufflescope/ui/internal/output/safefile"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/budget"
	"shufflescope/ui/internal/session/outlook"
)

// files writes to the working directory, and never over an existing file.
type files struct {
	task      background.Task[int, exportNews]
	exports   int
	exporting bool
}

type exportNews struct {
	done     float64
	finished bool
	stem     string
	err      error
}

func fileStem(seed uint64, round int) string {
	return fmt.Sprintf("shufflescope-seed%d-round%d", seed, round)
}

func workingDirectory() string {
	if dir, err := os.Getwd(); err == nil {
		return dir
	}
	return "the working directory"
}

// Save writes the moment as a scenario file.
func (s *Session) Save() {
	now := s.Moment()
	stem, err := safefile.WriteNew(fileStem(now.Seed, now.Round), map[string][]byte{".toml": now.Encode(".")})
	if err != nil {
		s.Warn(fmt.Sprintf("Cannot save in %s: %v", workingDirectory(), err))
		return
	}
	how := "To come back"
	if now.Topology.Path() == topology.StandardInput {
		how = "The network came from standard input, and is not in it. To come back, pipe it to"
	}
	s.Say(fmt.Sprintf("Saved in %s. %s:\nshufflescope --scenario %s.toml", workingDirectory(), how, stem))
}

// Export starts writing the run so far as a CSV, a figure and an animation.
func (s *Session) Export() {
	f, shot := &s.files, s.shot
	if f.exporting || !s.Current() {
		s.Warn("Wait for the work that is under way, then press e again.")
		return
	}
	run := export.Run{
		Scenario: *shot.Request.Scenario, Config: shot.Config, Sheet: shot.Sheet,
		Last: shot.Request.Round, Charts: s.charts(),
	}
	if o := s.exportedOutlook(); o != nil && o.OfSurvivors {
		died := float64(o.Arrival.Died) / float64(max(1, o.Arrival.Runs))
		run.Caption = fmt.Sprintf("In %s of the forecast's runs, d dies before it has reached %s of the nodes.",
			widget.Percent(died), widget.Percent(outlook.Target))
	}
	f.exports, f.exporting = f.exports+1, true
	f.task.Ensure(s.Group, f.exports, func(ctx context.Context, publish func(exportNews)) {
		news, stem := exportNews{finished: true}, fileStem(shot.Config.Seed, shot.Request.Round)
		var contents map[string][]byte
		s.Memory.Do(ctx, budget.Export, run.Bytes(), func(ctx context.Context) {
			contents, news.err = run.Files(ctx, func(done float64) { publish(exportNews{done: done}) })
		})
		news.err = cmp.Or(news.err, ctx.Err())
		if news.err == nil {
			news.stem, news.err = safefile.WriteNew(stem, contents)
		}
		publish(news)
	})
}

// exportedOutlook is nil unless the forecast is of this run, and has come as far as it has.
func (s *Session) exportedOutlook() *outlook.Outlook {
	o := s.outlook.task.Value()
	if o == nil || s.outlook.task.Key().scenario != s.scenario || len(o.Rounds) == 0 {
		return nil
	}
	if !o.OfSurvivors && o.Rounds[len(o.Rounds)-1] < float64(s.shot.Request.Round) {
		return nil
	}
	return o
}

// charts are the run's curves so far, over its forecast if that is ready.
func (s *Session) charts() [2]animation.Chart {
	curves, last := s.shot.Curves, float64(s.shot.Request.Round)
	charts := [2]animation.Chart{{Title: "Replication: nodes that hold d"}, {Title: "Coverage: nodes that have seen d"}}
	for i, runs := range [2][2][]float64{curves.X, curves.Y} {
		chart := &charts[i]
		chart.Runs = [2]widget.Curve{widget.Sampled(curves.Rounds, runs[0]), widget.Sampled(curves.Rounds, runs[1])}
		peak := max(slices.Max(runs[0]), slices.Max(runs[1]))
		if o := s.exportedOutlook(); o != nil {
			chart.BandName = "forecast: 8 runs in 10"
			if o.OfSurvivors {
				chart.BandName = "forecast: 8 in 10 surviving runs"
			}
			band := [2]outlook.Band{o.X, o.Y}[i]
			chart.Low, chart.High = widget.Sampled(o.Rounds, band.Low), widget.Sampled(o.Rounds, band.High)
			shown, _ := slices.BinarySearch(o.Rounds, last)
			peak = max(peak, slices.Max(band.High[:min(shown+1, len(band.High))]))
		}
		step := widget.Nice(peak / 5)
		chart.Top = min(1, math.Ceil(peak/step)*step)
	}
	return charts
}

func (f *files) done() float64 {
	if news := f.task.Value(); news != nil {
		return news.done
	}
	return 0
}

func (s *Session) receiveExport() {
	f := &s.files
	news := f.task.Value()
	if !f.exporting || news == nil || !news.finished {
		return
	}
	f.exporting = false
	if news.err != nil {
		s.Warn(fmt.Sprintf("Cannot export to %s: %v", workingDirectory(), news.err))
		return
	}
	s.Say(fmt.Sprintf("Exported to %s:\n%s.csv, .svg and .gif", workingDirectory(), news.stem))
}
