package cli

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/output/report"
)

var (
	leadingZeros  = regexp.MustCompile(`(^|,)\s*0+(\d)`)
	thousands     = regexp.MustCompile(`(\d),(\d{3})\b`)
	decimalComma  = regexp.MustCompile(`(\d),(0\d)`)
	dashedRange   = regexp.MustCompile(`^(\d+)-(\d+)$`)
	numberInAList = regexp.MustCompile(`[^,:]+`)
)

// A numberKind says how the numbers of a list may be spelled.
type numberKind int

const (
	wholeNumbers numberKind = iota
	decimals
	shares // decimals or percentages
)

// numbersOf finds out from the field, so that there is no second list of fields.
func numbersOf(field scenario.Field) numberKind {
	var s scenario.Scenario
	switch {
	case field.Set(&s, "50%") == nil:
		return shares
	case field.Set(&s, "0.5") == nil:
		return decimals
	}
	return wholeNumbers
}

// expandList is scenario.Expand for what a person typed. It refuses a comma that
// looks like part of a number, and reads percentages.
func expandList(text string, kind numberKind) ([]string, error) {
	if strings.Contains(text, ",") && leadingZeros.MatchString(text) {
		list := leadingZeros.ReplaceAllString(text, "$1$2")
		if one := kind.withoutCommas(text); one != text {
			return nil, ambiguous(one, list)
		}
		return nil, errors.New("a list's numbers have no leading zeros; write " + list)
	}
	if dashedRange.MatchString(text) {
		return nil, errors.New("a range of numbers is written " + strings.Replace(text, "-", ":", 1))
	}
	if kind == shares && strings.Contains(text, "%") {
		var err error
		if text, err = withoutPercentages(text); err != nil {
			return nil, err
		}
	}
	return scenario.Expand(text)
}

// withoutCommas is the text if its commas were parts of numbers.
func (k numberKind) withoutCommas(text string) string {
	_, notWhole := scenario.ParseWhole("", text, 0, 1<<62)
	switch {
	case k != shares && notWhole == nil:
		return strings.ReplaceAll(text, ",", "")
	case k == wholeNumbers && !strings.HasPrefix(text, "0,"):
		return thousands.ReplaceAllString(text, "$1$2")
	case strings.Count(text, ",") == 1 && !strings.Contains(text, "."):
		return strings.Replace(text, ",", ".", 1)
	}
	return decimalComma.ReplaceAllString(text, "$1.$2")
}

func ambiguous(one, list string) error {
	return fmt.Errorf("a comma parts a list here; write %s if it is part of a number, or %s for the list", one, list)
}

func withoutPercentages(text string) (_ string, err error) {
	return numberInAList.ReplaceAllStringFunc(text, func(number string) string {
		value, notShare := scenario.ParseShare("", number)
		if notShare != nil {
			return number
		}
		if value >= 1 && !strings.Contains(number, "%") {
			err = fmt.Errorf("%s is not a percentage; give each number its own %%, and decimals a point", number)
		}
		return strconv.FormatFloat(value, 'f', -1, 64)
	}), err
}

// distinct drops, with a note, the values that mean the same as an earlier one.
func distinct(cmd *cobra.Command, flag string, values []string, meaning func(string) string) (kept []string) {
	seen, repeats := map[string]bool{}, []string(nil)
	for _, value := range values {
		if key := meaning(value); seen[key] {
			repeats = append(repeats, value)
		} else {
			seen[key], kept = true, append(kept, value)
		}
	}
	if len(repeats) == 1 {
		tell(cmd, report.Flag(flag, repeats[0])+" repeats a value, which is used once")
	} else if repeats != nil {
		tellf(cmd, "%s and %d more repeat values, which are used once", report.Flag(flag, repeats[0]), len(repeats)-1)
	}
	return kept
}
