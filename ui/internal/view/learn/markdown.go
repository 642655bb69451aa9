package learn

import (
	"fmt"
	"strings"

	"shufflescope/engine/lesson"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/output/report"
)

// Markdown has the questions, their answers, the explanations and how each claim fared.
func (r Report) Markdown() string {
	blocks := []string{"# " + safetext.Markdown(r.lesson.Title), safetext.Markdown(r.lesson.Summary)}
	for i, step := range r.lesson.Steps {
		blocks = append(blocks, fmt.Sprint("## Step ", i+1))
		blocks = append(blocks, opening(step)...)
		blocks = append(blocks,
			safetext.Markdown(r.sittings[0][i].explanation), labelled("Recap", step.Recap),
			labelled("Run", fmt.Sprintf("round %d of %s", step.Until, runFlags(step))), r.claimList(i))
	}
	var text strings.Builder
	for _, block := range blocks {
		if block != "" {
			text.WriteString(block + "\n\n")
		}
	}
	return strings.TrimSuffix(text.String(), "\n")
}

func runFlags(step lesson.Step) string {
	step.Scenario.Round = 0
	return report.Flags(step.Scenario, nil)
}

// opening is what comes before the explanation.
func opening(step lesson.Step) (blocks []string) {
	if step.Tell != "" {
		return []string{safetext.Markdown(step.Tell)}
	}
	var choices []string
	for i, choice := range step.Choices {
		choices = append(choices, fmt.Sprintf("%d. %s", i+1, safetext.Markdown(choice)))
	}
	return []string{
		labelled("Question", step.Predict), strings.Join(choices, "\n"),
		labelled("Try it", step.Try), labelled("Answer", step.Choices[step.Answer]),
	}
}

// labelled is empty if the text is.
func labelled(label, text string) string {
	if text == "" {
		return ""
	}
	return "**" + label + ":** " + safetext.Markdown(text)
}

func (r Report) claimList(step int) string {
	var lines []string
	for _, claim := range r.claims(step) {
		verdict := "holds."
		failed := r.failing(step, claim)
		switch {
		case failed == nil && len(r.sittings) > 1:
			verdict = fmt.Sprintf("holds on all %d seeds.", len(r.sittings))
		case failed == nil:
		case failed[0] == 0:
			verdict = "**" + r.failure(step, failed) + ".**"
		default: // the explanation has that run's numbers
			explanation := r.sittings[failed[0]][step].explanation
			verdict = "**" + r.failure(step, failed) + ".** " + safetext.Markdown(explanation)
		}
		lines = append(lines, fmt.Sprintf("- The claim `%s` %s", strings.Join(strings.Fields(claim), " "), verdict))
	}
	return strings.Join(lines, "\n")
}
