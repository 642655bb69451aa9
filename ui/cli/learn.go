package cli

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine"
	"shufflescope/engine/lesson"
	"shufflescope/engine/scenario"
	"shufflescope/ui"
	"shufflescope/ui/internal/view/learn"
)

func learnCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "learn [NAME|NUMBER|FILE]",
		Short: "Take a guided lesson, or check one",
		Example: `  shufflescope learn
  shufflescope learn gossip --record guesses.csv
  shufflescope learn --list
  shufflescope learn --check exchange --seeds 20`,
		Args: cobra.MaximumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return lessonNames(), cobra.ShellCompDirectiveDefault
		},
	}
	list := cmd.Flags().Bool("list", false, "print the names of the built-in lessons")
	record := &outputFile{flag: "record", isText: true}
	cmd.Flags().StringVar(&record.path, record.flag, "", "keep each first guess in this CSV `file`, across sittings")
	check := cmd.Flags().Bool("check", false,
		"print the lesson, or all built-in ones, with answers, as Markdown; exit with 1 if a claim fails")
	seeds := addFlag(cmd, "seeds", "number", "0", "with --check, try the claims on so many other seeds too")
	screen := addScreen(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		switch {
		case *list && len(args) > 0:
			return fmt.Errorf("unexpected argument %q; --list names every lesson, so leave it out to take one", args[0])
		case *list && *check:
			return errors.New("--list and --check do not go together; --check alone checks every lesson")
		case cmd.Flags().Changed("seeds") && !*check:
			return seeds.reject("this needs --check; in a lesson, R gives other luck")
		case cmd.Flags().Changed("record") && (*list || *check):
			return record.reject("only a lesson on screen has guesses to record")
		case *list:
			return listLessons(cmd)
		}
		options := ui.Options{Scenario: scenario.Default(), Learn: true, Record: record.path}
		if len(args) == 1 {
			if options.Lesson, err = findLesson(cmd, args[0]); err != nil {
				return err
			}
		}
		if *check {
			return checkLessons(cmd, options.Lesson, seeds)
		}
		if err := checkRecord(cmd, record); err != nil {
			return err
		}
		return screen.open(cmd, options)
	}
	return cmd
}

func listLessons(cmd *cobra.Command) error {
	var text strings.Builder
	for _, l := range lesson.Builtin() {
		fmt.Fprintf(&text, "%-11s %s. %s\n", l.Name, l.Title, l.Summary)
	}
	return show(cmd, text.String())
}

// checkLessons checks one lesson or, if that is nil, all the built-in ones.
func checkLessons(cmd *cobra.Command, only *lesson.Lesson, seeds *textFlag) error {
	const mostSeeds = 10_000
	otherSeeds, err := seeds.whole(0, mostSeeds)
	if err != nil {
		return err
	}
	lessons := lesson.Builtin()
	if only != nil {
		lessons = []lesson.Lesson{*only}
	}
	bar := startProgress(cmd.ErrOrStderr(), float64(len(lessons)*(1+otherSeeds)))
	defer bar.stop()
	var pages []string
	var failures []error
	for _, l := range lessons {
		report, err := learn.Check(cmd.Context(), l, otherSeeds, func() { bar.add(1) })
		if err != nil {
			return failureAt(l.Name, err)
		}
		pages = append(pages, report.Markdown())
		for _, line := range report.Failures() {
			failures = append(failures, failureAt(l.Name, errors.New(line)))
		}
	}
	bar.stop()
	err = show(cmd, strings.Join(pages, "\n"))
	return tellAllButLast(cmd, append([]error{err}, failures...)...)
}

// checkRecord refuses a file that is something else, or that could not be written.
func checkRecord(cmd *cobra.Command, record *outputFile) error {
	if !cmd.Flags().Changed(record.flag) {
		return nil
	}
	if !record.given() {
		return record.reject("name a file")
	}
	if _, err := lesson.ReadRecord(record.path); err != nil {
		return record.reject(err.Error() + "; it is left as it is")
	}
	return checkOutputs(cmd, nil, record)
}

func lessonNames() (names []string) {
	for _, l := range lesson.Builtin() {
		names = append(names, l.Name)
	}
	return names
}

// findLesson takes a name before a file, and a file before a place in the list.
func findLesson(cmd *cobra.Command, name string) (*lesson.Lesson, error) {
	builtin := lesson.Builtin()
	for _, l := range builtin {
		if l.Name == name {
			return &l, nil
		}
	}
	path, err := scenario.ExpandHome(name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	info, err := os.Stat(path)
	missing := errors.Is(err, os.ErrNotExist)
	number, _ := strconv.Atoi(name)
	switch {
	case number >= 1 && number <= len(builtin) && (missing || err == nil && info.IsDir()):
		return &builtin[number-1], nil
	case missing:
		return nil, fmt.Errorf("%s: no such lesson or file; the lessons are %s, or 1 to %d",
			name, strings.Join(lessonNames(), ", "), len(builtin))
	}
	return loadLesson(cmd, name, path)
}

func loadLesson(cmd *cobra.Command, name, path string) (*lesson.Lesson, error) {
	l, err := lesson.Load(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for _, warning := range l.Warnings {
		tellf(cmd, "warning: %s: %s", name, warning)
	}
	// A network file must not turn out to be missing in front of the class.
	var built networks
	for i, step := range l.Steps {
		if step.Scenario.Topology.Path() == "" {
			continue
		}
		if _, err := built.configure(cmd, step.Scenario, engine.Protocol); err != nil {
			return nil, fmt.Errorf("%s: step %d: %s", name, i+1, err.Error())
		}
	}
	return &l, nil
}
