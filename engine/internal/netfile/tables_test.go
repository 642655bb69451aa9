package netfile

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const (
	path     = "1-2 2-3"
	square   = "1-2 1-4 2-3 3-4"
	wordPath = "ann-bo bo-cy"
)

func TestHeaders(t *testing.T) {
	check(t, []sample{
		{"start,end,u,v\n10,55,1,2\n60,70,2,3\n", "", path},
		{"u,v,start,end\n-,-,-,-\n1,2,10,55\n2,3,60,70\n", "", path},
		{"id,start,end\n7,1,2\n8,2,3\n", "", path},
		{"from_port,to_port,from,to\n5,6,1,2\n6,7,2,3\n", "", path},
		{"year,team1,team2\n1990,ann,bo\n1990,bo,cy\n", "", wordPath},
		{"who,whom,since\nann,bo,1990\nbo,cy,1991\n", "", wordPath},
		{"u,v\nann,bo\nbo,cy\n", "", wordPath},
		{"0,1\nann,bo\nbo,cy\n", "", wordPath},
		{",0,1\n0,ann,bo\n1,bo,cy\n", "", wordPath},
		{"who whom\n1 ann bo\n2 bo cy\n", "", wordPath},
		{"# t i j\n5 1 2\n6 2 3\n", "", path},
		{"{\"site\": \"lab\", \"nodes\": 3}\ndatetime,src,dst,pdr\n2020-01-01 10:00:00,1,2,1\n" +
			"2020-01-01 10:00:00,2,3,1\n", "", path},
		{"n1 n2\nn3 n4\nn4 n5\n", "", "n1-n2 n3-n4 n4-n5"},
		{"a b\nc d\n", "", "a-b c-d"},
		{"user,item,rating\n1,101,5\n2,101,3\n3,102,4\n", "", "1-101 2-101 3-102"},
		{"0 3 1\n0 1 2\n0 4 3\n0 2 4\n", "", "0-1 0-2 0-3 0-4 ! may be columns 2 and 3"},
		{"id,name,group\n1,ann,2\n2,bo,1\n3,cy,1\n", "", "error: line 1: this is a table of nodes"},
		{"date,price\n2020-01-01,3.5\n2020-01-02,3.7\n", "", "error: line 1: cannot tell which columns"},
	})
}

func TestLabelsThatResembleOtherThings(t *testing.T) {
	check(t, []sample{
		{"New York,Los Angeles\nLos Angeles,San Jose\nSan Jose,New York\n", "",
			"Los Angeles-New York Los Angeles-San Jose New York-San Jose"},
		{"00:01,00:02,1\n00:02,00:03,1\n00:03,00:01,1\n", "", "00:01-00:02 00:01-00:03 00:02-00:03"},
		{"1.1 1.2\n1.2 1.3\n1.3 2.1\n2.1 1.1\n", "", "1.1-1.2 1.1-2.1 1.2-1.3 1.3-2.1"},
		{"1 2 3\n2 3 1\n3 1 2\n", "", "1-2 1-3 2-3"},
		{"x,y\n1,2\n2,3\n3,4\n4,1\n", "", square},
		{"(0, 0),(0, 1),2\n(0, 1),(1, 1),0.5\n", "min=1", "(0, 0)-(0, 1) (1, 1)"},
		{"00:01 00:02\n00:03 00:04\n", "", "00:01-00:02 00:03-00:04 ! holds times"},
		{"<a> <b>\n<b> <c>\n", "", "<a>-<b> <b>-<c>"},
		{"# 1\n1 2\n1 4\n# 2\n2 3\n# 3\n3 4\n", "", square},
	})
}

