package topology

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

// The time for each link should change little between the two sizes.
func BenchmarkReadEachFormat(b *testing.B) {
	for _, format := range []struct{ name, start, link, end string }{
		{"table", "", "%d %d 1\n", ""},
		{"GraphML", "<graphml><graph>", "<edge source='%d' target='%d'/>\n", "</graph></graphml>"},
		{"GML", "graph [", "edge [ source %d target %d ]\n", "]"},
		{"JSON", `{"links": [`, `{"source": %d, "target": %d},` + "\n", "[0, 0]]}"},
	} {
		for _, links := range []int{250_000, 1_000_000} {
			b.Run(fmt.Sprint(format.name, "/", links), func(b *testing.B) {
				var text strings.Builder
				for node, other := range mustBuild(b, fmt.Sprint("regular:", links/2), 1).links() {
					fmt.Fprintf(&text, format.link, node, other)
				}
				path := fileWith(b, format.start+text.String()+format.end)
				for b.Loop() {
					mustBuild(b, path, 1)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(links), "ns/link")
			})
		}
	}
}

// contactsOf lists so many contacts among 2,000 nodes, over about a week.
func contactsOf(count int, row func(w io.Writer, at, a, b, duration int)) string {
	var text strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for range count {
		row(&text, random.IntN(600_000), random.IntN(2000), random.IntN(2000), int(600*random.ExpFloat64()))
	}
	return text.String()
}

func BenchmarkReadAMillionContacts(b *testing.B) {
	for name, row := range map[string]func(w io.Writer, at, a, b, duration int){
		"instants":  func(w io.Writer, at, a, b, _ int) { _, _ = fmt.Fprintln(w, a, b, 1_600_000_000+at) },
		"intervals": func(w io.Writer, at, a, b, duration int) { _, _ = fmt.Fprintln(w, a, b, at, at+duration) },
		"dates": func(w io.Writer, at, a, b, _ int) {
			_, _ = fmt.Fprintln(w, a, b, time.Unix(1_600_000_000+int64(at), 0).UTC().Format(time.RFC3339))
		},
		"events": func(w io.Writer, at, a, b, duration int) {
			_, _ = fmt.Fprintf(w, "%d CONN %d %d up\n%d CONN %[2]d %[3]d down\n", at, a, b, at+duration)
		},
	} {
		b.Run(name, func(b *testing.B) {
			text := contactsOf(1_000_000, row)
			for b.Loop() {
				mustRead(b, text, Reading{Replay: "5m"})
			}
		})
	}
}

// The time for each link should change little with the length of the trace.
func BenchmarkARoundOfATrace(b *testing.B) {
	for _, contacts := range []int{10_000, 1_000_000} {
		b.Run(fmt.Sprint(contacts), func(b *testing.B) {
			text := contactsOf(contacts, func(w io.Writer, at, a, b, duration int) {
				at = at * (contacts / 10_000) / 100
				_, _ = fmt.Fprintln(w, a, b, at, at+duration)
			})
			trace := mustRead(b, text, Reading{Replay: "5m", Times: "3,4"}).Trace()
			var links [][2]int32
			round, total := 0, 0
			for b.Loop() {
				links = trace.AppendLinks(links[:0], round)
				round, total = (round+7919)%trace.Rounds(), total+len(links)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(total), "ns/link")
		})
	}
}
