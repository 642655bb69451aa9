package replay

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"
	"time"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/budget"
)

// reportEvery is how often slow work is reported. Anything quicker just appears.
const reportEvery = 80 * time.Millisecond

const building = "building the network"

// A Worker owns the simulation. Its exported methods are safe from any goroutine.
type Worker struct {
	wanted    atomic.Pointer[Request]
	status    atomic.Pointer[Status]
	overtaken atomic.Pointer[context.CancelFunc] // ends a wait for memory
	busy      atomic.Bool
	wake      chan struct{}
	notify    func()

	// The rest belongs to the worker's goroutine.
	net      *topology.Network
	netOf    scenario.Scenario // that net was built for
	sheet    *nodemap.Sheet
	radius   int
	doubts   []string
	current  *scenario.Scenario
	timeline timeline
	finder   finder
	latest   *Snapshot
	reported time.Time
	cost     time.Duration
}

// NewWorker starts a worker in the group. net, unless nil, is the scenario's
// network, already built.
func NewWorker(group *background.Group, memory *budget.Budget, s scenario.Scenario, net *topology.Network) *Worker {
	w := &Worker{wake: make(chan struct{}, 1), notify: group.Notify, net: net, netOf: s}
	w.finder.budget, w.timeline.checkpoints.budget = memory, memory
	w.status.Store(&Status{})
	group.Go(func(ctx context.Context) {
		for {
			select {
			case <-ctx.Done():
				return
			case <-w.wake:
				w.busy.Store(true)
				w.serve(ctx, *w.wanted.Load())
				w.busy.Store(false)
			}
		}
	})
	return w
}

// Want replaces the request. Work that only the old one needed is abandoned.
func (w *Worker) Want(request Request) {
	if old := w.wanted.Load(); old != nil && *old == request {
		return
	}
	w.wanted.Store(&request)
	if cancel := w.overtaken.Load(); cancel != nil {
		(*cancel)()
	}
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

// Busy reports whether a request is being served.
func (w *Worker) Busy() bool { return w.busy.Load() }

// Status is the latest news.
func (w *Worker) Status() Status { return *w.status.Load() }

func (w *Worker) publish(status Status) {
	status.Snapshot, w.reported = w.latest, time.Now()
	w.status.Store(&status)
	w.notify()
}

func (w *Worker) reportDue() bool { return time.Since(w.reported) >= reportEvery }

func (w *Worker) serve(ctx context.Context, request Request) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if w.Status().Doing == "" {
		w.reported = time.Now()
	}
	// progress reports slow work, and cancels it once it is no longer needed.
	progress := func(doing string, needed func(*scenario.Scenario) bool) func(float64) {
		return func(done float64) {
			if !needed(w.wanted.Load().Scenario) {
				cancel()
			} else if w.reportDue() {
				w.publish(Status{Doing: doing, Done: done})
			}
		}
	}
	sameNetwork := func(s *scenario.Scenario) bool { return s.SameNetwork(*request.Scenario) }
	sameRun := func(s *scenario.Scenario) bool { return s == request.Scenario }

	err := w.adopt(ctx, request.Scenario, progress(building, sameNetwork))
	if err == nil {
		err = w.timeline.approach(ctx, request.Round, progress("filling the caches", sameRun))
	}
	switch {
	case ctx.Err() != nil:
	case err != nil:
		w.publish(Status{Err: err, Failed: request.Scenario})
	case w.advance(ctx, request):
		w.overtaken.Store(&cancel)
		defer w.overtaken.Store(nil)
		// Checked after the store, so that no newer request goes unnoticed.
		if request.Exchange != None && *w.wanted.Load() != request {
			return
		}
		if shot := w.snapshot(request); w.addExchange(ctx, shot) == nil {
			w.latest = shot
			w.publish(Status{})
		}
	}
}

