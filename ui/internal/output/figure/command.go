package figure

import (
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
	"gonum.org/v1/plot/vg"

	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/draw/theme"
)

// command sets a shell command so that it can be copied from the page and pasted.
// Lines end in a backslash, and a flag stays with its value. The type shrinks
// for a long argument; only one too long even then is continued within itself.
func (f format) command(line string, width vg.Length) block {
	const usual, smallest, advance = 7, 4.5, 0.61 // the advance is for each point of size
	style := textStyle(usual)
	style.Font.Variant, style.Color = "Mono", theme.Muted.OnPaper()
	arguments := splitArguments(line, func(r rune) bool { return f.prints(r, style.Font) })
	longest := 0
	for _, a := range arguments {
		longest = max(longest, a.columns())
	}
	style.Font.Size = max(smallest, min(usual, width/advance/vg.Length(longest+len(` \`)+1)))
	return block{style, wrapArguments(arguments, int(width/advance/style.Font.Size))}
}

// A piece is a character of a command, or the escape that stands for one.
type piece struct {
	text   string
	quoted bool // a single quote is open before it
	glued  bool // no line may end before it
}

// An argument is a word, or a flag with its value.
type argument []piece

func (a argument) String() string {
	var text strings.Builder
	for _, p := range a {
		text.WriteString(p.text)
	}
	return text.String()
}

var columnsOf = (&runewidth.Condition{}).StringWidth // whatever the locale

func (a argument) columns() int { return columnsOf(a.String()) }

// splitArguments reads words as safetext.Argument quotes them, and escapes what
// would not survive printing and copying. A run of spaces is one such thing.
func splitArguments(line string, prints func(rune) bool) (arguments []argument) {
	var word argument
	var quoted, inEscape bool
	var previous rune
	for _, r := range line + " " {
		p := piece{string(r), quoted, inEscape || !quoted && (previous == '\\' || previous == '$')}
		switch {
		case r == ' ' && !quoted:
			arguments, word = addWord(arguments, word), nil
			previous = r
			continue
		case r == '\'' && (quoted || previous != '\\'):
			inEscape, quoted = !quoted && previous == '$', !quoted
		case !prints(r) || r == ' ' && previous == ' ':
			p.text = safetext.Escape(p.text)
			if quoted {
				p.text = "'" + p.text + "'"
			}
		}
		word, previous = append(word, p), r
	}
	return arguments
}

func addWord(arguments []argument, word argument) []argument {
	if word == nil {
		return arguments
	}
	isFlag := func(a argument) bool {
		isNegative := len(a) > 1 && strings.ContainsAny(a[1].text, "0123456789.")
		return a[0].text == "-" && len(a) > 1 && !isNegative && !strings.Contains(a.String(), " ")
	}
	if last := len(arguments) - 1; last >= 0 && isFlag(arguments[last]) && !isFlag(word) {
		arguments[last] = slices.Concat(arguments[last], argument{{text: " "}}, word)
		return arguments
	}
	return append(arguments, word)
}

func wrapArguments(arguments []argument, columns int) (lines []string) {
	room, line := columns-len(` \`), ""
	for _, a := range arguments {
		if line != "" && columnsOf(line)+1+a.columns() > room {
			lines, line = append(lines, line+` \`), ""
		} else if line != "" {
			line += " "
		}
		for _, p := range a {
			if !p.glued && columnsOf(line+p.text) > room && a.columns() > room {
				// A backslash continues a line only outside quotes.
				quote := map[bool]string{true: "'"}[p.quoted]
				lines, line = append(lines, line+quote+`\`), quote
			}
			line += p.text
		}
	}
	if line != "" {
		lines = append(lines, line)
	}
	return lines
}
