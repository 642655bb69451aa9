package engine

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"shufflescope/engine/internal/random"
)

// A RivalError is a mistake in a rival's functions, or a panic in one. Advance returns
// it, and so do all studies. Step and Watch, which return nothing, panic with it.
type RivalError struct {
	Kind    Kind
	Round   int
	Node    string // the label of the node whose turn it was
	Problem string
}

func (e *RivalError) Error() string {
	return fmt.Sprintf("protocol %s, round %d, node %s: %s", e.Kind, e.Round, e.Node, e.Problem)
}

// A mistake is the panic with which a broken rule is reported to blame.
type mistake string

// A host is a run that calls a rival's functions, and keeps their randomness and state.
type host struct {
	world
	rival  *Rival
	state  []int64
	acting int // the node whose turn it is

	rng  random.Stream // of the round under way
	rand *rand.Rand    // draws from rng
}

func (h *host) start(w world, rival *Rival) {
	h.world, h.rival, h.rand = w, rival, rand.New(&h.rng)
	h.state = make([]int64, len(w.states)*rival.stateSize(w.config.Params))
}

func (h *host) copyTo(twin *host) {
	*twin = host{world: h.clone(), rival: h.rival, state: slices.Clone(h.state), rand: rand.New(&twin.rng)}
}

func (h *host) stateOf(node int) []int64 {
	size := len(h.state) / len(h.states)
	return h.state[node*size:][:size:size]
}

// playRound plays the contacts that beginRound has drawn.
func (h *host) playRound(play func(contact int)) {
	for i := range h.contacts {
		if i%exchangeStride == 0 && h.halt.called() {
			return
		}
		play(i)
	}
	h.observe()
}

// blame turns any panic into a *RivalError. It must be deferred.
func (h *host) blame() {
	cause := recover()
	if cause == nil {
		return
	}
	problem, isMistake := cause.(mistake)
	if !isMistake {
		problem = mistake(fmt.Sprintf("panic%s: %v", placeOfPanic(), cause))
	}
	panic(&RivalError{h.rival.Kind, h.counts.Round, h.config.Network.Label(h.acting), string(problem)})
}

// placeOfPanic is the line of the rival's function from which a panic came: the last
// frame before this package's. It is for blame to call.
func placeOfPanic() (place string) {
	const upToBlame = 3
	callers := make([]uintptr, 64)
	frames := runtime.CallersFrames(callers[:runtime.Callers(upToBlame, callers)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if strings.HasPrefix(frame.Function, "shufflescope/engine.") {
			break
		}
		if !strings.HasPrefix(frame.Function, "runtime.") {
			place = fmt.Sprintf(" at %s:%d", filepath.Base(frame.File), frame.Line)
		}
	}
	return place
}
