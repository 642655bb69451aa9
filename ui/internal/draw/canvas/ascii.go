package canvas

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// spellings gives ASCII for the glyphs that the program uses. A glyph that is
// part of a drawing must get exactly one character.
var spellings = func() map[rune]string {
	all := map[rune]string{}
	for ascii, glyphs := range map[string]string{
		"-": "─−–—┄", "=": "━", "|": "│┃┊┤╎┆", "+": "✓╭╮╰╯┼┬┏┓┗┛", "~": "═╌≈…",
		"#": "█■▁▂▃▄▅▆▇", ":": "▒", ".": "░·⠒", "%": "▓",
		"O": "●", "o": "○•", "*": "◆◇", "x": "×✗", "@": "↺", "'": "‘’", `"`: "“”",
		">": "▸▶›", "<": "◀◂", "/": "↗↙", `\`: "↘↖", "v": "▼↓▾", "^": "▲↑▴", "->": "→", "<-": "←",
		"<=": "≤", ">=": "≥", "+/-": "±", "alpha": "α", "beta": "β", "gamma": "γ", "sqrt": "√", "^2": "²",
	} {
		for _, glyph := range glyphs {
			all[glyph] = ascii
		}
	}
	return all
}()

// spell falls back on a letter without its accent, and then on a question mark.
func spell(r rune) string {
	if ascii, ok := spellings[r]; ok {
		return ascii
	}
	if base := norm.NFKD.String(string(r))[0]; base < utf8.RuneSelf {
		return string(rune(base))
	}
	return "?"
}

// ToASCII spells text in ASCII.
func ToASCII(text string) string {
	var ascii strings.Builder
	for _, r := range text {
		if r < utf8.RuneSelf {
			ascii.WriteRune(r)
		} else {
			ascii.WriteString(spell(r))
		}
	}
	return ascii.String()
}
