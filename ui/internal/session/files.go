package session

import (
	"cmp"
	"context"
	"fmt"
	"os"

	"shufflescope/engine/topology"
	"shufflescope/ui/internal/output/export"
	"shufflescope/ui/internal/output/safefile"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/budget"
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
	f.exports, f.exporting = f.exports+1, true
	f.task.Ensure(s.Group, f.exports, func(ctx context.Context, publish func(exportNews)) {
		news, stem := exportNews{finished: true}, fileStem(shot.Config.Seed, shot.Request.Round)
		var contents map[string][]byte
		run := export.Run{Scenario: *shot.Request.Scenario, Config: shot.Config, Sheet: shot.Sheet, Last: shot.Request.Round}
		s.Memory.Do(ctx, budget.Export, run.Bytes(), func(ctx context.Context) {
			contents, news.err = run.Files(ctx, func(done float64) { publish(exportNews{done: done}) })
		})
		if news.err = cmp.Or(news.err, ctx.Err()); news.err == nil {
			news.stem, news.err = safefile.WriteNew(stem, contents)
		}
		publish(news)
	})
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
	if f.exporting = false; news.err != nil {
		s.Warn(fmt.Sprintf("Cannot export to %s: %v", workingDirectory(), news.err))
		return
	}
	s.Say(fmt.Sprintf("Exported to %s:\n%s.csv, .svg and .gif", workingDirectory(), news.stem))
}
