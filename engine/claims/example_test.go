package claims_test

import (
	"fmt"

	"shufflescope/engine/claims"
)

func ExampleOptimalSent() {
	_, judged := claims.OptimalSent()
	fmt.Println(judged[0].Says+":", judged[0].Verdict)
	// Output: s = n − √(n(n−c)) makes copies fastest: holds
}
