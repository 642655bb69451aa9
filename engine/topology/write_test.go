package topology

import (
	"io"
	"math"
	"strings"
	"testing"
)

var writers = map[string]func(*Network, io.Writer) error{"CSV": (*Network).WriteCSV, "GraphML": (*Network).WriteGraphML}

func TestAWrittenNetworkReadsBackTheSame(t *testing.T) {
	for _, spec := range []string{
		"grid:4x3", "torus:3x3", "ring:5", "full:2", "regular:20:1", "smallworld:30", "scalefree:30",
		"geometric:60:0.1", "geometric:5:0.001",
		fileWith(t, `[["#a", "b,c"], ["%d", "say \"hi\""], ["source", "x y"], ["<&>", "two\nlines"], ["(0, `+
			`1)", "{}"], ["a;b", "Zoë"], ["z", "z"]]`),
		fileWith(t, `[["=1+1", "'=1+1"], ["@a", "+b"], ["-c", "''-c"], ["'d", -7]]`),
		fileWith(t, `[[1, 2], [2, 3], [3, 4], [4, 5], [5, "hub"]]`),
		fileWith(t, `graph [ node [ id 1 label "a" lat 50 lon 4 ] node [ id 2 label "b" lat 52 lon 9 ] node [ id 3 `+
			`label "c" ] edge [ source 1 target 3 ] ]`),
	} {
		net := mustBuild(t, spec, 1)
		for format, write := range writers {
			var text strings.Builder
			if err := write(net, &text); err != nil {
				t.Fatalf("%s as %s: %v", spec, format, err)
			}
			again := mustBuild(t, fileWith(t, text.String()), 1)
			if describe(again) != describe(net) {
				t.Errorf("%s as %s: %s, want %s", spec, format, describe(again), describe(net))
			}
			x, y, placed := net.Position(0)
			if x2, y2, ok := again.Position(0); format == "GraphML" &&
				placed && net.edges() > 0 && (!ok || net.Spec().Path() != "" && math.Hypot(x-x2, y-y2) > 1e-6) {
				t.Errorf("%s: node 0 moved from %g,%g to %g,%g", spec, x, y, x2, y2)
			}
		}
	}
}

func TestAFormulaIsWrittenAsText(t *testing.T) {
	var text strings.Builder
	err := mustBuild(t, fileWith(t, `[["=1+1", "@a"]]`), 1).WriteCSV(&text)
	if text.String() != "source,target\n'=1+1,'@a\n" {
		t.Errorf("%q, %v", text.String(), err)
	}
	if got := describe(mustBuild(t, fileWith(t, "source,target\n'=a,=a\n"), 1)); got != "'=a-=a" {
		t.Errorf("a file with live formulas lost an apostrophe: %s", got)
	}
}

func TestWhatCannotReadBackIsNotWritten(t *testing.T) {
	for _, tc := range [][3]string{
		{fileWith(t, `[["1", "01"]]`), "CSV", "write GraphML"},
		{fileWith(t, "a\x01 b\n"), "GraphML", "write CSV"},
		{"full:100000", "CSV", "more links than the limit"},
	} {
		var text strings.Builder
		if err := writers[tc[1]](mustBuild(t, tc[0], 1), &text); err == nil ||
			!strings.Contains(err.Error(), tc[2]) || text.Len() > 0 {
			t.Errorf("%s: %d bytes, then %v", tc[2], text.Len(), err)
		}
	}
}
