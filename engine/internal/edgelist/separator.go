package edgelist

import (
	"fmt"
	"regexp"
	"strings"
)

// sampleRows is how much of a file's start decides its dialect.
const sampleRows = 200

var (
	// Lines like these are split at blanks whatever other marks they hold:
	// "1 2 0,5", "a b 0,5", "a b {'x': 1, 'y': 2}" and "a b # one, two".
	numbersApart = regexp.MustCompile(`^\s*\d+ +\d+(\s|$)`)
	namesApart   = regexp.MustCompile(`^\s*[^\s,;]+ +[^\s,;]+ +([{#]|[-+]?\d+,\d+\s*$)`)

	quotedCell     = regexp.MustCompile(`"[^"]*"`)
	excelSeparator = regexp.MustCompile(`^"?sep=([,;|\t])"?[,;]*$`)
	otherFormat    = regexp.MustCompile(`(?i)^(<\?xml|<graphml|<gexf|<!doctype|<html|\*vertices|\*network|` +
		`graph\s*\[|creator\s+"|(strict\s+)?(di)?graph\b.*\{|[\[{]\s*($|["\[{])|p\s+(edge|sp)\s+\d|\[?[(\[][^()\[\],]+,.+[)\]],?$)`)
)

var separators = []rune{'\t', ';', ',', '|'}

// findSeparator takes the separator of the header if there is one, and
// otherwise the first that most lines have.
func findSeparator(text string) (rune, error) {
	votes, rows, number := map[rune]int{}, 0, 0
	for line := range strings.Lines(text) {
		number++
		trimmed := strings.TrimSpace(line)
		if strings.Trim(trimmed, ",;") == "" || isComment(trimmed) {
			continue
		}
		if rows++; rows > sampleRows {
			break
		}
		if rows <= longestPreamble {
			if otherFormat.MatchString(trimmed) {
				return 0, fmt.Errorf("line %d: %s belongs to another format (GML, GraphML, Pajek, DOT, "+
					"DIMACS, JSON or tuples); export the network as an edge list", number, quote(trimmed))
			}
			if separator, ok := declaredSeparator(trimmed); ok {
				return separator, nil
			}
		}
		if numbersApart.MatchString(line) || namesApart.MatchString(line) {
			continue
		}
		bare := quotedCell.ReplaceAllString(trimmed, "x")
		for _, separator := range separators {
			if strings.ContainsRune(bare, separator) {
				votes[separator]++
			}
		}
	}
	for _, separator := range separators {
		if 2*votes[separator] >= min(rows, sampleRows) && votes[separator] > 0 {
			return separator, nil
		}
	}
	return blanks, nil
}

func declaredSeparator(line string) (rune, bool) {
	if match := excelSeparator.FindStringSubmatch(line); match != nil {
		return rune(match[1][0]), true
	}
	for _, separator := range separators {
		s := scanner{separator: separator}
		if s.split(line) == nil && strings.ContainsRune(line, separator) {
			if _, ok := namedColumns(s.cells); ok {
				return separator, true
			}
		}
	}
	return 0, false
}
