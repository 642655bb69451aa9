package report

import (
	"fmt"
	"math"
	"strings"

	"shufflescope/engine/planner"
	"shufflescope/ui/internal/draw/widget"
)

var causeClauses = map[planner.Cause]string{
	planner.Loss:    "messages are lost",
	planner.Churn:   "nodes are replaced by newcomers",
	planner.Outages: "some nodes are down",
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
	share := func(runs int) float64 { return float64(runs) / float64(n.Outcome.Runs) }
	switch {
	case n.Reason == planner.InPieces:
		return fmt.Sprintf("The network is in pieces: in %s of runs, d starts in one that is too small.",
			widget.Percent(share(n.CutOff)))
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

// offers are the goals that the nearest setting does meet.
func (p Plan) offers() (offers []string) {
	n, goal := p.Answer.Nearest, p.Question.Goal
	offer := func(coverage float64, rounds int) {
		offers = append(offers, Asked(coverage)+" within "+widget.Plural(rounds, "round"))
	}
	if n.Rounds > 0 {
		offer(goal.Coverage, n.Rounds)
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
	case at.Sent == items:
		return "c = s = n means keeping everything, and sending it all in every meeting."
	case at.Cache == items:
		return "c = n means keeping everything: no node ever drops an item."
	}
	return ""
}
