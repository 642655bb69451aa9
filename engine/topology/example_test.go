package topology_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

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

func ExampleSpec_BuildAs() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	path := filepath.Join(dir, "motes.csv")
	_ = os.WriteFile(path, []byte("id,x,y\nroof,0,0\nhall,3,4\nshed,20,0\n"), 0o600)

	spec, _ := topology.Parse("file:" + path)
	net, err := spec.BuildAs(context.Background(), topology.Options{}, topology.Reading{Range: 5})
	if err := errors.Join(err, os.RemoveAll(dir)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(net.Account())
	_ = net.WriteCSV(os.Stdout)
	// Output:
	// 3 nodes and 1 link from the positions in columns "id", "x" and "y", linked within 5; dropped nothing
	// source,target
	// hall,roof
	// shed,shed
}

func ExampleNew() {
	net, err := topology.New(topology.Graph{
		Labels: []string{"roof", "hall", "shed"},
		Edges:  [][2]int{{0, 1}, {1, 2}},
		Rates:  [][2]float64{{0.9, 0.6}, {1, 1}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(net.Label(net.Centre()), net.Rate(0, 1), net.Rate(1, 0))
	// Output: hall 0.9 0.6
}