func TestAResultThatIsNoNetworkIsDoubted(t *testing.T) {
	const dust = "ann,tea\nbo,gin\ncy,rum\ndi,tea\n"
	check(t, []sample{
		{"Mon 1\nMon 2\nMon 3\nMon 4\n", "", `1-Mon 2-Mon 3-Mon 4-Mon ! a star round the word "Mon"`},
		{"a ok\nb ok\nc ok\nd ok\n", "", `a-ok b-ok c-ok d-ok ! a star round the word "ok"`},
		{"0 1\n0 2\n0 3\n0 4\n", "", "0-1 0-2 0-3 0-4"},
		{dust + "ed,ale\n", "", "ale-ed ann-tea bo-gin cy-rum di-tea ! make 4 small pieces"},
		{dust + "ed,ale\n", "columns=1,2", "ale-ed ann-tea bo-gin cy-rum di-tea"},
		{"from,to\n" + dust + "ed,ale\n", "", "ale-ed ann-tea bo-gin cy-rum di-tea"},
	})
}

func TestTheUserCanSay(t *testing.T) {
	const wide = "when,Node A,who,q\n5,1,2,0.9\n6,2,3,0.2\n7,3,4,0\n"
	check(t, []sample{
		{wide, "columns=2,3", "1-2 2-3 3-4"},
		{wide, "columns=WHO,node_a,q", "1-2 2-3 4"},
		{wide, "columns=2,who,4 min=0.5", "1-2 3 4"},
		{"who whom\nann bo\nbo cy\n", "columns=who,whom", wordPath},
		{"0,1\n1,2\n2,3\n", "columns=0,1", path},
		{"0 1 1\n1 0 0\n1 2 0\n", "columns=1,2", "0-1 1-2"},
		{"1 2 3 4\n2 3\n3 4 1\n4 1\n", "columns=1,2", square},
		{"1 2\n01 3\n", "columns=1,2", "01-3 1-2 ! two nodes"},
		{wide, "columns=2,9", "error: column 9, but there are 4"},
		{wide, "columns=who,whose", "error: no header has all its names"},
		{wide, "columns=who,3", `error: column "who" twice`},
		{"a,a,b\n1,2,3\n", "columns=a,b", `error: two columns are named "a"`},
	})
	for _, bad := range []string{"a", "a,b,c,d", "a,,b", "a,a", `"a,b`, "a,b\nc"} {
		if _, err := ParseColumns(bad); err == nil {
			t.Errorf("%q is accepted", bad)
		}
	}
}

func TestWeights(t *testing.T) {
	check(t, []sample{
		{"1 2 0.5\n2 3 1\n3 4 0\n", "", "1-2 2-3 4 ! --columns 1,2 keeps them"},
		{"1 2 0.5\n2 3 1\n3 4 0\n", "columns=1,2,3", "1-2 2-3 4"},
		{"1 2 173.5\n2 3 0\n3 4 12\n4 1 9\n", "", square + " ! --columns 1,2,3 drops them"},
		{"1 2 173\n1 3 0\n2 3 120\n", "", path + " ! are no links"},
		{"1|2|-1\n2|3|0\n", "", path},
		{"1 2 0\n1 2 1\n1 2 2\n2 3 0\n", "", path},
		{"1 2 -70\n2 3 -75\n3 4 -90\n", "min=-80", "1-2 2-3 4"},
		{"1,2,{'x': 1, 'weight': 0}\n2,3,{}\n", "", "2-3 1"},
		{"src,dst,prr\n1,2,57%\n2,3,56%\n", "min=0.57", "1-2 3"},
		{"src,dst,rssi,pdr\n1,2,-60,0.2\n2,3,-90,0.9\n", "min=0.5", "2-3 1"},
		{"src,dst,rssi,pdr\n1,2,-60,0.2\n2,3,-90,0.9\n", "min=-80", "1-2 3"},
		{"src,dst,delay\n1,2,0\n2,3,4\n", "", path},
		{"from,to,weight\n1,2,strong\n2,3,weak\n", "", path},
		{"from,to,weight\n1,2,strong\n2,3,weak\n", "min=1", `error: line 2: the weight "strong" is not a number`},
		{"1 2 0.5\n2 3 high\n", "", path + ` ! line 2: the weight "high" is not a number`},
		{"from,to,weight\n1,2,inf\n2,3,1\n", "min=2", "1-2 3"},
		{"src,dst,pdr\n1,2,1\n1,2,0.7\n2,3,0.9\n2,3,0.9\n2,3,0.9\n3,2,0.1\n", "min=0.9", "2-3 1"},
		{"src,dst,pdr\n1,2,1\n1,2,0\n2,3,0.6\n", "min=0.6", "2-3 1"},
		{"src,dst,rssi\n1,2,-60\n1,2,-99\n2,3,-75\n", "min=-70", "1-2 3"},
		{"src,dst,pdr\n1,2,95\n2,3,10\n", "min=0.9", path + " ! give --min-weight 90"},
		{"src,dst,delay\n1,2,0\n2,3,4\n", "min=1", "error: --columns A,B,WEIGHT"},
	})
}

