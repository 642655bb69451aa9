// Package safetext keeps text from files from acting as anything but text.
package safetext

import (
	"strconv"
	"strings"
	"unicode"
)

// Line spells out whatever would not print as itself on one line, such as an
// escape or a change of writing direction, the way Go does: \x1b.
func Line(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return safe.String()
}

// Cell is Line for a CSV cell. An apostrophe goes before text that a
// spreadsheet would run as a formula.
func Cell(text string) string {
	text = Line(text)
	if _, err := strconv.ParseFloat(text, 64); err != nil && strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}

// Argument is Line for a word of a shell command, quoted if it needs to be.
func Argument(text string) string {
	text = Line(text)
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_.,:/+=@", r)
	}
	if text != "" && !strings.ContainsFunc(text, special) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
