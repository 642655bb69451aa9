package topology

import (
	"fmt"
	"strings"
	"testing"
)

func TestPositionsKeepTheirShapeWithNorthUp(t *testing.T) {
	node := func(id, keys string) string { return fmt.Sprintf("node [ id %s %s ] ", id, keys) }
	link := func(a, b string) string { return fmt.Sprintf("edge [ source %s target %s ] ", a, b) }
	for name, tc := range map[string][2]string{
		"a wide plane": {node("a", "x 10 y 5") + node("b", "x 50 y 25"), "0.00,0.75 1.00,0.25"},
		"60 degrees north": {node("a", "Longitude 0 Latitude 59") + node("b", "Longitude 2 Latitude 61"),
			"0.25,1.00 0.75,0.00"},
		"over the date line": {node("a", "lon 179 lat 0") + node("b", "lon -179 lat 0"), "0.00,0.50 1.00,0.50"},
		"over Greenwich":     {node("a", "lon -1 lat 0") + node("b", "lon 1 lat 0"), "0.00,0.50 1.00,0.50"},
		"two without a place": {node("a", "x 0 y 0") + node("b", "x 4 y 4") + node("c", "") +
			node("d", "") + link("c", "a") + link("c", "b"), "0.00,1.00 1.00,0.00 0.50,0.50 0.50,1.00"},
		"most without":    {node("a", "x 0 y 0") + node("b", "") + node("c", ""), ""},
		"all on one spot": {node("a", "x 0 y 0") + node("b", "x 0 y 0"), ""},
	} {
		net := mustBuild(t, fileWith(t, "graph [ "+tc[0]+link("a", "b")+"]"), 1)
		var got []string
		for node := range net.Nodes() {
			if x, y, ok := net.Position(node); ok && min(x, y) >= 0 && max(x, y) < 1 {
				got = append(got, fmt.Sprintf("%.2f,%.2f", x, y))
			}
		}
		if strings.Join(got, " ") != tc[1] {
			t.Errorf("%s: %v, want %s", name, got, tc[1])
		}
	}
}

func TestANodeIsFoundByItsIDOrItsOwnName(t *testing.T) {
	net := mustBuild(t,
		fileWith(t, `{"nodes": [{"id": "a", "name": "b"}, {"id": "b", "name": "roof"}, {"id": "c", "name": "hall"},
		{"id": "d", "name": "hall"}, {"id": "e"}], "links": [["a", "b"]]}`), 1)
	for label, want := range map[string]string{"b": "1 true", "roof": "1 true", "hall": "0 false", "": "0 false"} {
		if node, ok := net.Find(label); fmt.Sprint(node, ok) != want {
			t.Errorf("%q: node %d, %v", label, node, ok)
		}
	}
}
