package topology_test

import (
	"context"
	"fmt"
	"log"

	"shufflescope/engine/topology"
)

func Example() {
	spec, err := topology.Parse("smallworld:1000")
	if err != nil {
		log.Fatal(err)
	}
	net, err := spec.Build(context.Background(), topology.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(spec, "has", net.Summary().Edges, "edges")
	// Output: smallworld:1000:4:0.1 has 2000 edges
}
