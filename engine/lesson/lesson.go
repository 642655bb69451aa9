// Package lesson reads guided lessons: steps that each set up a run, tell something
// or ask for a prediction, and explain the result with numbers from that run.
package lesson

import (
	"embed"
	"fmt"
	"path/filepath"
	"strings"

	"shufflescope/engine/internal/textfile"
	"shufflescope/engine/internal/tomlfile"
	"shufflescope/engine/scenario"
)

// A Lesson is a titled list of steps.
type Lesson struct {
	Name           string // of its file, without the ending
	Title, Summary string
	Steps          []Step
	Warnings       []string // of what its author may not have meant, each with its line
}

// A Step is one round of predicting, trying and explaining, or only tells.
type Step struct {
	Scenario scenario.Scenario // the step starts at its Round
	Until    int               // the round at which play stops
	Show     string            // "explore", "exchange", "lost-reply" (an exchange with one), "tune" or "theory"
	Overlays []string          // any of "previous", "average" (the forecast), "finite" and "runs"
	Staging

	// Tell is the text of a step that asks nothing. For a caller that knows only
	// questions, it is also Predict and Try, and there is a single choice.
	Tell    string
	Predict string
	Choices []string
	Answer  int // an index into Choices
	Try     string
	Recap   string // the step's point, for the end of the lesson; it may be empty

	explain string
	claims  []claim
}

// Explains reports whether Explain has anything to say. A step that tells may not.
func (s Step) Explains() bool { return s.explain != "" }

//go:embed builtin/*.toml
var builtin embed.FS

// Builtin returns the lessons that come with the program, in teaching order.
func Builtin() []Lesson {
	files, _ := builtin.ReadDir("builtin")
	lessons := make([]Lesson, len(files))
	for i, file := range files {
		data, err := builtin.ReadFile("builtin/" + file.Name())
		if err == nil {
			lessons[i], err = decode(data)
		}
		if err != nil {
			panic(fmt.Sprintf("built-in lesson %s: %v", file.Name(), err))
		}
		_, lessons[i].Name, _ = strings.Cut(stem(file.Name()), "-") // the number only orders them
	}
	return lessons
}

func decode(data []byte) (Lesson, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return Lesson{}, err
	}
	return parse(text.Content, ".")
}

// Load reads a lesson file. An error gives the line and the cause.
func Load(path string) (Lesson, error) {
	text, err := tomlfile.Read(path)
	if err != nil {
		return Lesson{}, err
	}
	lesson, err := parse(text, filepath.Dir(path))
	lesson.Name = stem(filepath.Base(path))
	return lesson, err
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }
