package tune

import (
	"context"
	"runtime"
	"sort"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/model"
	"shufflescope/ui/internal/output/report"
	"shufflescope/ui/internal/session/background"
	"shufflescope/ui/internal/session/budget"
	"shufflescope/ui/internal/view"
)

// work is the background's part. It comes in turn, to leave a core for the keys: a
// rough picture, the search, and then a sharp picture.
type work struct {
	scenario *scenario.Scenario // the latest seen
	subject  subject
	config   engine.Config
	study    *planner.Study // for the pictures task alone to use

	pictures background.Task[pictureKey, *findings]
	found    *findings // outlives its task, so that nothing flickers
	search   background.Task[searchKey, report.Plan]
}

// A subject is all that a study depends on: the scenario without c and s, and the target.
type subject struct {
	flags  string
	target float64
}

type pictureKey struct {
	study *planner.Study
	planner.Focus
}

type searchKey struct {
	study    *planner.Study
	within   int
	minimise planner.Objective
}

func (v *tuneView) Refresh(showing view.Showing) {
	v.showing = showing
	if showing.Visible && showing.Guest != v.inLesson {
		// A lesson speaks of the usual goal, and of its own networks.
		v.inLesson, v.target, v.within, v.ghost, v.found, v.study = showing.Guest, usualTarget, 0, nil, nil, nil
		v.pictures.Cancel()
	}
	if !showing.Visible || !v.follow() {
		v.pause()
		return
	}
	v.takePicture()
	searchKey := searchKey{v.study, v.deadline(), v.minimise}
	if v.search.Key() != searchKey || showing.Guest && v.search.Busy() {
		v.search.Cancel()
	}
	if f := v.found; !showing.Guest && f != nil && f.Rough == 1 && f.Map != nil && f.Within == searchKey.within {
		v.ensureSearch(searchKey)
	}
	focus := planner.Focus{
		Cache: v.now().Cache, Within: v.within, Map: !showing.Guest, MostCache: v.mostCache(), Sharp: showing.Guest,
	}
	if p := v.plan(); p != nil && p.Answer.Stage == planner.Done {
		focus.Sharp, focus.Include = true, p.Chosen().Setting
	}
	v.ensurePicture(focus)
}

// pause stops what is under way. The study keeps its runs; a search starts again.
func (v *tuneView) pause() {
	if v.pictures.Busy() {
		v.pictures.Cancel()
	}
	if v.search.Busy() {
		v.search.Cancel()
	}
}

// follow starts a new study if the subject has changed, and reports whether there is one.
func (v *tuneView) follow() bool {
	s, net := v.Session.Scenario(), v.Session.Network()
	if s == v.scenario && v.subject.target == v.target && v.study != nil {
		return true
	}
	next := subject{report.RunFlags(*s, map[string][]string{"c": {}, "s": {}}), v.target}
	v.scenario = s
	if next != v.subject {
		if f := v.found; f != nil && f.fastest != nil && !f.scenario.SameNetwork(*s) {
			v.ghost = f
		}
		v.subject, v.study, v.found = next, nil, nil
		v.search.Cancel()
		v.pictures.Cancel()
	}
	if v.study == nil && net != nil {
		if config, err := s.Config(engine.Protocol, net); err == nil { // the worker reports an error
			v.config, v.study = config, planner.NewStudy(config, v.target)
		}
	}
	return v.study != nil
}

func (v *tuneView) takePicture() {
	if f := v.pictures.Value(); f != nil {
		v.found = *f
	}
}

func (v *tuneView) ensurePicture(focus planner.Focus) {
	study, s, target, memory := v.study, v.scenario, v.target, v.Session.Memory
	jobs, bytes := v.load(focus.MostCache)
	v.pictures.Ensure(v.Session.Group, pictureKey{study, focus}, func(ctx context.Context, publish func(*findings)) {
		memory.Do(ctx, budget.Study, bytes, func(ctx context.Context) {
			// The session has checked the scenario, so only cancelling can stop it.
			_ = study.Run(ctx, jobs, focus, func(p *planner.Picture) { publish(newFindings(p, s, target)) })
		})
	})
}

func (v *tuneView) ensureSearch(key searchKey) {
	p, memory, most := report.Plan{Scenario: *v.scenario}, v.Session.Memory, v.mostCache()
	goal := experiment.Goal{Coverage: v.target, MaxRounds: key.within}
	p.Question = planner.Question{Config: v.config, Goal: goal, Success: success, Minimise: key.minimise}
	if most < v.config.Params.Items {
		p.Question.Caches.Most = most
	}
	jobs, bytes := v.load(most)
	v.search.Ensure(v.Session.Group, key, func(ctx context.Context, publish func(report.Plan)) {
		show := func(a *planner.Answer) {
			p.Answer = a
			publish(p)
		}
		memory.Do(ctx, budget.Study, bytes, func(ctx context.Context) {
			if answer, err := planner.Search(ctx, p.Question, planner.Options{Jobs: jobs, Update: show}); err == nil {
				show(answer)
			}
		})
	})
}

// plan is the search as far as it has come, or nil.
func (v *tuneView) plan() *report.Plan { return v.search.Value() }

func (v *tuneView) bytesAt(cache int) int64 {
	params := model.Params{Items: v.config.Params.Items, Cache: cache, Sent: 1}
	return engine.Tracer.Memory(params, v.config.Network.Nodes())
}

// mostCache is the largest c that the explorer has memory for, or else the current one.
func (v *tuneView) mostCache() int {
	fitting := sort.Search(v.config.Params.Items, func(i int) bool { return v.bytesAt(i+1) > budget.Allowance })
	return max(v.now().Cache, fitting)
}

// load is how many workers may play caches up to a size, and the memory that they take.
func (v *tuneView) load(cache int) (jobs int, bytes int64) {
	const samples, modelNode = 4 << 20, 27 // bytes
	each := max(v.bytesAt(cache), modelNode*int64(v.config.Network.Nodes()))
	jobs = int(max(1, min(int64(runtime.GOMAXPROCS(0)-1), budget.Allowance/2/each)))
	return jobs, int64(jobs)*each + samples
}
