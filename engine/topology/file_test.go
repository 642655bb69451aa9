package topology

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func fileWith(tb testing.TB, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "net")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return "file:" + path
}

func gzipped(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(content))
	_ = w.Close()
	return packed.String()
}

func TestDialects(t *testing.T) {
	const path = "1-2 2-10"
	for _, tc := range [][2]string{
		{"1 2\n2 10", path},
		{"  1 \t 2\n2\t10\n\n", path},
		{"1\t2\n2 10\n2\t1\n", path},
		{"1,2\n,,\n2, 10,\n", path},
		{"1;2;0,5\n2;10;1,5\n1;10;0,0\n", path},
		{"1 2 0,5\n2 10 0,25\n", path},
		{"sep=;\n1;2\n2;10\n", path},
		{"# Nodes: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t10\n", path},
		{"% sym unweighted\n% 2 3 3\n1 2 1 1262304000\n2 10 1 1262304001\n", path},
		{"1 2 # first, of two\n2 10\n", path},
		{"1 2 {'weight': 3, 'x': 1}\n2 10 {}\n1 10 {'weight': 0}\n", path},
		{"Id,TARGET,Type,source\n7,2,Undirected,1\n8,10,Undirected,2\n", path},
		{",source,target\n0,1,2\n1,2,10\n", path},
		{"# id,source,target\n5,1,2\n6,2,10\n", path},
		{"Links, as measured\n\nSource;Target\n1;2\n2;10\n", path},
		{"Source to target links\nsource target\n1 2\n2 10\n", path},
		{"My network\n1 2\n2 10\n", path},
		{"left,right\n1,2\n2,10\n", path},
		{"Source,Target\n1,2\nSource,Target\n2,10\n", path},
		{"Source,Target,Label\n1,2,\"two\nlines\"\n2,10,5\" disk\n", path},
		{"tx rx PRR\n1 2 0.9\n2 10 0.1\n1 10 0\n3 1 0.0\n", path + " 3"},
		{"Source,Target\n1,2,x\n2,10,y\n2,1,z\n", path},
		{"\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 10\n", path},
		{"t i j\n20 1 2\n40 2 10\n", path},
		{"time,a,b\n5,1,2\n6,2,10\n", path},
		{"a pp b\nb pp c\nc pp a\n", "a-b a-c b-c"},
		{"a -> b\n", "a-b"},
		{"0 1 1\n1 0 0\n1 0 0\n", "0-1 0-2"},
		{"a b friend\nb c foe\n", "a-b b-c"},
		{"person,friend,weight\na,b,1\nb,c,2\n", "a-b b-c"},
		{"source target\ntarget sink\n", "sink-target source-target"},
		{"C# F#\nF# a#b\n", "C#-F# F#-a#b"},
		{"New York,Los Angeles\n\"Washington, D.C.\",New York\n", "Los Angeles-New York New York-Washington, D.C."},
		{"\"a b\" c\nc \"#d\"\n", "#d-c a b-c"},
		{"1 1\n2 3\n3 2\n", "2-3 1"},
		{"% bip unweighted\n1 1\n1 2\n2 1\n", "L1-R1 L1-R2 L2-R1"},
		{"%%MatrixMarket matrix coordinate pattern symmetric\n% c\n4 4 2\n2 1\n3 2\n", "1-2 2-3 4"},
		{"%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 0.5\n3 2 0\n", "1-2 3"},
		{"%\n3 3 2\n2 1\n3 2\n", "1-2 2-3"},
		{"%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n", "L1-R1 L1-R2"},
	} {
		if net, err := build(t, fileWith(t, tc[0]), Options{}); err != nil {
			t.Errorf("%q: %v", tc[0], err)
		} else if describe(net) != tc[1] {
			t.Errorf("%q: got %s, want %s", tc[0], describe(net), tc[1])
		}
	}
}

