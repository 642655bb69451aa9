package learn

import (
	"context"
	"fmt"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"shufflescope/engine/lesson"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/output/safefile"
)

// firstGuesses are the only ones that count, however often a step is redone.
type firstGuesses struct {
	right map[lesson.Question]bool

	path    string         // of the record, or empty to store nothing
	unsaved []lesson.Guess // tried again with the next guess, and at the end
	err     error          // why the record is behind, or could not be read
}

func openGuesses(path string) firstGuesses {
	g := firstGuesses{path: path}
	if path != "" {
		g.right, g.err = lesson.ReadRecord(path)
	}
	if g.right == nil {
		g.right = map[lesson.Question]bool{}
	}
	return g
}

// questionOf spells the lesson's name as it is read back from a record.
func questionOf(l lesson.Lesson, step int) lesson.Question {
	return lesson.Question{Lesson: norm.NFC.String(strings.TrimSpace(safetext.Line(l.Name))), Step: step + 1}
}

func (g *firstGuesses) add(l lesson.Lesson, index, choice int, seed uint64) {
	question, step := questionOf(l, index), l.Steps[index]
	if _, guessed := g.right[question]; !guessed {
		g.right[question] = choice == step.Answer
		g.unsaved = append(g.unsaved, lesson.Guess{
			Question: question, Choice: safetext.Line(step.Choices[choice]), Right: choice == step.Answer,
			Seed: seed, Time: time.Now(),
		})
	}
	g.save()
}

// save reads the file afresh for each guess, as another sitting or a spreadsheet may have
// changed it, and replaces it in one move, so that a crash leaves no half row.
func (g *firstGuesses) save() {
	for g.path != "" && len(g.unsaved) > 0 {
		text, err := lesson.ExtendRecord(g.path, g.unsaved[0])
		if err == nil {
			err = safefile.Write(context.Background(), g.path, text)
		}
		g.err = err
		if err != nil {
			return
		}
		g.unsaved = g.unsaved[1:]
	}
}

// problem is nil while the record is whole.
func (g *firstGuesses) problem() error {
	switch {
	case g.err == nil:
		return nil
	case len(g.unsaved) == 0:
		return fmt.Errorf("%s: %w", g.path, g.err)
	}
	count := "1 guess is"
	if len(g.unsaved) > 1 {
		count = fmt.Sprint(len(g.unsaved), " guesses are")
	}
	return fmt.Errorf("%s not saved in %s: %w", count, g.path, g.err)
}

// A score counts a lesson's questions.
type score struct{ asked, guessed, right int }

func (g *firstGuesses) score(l lesson.Lesson) (s score) {
	for i, step := range l.Steps {
		if step.Tell != "" {
			continue
		}
		s.asked++
		right, guessed := g.right[questionOf(l, i)]
		if guessed {
			s.guessed++
		}
		if right {
			s.right++
		}
	}
	return s
}

// after puts the score after a heading, unless the lesson asks nothing.
func (s score) after(heading string) string {
	if s.asked == 0 {
		return heading
	}
	return fmt.Sprintf("%s: %d of %d right first time", heading, s.right, s.asked)
}
