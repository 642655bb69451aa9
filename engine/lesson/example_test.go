package lesson_test

import (
	"fmt"

	"shufflescope/engine/lesson"
)

func ExampleBuiltin() {
	for _, l := range lesson.Builtin()[:2] {
		fmt.Printf("%s: %s\n", l.Name, l.Title)
	}
	// Output:
	// gossip: What gossip is
	// push-pull: Push against pull
}
