package edgelist

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"shufflescope/engine/internal/textfile"
)

// The dialects themselves are tested through package topology.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"1 2\n2 3 0.5\n", "Title\nSource;Target;Weight\n\"a;b\";c;0,5\n", "% bip\n1 1\n", "a b {'weight': 1}\n#b c\n",
		"%%MatrixMarket matrix coordinate real general\n3 2 1\n1 2 1\n", "\xff\xfe1\x00,\x002\x00", "# from to\n1\t2\n",
	} {
		f.Add([]byte(seed), 0.0)
	}
	f.Fuzz(func(t *testing.T, data []byte, minWeight float64) {
		text, err := textfile.Decode(data)
		if err != nil {
			return
		}
		list, err := Parse(text, Options{MinWeight: minWeight, MaxNodes: 1000, MaxEdges: 1000})
		if err != nil {
			if message := err.Error(); !errors.Is(err, errNoEdges) && !strings.HasPrefix(message, "line ") || strings.ContainsAny(message, "\x1b\n") {
				t.Fatalf("a poor message: %q", message)
			}
			return
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(list.Labels))); len(distinct) != len(list.Labels) || slices.Contains(distinct, "") {
			t.Fatalf("labels %q", list.Labels)
		}
		for _, edge := range list.Edges {
			if min(edge[0], edge[1]) < 0 || int(max(edge[0], edge[1])) >= len(list.Labels) {
				t.Fatalf("edge %v among %d nodes", edge, len(list.Labels))
			}
		}
	})
}
