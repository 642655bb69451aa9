package cli

import (
	"context"
	"flag"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var commandLines = flag.Int("lines", 400, "how many random command lines to try")

// everyCommand and flagsOf ask cobra, so that a new command is tested by itself.
func everyCommand() []*cobra.Command {
	root := rootCommand(io.Discard, io.Discard)
	return append(root.Commands(), root)
}

func flagsOf(cmd *cobra.Command) (flags []*pflag.Flag) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) { flags = append(flags, f) })
	return flags
}

func wordsOf(cmd *cobra.Command) []string { return strings.Fields(cmd.CommandPath())[1:] }

// atHome makes an empty directory both the current one and the home.
func atHome(t *testing.T) string {
	dir := t.TempDir()
	t.Chdir(dir)
	t.Setenv("HOME", dir)
	t.Setenv("USERPROFILE", dir)
	return dir
}

// No word leads out of the test's directory, as any may be taken for an output.
var (
	oddNumbers = strings.Fields(`0 1 2 3 5 -1 -0 0.5 1e-320 1e999 1e-999999999 NaN Inf 0x10 5% 200% %
		0,01 1,500 2,5 5,5 1,,2 , : 1:4 4:1
		0:1:0 0:1:0.5 1:99999999999 1-5 5-1 9007199254740992,9007199254740993 9223372036854775807 99999999999999999999`)
	oddWords = append(strings.Fields(`foo swep help links.csv s.toml none.toml a.svg a.json . ~ ~/x
		- -- --- = -x --nothing n=5 —seed share
		centre random node: file: file:links.csv file:~/links.csv file:. grid grid:3x3
		grid:0x0 full:2 ring:1,000 regular:9:3 geometric:9:1%
		smallworld:9:2:5% сеть`), "", " ", "\x1b[31m", "\xff", "a\x00b", "a\nb",
		"1 down 1-3", "1 up 0-999999999", `1 down "`, strings.Repeat("x", 300))
	quickFlags = map[string]string{
		"topology": "grid:3x3", "items": "12", "cache": "4", "sent": "2", "runs": "2", "rounds": "9", "within": "20",
	}
)

func randomLine(random *rand.Rand, commands []*cobra.Command) []string {
	pick := func(words []string) string { return words[random.IntN(len(words))] }
	cmd := commands[random.IntN(len(commands))]
	flags, quick, line := flagsOf(cmd), maps.Clone(quickFlags), wordsOf(cmd)
	for range 1 + random.IntN(3) {
		if len(flags) == 0 || random.IntN(8) == 0 {
			line = append(line, pick(append(oddWords, oddNumbers...)))
			continue
		}
		f := flags[random.IntN(len(flags))]
		values := [][]string{oddWords, oddNumbers}[random.IntN(2)]
		if kind := f.Value.Type(); kind == "number" && random.IntN(4) > 0 {
			values = oddNumbers
		} else if strings.Contains(kind, "|") && random.IntN(4) > 0 {
			values = strings.Split(kind, "|")
		}
		delete(quick, f.Name)
		spellings := [][]string{{"--" + f.Name, pick(values)}, {"--" + f.Name + "=" + pick(values)}}
		line = append(line, spellings[random.IntN(2)]...)
	}
	for _, name := range slices.Sorted(maps.Keys(quick)) {
		if cmd.Flags().Lookup(name) != nil {
			line = append(line, "--"+name+"="+quick[name])
		}
	}
	return line
}

// A line may ask for days of work, so each is interrupted early and must then end.
func TestNoCommandLinePanicsOrHangs(t *testing.T) {
	atHome(t)
	random, commands, codes := rand.New(rand.NewPCG(1, 2)), everyCommand(), map[int]int{}
	for range *commandLines {
		write(t, "links.csv", "a,b\nb,c\nc,1-5\n")
		write(t, "s.toml", "seed = 3\n")
		line := randomLine(random, commands)
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(10*time.Millisecond, cancel)
		var stdout, stderr strings.Builder
		code, crashed := 0, make(chan string, 1)
		go func() {
			defer close(crashed)
			defer func() {
				if cause := recover(); cause != nil {
					crashed <- fmt.Sprintf("%v\n%s", cause, debug.Stack())
				}
			}()
			code = mainContext(ctx, line, &stdout, &stderr)
		}()
		select {
		case crash := <-crashed:
			if crash != "" {
				t.Fatalf("%q: %s", line, crash)
			}
		case <-time.After(2 * time.Minute):
			t.Fatalf("%q hangs", line)
		}
		cancel()
		codes[code]++
		if code == exitBadInput && (stdout.Len() > 0 || stderr.Len() == 0) ||
			strings.Contains(stderr.String(), "\x1b") {
			t.Errorf("%q: exit %d, %q, %q", line, code, stdout.String(), stderr.String())
		}
	}
	if codes[exitBadInput] == 0 || codes[0] == 0 {
		t.Errorf("the lines are one-sided; by exit code: %v", codes)
	}
}
