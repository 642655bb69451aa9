package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/experiment"
	"shufflescope/engine/planner"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/widget"
)

// A Plan is a question about a scenario, and its answer, for `plan` and for Tune.
type Plan struct {
	Scenario scenario.Scenario
	Question planner.Question
	Answer   *planner.Answer
}

// Command repeats the plan.
func (p Plan) Command() string {
	q := p.Question
	limits := map[string][]string{"c": rangeFlag(q.Caches), "s": rangeFlag(q.Sents), "origin": {p.Scenario.Origin}}
	command := fmt.Sprintf("shufflescope plan %s%s --target %g --within %d --success %g --minimise %s",
		p.flags(limits), p.engineFlag("engine"), q.Goal.Coverage, q.Goal.MaxRounds, q.Success, q.Minimise)
	if q.Runs > 0 {
		command += fmt.Sprint(" --runs ", q.Runs)
	}
	return command
}

// flags leaves out those that the engine takes no notice of.
func (p Plan) flags(lists map[string][]string) string {
	lists["rival"], lists["round"] = []string{}, []string{}
	for _, field := range scenario.Fields() {
		if Ignores(p.Question.Kind, field.Name) {
			lists[field.Name] = []string{}
		}
	}
	return Flags(p.Scenario, lists)
}

// engineFlag is empty if no engine was asked for.
func (p Plan) engineFlag(name string) string {
	if p.Question.Kind == "" {
		return ""
	}
	return " " + Flag(name, string(p.Question.Kind))
}

// rival is empty if the plan is for the shuffle.
func (p Plan) rival() engine.Kind {
	rival, _ := p.Question.Kind.Rival()
	return rival.Kind
}

// RunFlags is Flags for the RunFields alone. It adds to the lists.
func RunFlags(s scenario.Scenario, lists map[string][]string) string {
	deciding := RunFields()
	for _, field := range scenario.Fields() {
		if !slices.ContainsFunc(deciding, func(f scenario.Field) bool { return f.Name == field.Name }) {
			lists[field.Name] = []string{}
		}
	}
	return Flags(s, lists)
}

func rangeFlag(r planner.Range) []string {
	switch {
	case r == planner.Range{}:
		return []string{}
	case r.Least == r.Most:
		return []string{fmt.Sprint(r.Least)}
	case r.Most == 0:
		return []string{fmt.Sprint(r.Least, ":")}
	}
	return []string{fmt.Sprint(max(r.Least, 1), ":", r.Most)}
}

func (p Plan) flagsAt(at planner.Setting) string {
	p.Scenario.Params.Cache, p.Scenario.Params.Sent = at.Cache, at.Sent
	return p.flags(map[string][]string{})
}

// open is the command that opens a setting in the explorer.
func (p Plan) open(at planner.Setting) string {
	if p.rival() != "" {
		return "shufflescope " + p.flagsAt(at) + p.engineFlag("rival")
	}
	return "shufflescope " + p.flagsAt(at)
}

// check is the command that measures the recommendation on other random networks.
// It is empty if there is none, or only the one network.
func (p Plan) check() string {
	if p.Answer.Best == nil || !p.Scenario.Topology.Random() {
		return ""
	}
	return fmt.Sprintf("shufflescope sweep %s%s --target %g --rounds %d --networks 20 --runs 25 --format table",
		p.flagsAt(p.Answer.Best.Setting), p.engineFlag("engine"), p.Question.Goal.Coverage, p.Question.Goal.MaxRounds)
}

// Pair writes a setting as "c = 100, s = 50".
func Pair(at planner.Setting) string { return fmt.Sprintf("c = %d, s = %d", at.Cache, at.Sent) }

// Asked writes a share that the user gave, in full.
func Asked(share float64) string { return widget.Digits(100*share, 9) + "%" }

// percent rounds to a tenth of a percent, or finer for a question that needs it.
func (p Plan) percent(share float64, round func(float64) float64) string {
	decimals := max(1, int(math.Ceil(-math.Log10(1-p.Question.Success)-1.5)))
	scale := math.Pow10(decimals)
	value := round(math.Round(100*share*scale*1e6)/1e6) / scale
	if share < 1 {
		value = min(value, 100-1/scale)
	}
	return fmt.Sprintf("%.*f%%", decimals, value)
}

// Chance writes a share of successes.
func (p Plan) Chance(e experiment.Estimate) string { return p.percent(e.Value, math.Round) }

// Interval writes its interval, rounded outwards.
func (p Plan) Interval(e experiment.Estimate) string {
	return p.percent(e.Low, math.Floor) + " to " + p.percent(e.High, math.Ceil)
}

// From says where d starts.
func From(s scenario.Scenario) string {
	switch s.Origin {
	case scenario.Random:
		return "from a random node"
	case scenario.Centre:
		return "from the centre"
	}
	return "from node " + strings.TrimPrefix(s.Origin, "node:")
}

// Goal says what was asked.
func (p Plan) Goal() string {
	q := p.Question
	return fmt.Sprintf("%s to %s of %d nodes within %s, in %s of runs%s", From(p.Scenario), Asked(q.Goal.Coverage),
		q.Config.Network.Nodes(), Rounds(q.Config.Network, q.Goal.MaxRounds), Asked(q.Success), p.when())
}

// Rounds writes so many, with their time if the network has a trace.
func Rounds(net *topology.Network, count int) string {
	text := widget.Plural(count, "round")
	if trace := net.Trace(); trace != nil {
		amount, unit := trace.Elapsed(count)
		text += fmt.Sprintf(" (%s %s)", widget.Digits(amount, 3), unit)
	}
	return text
}

// when says at what point of a trace d appears, as the end of a sentence.
func (p Plan) when() string {
	config := p.Question.Config
	trace := config.Network.Trace()
	switch {
	case trace == nil:
		return ""
	case config.Start == engine.RandomStart:
		return " that start at a random time"
	default:
		return " that start at " + trace.Clock(config.Start)
	}
}

// Point is the scenario and config, for what describes any runs of them.
func (p Plan) Point() Point { return Point{p.Scenario, experiment.Plan{Config: p.Question.Config}} }

// Chosen is the recommendation or, with none, the nearest setting.
func (p Plan) Chosen() planner.Measurement {
	if p.Answer.Best != nil {
		return *p.Answer.Best
	}
	return p.Answer.Nearest.Measurement
}
