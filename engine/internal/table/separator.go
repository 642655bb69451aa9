package table

import (
	"regexp"
	"strings"
)

// LongestPreamble is how many rows of title and header may come before the data.
const LongestPreamble = 10

// votingLines is how much of a file's start decides its separator.
const votingLines = 200

var (
	// Lines like these are split at blanks whatever other marks they hold:
	// "1 2 0,5", "a b 0,5", "a b {'x': 1, 'y': 2}" and "a b # one, two".
	numbersApart = regexp.MustCompile(`^\s*\d+ +\d+(\s|$)`)
	namesApart   = regexp.MustCompile(`^\s*[^\s,;]+ +[^\s,;]+ +([{#]|[-+]?\d+,\d+\s*$)`)

	quotedCell     = regexp.MustCompile(`"[^"]*"`)
	excelSeparator = regexp.MustCompile(`^"?sep=([,;|\t])"?[,;]*$`)
)

var separators = []rune{'\t', ';', ',', '|'}

// FindSeparator takes the separator that the text declares, or that of its
// header, and otherwise the first that most lines have.
func FindSeparator(text string, isHeader func(cells []string) bool) rune {
	var lines []string
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.Trim(line, ",;") != "" && !IsComment(line) {
			lines = append(lines, line)
			if len(lines) == votingLines {
				break
			}
		}
	}
	for _, line := range lines[:min(len(lines), LongestPreamble)] {
		if match := excelSeparator.FindStringSubmatch(line); match != nil {
			return rune(match[1][0])
		}
		for _, separator := range separators {
			if strings.ContainsRune(line, separator) && isHeader(Split(line, separator)) {
				return separator
			}
		}
	}
	votes := map[rune]int{}
	for _, line := range lines {
		if pair := tuplePair.FindStringSubmatch(line); pair != nil {
			line = "a" + strings.TrimSuffix(strings.TrimPrefix(pair[0], pair[1]), pair[2]) + "b" + line[len(pair[0]):]
		}
		if numbersApart.MatchString(line) || namesApart.MatchString(line) {
			continue
		}
		bare := quotedCell.ReplaceAllString(line, "x")
		for _, separator := range separators {
			if strings.ContainsRune(bare, separator) {
				votes[separator]++
			}
		}
	}
	for _, separator := range separators {
		if votes[separator] > 0 && 2*votes[separator] >= len(lines) && !insideLabels(lines, separator) {
			return separator
		}
	}
	return Blanks
}

// insideLabels reports whether a mark belongs to the labels, as in
// "Rome,IT Bern,CH": split at blanks, labels that hold it recur across the first
// two columns, and more of them than if the lines were split at the mark.
func insideLabels(lines []string, mark rune) bool {
	recurring := func(separator rune, counts func(cell string) bool) (count int) {
		first, later := map[string]bool{}, map[string]bool{}
		for _, line := range lines {
			for i, cell := range Split(line, separator) {
				if i == 0 {
					first[cell] = true
				} else if i == 1 || separator != Blanks {
					later[cell] = true
				}
			}
		}
		for cell := range first {
			if later[cell] && counts(cell) {
				count++
			}
		}
		return count
	}
	holdsMark := func(cell string) bool { return strings.ContainsRune(strings.Trim(cell, string(mark)), mark) }
	atBlanks := recurring(Blanks, holdsMark)
	return atBlanks > 0 && atBlanks > recurring(mark, func(cell string) bool { return !IsNumber(cell) })
}
