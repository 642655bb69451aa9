// Shufflescope is a terminal explorer for the gossip shuffle protocol and its
// analytical model.
package main

import (
	"os"

	"shufflescope/ui/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}
