package report

import (
	"fmt"
	"math"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/planner"
	"shufflescope/ui/internal/draw/widget"
)

var causeClauses = map[planner.Cause]string{
	planner.Loss:     "messages are lost",
	planner.Churn:    "nodes are replaced by newcomers",
	planner.Outages:  "some nodes are down",
	planner.Rates:    "links lose messages",
	planner.Contacts: "nodes meet too seldom",
}

// Because gives a diagnosis's causes as the end of a sentence, or nothing.
func Because(d planner.Diagnosis) string {
	if d.Causes == nil {
		return ""
	}
	var clauses []string
	for _, cause := range d.Causes {
		clauses = append(clauses, causeClauses[cause])
	}
	return " because " + strings.Join(clauses, " and ")
}

// Why says what keeps the nearest setting from the goal, and what would do instead.
func (p Plan) Why() string {
	n := p.Answer.Nearest
	if n.Reason == planner.TooClose {
		return "That is too close to call; more runs may settle it."
	}
	sentences := []string{p.obstacle()}
	if s := n.Diagnosis.Straggler; s != nil {
		sentences = append(sentences, p.straggling(s))
	}
	if n.Limited {
		sentences = append(sentences, "A c or s beyond the limits would do.")
	}
	if offers := p.offers(); offers != nil {
		sentences = append(sentences, fmt.Sprintf("Instead it can reach %s.", strings.Join(offers, ", or ")))
	}
	return strings.Join(sentences, " ")
}

func (p Plan) obstacle() string {
	n := p.Answer.Nearest
	because := Because(n.Diagnosis)
	if n.Reason == planner.Dies && because == "" {
		because = ", with no fault to blame"
	}
	share := func(runs int) float64 { return float64(runs) / float64(n.Outcome.Runs) }
	switch {
	case n.Reason == planner.InPieces:
		return fmt.Sprintf("The network is in pieces: in %s of runs, d starts in one that is too small.",
			widget.Percent(share(n.CutOff)))
	case n.Reason == planner.Dies && Tires(p.Question.Kind):
		return fmt.Sprintf("In %s of runs the spreaders all stop too soon%s.",
			widget.Percent(share(n.Outcome.Died)), Because(n.Diagnosis))
	case n.Reason == planner.Dies && share(n.Outcome.Died) > 1-p.Question.Success:
		return fmt.Sprintf("d dies out in %s of runs%s.", widget.Percent(share(n.Outcome.Died)), because)
	case n.Reason == planner.Dies:
		return "d is too slow, and with more rounds it would die out too often" + because + "."
	case n.Reason == planner.Stalls:
		return "Coverage stalls" + because + "; ten times the rounds would not be enough."
	case n.Rounds == 0:
		return "There are too few rounds, and ten times as many would not be enough."
	case because != "":
		return "There are too few rounds: d is slow" + because + "."
	}
	return "There are too few rounds."
}

func (p Plan) straggling(s *planner.Straggler) string {
	const weak = 0.5
	node := p.nodeName(s.Node)
	missed := fmt.Sprintf("d misses node %s in %s of runs", node, widget.Percent(s.Missed))
	switch {
	case s.Mute:
		return fmt.Sprintf("d cannot leave node %s: none of its links delivers anything from it.", node)
	case s.BestRate == 0:
		return fmt.Sprintf("d cannot reach node %s: none of its links delivers anything to it.", node)
	case s.Alone >= s.Missed/2 && s.AllAlone >= 2:
		return fmt.Sprintf("Node %s meets nobody in time in %s of runs; on average, %.0f nodes meet nobody.",
			node, widget.Percent(s.Alone), s.AllAlone)
	case s.Alone >= s.Missed/2:
		return fmt.Sprintf("Node %s meets nobody in time in %s of runs.", node, widget.Percent(s.Alone))
	case s.BestRate < weak:
		return fmt.Sprintf("%s: its best link delivers %s of messages to it.", missed, widget.Percent(s.BestRate))
	}
	return missed + ", more than any other."
}

// nodeName is the label, which flags take, and the name if there is one as well.
func (p Plan) nodeName(node int) string {
	net := p.Question.Config.Network
	if net.Name(node) != net.Label(node) {
		return net.Label(node) + " (" + net.Name(node) + ")"
	}
	return net.Label(node)
}

// Restart says whether the answer relies on a trace's beginning again, and is otherwise empty.
func (p Plan) Restart() string {
	config, m := p.Question.Config, p.Chosen()
	trace, rounds := config.Network.Trace(), p.Question.Goal.MaxRounds
	switch {
	case trace == nil:
		return ""
	case config.Start == engine.RandomStart && m.Success.Value > 0:
		// A run ends when it succeeds, so it is the mean length that counts.
		rounds -= int(m.Success.Value * (float64(rounds) - m.Rounds.Mean.Value))
	case p.Answer.Best != nil && m.Within(trace.Rounds()-config.Start).Value == m.Success.Value:
		return ""
	}
	for _, sentence := range Restarts(rounds, p.Point()) {
		return strings.ToUpper(sentence[:1]) + sentence[1:] + "."
	}
	return ""
}

// offers are the goals that the nearest setting does meet.
func (p Plan) offers() (offers []string) {
	n, goal := p.Answer.Nearest, p.Question.Goal
	offer := func(coverage float64, rounds int) {
		offers = append(offers, Asked(coverage)+" within "+Rounds(p.Question.Config.Network, rounds))
	}
	if n.Rounds > 0 {
		offer(goal.Coverage, n.Rounds)
		if p.Question.Config.Repeats(n.Rounds) {
			offers[0] += " if the trace begins again"
		}
	}
	if n.Coverage > 0 {
		scale := math.Pow10(2 - int(math.Floor(math.Log10(n.Coverage)))) // for three digits, rounded down
		offer(math.Floor(n.Coverage*scale+1e-9)/scale, goal.MaxRounds)
	}
	return offers
}

// KeepsEverything says what the chosen setting means if its c is n, and is otherwise empty.
func (p Plan) KeepsEverything() string {
	at, items := p.Chosen().Setting, p.Question.Config.Params.Items
	switch {
	case p.Question.Kind.IsEpidemic():
		return ""
	case at.Sent == items:
		return "c = s = n means keeping everything, and sending it all in every meeting."
	case at.Cache == items:
		return "c = n means keeping everything: no node ever drops an item."
	}
	return ""
}
