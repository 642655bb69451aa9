package netfile

import (
	"fmt"
	"strings"
	"testing"
)

// A guess is a table, with " / " between its rows, and the columns that are read
// as its ends: "A and B", or "A and B ! part of a warning".
type guess struct{ kind, rows, want string }

func checkGuesses(t *testing.T, flags string, guesses []guess) {
	t.Helper()
	for _, g := range guesses {
		graph, err := Read(strings.ReplaceAll(g.rows, " / ", "\n"), given(flags))
		if err != nil {
			t.Errorf("%s: %v", g.kind, err)
			continue
		}
		ends, doubt, doubted := strings.Cut(g.want, " ! ")
		source, warnings := strings.ReplaceAll(graph.Source, `"`, ""), strings.Join(graph.Warnings, "\n")
		if source != "columns "+ends || doubted != (warnings != "") || !strings.Contains(warnings, doubt) {
			t.Errorf("%s: got %s ! %s, want %s", g.kind, source, warnings, g.want)
		}
	}
}

// rowsOf makes a table that is too long to write out.
func rowsOf(count int, row func(i int) string) string {
	rows := make([]string, count)
	for i := range rows {
		rows[i] = row(i)
	}
	return strings.Join(rows, " / ")
}

// chord gives the ends of a link: first round a ring of 12 nodes, and then across it.
func chord(i int) string { return fmt.Sprint(1+i*5%12, " ", 1+(i*5+1+i/12*2)%12) }

