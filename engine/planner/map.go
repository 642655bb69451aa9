package planner

import "context"

// A Map is the success at each setting of a grid.
type Map struct {
	Grid  Grid
	Cells []Measurement // in the order of Grid.Settings
}

// MeasureMap measures up to ten by ten settings around a search's answer. Every cell
// gets its runs, however badly it begins. They are the map's own, so that drawing one
// never changes a recommendation. If it is cancelled, it returns the runs so far with
// the error.
//
// Update, unless nil, hears the share done every so often.
func MeasureMap(ctx context.Context, q Question, a *Answer, jobs int, update func(done float64)) (Map, error) {
	const cells, exchangesPerCell = 10, 3e5
	const fewestWords, mostWords, fewestRuns, enoughRuns = 6, 48, 40, 300
	far := Setting{a.Caches.Most, a.Sents.Most}
	if a.Best != nil {
		first, last := a.Edge[0], a.Edge[len(a.Edge)-1]
		far.Cache = max(2*min(first.Cache, last.Cache), first.Cache, last.Cache)
		far.Sent = 2 * max(first.Sent, last.Sent)
	}
	grid := NewGrid(q.Config, far, cells, cells)
	survey := NewSurvey(q.Kind, q.Config, q.Goal, grid.Settings)
	affordable := int(affordableWords(a.Kind, q.Config, q.Goal.MaxRounds, exchangesPerCell))
	survey.leastRuns = min(max(4*affordable, fewestRuns), enoughRuns)
	err := survey.Extend(ctx, jobs, min(max(affordable, fewestWords), mostWords), update)
	return Map{grid, survey.Measurements()}, err
}
