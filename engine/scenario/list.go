package scenario

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// longestList is the most values that Expand gives.
const longestList = 1_000_000

var plainNumber = regexp.MustCompile(`^[-+]?(\d{1,19}(\.\d{0,12})?|\.\d{1,12})$`)

// Expand spells out a list of values and ranges, such as "5,10:90:10". A range
// is FROM:TO or FROM:TO:STEP, includes both ends, and has no rounding error.
// Single values are passed through unchecked.
func Expand(text string) ([]string, error) {
	var values []string
	for part := range strings.SplitSeq(text, ",") {
		var err error
		part = strings.TrimSpace(part)
		switch {
		case part == "":
			return nil, errors.New("the list has an empty entry")
		case strings.Contains(part, ":"):
			if values, err = appendRange(values, part); err != nil {
				return nil, err
			}
		default:
			values = append(values, part)
		}
	}
	return values, nil
}

func appendRange(values []string, text string) ([]string, error) {
	parts, places := strings.Split(text, ":"), 0
	bounds := [3]*big.Rat{2: big.NewRat(1, 1)}
	for i, part := range parts {
		if i >= len(bounds) || !plainNumber.MatchString(part) {
			return nil, errors.New("a range is FROM:TO or FROM:TO:STEP, in plain numbers")
		}
		bounds[i], _ = new(big.Rat).SetString(part)
		_, decimals, _ := strings.Cut(part, ".")
		places = max(places, len(decimals))
	}
	from, to, step := bounds[0], bounds[1], bounds[2]
	switch {
	case step.Sign() <= 0:
		return nil, errors.New("a range's step must be above 0")
	case from.Cmp(to) > 0:
		return nil, errors.New("a range must run upwards")
	case len(parts) == 2 && places > 0:
		return nil, errors.New("a range of fractions needs a step, as in 0:0.3:0.1")
	}
	steps := new(big.Rat).Quo(new(big.Rat).Sub(to, from), step)
	if count, _ := steps.Float64(); count+float64(len(values)) >= longestList {
		return nil, fmt.Errorf("this needs %.0f values, over the limit of %d",
			count+1+float64(len(values)), longestList)
	}
	for ; from.Cmp(to) <= 0; from.Add(from, step) {
		values = append(values, from.FloatString(places))
	}
	return values, nil
}

// contract is the reverse of Expand for labels: it writes three or more evenly
// spaced whole numbers as a range, and passes the rest through write.
func contract(labels []string, write func(string) string) string {
	number := func(i int) (int, bool) {
		if i >= len(labels) {
			return 0, false
		}
		value, err := strconv.Atoi(labels[i])
		return value, err == nil && value >= 0 && strconv.Itoa(value) == labels[i]
	}
	var parts []string
	for i := 0; i < len(labels); {
		first, numeric := number(i)
		second, _ := number(i + 1)
		step, end := second-first, i+1
		for next, ok := number(end); numeric && ok && step > 0 && next == first+step*(end-i); next, ok = number(end) {
			end++
		}
		if end-i < 3 {
			parts, i = append(parts, write(labels[i])), i+1
			continue
		}
		span := fmt.Sprintf("%d:%s:%d", first, labels[end-1], step)
		parts, i = append(parts, strings.TrimSuffix(span, ":1")), end
	}
	return strings.Join(parts, ",")
}
