package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// A textFlag keeps what was typed, each time that it was given. Values are
// checked later, so that every complaint has the same one-line form.
type textFlag struct {
	name, kind, fallback string
	values               []string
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

func (f *textFlag) reject(rule string) error { return reject(f.name, f.String(), rule) }

// whole reads a whole number from least to most.
func (f *textFlag) whole(least, most int) (int, error) {
	value, err := strconv.Atoi(f.String())
	switch {
	case err != nil && !errors.Is(err, strconv.ErrRange):
		return 0, f.reject(f.name + " must be a whole number")
	case value < least:
		return 0, f.reject(fmt.Sprintf("%s must be at least %d", f.name, least))
	case value > most:
		return 0, f.reject(fmt.Sprintf("%s cannot exceed the limit of %d", f.name, most))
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
