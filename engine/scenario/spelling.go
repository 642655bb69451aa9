package scenario

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"shufflescope/engine/internal/numeral"
)

// ParseWhole reads one whole number from least to most as a Field does, so 2,500
// and 2.5e3 will do. The error is a rule about the given name.
func ParseWhole(name, text string, least, most int64) (int64, error) {
	value, err := numeral.Whole(strings.TrimSpace(text))
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return 0, fmt.Errorf("%s must be a whole number", name)
	case value < least:
		return 0, fmt.Errorf("%s must be at least %d", name, least)
	case value > most || err != nil:
		return 0, fmt.Errorf("%s cannot exceed the limit of %d", name, most)
	}
	return value, nil
}

// ParseShare reads a chance or a share as a Field does: 0.05 or 5%. The range is
// left to the caller. The error is a rule about the given name.
func ParseShare(name, text string) (float64, error) {
	return parseNumber(name, strings.TrimSpace(text), numeral.Share, "0.1 or 10%")
}

// parseNumber does not guess at a comma, which may also part a list or thousands.
func parseNumber(name, text string, read func(string) (float64, bool), example string) (float64, error) {
	if value, ok := read(text); ok {
		return value, nil
	}
	pointed := strings.Replace(text, ",", ".", 1)
	if _, ok := read(pointed); ok {
		return 0, fmt.Errorf("%s must be one number, with a point for decimals: %s", name, pointed)
	}
	return 0, fmt.Errorf("%s must be a number such as %s", name, example)
}

// ExpandHome replaces a leading ~/ with the user's home directory. A shell does
// not, after file: or an equals sign, and neither does a prompt or a file.
func ExpandHome(path string) (string, error) {
	if path != "~" && !strings.HasPrefix(filepath.ToSlash(path), "~/") {
		return path, nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return path, fmt.Errorf("cannot tell what ~ stands for: %w", err)
	}
	return home + path[1:], nil
}
