package tomlfile

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Unknown says that a name of some kind, such as "key", is not among the known
// ones, and which was probably meant.
func Unknown(kind, name string, known []string) string {
	const longest, mostTypos = 60, 2
	if runes := []rune(name); len(runes) > longest {
		name = string(runes[:longest])
	}
	nearest, least := "", min(mostTypos, len(name)/2)+1
	for _, candidate := range known {
		if distance := levenshtein.ComputeDistance(strings.ToLower(name), candidate); distance < least {
			nearest, least = candidate, distance
		}
	}
	if nearest != "" {
		return fmt.Sprintf("unknown %s %q; did you mean %s?", kind, name, nearest)
	}
	return fmt.Sprintf("unknown %s %q; use one of %s", kind, name, strings.Join(known, ", "))
}
