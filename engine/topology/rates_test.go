package topology

import (
	"fmt"
	"strings"
	"testing"
)

func readAs(tb testing.TB, text string, minWeight float64, reading Reading) (*Network, error) {
	tb.Helper()
	spec, _ := Parse(fileWith(tb, text))
	return spec.BuildAs(tb.Context(), Options{MinWeight: minWeight}, reading)
}

func mustRead(tb testing.TB, text string, reading Reading) *Network {
	tb.Helper()
	net, err := readAs(tb, text, 0, reading)
	if err != nil {
		tb.Fatalf("%.200q: %v", text, err)
	}
	return net
}

// describeRates gives each link as "a-b RATE/BACK".
func describeRates(net *Network) string {
	var parts []string
	for a, b := range net.links() {
		parts = append(parts, fmt.Sprintf("%s-%s %g/%g", net.Label(a), net.Label(b), net.Rate(a, b), net.Rate(b, a)))
	}
	return strings.Join(parts, ", ")
}

func TestRatesOfEveryFormat(t *testing.T) {
	const (
		directed   = "1-2 0.8/0.4, 2-3 0.5/0"
		undirected = "1-2 0.6/0.6, 2-3 0.5/0.5"
		entries    = "3 3 3\n1 2 0.8\n2 1 0.4\n2 3 0.5\n"
		gml        = "edge [ source 1 target 2 pdr 0.8 ] edge [ source 2 target 1 pdr 0.4 ] edge [ source 2 target 3 " +
			"pdr 0.5 ] ]"
		edges = `<edge source="1" target="2" weight="0.8"/><edge source="2" target="1" weight="0.4"/>
			<edge source="2" target="3" weight="0.5"`
		links = `"links": [{"source": 1, "target": 2, "weight": 0.8}, {"source": 2, "target": 1, "weight": 0.4},
			{"source": 2, "target": 3, "weight": 0.5}]}`
	)
	for _, tc := range [][2]string{
		{"src,dst,pdr\n2,3,0.5\n1,2,1\n2,1,0.4\n1,2,0.6\n", directed},
		{"src,dst,pdr\n1,2,0.8\n2,1,0.8\n2,1,0\n2,3,0.5\n3,4,0\n", directed},
		{"rx,tx,weight,prr\n2,1,7,80\n1,2,7,40\n3,2,7,50\n", directed},
		{"from,to,rssi,delivery\n1,2,-60,80%\n2,1,-70,40%\n2,3,-80,50%\n", directed},
		{"1 2 0.8\n2 1 0.4\n2 3 0.5\n", directed},
		{"a,b,pdr_fwd,pdr_rev\n1,2,0.8,0.4\n2,3,0.5,0\n", directed},
		{",1,2,3\n1,0,0.8,0\n2,0.4,0,0.5\n3,0,0,0\n", directed},
		{"%%MatrixMarket matrix coordinate real general\n" + entries, directed},
		{"graph [ directed 1 " + gml, directed},
		{`<graphml><graph edgedefault="directed">` + edges + `/></graph></graphml>`, directed},
		{"{" + links, directed},
		{`[{"to": 2, "from": 1, "p": 0.8}, {"from": 2, "to": 1, "p": 0.4}, {"from": 2, "to": 3, "p": 0.5}]`, directed},
		{`[{"source": 1, "target": 2, "source_tq": 0.8, "target_tq": 0.4},
			{"source": 3, "target": 2, "source_tq": 0, "target_tq": 0.5}]`, directed},

		{"src,dst,pdr\n2,1,0.8\n2,1,0.4\n2,3,0.5\n3,3,1\n", undirected},
		{"Source,Target,Type,Weight\n1,2,Undirected,0.8\n2,1,Undirected,0.4\n2,3,Undirected,0.5\n", undirected},
		{"%%MatrixMarket matrix coordinate real symmetric\n" + entries, undirected},
		{"graph [ " + gml, undirected},
		{`<graphml><graph edgedefault="undirected">` + edges + `/></graph></graphml>`, undirected},
		{`{"directed": false, ` + links, undirected},

		{`<graphml><graph edgedefault="directed">` + edges + ` directed="false"/></graph></graphml>`,
			"1-2 0.8/0.4, 2-3 0.5/0.5"},
	} {
		if got := describeRates(mustRead(t, tc[0], Reading{Rates: true})); got != tc[1] {
			t.Errorf("%q: got %s, want %s", tc[0], got, tc[1])
		}
	}
}

