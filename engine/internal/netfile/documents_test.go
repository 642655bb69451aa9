package netfile

import (
	"fmt"
	"strings"
	"testing"
)

func inGraphML(keys, body string) string {
	return `<?xml version="1.0" encoding="ISO-8859-1"?><graphml>` + keys + `<graph edgedefault="directed">` +
		body + "</graph></graphml>"
}

func TestGraphML(t *testing.T) {
	const weights = `<key id="d" for="edge" attr.name="weight"><default>0.3</default></key><key id="e" for="edge" ` +
		`attr.name="cost"/>`
	weighted := inGraphML(weights, `<edge source="1" target="2"><data key="d">0.9</data><data key="e">0</data></edge>
		<edge source="2" target="3"/><edge source="3" target="4"><data key="d"> 0 </data></edge>`)
	placed := inGraphML(`<key id="a" attr.name="x"/><key id="b" attr.name="y"/>`,
		`<node id="p"><data key="a">0</data><data key="b">0</data></node><node id="q"><data key="a">3</data><data `+
			`key="b">4</data></node>`)
	check(t, []sample{
		{inGraphML("", `<edge source="01" target="a&amp;b"/><node id="01"/><node id="1"/><node id="a&amp;b"/>`), "",
			"01-a&b 1"},
		{inGraphML("", `<node id="g"><graph><node id="h"/><node id="e&#x301;"/></graph></node><edge source="h" `+
			`target="é"/>`), "", "h-é g"},
		{inGraphML("", `<node id="1"/><edge source="1" target="2"/>`), "", `1-2 ! "2", which is not declared`},
		{weighted, "", "1-2 2-3 4"},
		{weighted, "min=0.5", "1-2 3 4"},
		{weighted, "columns=source,target", "1-2 2-3 3-4"},
		{weighted, "columns=source,target,cost", "2-3 3-4 1"},
		{weighted, "columns=source,target,cots", "error: no link has a number under that name"},
		{weighted, "columns=2,3", "error: can only pick the weight"},
		{weighted, "range=1", "error: has links of its own"},
		{placed, "range=5", "p-q"},
		{inGraphML(`<key id="x"><default>0</default></key><key id="y" for="node"><default>9</default></key>`,
			`<node id="p"/><node id="q"><data key="x">3</data></node><node id="r"><data key="y">0</data></node>`),
			"range=5", "p-q r"},
		{inGraphML("", `<edge v:source="k" source="1" target="2"/><v:edge source="3" target="4"/><v:node id="5"/>`), "",
			"1-2"},
		{inGraphML("", `<node id="box" yfiles.foldertype="group"><graph><node id="a"/></graph></node>
			<node id="linked" yfiles.foldertype="folder"/><edge source="a" target="linked"/>`), "", "a-linked"},
		{placed, "", "error: give --range R"},
		{weighted[:len(weighted)-12], "", "error: line 2: the XML is broken or cut short"},
		{inGraphML("", "</graph><graph>"), "", "error: a second graph"},
		{inGraphML("", "<hyperedge/>"), "", "error: a hyperedge"},
		{inGraphML("", `<edge source="a"/>`), "", "error: a link needs a source and a target"},
		{`<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>`, "",
			"error: XML entities are not read"},
		{"<graphml>" + strings.Repeat("<a>", 1e5), "", "error: nested more than 100"},
	})
}

func TestGML(t *testing.T) {
	const links = ` edge [ source 7 target 8 value 2 ] edge[source 8 target 9 value 1]]`
	check(t, []sample{
		{"Creator \"me\"\ngraph\n[ # no ] here\nnode [ id 7 label \"Zo&#235; " +
			"[x]\" ] node [ id 8 label \"b\" ] node [ id 9 label \"007\" ]" + links, "", "007-b Zoë [x]-b"},
		{`graph [ node [ id 7 label "a" ] node [ id 8 label "a" ] node [ id 9 ]` + links, "min=2", "7-8 9"},
		{`graph [ node [ id 1 pos 0 pos 0 ] node [ id 2 graphics [ x 3 y 4 ] ] ]`, "range=5", "1-2"},
		{"graph [\nnode [ id 1 label \"a ]", "", "error: line 2: a string is not closed"},
		{`graph [ node [ id 1 label "a&notb" ] node [ id 02 label "&notb;&lt;" ] edge [ source +1 target 2.0 ] ]`,
			"", "&notb;<-a&notb"},
		{`graph [ node [ id "01" ] node [ id 1 ] node [ id 5 isGroup 1 ] edge [ source "01" target 01 ] ]`, "", "01-1"},
		{`graph [ edge [ source 1 target 2 weight +INF ] edge [ source 2 target 3 weight -INF ] ]`, "min=1", "1-2 3"},
		{"graph [ node [ id ] ]", "", `error: the key "id" has no value`},
		{"graph [ ] graph [ ]", "", "error: a second graph"},
		{"graph [" + strings.Repeat(" a [", 1e5), "", "error: nested more than 100"},
	})
}

