package topology

import (
	"strings"
	"testing"
)

// Each of these products wraps round to a small number in 32 bits.
func TestLargeCountsDoNotOverflow(t *testing.T) {
	for text, want := range map[string]string{
		"grid:65536x65537":        "4295032832 nodes",
		"regular:131072:32768":    "2147483648 edges",
		"smallworld:131072:32768": "2147483648 edges",
		"scalefree:131072:65536":  "6442418176 edges",
		"geometric:100000:1":      "4999950000 edges",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %s", text, err, want)
		}
	}
	// Two nodes are within a range r with chance πr²(1 − 8r/3π), nearly.
	for text, want := range map[string]struct {
		edges    int64
		complete bool
	}{"full:100000": {4999950000, true}, "geometric:63000:0.005": {155_200, false}} {
		spec, _ := Parse(text)
		net, err := spec.Build(t.Context(), Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := int64(net.Summary().Edges); got < want.edges*99/100 || got > want.edges*101/100 ||
			net.Complete() != want.complete {
			t.Errorf("%s: %d edges, complete %v", text, got, net.Complete())
		}
	}
}