func TestHowAFileWasSavedDoesNotMatter(t *testing.T) {
	const clean, want = "Source,Target\nZoë,Åsa\nÅsa,Bo’s\n", "Bo’s-Åsa Zoë-Åsa"
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	for name, content := range map[string]string{
		"BOM": encoded(unicode.UTF8BOM), "Windows-1252": encoded(charmap.Windows1252),
		"UTF-16LE":       encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":       encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16, no BOM": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"CRLF":           strings.ReplaceAll(clean, "\n", "\r\n"), "CR": strings.ReplaceAll(clean, "\n", "\r"),
		"decomposed": strings.Replace(clean, "Å", "A\u030a", 1), "gzip": gzipped(clean),
	} {
		if got := describe(mustBuild(t, fileWith(t, content), 1)); got != want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestBrokenOrAmbiguousFilesNameTheLineAndTheCause(t *testing.T) {
	const five = "1 2\n2 3\n3 4\n4 5\n5 6\n"
	for _, tc := range [][2]string{
		{"", "no edges"},
		{"Source,Target\n", "no edges"},
		{"1 1\n", "at least 2 nodes"},
		{"1 2\n3\n", "line 2: an edge needs two nodes"},
		{"1,2\n,3\n", "line 2: an edge needs two nodes"},
		{"a,b\n\"c,d\n", "line 2: a quoted cell is not closed"},
		{"source,target,weight\n1,2,0,5\n", "line 2: more cells than the header"},
		{"source,target,Source\n1,2,3\n", "line 1: two columns are named"},
		{"Paris Rome\nNew York Rome\n", "line 2: 3 columns, but line 1 has 2; quote names"},
		{"1 2 3 4\n2 3\n", "line 1: 4 columns, but line 2 has 2; if this is an adjacency list"},
		{"1,2\n2E+00,3\n", `line 2: "2E+00" and "2" on line 1`},
		{"1,2\n#DIV/0!,3\n", `line 2: "#DIV/0!" is a spreadsheet error`},
		{"Target,Weight\na,0.5\nb,0.7\n",
			`line 1: cannot tell which columns are a link's ends, as column "Weight" is a weight`},
		{"0 1 3 4\n1 2 0 4\n2 3 1 5\n3 0 2 5\n4 0 1 5\n5 2 3 4\n", "line 1: this is an adjacency list"},
		{"0 1 1 2 2\n1 0 2 1 3\n", "line 1: this looks like a row of sources"},
		{"(0, 1)\n(1, 2)\n", "line 1: this is a list of Python tuples"},
		{"1 2\n01 3\n", `line 2: "01" and "1" on line 1 may or may not be one node`},
		{"a #b\n#b c\n", `line 2: "#b" could be a comment or a node`},
		{"Survey 2024\n" + five, `line 1: "Survey" stands once`},
		{five + "Total 5\n", `line 6: "Total" stands once`},
		{"Id,Label\n1,Ann\n2,Bo\n", "line 1: this is a table of nodes"},
		{"graph [\n node [\n", `line 3: the file ends inside "node"`},
		{"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n",
			"line 2: 2 entries are declared, but the file has 1"},
		{"%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4\n", `line 3: the index "4" is not in 1..3`},
		{"%%MatrixMarket matrix array real general\n2 2\n1\n", "line 1: a Matrix Market array"},
		{"%%MatrixMarket matrix coordinate real general\n99999999 99999999 1\n1 2 1\n", "over the limit"},
		{"a b\nc\x00d e\n", "line 2: a NUL byte"},
		{"é a\n\xe9 b\n", "line 2 is not UTF-8 but line 1 is"},
		{"\xff\xfe1\x00 \x002", "line 1: the UTF-16 or UTF-32 text is damaged"},
		{strings.Repeat("1 ", 1<<20), "line 1: the line is over the limit"},
		{"PK\x03\x04", "zip archive"},
		{gzipped(five)[:20], "gzip data is damaged"},
	} {
		if _, err := build(t, fileWith(t, tc[0]), Options{}); err == nil || !strings.Contains(err.Error(), tc[1]) {
			t.Errorf("%.80q: got %v, want %q", tc[0], err, tc[1])
		}
	}
}

func TestDoubtfulLabelsAreKeptWithAWarning(t *testing.T) {
	for content, want := range map[string]string{
		"hall roof\nroof Hall\n":      `["hall" on line 1 and "Hall" on line 2 are read as two nodes]`,
		"1 2\n2 3\n3 hub\n4 5\n5 6\n": `[line 3: "hub" is read as a node, though nearly all others are numbers]`,
		"who whom\na b\nb c\nc d\nd e\n": `[line 1, "who whom", is read as a link, but may be a header; ` +
			`settle it with --columns "who,whom" if it is, or --columns 1,2 if not]`,
		"a,b\nb,NA\n": `[line 2: "NA" is read as a node, not as a missing value]`,
		"\xc0\xed\xff b\n": `[line 1: the file does not look like UTF-8 or Windows-1252, ` +
			`as "Àíÿ" is no Western word; ` +
			"save it as UTF-8]",
		"Ann Bo\nBo Cy\n": "[]",
	} {
		if got := fmt.Sprint(mustBuild(t, fileWith(t, content), 1).Summary().Warnings); got != want {
			t.Errorf("%q: got %s", content, got)
		}
	}
}

func TestWhatIsDroppedIsCounted(t *testing.T) {
	path := fileWith(t, "a b 0.9\nb a 0.8\nb b 1\nb c 0.2\nc d 0\nd e 0.5\n")
	net, err := build(t, path, Options{MinWeight: 0.5})
	if err != nil {
		t.Fatal(err)
	}
	s := net.Summary()
	if describe(net) != "a-b d-e c" ||
		s.Dropped != (Dropped{1, 1, 1, 1}) || s.Components != 3 || s.Isolated != 1 || net.Reach(0) != 2 {
		t.Errorf("%s: %+v", describe(net), s)
	}
	if _, err := build(t, fileWith(t, "a b\n"), Options{MinWeight: 0.5}); err == nil ||
		!strings.Contains(err.Error(), "no weight") {
		t.Errorf("a minimum weight without weights: %v", err)
	}
}

func TestReadingReportsProgressAndCanBeCancelled(t *testing.T) {
	spec, err := Parse(fileWith(t, strings.Repeat("1 2\n2 3\n", 10_000)))
	if err != nil {
		t.Fatal(err)
	}
	var shares []float64
	_, err = spec.Build(t.Context(), Options{Progress: func(done float64) { shares = append(shares, done) }})
	if err != nil || len(shares) < 3 || !slices.IsSorted(shares) || shares[0] <= 0 ||
		slices.Max(shares) < 0.8 || slices.Max(shares) > 1 {
		t.Errorf("progress %v, then %v", shares, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	reports := 0
	_, err = spec.Build(ctx, Options{Progress: func(float64) { reports++; cancel() }})
	if !errors.Is(err, context.Canceled) || reports != 1 {
		t.Errorf("%d reports, then %v", reports, err)
	}
}

func BenchmarkReadAMillionEdges(b *testing.B) {
	net := mustBuild(b, "regular:500000:4", 1)
	var text strings.Builder
	for node := range net.Nodes() {
		for _, other := range neighbours(net, node) {
			if other > node {
				fmt.Fprintf(&text, "%d\t%d\n", 7*node, 7*other)
			}
		}
	}
	path := fileWith(b, text.String())
	for b.Loop() {
		mustBuild(b, path, 1)
	}
}

func TestANodeGoesByItsIdOrItsName(t *testing.T) {
	for _, text := range []string{
		`<graphml><graph><node id="1"><data key="g"><y:Shape><y:NodeLabel> </y:NodeLabel>
			<y:NodeLabel>loft<y:LabelModel/></y:NodeLabel></y:Shape></data></node><node id="2"/></graph></graphml>`,
		`graph [ node [ id 1 label "loft" ] node [ id 2 label "yard" ] ]`,
	} {
		net := mustBuild(t, fileWith(t, text), 1)
		byName, named := net.Find("loft")
		byID, found := net.Find("1")
		if !named || !found || byName != byID || net.Name(byID) != "loft" || net.Name(1) != net.Label(1) {
			t.Errorf("%.20s: nodes %d and %d, named %q and %q", text, byName, byID, net.Name(0), net.Name(1))
		}
	}
}

func TestTooManyLinksInRangeAreRefusedInLittleMemory(t *testing.T) {
	spec, _ := Parse(fileWith(t, "x,y\n"+strings.Repeat("1,1\n", 7000)))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := spec.BuildAs(t.Context(), Options{}, Reading{Range: 1})
	runtime.ReadMemStats(&after)
	const storingThem = 8 * MaxEdges
	used := after.TotalAlloc - before.TotalAlloc
	if err == nil || !strings.Contains(err.Error(), "more than the limit") || used > storingThem/2 {
		t.Errorf("%d bytes allocated, then %v", used, err)
	}
}
