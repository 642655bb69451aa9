// Package safetext keeps text from files from acting as anything but text.
package safetext

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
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

var (
	inlineMarkup = regexp.MustCompile("[\\\\`*_\\[\\]<&~|$#]")
	blockMarkup  = regexp.MustCompile(`^(?:(\d+)([.)](?: |$))|([>+=-]))`)
)

// Markdown is Line for a Markdown document, in which the text then shows as it is.
func Markdown(text string) string {
	text = inlineMarkup.ReplaceAllString(Line(strings.TrimSpace(text)), `\$0`)
	return blockMarkup.ReplaceAllString(text, `$1\$2$3`)
}

// Argument writes a word of a shell command, quoted if it needs to be. What would
// not print as itself is escaped, so that the shell still gets the same bytes.
func Argument(text string) string {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_.,:/+=@", r)
	}
	if text != "" && !strings.ContainsFunc(text, special) {
		return text
	}
	var word strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '\'':
			word.WriteString(`'\''`)
		case !unicode.IsGraphic(r) || r == utf8.RuneError:
			word.WriteString("'" + Escape(text[:size]) + "'")
		default:
			word.WriteRune(r)
		}
		text = text[size:]
	}
	quoted := "'" + word.String() + "'"
	if strings.HasPrefix(quoted, "''$") {
		return quoted[len("''"):]
	}
	return quoted
}

// Escape writes text byte by byte in a shell's $'…' quotes.
func Escape(text string) string {
	var octal strings.Builder
	for _, b := range []byte(text) {
		fmt.Fprintf(&octal, `\%03o`, b)
	}
	return "$'" + octal.String() + "'"
}