// adopt builds the scenario's network, unless it is the one at hand.
func (w *Worker) adopt(ctx context.Context, s *scenario.Scenario, progress func(float64)) error {
	if s == w.current {
		return nil
	}
	net := w.net
	if net == nil || !s.SameNetwork(w.netOf) {
		if s.Topology.Path() != "" { // unpacking a file reports no progress
			w.publish(Status{Doing: building})
		}
		var err error
		if net, err = s.Network(ctx, progress); err != nil {
			return err
		}
	}
	config, err := s.Config(engine.Protocol, net)
	if err == nil {
		err = checkRoom(s.Second(), config)
	}
	if err != nil {
		return err
	}
	if net != w.net || w.sheet == nil {
		progress(1)
		w.sheet, w.radius = nodemap.NewSheet(net), int(slices.Max(net.Hops(net.Centre())))
		w.doubts = nil
		if net.Account() != "" {
			w.doubts = net.Summary().Warnings
		}
	}
	w.net, w.netOf, w.current = net, *s, s
	w.finder.drop()
	w.timeline.reconfigure(s.Second(), config)
	return nil
}

// advance plays up to the requested round, or returns false if the request is
// overtaken on the way.
func (w *Worker) advance(ctx context.Context, request Request) bool {
	run := w.timeline.run
	for from := run.round(); run.round() < request.Round; {
		if ctx.Err() != nil || *w.wanted.Load() != request {
			return false
		}
		began := time.Now()
		w.timeline.step(request.Round)
		w.cost = (3*cmp.Or(w.cost, time.Since(began)) + time.Since(began)) / 4

		if w.reportDue() && run.round() < request.Round {
			// New ground is worth seeing; a replay would only flicker.
			if w.latest == nil ||
				w.latest.Request.Scenario == request.Scenario && w.latest.Request.Round < run.round() {
				details := Details{Node: request.Node, Exchange: None, Loads: request.Loads}
				w.latest = w.snapshot(Request{request.Scenario, run.round(), details})
			}
			done := float64(run.round()-from) / float64(request.Round-from)
			w.publish(Status{Doing: "catching up", Done: done, Reached: run.round()})
		}
	}
	return true
}

func (w *Worker) snapshot(request Request) *Snapshot {
	run, previous := w.timeline.run, w.latest
	var s Snapshot
	sameMoment := previous != nil && previous.Request.Scenario == request.Scenario &&
		previous.Request.Round == request.Round
	if sameMoment {
		s = *previous
	} else {
		s = Snapshot{
			Config: w.timeline.config, Sheet: w.sheet, Doubts: w.doubts, Counts: run.counts(), Marks: run.marks(),
			Curves: run.history.curves(w.net.Nodes()), Transitions: run.protocol().Transitions(),
			Survivors: run.survivors, Origin: run.protocol().Origin(), Reach: w.net.Reach(run.protocol().Origin()),
			Radius: w.radius, Meetings: run.meetings, FirstCensus: run.firstCensus, RoundCost: w.cost,
		}
		for _, mark := range s.Marks[0] {
			s.Down += int(mark / nodemap.Down)
		}
	}
	s.Request, s.Node = request, nil
	if s.Census[0] == nil && (request.Census || censusIsCheap(s.Config)) {
		s.Census = [2]*Census{censusOf(run.sims[0]), censusOf(run.sims[1])}
	}
	if s.Loads == nil && request.Loads {
		s.Loads = run.loads(s.Marks)
	}
	if node := request.Node; node >= 0 && node < w.net.Nodes() {
		s.Node = run.report(node)
	}
	// A trace can only go forwards, so going back starts a new one.
	if !sameMoment || s.Exchange == nil || request.Exchange <= s.Exchange.Index {
		w.finder.drop()
	}
	s.Exchange, s.ExchangeMarks = nil, [2][]nodemap.Mark{}
	return &s
}

// addExchange completes a snapshot that is not published yet.
func (w *Worker) addExchange(ctx context.Context, s *Snapshot) error {
	if s.Request.Exchange == None {
		return nil
	}
	waiting := func() { w.publish(Status{Doing: "waiting for the export, which needs the memory"}) }
	return w.finder.find(ctx, w.timeline.run.protocol(), s, waiting)
}
