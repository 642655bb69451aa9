package textfile

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Text is the content of a file.
type Text struct {
	Content string
	guessed bool // it was no Unicode, and is read as Windows-1252
}

// CheckCodePage returns an error if the file was read as Windows-1252, but a part
// of it that starts on the given line is nothing that a Western language writes.
// Code pages that differ only in which accents they have cannot be told apart.
func (t Text) CheckCodePage(part string, line int) error {
	if !t.guessed {
		return nil
	}
	for text := range strings.Lines(part) {
		for word := range strings.FieldsFuncSeq(text, endsWord) {
			if utf8.RuneCountInString(word) < len(word) && isGarbled([]rune(word)) {
				return fmt.Errorf("line %d: the file does not look like UTF-8 or Windows-1252, "+
					"as %.20q is no Western word; save it as UTF-8", line, word)
			}
		}
		line++
	}
	return nil
}

func endsWord(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }

// isGarbled looks for what other code pages give: bytes that Windows-1252 lacks,
// a sign in the middle of a word, or a long run of accented letters and signs.
func isGarbled(word []rune) bool {
	const insideWords = "‘’´–—·…×°\u00a0\u00ad"
	var run []rune // of what is not ASCII
	letters := 0   // in the run
	for i, r := range word {
		if r < utf8.RuneSelf {
			run, letters = run[:0], 0
			continue
		}
		if unicode.IsLetter(r) {
			letters++
		}
		if len(run) == 0 || run[len(run)-1] != r {
			run = append(run, r)
		}
		between := i > 0 && i+1 < len(word) && unicode.IsLetter(word[i-1]) && unicode.IsLetter(word[i+1])
		switch {
		case r == utf8.RuneError || unicode.IsControl(r):
			return true
		case between && !unicode.IsLetter(r) && !strings.ContainsRune(insideWords, r):
			return true
		case len(run) >= 6, len(run) >= 3 && (letters >= 4 || letters == len(word)):
			return true
		}
	}
	return false
}
