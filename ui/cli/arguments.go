package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine/lesson"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/report"
)

// checkDashes catches -seed, which would otherwise be read as -s eed.
func checkDashes(root *cobra.Command, args []string) error {
	cmd, _, _ := root.Find(args)
	for _, arg := range args {
		name, _, _ := strings.Cut(arg, "=")
		if len(name) > 2 && name[0] == '-' && cmd != nil && cmd.Flags().Lookup(name[1:]) != nil {
			return fmt.Errorf("%s: a long flag takes two dashes, as in -%s", arg, name)
		}
	}
	return nil
}

// noArguments refuses a stray word in one line, with what was probably meant.
func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	complaint := "unexpected argument"
	if cmd.HasSubCommands() && !strings.ContainsAny(args[0], `./\:=`) {
		complaint = "unknown command"
	}
	if meant := likelyIntent(cmd, args[0]); meant != "" {
		return fmt.Errorf("%s %q; did you mean %s?", complaint, args[0], meant)
	}
	if !cmd.HasSubCommands() {
		return fmt.Errorf("%s %q; see %s --help", complaint, args[0], cmd.CommandPath())
	}
	var names []string
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	return fmt.Errorf("%s %q; the commands are %s", complaint, args[0], strings.Join(names, ", "))
}

// likelyIntent is empty if nothing comes to mind.
func likelyIntent(cmd *cobra.Command, word string) string {
	flag := func(name, value string) string {
		if cmd.Flags().Lookup(name) == nil {
			return ""
		}
		return report.Flag(name, value)
	}
	path, _ := scenario.ExpandHome(word)
	info, err := os.Stat(path)
	isFile, ending := err == nil && info.Mode().IsRegular(), strings.ToLower(filepath.Ext(word))
	name, value, assigns := strings.Cut(strings.TrimLeft(word, "–—"), "=") // a word processor joins two dashes
	_, notSpec := topology.Parse(word)
	_, notNumber := scenario.ParseShare("", strings.Trim(word, ","))
	cmd.SuggestionsMinimumDistance = 2
	similar := cmd.SuggestionsFor(word)
	switch {
	case name == "":
		return ""
	case slices.Contains(lessonNames(), word), ending == ".toml" && isFile && isLesson(path):
		return "shufflescope learn " + safetext.Argument(word)
	case ending == ".toml":
		return flag("scenario", word)
	case notSpec == nil:
		return flag("topology", word)
	case assigns && (cmd.Flags().Lookup(name) != nil || len(name) == 1 && cmd.Flags().ShorthandLookup(name) != nil):
		return report.Flag(name, value)
	case len(similar) > 0 && !isFile:
		return similar[0]
	case cmd.Flags().Lookup(name) != nil:
		return "--" + name
	case slices.Contains(topologyKinds(), word+":"):
		return flag("topology", topology.Forms()[slices.Index(topologyKinds(), word+":")])
	case notNumber == nil && !isFile:
		return "to put a flag before it, or to join a list with commas and no spaces"
	case figure.CheckName(word) == nil:
		return flag("plot", word)
	case cmd.Flags().Lookup("topology") == nil, !isFile && ending != "" && cmd.Flags().Lookup("out") != nil:
		return flag("out", word)
	case isFile || strings.ContainsAny(word, `./\`):
		return flag("topology", "file:"+word)
	}
	return ""
}

func isLesson(path string) bool {
	_, err := lesson.Load(path)
	return err == nil
}