func TestNodeLinkJSON(t *testing.T) {
	const named = `"nodes": [{"name": "ann"}, {"name": "bo"}, {"name": "cy"}]`
	check(t, []sample{
		{`{"edges": [{"source": 1, "target": 2}, {"source": 2, "target": 3}], "nodes": [{"id": 3}, {"id": 2}, ` +
			`{"id": 1}], "graph": {}}`, "", path},
		{`{` + named + `, "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}`, "", wordPath},
		{`{` + named + `, "links": [{"source": "ann", "target": "bo"}, {"source": {"name": "bo"}, "target": "cy"}]}`,
			"", wordPath},
		{`{"nodes": [{"id": "ann"}, {"id": "bo"}], "links": [{"source": 0, "target": 1}]}`, "", "ann-bo"},
		{`{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}`, "", "1-2 ! places in the list"},
		{`{"nodes": [{"id": [0, 1]}, {"id": 9007199254740993}], "links": [{"source": [0,1], "target": ` +
			`9007199254740993}]}`, "", "(0, 1)-9007199254740993"},
		{`[{"from": 1, "to": 2, "weight": 0.9}, {"from": 2, "to": 3, "weight": 0.1}]`, "min=0.5", "1-2 3"},
		{`[{"p": 1, "q": 2}, {"p": 2, "q": 3}]`, "columns=p,q", path},
		{`[[1, 2], [2, 3]]`, "", path},
		{`{"nodes": [{"id": 1, "pos": [0, 0]}, {"id": 2, "x": 3, "y": 4}]}`, "range=5", "1-2"},
		{`{"nodes": [{"id": 1, "note": NaN}, {"id": "NaN"}], "links": [{"source": 1, "target": "NaN", "cost": ` +
			`-Infinity}]}`, "", "1-NaN"},
		{`[{"source": 1, "target": 2}]`, "columns=2,3", "error: by its keys"},
		{`[[0, 1, 0], [1, 0, 1], [0, 1, 0]]`, "", "error: a link must be an object"},
		{`{` + named + `, "links": [{"source": 0, "target": 7}]}`, "", "error: the links match neither"},
		{"{\"links\": [\n{\"source\": 1, \"target\": 2},\n{\"source\": 2, ", "",
			"error: line 3: the JSON is broken or cut short"},
		{"{\"links\": []}\n{\"links\": []}", "", "error: line 2: more text follows"},
		{strings.Repeat("[", 1e5), "", "error: nested more than 100"},
	})
}

func TestTheOrderOfLinksDoesNotPickTheWeight(t *testing.T) {
	links := []string{
		`{"source": 1, "target": 2, "value": 0}`,
		`{"source": 2, "target": 3, "value": 0, "pdr": 0, "weight": 5}`,
		`{"source": 3, "target": 4, "pdr": 1, "weight": 0}`,
	}
	for range links {
		links = append(links[1:], links[0])
		check(t, []sample{{"[" + strings.Join(links, ",") + "]", "", "1-2 2-3 4"}})
	}
}

func TestLimitsHoldForEveryFormat(t *testing.T) {
	repeat := func(format string) (text string) {
		for i := range 12 {
			text += fmt.Sprintf(format, i, i+1)
		}
		return text
	}
	for _, text := range []string{
		repeat("%d %d\n"), strings.Repeat("1 1 1 1 1 1 1 1 1 1 1 1\n", 12), "id x y\n" + repeat("%d %d 0\n"),
		inGraphML("", repeat(`<edge source="%d" target="%d"/>`)),
		"graph [" + repeat("edge [ source %d target %d ] ") + "]",
		"[" + repeat("[%d, %d], ") + "[0, 1]]",
	} {
		for want, options := range map[string]Options{"10 nodes": {MaxNodes: 10, MaxEdges: 1000},
			"10 edges": {MaxNodes: 1000, MaxEdges: 10}} {
			if strings.HasPrefix(text, "id") {
				options.Range = 1
			}
			if _, err := Read(text, options); err == nil || !strings.Contains(err.Error(), "limit of "+want) {
				t.Errorf("%.30q: got %v, want the limit of %s", text, err, want)
			}
		}
	}
}