func TestALinkStaysWholeIfEitherDirectionPasses(t *testing.T) {
	const percentages = "src,dst,pdr\n1,2,90\n2,1,10\n2,3,100\n2,3,70\n3,2,85\n"
	for _, minimum := range []float64{0.9, 90} {
		net, err := readAs(t, percentages, minimum, Reading{Rates: true})
		if err != nil {
			t.Fatal(err)
		}
		if describeRates(net) != "1-2 0.9/0.1" || !strings.Contains(net.Account(), "read as percentages") {
			t.Errorf("at %g: %s; %s", minimum, describeRates(net), net.Account())
		}
		if got := *net.Summary().Rates; got != (RateSummary{Min: 0.1, Median: 0.5, Mean: 0.5, Max: 0.9}) {
			t.Errorf("%+v", got)
		}
		if lossless := net.WithoutRates(); lossless.Rate(0, 1) != 1 || lossless.HasRates() || !net.HasRates() {
			t.Error("WithoutRates changes the wrong network")
		}
	}
}

func TestWhatIsNoRateIsRefusedWithTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"src,dst,rssi\n1,2,-60\n2,3,-75\n":   `line 3: the weight "-75" in column "rssi" is negative`,
		"src,dst,rssi\n1,2,60\n2,3,75\n":     `column "rssi" measures something other than delivery`,
		"src,dst,lqi\n1,2,255\n2,3,75\n":     `line 2: the weight "255" in column "lqi" is over 100`,
		"src,dst,pdr\n1,2,90%\n2,3,75\n":     `line 3: the weight "75" has no % sign`,
		"src,dst,pdr\n1,2,0.9\n2,3,n/a\n":    `line 3: the weight "n/a" is not a number, and --rates needs one`,
		"src,dst,loss_rate\n1,2,0.1\n":       "line 2: this link has no weight, or none under a name that is known",
		`[{"source": "a", "target": "b"}]`:   "line 1: this link has no weight",
		"src,dst,weight\n1,2,inf\n2,3,0.5\n": "is over 100",
	} {
		if _, err := readAs(t, text, 0, Reading{Rates: true}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTheAccountSaysWhatWasIgnored(t *testing.T) {
	const (
		measured   = "time,src,dst,pdr\n0,1,2,0.9\n0,2,1,0.5\n5,2,3,1\n"
		rates      = `the delivery rates in column "pdr" and their directions (--rates uses them)`
		times      = `the times in column "time" (--replay LENGTH plays them)`
		directions = "the links' directions (--rates uses them, given a delivery rate for each)"
	)
	for _, tc := range []struct {
		text    string
		reading Reading
		want    string
	}{
		{measured, Reading{}, rates + " and " + times},
		{measured, Reading{Rates: true}, times},
		{measured, Reading{Replay: "5"}, rates},
		{measured, Reading{Rates: true, Replay: "5"}, ""},
		{measured, Reading{Columns: "2,3"}, `the delivery rates in column "pdr" (--rates uses them) and ` + times},
		{"1 2 1600000000\n2 3 1500000000\n", Reading{}, "the times in column 3 (--replay LENGTH plays them)"},
		{"graph [ directed 1 edge [ source 1 target 2 ] ]", Reading{}, directions},
		{"1 2\n2 1\n2 3\n3 2\n3 4\n", Reading{}, directions},
		{"1 2\n2 1\n2 3\n3 2\n", Reading{}, ""},
		{"1 2 5\n2 3 1\n3 1 4\n3 4 2\n4 5 2\n", Reading{}, ""},
		{"from,to,travel_time\na,b,5\nb,c,9\n", Reading{}, ""},
	} {
		if _, got, _ := strings.Cut(mustRead(t, tc.text, tc.reading).Account(), "; ignored "); got != tc.want {
			t.Errorf("%q, %+v: ignored %q, want %q", tc.text, tc.reading, got, tc.want)
		}
	}
}

func TestADoubtfulScaleOfRatesIsTold(t *testing.T) {
	net, err := readAs(t, "src,dst,pdr\na,b,0.9\nb,c,1.02\n", 1.01, Reading{Rates: true})
	if err != nil {
		t.Fatal(err)
	}
	warnings := strings.Join(net.Summary().Warnings, "\n")
	if !strings.Contains(warnings, `line 3: the rate "1.02" is over 1`) ||
		!strings.Contains(net.Account(), "as 1.01%") {
		t.Errorf("%s\n%s", net.Account(), warnings)
	}
}
