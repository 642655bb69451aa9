package topology

import (
	"fmt"
	"strings"
	"testing"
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