func TestLinesOfCountsAndOtherRows(t *testing.T) {
	const gains = "gain 1 2 -70\ngain 2 3 -71\ngain 3 4 -72\ngain 4 1 -73\n"
	check(t, []sample{
		{"5 4\n1 2 7\n2 3 7\n3 4 7\n4 1 7\n", "", square + " 5"},
		{"4\n4\n1 2\n2 3\n3 4\n4 1\n", "", square},
		{"4\n1 2\n2 3\n3 4\n4 1\n1 2\n", "", square},
		{"6 5\n1 2\n2 3\n3 4\n4 5\n5 6\n", "", "1-2 2-3 3-4 4-5 5-6 ! may count the nodes and links"},
		{"noise 1 -104.0 4.0\n" + gains + "noise 2 -99.5 4.0\n", "", square},
		{gains + "noise 2 -99.5 4.0\n", "columns=2,3,4 min=-71", "1-2 2-3 4"},
	})
}

func TestMatrices(t *testing.T) {
	check(t, []sample{
		{"0 0.2 0.7\n0.2 0 0\n0.7 0 0\n", "", "0-1 0-2"},
		{"0 0.2 0.7\n0.2 0 0\n0.7 0 0\n", "min=0.5", "0-2 1"},
		{"Friends\n3 3\n0 1 0\n0 0 1\n0 0 0\n", "", "0-1 1-2"},
		{",cy,ann,bo\nann,,,1\nbo,1,1\ncy,,,1\n", "", wordPath},
		{"\"ann\" \"bo\" \"cy\"\n\"ann\" FALSE TRUE FALSE\n\"bo\" TRUE FALSE TRUE\n\"cy\" FALSE TRUE FALSE\n",
			"", wordPath},
		{"\"\",\"X1\",\"X2\",\"X3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", "", path},
		{",ann,bo,cy\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "", wordPath},
		{"ann 0 1 0\nbo 1 0 1\ncy 0 1 0\n", "", wordPath},
		{"0,1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", "", path},
		{"0 -70 -90\n-70 0 0\n-90 0 0\n", "", "0-1 0-2 ! signal strengths"},
		{"a,b,c,d,e\n,m,m,m,m\n0,1,0,0,1\n1,0,1,0,0\n0,1,0,1,0\n0,0,1,0,1\n1,0,0,1,0\n",
			"", "error: an entry is amiss"},
		{",tea,golf,chess\nann,0,1,0\nbo,1,0,1\ncy,0,1,0\n", "", "error: different labels"},
		{"0 1 0 1 1 0\n1 0 0 1 0 0\n0 1 1 0 0 1\n1 1 0 0 1 0\n", "", "error: not square"},
	})
}

func TestPositions(t *testing.T) {
	// Along a meridian, 0.001 degrees are 111.195 m; at 60 degrees north, a parallel is half as long.
	const globe = "name,lon,lat\na,10,60\nb,10,60.001\nc,10.002,60\n"
	check(t, []sample{
		{"1 0.1 0\n2 0.4 0\n3 0.8 0\n", "range=0.3", "1-2 3"},
		{"3\nb 0 0\nc 3 4\na 9 9\n", "range=5", "b-c a"},
		{"0.5 0.5\n1.5 0.5\n4.5 0.5\n", "range=1", "0-1 2"},
		{"id;x;y;z\n1;0;0;0\n2;0,5;0;0\n3;0;0;9\n", "range=1", "1-2 3"},
		{"k,p,q,n\n7,0,0,a\n7,1,0,b\n", "range=1 columns=n,p,q", "a-b"},
		{"id,x,y\na,1,0\nb,2,1\nMean,1.5,0.5\n", "range=2", "a-b"},
		{"id,x,y\na,1,0\nb,2,1\nTotal,9,9\n", "range=2", "a-b Total ! may be a total"},
		{"id,x,y\na,1,0\nb,2,1\nc,3,0\nd,4,1\nSuma,10,2\n", "range=1.5", "a-b b-c c-d Suma ! may be a total"},
		{"id,x,y\na,0,0\nb,3,0\nc,0,4\nd,3,4\n", "range=3", "a-b c-d"},
		{globe, "range=111.1", "a b c"},
		{globe, "range=111.3", "a-b a-c"},
		{globe, "range=111.3 columns=name,lat,lon", "a-b a-c"},
		{"id,lat,lng\n1,0,179.9995\n2,0,-179.9995\n3,90,0\n4,90,100\n", "range=120", "1-2 3-4"},
		{"a 52.1234 4.1234\nb 52.1244 4.1234\nc 52.1254 4.1334\n", "range=100",
			"a-b a-c b-c ! if the coordinates are degrees"},
		{globe, "", "error: give --range R to link the nodes that are within R of each other, in metres"},
		{"1 37 52\n2 49 49\n3 52 64\n4 20 26\n5 40 30\n6 21 47\n", "", "error: --range R"},
		{"0 0 0\n1 1 0\n2 2 0\n3 0 1\n4 1 1\n5 2 1\n", "", "error: --range R"},
		{"1.5 2.5\n3.5 7.25\n9.5 1.75\n4.5 6.5\n", "", "error: --range R"},
		{"from,to,w\n1,2,3\n", "range=5", "error: this looks like links"},
		{"1 0 0\n1 2 2\n", "range=5", `error: line 2: "1" is on line 1 too`},
		{"id,x,y\n1,0,0\n2,,1\n", "range=5", `error: line 3: column "x" should be a coordinate`},
		{"id,lat,lon\n1,95,0\n", "range=5", "error: not on Earth"},
		{globe, "range=5 min=1", "error: have no weight"},
	})
}

func TestLinksInRangeAreThoseOfEveryPairCompared(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	points := make([][3]int, 300)
	text.WriteString("id x y z\n")
	for i := range points {
		points[i] = [3]int{random.IntN(60) - 30, random.IntN(60) - 30, random.IntN(20) - 10}
		fmt.Fprintln(&text, i, points[i][0], points[i][1], points[i][2])
	}
	want := 0
	for i, p := range points {
		for _, q := range points[:i] {
			if x, y, z := p[0]-q[0], p[1]-q[1], p[2]-q[2]; x*x+y*y+z*z <= 9*9 {
				want++
			}
		}
	}
	if g, err := Read(text.String(), given("range=9")); err != nil || len(g.Edges) != want {
		t.Errorf("want %d links: %v", want, err)
	}
}

func TestOtherFormatsAreNamedWithAWayOut(t *testing.T) {
	var samples []sample
	for text, name := range map[string]string{
		"4 4\n2 4\n1 3\n2 4\n1 3\n":          "a METIS file, which is not read; list its links with: awk",
		"3 2 1\n2 5\n1 5 3 7\n2 7\n":         "a METIS file, which is not read; its row i",
		"c hi\np sp 2 1\na 1 2 7\n":          "DIMACS",
		"*Vertices 2\n*Edges\n1 2\n":         "Pajek",
		"// hi\ngraph G\n{\na -- b\n}\n":     "Graphviz DOT",
		"<?xml version='1.0'?><gexf></gexf>": "GEXF",
		"<!DOCTYPE html>\n<html lang=en>":    "a web page",
		"a b c\nb c\nc\n":                    "an adjacency list",
		"a: b, c\nb: a\nc: a\n":              "an adjacency list",
		"a\t['b', 'c']\nb\t['a']\nc\t['a']":  "an adjacency list",
		"# a\nb\nc\n":                        "an LGL file",
		"t # 0\nv 0 1\nv 1 1\ne 0 1 1\n":     "a list of v rows",
		`{"elements": {"nodes": []}}`:        "Cytoscape JSON",
		`{"type": "FeatureCollection"}`:      `JSON without a list called "links"`,
		"version https://git-lfs.example/v1": "a Git LFS pointer",
	} {
		samples = append(samples, sample{text, "", "error: this is " + name})
	}
	check(t, samples)
}

// In the start of a long sorted list, the ends have few labels in common.
func TestTimesThatOverlapTheNodesOfASparseNetwork(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var text strings.Builder
	for i := range 3000 {
		fmt.Fprintln(&text, i/3*20, i/3, i/3+1+random.IntN(8000))
	}
	if g, err := Read(text.String(), given("")); err != nil || g.Source != "columns 2 and 3" {
		t.Errorf("%v, %+.200v", err, g)
	}
}

// Each layout of a random network must give that network, with no warning.
func TestCommonLayoutsOfRandomNetworks(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	layouts := map[string]func(i, a, b int) string{
		"small weights": func(_, a, b int) string { return fmt.Sprintln(a, b, 1+random.IntN(5)) },
		"wide weights":  func(_, a, b int) string { return fmt.Sprintln(a, b, 1+random.IntN(100)) },
		"two counters":  func(_, a, b int) string { return fmt.Sprintln(a, b, 1+random.IntN(9), random.IntN(9)) },
		"time last":     func(i, a, b int) string { return fmt.Sprintln(a, b, 1, 1_000_000_000+20*i) },
		"interval last": func(i, a, b int) string { return fmt.Sprintln(a, b, 20+20*i, 60+20*i) },
		"time first":    func(i, a, b int) string { return fmt.Sprintln(140+i/2*20, a, b, "ward", "staff") },
		"date first":    func(i, a, b int) string { return fmt.Sprintf("2020-01-%02d 10:00,%d,%d\n", 1+i%28, a, b) },
		"index first":   func(i, a, b int) string { return fmt.Sprintf("%d,%d,%d\n", i, a, b) },
		"events":        func(i, a, b int) string { return fmt.Sprintln(float64(i)/4, "CONN", a, b, "up") },
		"relation":      func(_, a, b int) string { return fmt.Sprintln(a, []string{"pp", "pd"}[random.IntN(2)], b) },
	}
	for _, name := range slices.Sorted(maps.Keys(layouts)) {
		for _, nodes := range []int{30, 100, 1000} {
			var plain, text strings.Builder
			for i := range 2 * (nodes - 2) { // each node joins an odd and an even earlier one
				a := 2 + i/2
				b := random.IntN(a/2)*2 + i%2
				fmt.Fprintln(&plain, a, b)
				text.WriteString(layouts[name](i, a, b))
			}
			want, err := Read(plain.String(), given(""))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := Read(text.String(), given("")); err != nil || describe(got) != describe(want) ||
				got.Warnings != nil {
				t.Errorf("%s, %d nodes: %v, %.400v", name, nodes, err, fmt.Sprint(got.Source, got.Warnings))
			}
		}
	}
}