// Each rule of evidence.go and choice.go decides a table here, or one in the
// other tests: without the rule it is misread, or doubted without need.
func TestEachGuessingRuleDecidesATable(t *testing.T) {
	checkGuesses(t, "", []guess{
		{"numbered links", "1 2 1 / 1 3 2 / 2 4 3 / 3 5 4 / 1 6 5 / 2 5 6 / 5 6 7 / 2 6 8", "1 and 2"},
		{"an index before names", "0,bo,cy / 1,bo,di / 2,cy,ed / 3,cy,di", "2 and 3"},
		{"a short index", "0,1,2 / 1,1,3 / 2,2,4 / 3,4,1", "1 and 2 ! may be columns 2 and 3"},
		{"ids of links", "id,p,q / 1,1,2 / 2,2,3 / 3,2,4 / 4,1,3 / 5,1,4 / 6,3,4", "p and q"},
		{"too few ids of links", "id,p,q / 1,1,2 / 2,2,3 / 3,1,4 / 4,4,3", "id and p ! may be columns"},
		{"a column called edge", "edge,p,q / 1,1,2 / 2,1,3 / 3,1,4 / 4,3,4", "p and q"},
		{"link names", rowsOf(24, func(i int) string { return fmt.Sprint("e", i, " ", i+2, " ", 1+i/2) }), "2 and 3"},
		{"staff and bosses", "id,boss,grade / 2,1,3 / 3,2,6 / 4,3,4 / 5,3,2 / 6,5,1 / 7,2,6", "id and boss"},
		{"one boss", "id,boss,grade / 2,1,1 / 3,1,6 / 4,1,7 / 5,1,3", "boss and grade ! may be an accident"},
		{"waves of a survey", "wave,pupil1,pupil2 / 1,1,4 / 3,4,2 / 3,1,3 / 2,4,3 / 2,2,3 / 3,1,2",
			"pupil1 and pupil2"},
		{"one wave", "wave,pupil1,pupil2 / 1,1,2 / 1,2,3 / 1,1,4 / 1,4,2", "pupil1 and pupil2"},
		{"times with decimals", "0.18 1 2 / 1.24 1 3 / 2.98 2 4 / 3.16 4 3", "2 and 3"},
		{"times from R", "V1,V2,V3 / 20,1,2 / 40,2,3 / 60,1,4 / 80,3,4", "V2 and V3"},
		{"steps", "1 1 2 / 1 1 3 / 1 3 4 / 2 1 5 / 2 5 6 / 2 1 7 / 3 1 8 / 3 4 9 / 3 4 1 / 4 5 2 / 4 3 7 / 4 1 6 / " +
			"5 4 7 / 5 9 6 / 5 2 9 / 6 7 5 / 6 4 6 / 6 5 9 / 7 4 2 / 7 6 2 / 7 2 7 / 8 3 9 / 8 8 6 / 8 4 8", "2 and 3"},
		{"intervals first", "10 30 1 2 / 20 40 2 3 / 30 60 2 4 / 40 50 3 4", "1 and 2 ! may be columns 3 and 4"},
		{"badges that seldom meet again", rowsOf(40, func(i int) string {
			return fmt.Sprint(20*i, " ", 1000+i, " ", 1039+i*7%40*9)
		}), "2 and 3 ! small pieces"},
		{"a keyword", "link bo cy / link di cy / link di ed / link bo di", "2 and 3"},
		{"a script", "add link 1 2 / add link 1 3 / add link 2 4 / add link 4 1", "3 and 4"},
		{"a script with names", "net add s1 h1 / net add s1 h2 / net add s1 h3 / net add s2 h4", "3 and 4 ! may be"},
		{"triples", "bo likes cy / bo knows di / bo likes ed / ed knows di", "1 and 2 ! may be columns 1 and 3"},
		{"a star with weights", "0 1 2 / 0 2 9 / 0 3 9 / 0 4 5", "1 and 2"},
		{"a star with ranks", rowsOf(12, func(i int) string {
			return fmt.Sprint("0 ", i+1, " ", 1+(i*5+3)%12)
		}), "1 and 2"},
		{"one device's contacts", rowsOf(12, func(i int) string { return fmt.Sprint(100+i*i, " 1 ", 2+i*5%12) }),
			"1 and 2 ! may be a hub"},
		{"one device's sightings", "3 1600000000 1600000000 / 3 1600000600 1600000600 / 6 1600001200 1600001200 / " +
			"4 1600001800 1600001800 / 5 1600002400 1600002400 / 5 1600003000 1600003600 / " +
			"3 1600003600 1600004200 / 5 1600004200 1600004800", "2 and 3 ! may be an accident"},
		{"roles of two groups", "1 104 NUR MED / 1 103 MED NUR / 1 102 PAT PAT / 2 103 NUR NUR", "1 and 2"},
		{"counts", "p,q,count / 21,2,3 / 22,3,1 / 21,4,3 / 24,5,4 / 24,6,2 / 23,7,4 / 21,8,4 / 28,9,2 / 28,3,4 / " +
			"29,1,4 / 22,8,4 / 27,6,2", "p and q"},
		{"signal strengths both ways", rowsOf(20, func(i int) string {
			return fmt.Sprintf("12:%02d,%d,%d,-%d,-%d", i, 1+i%7, 100+i%3, 60+i*5%12, 60+(i*5+1+i/12*2)%12)
		}), "2 and 3 ! no label in common"},
		{"a long list with spaced ids", rowsOf(sampleCells/2+1, func(i int) string {
			return fmt.Sprint(i/30*10, " ", 9_000_000+i%1000)
		}), "1 and 2"},
		{"ids and names", "game,home,away,home_name,away_name / " + rowsOf(24, func(i int) string {
			a, b, _ := strings.Cut(chord(i), " ")
			return fmt.Sprintf("%d,%s,%s,FC%[2]s,FC%[3]s", 900+i, a, b)
		}), "home and away"},
		{"radio channels", "channel,tx,rx / 4,1,4 / 1,3,2 / 3,1,2 / 2,1,3", "tx and rx ! may be columns"},
		{"games with names", "id,name,team1,team2 / 1,final,bo,cy / 2,semi,cy,di / 3,derby,cy,ed / 4,cup,ed,di",
			"team1 and team2"},
		{"sections of a book", "from,to,kind / 1.5,2.25,x / 1.5,3.25,x / 4.5,2.25,x", "from and to"},
		{"layers", "1 1 2 1 / 1 1 3 1 / 1 1 4 1 / 1 2 4 1", "1 and 2 ! one label twice"},
		{"a time series", "1600000000 15 40 / 1600000060 15 40 / 1600000120 15 41 / 1600000180 17 40",
			"1 and 2 ! rises like a time"},
		{"readings", "2024-05-01,bo,24 / 2024-05-02,cy,44 / 2024-05-03,cy,5 / 2024-05-04,cy,4",
			"2 and 3 ! no label in common"},
	})
	checkGuesses(t, "replay", []guess{
		{"a trace out of order", "93 1 2 / 7 2 3 / 55 3 1 / 31 3 4", "2 and 3"},
		{"a trace with its times last", "1 2 93 / 2 3 7 / 3 1 55 / 3 4 31", "1 and 2"},
	})
}
