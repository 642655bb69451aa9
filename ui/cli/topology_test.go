package cli

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

func TestEveryCommandSaysWhatItMadeOfAFile(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "l.txt", "7 1 2 0.9\n9 2 3 0.8\n8 3 1 0\n8 2 1 1\n")
	const account = "3 nodes and 2 links from columns 2 and 3; dropped 1 link of weight 0, 1 repeat; " +
		"weights (column 4) only filter links; ignored the delivery rates in column 4 and their directions " +
		"(--rates uses them) and the times in column 1 (--replay LENGTH plays them)\n"
	for _, command := range []string{"run -s 1", "sweep -s 1,2", "forecast -s 1"} {
		line := command + " --topology file:l.txt --columns 2,3,4 -n 4 -c 2 --rounds 2 --runs 2 --format json"
		stdout, stderr, code := execute(line)
		var parsed struct{ Command string }
		err := json.Unmarshal([]byte(stdout), &parsed)
		if code != 0 || err != nil || strings.Count(stderr, "file:l.txt: "+account) != 1 {
			t.Fatalf("%s: exit %d: %s", line, code, stderr)
		}
		if again := output(t, strings.TrimPrefix(parsed.Command, "shufflescope")+" --format json"); again != stdout {
			t.Errorf("%s does not repeat %s", parsed.Command, line)
		}
	}
	if got := output(t, "topology file:l.txt --columns 2,3,4"); !strings.Contains(got, account) {
		t.Error(got)
	}
	_, stderr, _ := execute("topology geometric:9 --range 0.2")
	if !strings.Contains(stderr, "no effect on geometric:9") {
		t.Error(stderr)
	}
}

func TestTopologyWritesItsNetwork(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"n.csv", "n.GraphML"} {
		output(t, "topology grid:3x2 --out "+name)
		if got := output(t, "topology file:"+name); !strings.Contains(got, "6 nodes and 7 links") {
			t.Error(got)
		}
	}
	refused(t, "topology file:n.csv --out ./n.csv", "would overwrite an input file")
	refused(t, "topology ring:4 --out n.dot", "must end in .csv or .graphml")
	refused(t, "topology full:100000 --out big.csv", "more links than the limit")
	if left, _ := os.ReadDir("."); len(left) != 2 {
		t.Errorf("files: %v", left)
	}
}

func TestMeasuredNetworksOnEveryCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "m.csv", "t,src,dst,pdr\n0,a,b,0.9\n0,b,a,0.5\n60,b,c,1\n60,c,b,1\n200,a,c,0.6\n")
	for _, command := range []string{"run", "sweep", "forecast"} {
		stdout := output(t, command+" --topology file:m.csv --rates --replay 1m --times t --start 60 "+
			"-n 4 -c 2 -s 1 --rounds 2 --runs 2 --format json")
		var parsed struct{ Command string }
		if err := json.Unmarshal([]byte(stdout), &parsed); err != nil {
			t.Fatal(err)
		}
		again := output(t, strings.TrimPrefix(parsed.Command, "shufflescope")+" --format json")
		if again != stdout || !strings.Contains(parsed.Command, "--rates --replay 1m --times t --start 60") {
			t.Errorf("%s does not repeat the %s", parsed.Command, command)
		}
	}
	got := output(t, "topology --rates file:m.csv --replay 1m")
	for _, want := range []string{"min 0, median 0.75, mean 0.667, max 1;", "only one way: 1", "4 of 1m, 1 of"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
	refused(t, "run --rates", "grid:50x50 is no file")
	refused(t, "run --topology file:m.csv --start random", "needs --replay")
}
