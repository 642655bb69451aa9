package netfile

import (
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

// fuzz requires of any text either a sound graph or a message of one safe line.
func fuzz(f *testing.F, seeds ...string) {
	flags := []string{"", "min=0.5", "range=2", "columns=2,3", "columns=source,target,w",
		"columns=0,1", "columns=1,2,3 range=1",
		"rates", "replay", "rates replay min=0.5", "replay times=1,2", "replay times=t"}
	for i, seed := range seeds {
		f.Add(seed, uint8(0))
		f.Add(seed, uint8(i+1))
	}
	f.Fuzz(func(t *testing.T, text string, pick uint8) {
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			return // decoding has seen to these
		}
		g, err := Read(text, given(flags[int(pick)%len(flags)]))
		var messages []string
		if err != nil {
			messages = []string{err.Error()}
		} else {
			messages = slices.Concat(g.Warnings, g.Notes, []string{g.Source, g.Weights}, g.Ignored)
		}
		for _, message := range messages {
			if strings.ContainsFunc(message, unicode.IsControl) || len(message) > 10_000 {
				t.Fatalf("a poor message: %q", message)
			}
		}
		if err != nil {
			return
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(g.Labels))); len(distinct) != len(g.Labels) ||
			slices.Contains(distinct, "") {
			t.Fatalf("labels %q", g.Labels)
		}
		if g.Places != nil && len(g.Places) != len(g.Labels) || g.Aliases != nil && len(g.Aliases) != len(g.Labels) {
			t.Fatalf("%d places and %d aliases for %d nodes", len(g.Places), len(g.Aliases), len(g.Labels))
		}
		if g.Times != nil && len(g.Times.Intervals) != len(g.Edges) {
			t.Fatalf("%d times for %d edges", len(g.Times.Intervals), len(g.Edges))
		}
		for _, edge := range g.Edges {
			if min(edge[0], edge[1]) < 0 || int(max(edge[0], edge[1])) >= len(g.Labels) {
				t.Fatalf("edge %v among %d nodes", edge, len(g.Labels))
			}
		}
	})
}

func FuzzTable(f *testing.F) {
	fuzz(f, "1 2\n2 3 0.5\n", "0 CONN a b up\n5 C m a b 9\n9 CONN b a down\n",
		"t,src,dst,pdr\n2020-01-01 10:00,1,2,0.5\n",
		"u v start end\n1 2 3 4\n",
		"id,x,y\n1,0,0\n2,1.5,1\n", "20 7 8\n40 8 9\n60 9 7\n80 7 5\n", "Title\nSource;Target;W\n\"a;b\";c;0,5\n",
		",0,1\n0,1,2\n1,2,3\n", "1 0 0\n2 1 1\n", "% bip\n1 1\n", "a b {'weight': 1}\n#b c\n", "(0, 1) (1, "+
			"1) {}\n", "# from to\n1\t2\n",
		"%%MatrixMarket matrix coordinate real general\n3 2 1\n1 2 1\n", ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "3\n"+
			"0 1 0\n1 0 1\n0 1 0\n",
		"4 4\n2 4\n1 3\n2 4\n1 3\n", "3 2\n1 5 5\n2 6 6\n3 7 7\n1 2\n2 3\n", "1: 2 3\n2: 1\n3: 1\n", "# a\nb 1\n# b\n"+
			"c\n", "1 a\n2 b\n#\n1 2\n",
		"gain 1 2 -7\ngain 2 3 -7\ngain 3 1 -7\nnoise 1 -9.5 4\n", "0,1\n1,2\n2,3\n3,4\n4,5\n5,6\n", "\"a\" \"b\"\n"+
			"\"1\" 1 2\n\"2\" 2 3\n")
}

func FuzzGraphML(f *testing.F) {
	fuzz(f, inGraphML(`<key id="w" attr.name="weight"><default>1</default></key>`,
		`<node id="a"/><edge source="a" target="b"><data key="w">0</data></edge>`),
		inGraphML("", `<node id="a"><data key="lat">1</data><data key="lon">2</data></node><node id="b"><y:Geometry `+
			`x="1" y="2"/><graph/></node>`))
}

func FuzzGML(f *testing.F) {
	fuzz(f, "graph [ node [ id 1 label \"a&amp;\" ] # c\n edge [ source 1 target 2 w 1 ] ]",
		"graph [ node [ id 1 pos 0 pos 1 ] node [ id 2 graphics [ x 1 y 1 ] ] ]")
}

func FuzzJSON(f *testing.F) {
	fuzz(f, `{"nodes": [{"name": "a"}, {"id": [1, "b"]}], "links": [{"source": 0, "target": {"index": 1}, "w": NaN}]}`,
		`{"nodes": [{"id": 1, "pos": [0, 1]}, {"id": "2", "at": {"x": 1, "y": 1}}], "edges": []}`, `[[1, 2], `+
			`{"from": "a\n", "to": null}]`)
}
