package scenario_test

import (
	"fmt"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
)

func ExampleScenario_Check() {
	s := scenario.Default()
	s.Params.Sent = 120
	fmt.Println(s.Check(engine.Protocol))
	// Output: s = 120: s cannot exceed the cache size c (100)
}
