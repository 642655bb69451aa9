// Drop-oldest is shufflescope with one more rival: a shuffle in which a node gives up
// the items that it has held longest.
package main

import (
	"log"
	"os"
	"slices"

	"shufflescope/engine"
	"shufflescope/ui/cli"
)

// dropOldest chooses among the items that the shuffle may drop: those that were sent
// and not also received. The cache comes oldest first.
func dropOldest(_ engine.Turn, cache []engine.Item, excess int) []engine.Item {
	mustStay := func(item engine.Item) bool { return !item.Sent || item.Received }
	return slices.DeleteFunc(cache, mustStay)[:excess]
}

func main() {
	err := engine.Register(engine.Rival{
		Kind:    "drop-oldest",
		Differs: "of the items it sent, a node drops those it has held longest",
		Cost:    "a node must remember when each item came",
		Drop:    dropOldest,
	})
	if err != nil {
		log.Fatal(err)
	}
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}
