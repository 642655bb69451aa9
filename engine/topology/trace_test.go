package topology

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// describeRounds gives the links of each round, with bars between the rounds.
func describeRounds(net *Network) string {
	var rounds []string
	for round := range net.Trace().Rounds() {
		var links []string
		for _, pair := range net.Trace().AppendLinks(nil, round) {
			links = append(links, net.Label(int(pair[0]))+net.Label(int(pair[1])))
		}
		rounds = append(rounds, strings.Join(links, " "))
	}
	return strings.Join(rounds, "|")
}

func TestEveryFormOfTraceInAnyOrder(t *testing.T) {
	const instants, intervals = "ab bc||ac", "ab|ab bc|bc"
	for _, tc := range []struct{ header, rows, replay, times, want string }{
		{"", "100 a b; 119 c b; 110 b a; 140 a c", "20", "", instants},
		{"", "a b 0; c b 19; a c 40", "20s", "", instants},
		{"", "a b 1 1600000000; c b 2 1600000019; a c 1 1600000040", "20s", "", instants},
		{"", "a b 1600000000000; c b 1600000019999; a c 1600000040000", "20s", "", instants},
		{"t,i,j", "0.1,a,b; 0.19,b,c; 0.3,a,c", "0.1", "", instants},
		{"i,j,time_ms", "a,b,0; b,c,999; a,c,2000", "1s", "", instants},
		{"day,i,j", "1,a,b; 1,b,c; 3,a,c", "24h", "", instants},
		{"when,from,to", "2024-02-28 23:00,a,b; 2024-02-29T22:59:59.5,b,c; 2024/3/2,a,c", "1d", "", instants},
		{"", "2024-05-01T12:00:00+02:00,a,b; 2024-05-01T10:30:00Z,b,c; 2024-05-01 12:00:00 UTC,a,c",
			"1h", "", instants},
		{"date,time,u,v", "2024-05-01,23:00,a,b; 2024-05-01,23:59,b,c; 2024-05-02,01:00,a,c", "1h", "", instants},
		{"u,v,p,q", "a,b,7,0; b,c,3,1; a,c,5,4", "2", "q", instants},
		{"u,v,start,end", "a,b,0,40; b,c,20,41", "20", "", intervals},
		{"u,v,onset,duration", "a,b,0,40; b,c,20,21", "20", "", intervals},
		{"", "a b 10 50; b c 30 51; a b 20 20", "20", "", intervals},
		{"", "10 50 a b; 30 51 b c", "20", "1,2", intervals},
		{"", "0 CONN a b up; 40 CONN b a down; 20 CONN b c up; 41 CONN b c down; 5 C M1 a c 900", "20", "", intervals},
		{"", "0 CONN a b up; 20 CONN a b down; 20 CONN a b up; 40 CONN a b down; 20 CONN b c up; " +
			"40 CONN a c up; 40 CONN a c down", "20", "", "ab|ab bc|ac bc"},
	} {
		rows := strings.Split(tc.rows, "; ")
		for range 2 {
			text := tc.header + "\n" + strings.Join(rows, "\n")
			net := mustRead(t, text, Reading{Replay: tc.replay, Times: tc.times})
			if got := describeRounds(net); got != tc.want || len(net.Summary().Warnings) > 0 {
				t.Errorf("%q: got %s, want %s; %v", text, got, tc.want, net.Summary().Warnings)
			}
			slices.Reverse(rows)
		}
	}
	const document = `[{"source": "a", "target": "b", "start": 0, "end": 40},
		{"source": "b", "target": "c", "start": 20, "end": 41}]`
	if got := describeRounds(mustRead(t, document, Reading{Replay: "20"})); got != intervals {
		t.Errorf("JSON: %s", got)
	}
}

func TestATraceWithWeights(t *testing.T) {
	const text = "t,src,dst,pdr\n0,a,b,1\n1,a,b,0\n1,b,c,0.2\n2,b,c,0.4\n"
	net := mustRead(t, text, Reading{Replay: "1", Rates: true})
	if describeRounds(net) != "ab|ab bc|bc" || describeRates(net) != "a-b 0.5/0.5, b-c 0.3/0.3" {
		t.Errorf("%s; %s", describeRounds(net), describeRates(net))
	}
	want := TraceSummary{Contacts: 4, Begins: "0", Length: "3", RoundLength: "1",
		Rounds: 3, MeanLinks: 4.0 / 3, MaxLinks: 2}
	if got := *net.Summary().Trace; got != want || net.WithoutTrace().Trace() != nil {
		t.Errorf("%+v", got)
	}
	if got := describeRounds(mustRead(t, text, Reading{Replay: "1"})); got != "ab|bc|bc" {
		t.Errorf("a row of weight 0 is a contact: %s", got)
	}
}

