package cli

import (
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/charmbracelet/bubbles/progress"
	"github.com/muesli/termenv"
	"github.com/spf13/cobra"

	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
)

// A progressBar shows the share done and the time left, on a terminal only.
type progressBar struct {
	out   io.Writer // nil when there is nothing to show it on
	bar   progress.Model
	total float64
	label string // follows the time left

	mutex        sync.Mutex
	done         float64
	began, drawn time.Time
	visible      bool
}

const clearLine = "\r\x1b[K"

func startProgress(out io.Writer, total float64) *progressBar {
	if !isTerminal(out) {
		return &progressBar{}
	}
	bar := progress.New(progress.WithWidth(36), progress.WithFillCharacters('#', '.'),
		progress.WithColorProfile(termenv.Ascii))
	return &progressBar{out: out, bar: bar, total: total, began: time.Now(), drawn: time.Now()}
}

// buildNetwork builds a scenario's network under a bar, which is gone afterwards.
func buildNetwork(cmd *cobra.Command, s scenario.Scenario) (*topology.Network, error) {
	bar := startProgress(cmd.ErrOrStderr(), 1)
	bar.label = " to build the network"
	defer bar.stop()
	return s.Network(cmd.Context(), bar.follow())
}

// follow counts one unit of work that reports the share done so far.
func (p *progressBar) follow() func(done float64) {
	counted := 0.0
	return func(done float64) {
		p.add(done - counted)
		counted = done
	}
}

// add counts work, from any goroutine.
func (p *progressBar) add(work float64) {
	const redrawAfter = 200 * time.Millisecond
	if p.out == nil {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done += work
	if time.Since(p.drawn) < redrawAfter || p.done <= 0 {
		return
	}
	share := min(1, p.done/p.total)
	left := time.Duration(min(time.Since(p.began).Seconds()*(1-share)/share, 1e9)) * time.Second
	_, _ = fmt.Fprintf(p.out, "%s%s  %v left%s", clearLine, p.bar.ViewAs(share), left+time.Second, p.label)
	p.drawn, p.visible = time.Now(), true
}

// hide keeps the bar out of the way of other output until restore is called.
func (p *progressBar) hide(needed bool) (restore func()) {
	if p.out == nil || !needed {
		return func() {}
	}
	p.mutex.Lock()
	if p.visible {
		_, _ = io.WriteString(p.out, clearLine)
		p.visible = false
	}
	return p.mutex.Unlock
}

func (p *progressBar) stop() { p.hide(true)() }
