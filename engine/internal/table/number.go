package table

import (
	"math"
	"strconv"
	"strings"
)

// Number reads a finite decimal number, with a point or a comma.
func Number(text string) (float64, bool) {
	if text == "" || text[0] > '9' && !strings.HasPrefix(text, "−") {
		return 0, false
	}
	text = strings.Replace(strings.Replace(text, ",", ".", 1), "−", "-", 1)
	if strings.Trim(text, "0123456789.eE+-") != "" || strings.ContainsAny(text, "_xX") {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && !math.IsInf(value, 0)
}

// IsNumber reports whether Number reads the text.
func IsNumber(text string) bool {
	_, ok := Number(text)
	return ok
}

// Count reads a number that is written in digits alone.
func Count(text string) (int64, bool) {
	if text == "" || text[0] < '0' || text[0] > '9' {
		return 0, false
	}
	value, err := strconv.ParseInt(text, 10, 64)
	return value, err == nil
}

// IsCount reports whether Count reads the text.
func IsCount(text string) bool {
	_, ok := Count(text)
	return ok
}