func TestFaultsInATraceNameTheCause(t *testing.T) {
	for _, tc := range [][4]string{
		{"u,v,start,end\na,b,1,2\nb,c,9,4\n", "1", "", "line 3: the contact ends before it starts"},
		{"a b 10 50\nb c 30 51\na c 70 60\n", "1", "", "line 3: the contact ends before it starts"},
		{"t,i,j\n2024-05-01,a,b\n17,b,c\n", "1", "",
			`line 3: the time "17" is a number, but "2024-05-01" on line 2 is a date`},
		{"t,i,j\n2024-05-01T10:00Z,a,b\n2024-05-01T11:00,b,c\n", "1", "", "write all times in one way"},
		{"t,i,j\n01/02/2024,a,b\n", "1", "", "write it with the year first"},
		{"t,i,j\n1,a,b\n2,a,b\n,b,c\n", "1", "", "line 4: this contact lacks a time"},
		{"t,i,j\n1 May 2024,a,b\n", "1", "", `line 2: the time "1 May 2024" is neither a number nor a date`},
		{"t;i;j\n1,500;a;b\n", "1", "", "decimals or thousands"},
		{"t,i,j\n0,a,b\n86400,b,c\n", "10ms", "", "lasts 1d, so rounds of 0.01s would number 8640000"},
		{"step,i,j\n0,a,b\n", "5m", "", "give --replay a bare number"},
		{"a b\nb c\n", "1", "", "--replay needs a time for each contact"},
		{"0 1 1\n1 0 0\n1 0 0\n", "1", "", "there is none in an adjacency matrix"},
		{"u,v,k,q\na,b,7,0\nb,c,3,4\na,c,5,1\n", "1", "", `whether the times are in columns "k" and "q"`},
		{"t,i,j\n0,a,b\n", "1", "when", `--times asks for "when"`},
		{"t,source,target\n0,a,b\n", "1", "2", "part of the link"},
		{"0 CONN a b up\n1 CONN a b gone\n", "1", "", `line 2: expected up or down, not "gone"`},
		{"t,i,j\n0,a,a\n0,b,b\n", "1", "", "no contact between two nodes"},
		{"", "0", "", "must be above 0"},
		{"", "5 parsecs", "", "write a length such as"},
		{"", "1", "a,b,c", "write the times as"},
	} {
		_, err := readAs(t, tc[0], 0, Reading{Replay: tc[1], Times: tc[2]})
		if err == nil || !strings.Contains(err.Error(), tc[3]) {
			t.Errorf("%q: got %v, want %s", tc[0], err, tc[3])
		}
	}
}

func TestDoubtsAboutATrace(t *testing.T) {
	for text, want := range map[string]string{
		"0 CONN b c up\n61 CONN a b down\n":             "line 2: a link goes down before",
		"t,i,j\n45413.375,a,b\n45500.5,b,c\n":           "if they are in another unit, such as days",
		"t,i,j\n09:00:00,a,b\n09:00:59,b,c\n":           "fits in one round",
		"t;i;j\n980;a;b\n1.040;b;c\n":                   "if they mark thousands",
		"sent_time,seen_time,i,j\n1,7,a,b\n999,9,b,c\n": "settle it with --times",
	} {
		if got := fmt.Sprint(mustRead(t, text, Reading{Replay: "1m"}).Summary().Warnings); !strings.Contains(got,
			want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTheClockOfATrace(t *testing.T) {
	for _, tc := range []struct {
		first, last, replay, clock, elapsed string   // at round 3
		moments                             []string // in it
	}{
		{"140", "90000", "1h", "+3h", "3 hours", []string{"10940", "14539", "3h59m"}},
		{"0.5", "9", "0.1", "0.8", "0.3 time units", []string{"0.89"}},
		{"1600000000", "1600001000", "90s", "2020-09-13 12:31:10", "4.5 minutes", []string{"1600000270", "12:32"}},
		{"2024-05-01T22:00+02:00", "2024-06-01T00:00Z", "1h", "2024-05-02 01:00", "0.125 days",
			[]string{"01:30", "2024-05-01T23:00Z", "180 min"}},
		{"09:00:00", "09:00:10", "0.5s", "09:00:01.500", "1.5 seconds", []string{"1.7s"}},
	} {
		trace := mustRead(t, "t,i,j\n"+tc.last+",a,b\n"+tc.first+",b,c\n", Reading{Replay: tc.replay}).Trace()
		amount, unit := trace.Elapsed(3)
		if trace.Clock(3+trace.Rounds()) != tc.clock || fmt.Sprintf("%.6g %s", amount, unit) != tc.elapsed {
			t.Errorf("from %s: %s, after %g %s", tc.first, trace.Clock(3), amount, unit)
		}
		for _, moment := range append(tc.moments, tc.clock) {
			if round, err := trace.RoundAt(moment); round != 3 {
				t.Errorf("from %s, %s is in round %d: %v", tc.first, moment, round, err)
			}
		}
		for _, moment := range []string{"-1", "9000d", "1999-01-01", "soon", "1,5"} {
			if round, err := trace.RoundAt(moment); err == nil {
				t.Errorf("from %s, %s is in round %d", tc.first, moment, round)
			}
		}
	}
}
