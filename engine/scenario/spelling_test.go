package scenario

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"shufflescope/engine"
)

func TestFieldsReadNumbersAsPeopleWriteThem(t *testing.T) {
	for _, tc := range [][3]string{
		{"n", "2,500", "2500"}, {"n", "2_500", "2500"}, {"n", "2.5e3", "2500"}, {"round", " 1,000,000 ", "1000000"},
		{"n", "2,50", "whole number"}, {"n", "0,500", "whole number"}, {"n", "2.500", "whole number"},
		{"n", "2.000", "whole number"},
		{"n", "5.0000000000000000001", "whole number"}, {"n", "1e30", "cannot exceed"}, {"n", "-1e30", "at least 1"},
		{"seed", "9007199254740993.0", "9007199254740993"}, {"seed", "9223372036854775808", "from 0 to"},
		{"loss", "5%", "0.05"}, {"loss", "0.7 %", "0.007"}, {"churn", "100%", "1"}, {"loss", "101%", "from 0 to 1"},
		{"loss", "%", "a number such as"}, {"loss", "0,5%", "decimals: 0.5%"},
		{"min-weight", "5%", "0.05"}, {"range", "5%", "a number such as"},
		{"min-weight", "1,5", "decimals: 1.5"}, {"outage", "1,000 down 1-5,7", "1000 down 1-5,7"},
		{"topology", "grid:1,000x2", "grid:1000x2"},
	} {
		s := Default()
		field, _ := Lookup(tc[0])
		if err := field.Set(&s, tc[1]); err == nil && field.Text(s) != tc[2] ||
			err != nil && !strings.Contains(err.Error(), " "+tc[2]) {
			t.Errorf("%s = %q: got %s, %v; want %s", tc[0], tc[1], field.Text(s), err, tc[2])
		}
	}
}

func TestADashMakesARangeOfNodesUnlessItIsInALabel(t *testing.T) {
	path := filepath.Join(t.TempDir(), "net.csv")
	if err := os.WriteFile(path, []byte("1,2\n2,3\n3,1-3\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, tc := range [][3]string{
		{"ring:9", "1-3,7", "[1 2 3 7]"}, {"file:" + path, "1-3", "[1-3]"}, {"file:" + path, "2-3", "[2 3]"},
		{"ring:9", "3-1", "must run upwards"}, {"ring:9", "5-9", "no such node"},
		{"ring:9", "0-999999999", "over the limit"},
	} {
		s := Default()
		s.Params.Items = 200
		s.Outages, _ = parseOutages("5 down " + tc[1])
		if err := setTopology(&s, tc[0]); err != nil {
			t.Fatal(err)
		}
		net, err := s.Network(t.Context(), nil)
		if err != nil {
			t.Fatal(err)
		}
		config, err := s.Config(engine.Model, net)
		got := fmt.Sprint(err)
		if err == nil {
			var labels []string
			for _, node := range config.Outages[0].Nodes {
				labels = append(labels, net.Label(node))
			}
			got = fmt.Sprint(labels)
		}
		if !strings.Contains(got, tc[2]) {
			t.Errorf("%s on %s: got %s, want %s", tc[1], tc[0], got, tc[2])
		}
	}
}

func TestAFilesPathMayStartAtHomeUnlessADirectoryHasThatName(t *testing.T) {
	home, dir := t.TempDir(), t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	for _, want := range []string{filepath.Join(home, "net"), filepath.Join(dir, "~", "net")} {
		if err := os.MkdirAll(want, 0o777); err != nil {
			t.Fatal(err)
		}
		if s, _, err := parse("topology = 'file:~/net'", dir, Default()); err != nil ||
			filepath.Clean(s.Topology.Path()) != want {
			t.Errorf("got %v, %v; want %s", s.Topology, err, want)
		}
	}
}

func ExampleParseWhole() {
	fmt.Println(ParseWhole("runs", "2,500", 1, 10_000))
	fmt.Println(ParseWhole("runs", "2,5", 1, 10_000))
	// Output:
	// 2500 <nil>
	// 0 runs must be a whole number
}

func ExampleParseShare() {
	fmt.Println(ParseShare("target", "99.9%"))
	// Output: 0.999 <nil>
}
