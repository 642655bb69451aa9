package scenario

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func TestAFileHasTheOldestVersionThatHoldsIt(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, tc := range []struct{ field, value, want string }{
		{"topology", "file:links.csv", "version = 1"},
		{"topology", "file:./-", "version = 1"},
		{"topology", "file:-", "Pipe it in again:\n#   shufflescope --scenario FILE < NETWORK\nversion = 2"},
		{"columns", `"a, b",3`, "version = 2"},
		{"range", "7.5", "version = 2"},
		{"rival", "none", "version = 1"},
		{"rival", "Rumor", "version = 2"},
		{"rival", "push_pull", "rival = 'push-pull'"},
		{"patience", "2", "version = 1"},
		{"patience", "3", "version = 2"},
		{"rates", "false", "version = 1"},
		{"rates", "true", "version = 3"},
		{"replay", "5m", "version = 3"},
		{"times", "from,2", "version = 3"},
		{"start", "Random", "start = 'random'"},
		{"start", "2024-05-01 09:00", "version = 3"},
	} {
		s := Default()
		field, _ := Lookup(tc.field)
		if err := field.Set(&s, tc.value); err != nil {
			t.Fatal(err)
		}
		text := string(s.Encode("."))
		if again, _, err := parse(text, ".", Default()); err != nil || !reflect.DeepEqual(again, s) ||
			!strings.Contains(text, tc.want) {
			t.Errorf("%v, from\n%s", err, text)
		}
		if tc.want == "version = 1" && (strings.Contains(text, "columns") || strings.Contains(text, "rates")) {
			t.Errorf("version 1 has newer keys:\n%s", text)
		}
	}
}

func TestColumnsAndRangeDecideAFilesNetwork(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "m.csv"), []byte("p,q,name\n0,0,a\n3,4,b\n9,9,c\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	s, _, err := parse("version = 2\ntopology = 'file:m.csv'\ncolumns = ['name', 1, 2]\nrange = 5", dir, Default())
	if err != nil {
		t.Fatal(err)
	}
	if net, err := s.Network(t.Context(), nil); err != nil || net.Nodes() != 3 || net.Summary().Edges != 1 {
		t.Errorf("%+v: %v", s, err)
	}
	wider, other := s, s
	wider.Range, other.Columns = 6, "1,2"
	if s.SameNetwork(wider) || s.SameNetwork(other) || !s.SameNetwork(s) {
		t.Error("the reading is not part of the network")
	}
	for text, want := range map[string]string{
		"range = -1": "line 1: range = -1", "\ncolumns = 'a'": "line 2: columns = a: write the columns as A,B",
		"rival = 'shove'": "line 1: rival = shove: " +
			"this program has no such protocol; the rival must be one of none, push, pull",
		"patience = 0": "line 1: patience = 0",
	} {
		if _, _, err := parse(text, dir, Default()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}
