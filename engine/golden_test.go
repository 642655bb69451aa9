package engine

import (
	"fmt"
	"hash/crc32"
	"strings"
	"testing"

	"github.com/charmbracelet/x/exp/golden"

	"shufflescope/model"
)

// A seed's run is a promise. If this fails, mend the code and not the file.
func TestSeedsArePinned(t *testing.T) {
	var report strings.Builder
	for i, tc := range []struct {
		topology string
		params   model.Params
		config   Config
	}{
		{"grid:50x50", defaults, Config{}},
		{"full:2500", defaults, Config{Run: 3}},
		{"torus:9x7", model.Params{Items: 700, Cache: 300, Sent: 200}, Config{Warmup: 20}},
		{"ring:200", model.Params{Items: 1500, Cache: 10, Sent: 7}, Config{}},
		{"regular:300", model.Params{Items: 400, Cache: 20, Sent: 5}, Config{}},
		{"smallworld:300", defaults, Config{Loss: 0.05}},
		{"scalefree:300", small, Config{Churn: 0.005}},
		{"geometric:300", small, Config{Outages: []Outage{{5, true, []int{1, 2, 3}}, {30, false, []int{2}}}}},
	} {
		config := tc.config
		config.Network, config.Params = configFor(t, tc.topology, tc.params).Network, tc.params
		config.Seed, config.Origin = uint64(i+1), RandomOrigin
		for _, kind := range kinds {
			sim := play(start(t, kind, config), 60)
			digest := crc32.NewIEEE()
			_, _ = digest.Write(stateBytes(sim.States()))
			if inspector, ok := sim.(Inspector); ok {
				for node := range sim.States() {
					_, _ = fmt.Fprint(digest, inspector.Cache(node))
				}
			}
			fmt.Fprintf(&report, "%s %s origin %d %+v %08x\n", tc.topology, kind, sim.Origin(), sim.Counts(),
				digest.Sum32())
		}
	}
	golden.RequireEqual(t, []byte(report.String()))
}
