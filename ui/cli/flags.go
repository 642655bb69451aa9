package cli

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine/scenario"
	"shufflescope/model"
)

// A textFlag keeps what was typed, each time that it was given. Values are
// checked later, so that every complaint has the same one-line form.
type textFlag struct {
	name, kind, fallback string
	values               []string
	repeats              bool                     // whether it may be given with different values
	canonical            func(text string) string // may be nil
}

// meaning is the same for all spellings of one value.
func (f *textFlag) meaning(text string) string {
	if f.canonical != nil {
		return f.canonical(text)
	}
	return canonicalNumber(text)
}

func canonicalNumber(text string) string {
	if value, err := scenario.ParseWhole("", text, math.MinInt64, math.MaxInt64); err == nil {
		return fmt.Sprint(value)
	}
	if value, err := scenario.ParseShare("", text); err == nil {
		return fmt.Sprint(value)
	}
	return text
}

func (f *textFlag) Type() string          { return f.kind }
func (f *textFlag) Set(text string) error { f.values = append(f.values, text); return nil }

func (f *textFlag) String() string {
	if f.values == nil {
		return f.fallback
	}
	return f.values[len(f.values)-1]
}

func addFlag(cmd *cobra.Command, name, kind, fallback, help string) *textFlag {
	f := &textFlag{name: name, kind: kind, fallback: fallback}
	cmd.Flags().Var(f, name, help)
	return f
}

func (f *textFlag) reject(rule string) error { return model.Reject(f.name, f.String(), rule) }

// whole reads a whole number from least to most, or to what an int holds.
func (f *textFlag) whole(least, most int64) (int, error) {
	value, err := scenario.ParseWhole(f.name, f.String(), least, min(most, math.MaxInt))
	if err != nil {
		return 0, f.reject(err.Error())
	}
	return int(value), nil
}

// share reads 0.99 or 99%. Its range is for the caller to check.
func (f *textFlag) share() (float64, error) {
	value, err := scenario.ParseShare(f.name, f.String())
	if err != nil {
		return 0, f.reject(err.Error())
	}
	if value > 1 && value <= 100 && !strings.HasSuffix(f.String(), "%") {
		return 0, f.reject(fmt.Sprintf("the %s must be above 0 and at most 1; for a percentage, write %v%%", f.name, f))
	}
	return value, nil
}

// A choiceFlag takes one of a few words, the first by default.
type choiceFlag struct {
	*textFlag
	choices []string
}

func addChoice(cmd *cobra.Command, name, help string, choices ...string) choiceFlag {
	f := addFlag(cmd, name, strings.Join(choices, "|"), choices[0], help)
	complete(cmd, name, cobra.ShellCompDirectiveNoFileComp, choices...)
	return choiceFlag{f, choices}
}

func (f choiceFlag) chosen() (string, error) {
	if !slices.Contains(f.choices, f.String()) {
		return "", f.reject("use one of " + strings.Join(f.choices, ", "))
	}
	return f.String(), nil
}

func complete(cmd *cobra.Command, flag string, directive cobra.ShellCompDirective, words ...string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, directive)) // fails only for an unknown flag
}
