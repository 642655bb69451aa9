// Package numeral reads numbers in the ways that people type them.
package numeral

import (
	"errors"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

var grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}((,\d{3})+|(_\d{3})+)$`)

// Decimal refuses what ParseFloat takes but nobody means: NaN, Inf and hex.
func Decimal(text string) (value float64, ok bool) {
	value, err := strconv.ParseFloat(text, 64)
	return value + 0, err == nil && strings.Trim(text, "0123456789.eE+-") == "" // adding 0 turns −0 into 0
}

// Share is Decimal, or a percentage.
func Share(text string) (value float64, ok bool) {
	if percent, found := strings.CutSuffix(text, "%"); found {
		return Decimal(strings.TrimSpace(percent) + "e-2") // dividing by 100 would round twice
	}
	return Decimal(text)
}

// Whole reads 2500, 2,500, 2_500 or 2.5e3, exactly. As with strconv.ParseInt, the
// error is strconv.ErrSyntax, or strconv.ErrRange with the nearest value.
func Whole(text string) (int64, error) {
	if grouped.MatchString(text) {
		text = strings.NewReplacer(",", "", "_", "").Replace(text)
	}
	if value, err := strconv.ParseInt(text, 10, 64); err == nil {
		return value, nil
	}
	rough, ok := Decimal(text)
	// 1.000 is a thousand in much of the world, so it is not read as 1.
	if !ok || strings.HasSuffix(text, ".000") {
		return 0, strconv.ErrSyntax
	}
	exact, ok := new(big.Rat).SetString(text)
	switch {
	case !ok || !exact.IsInt():
		return 0, strconv.ErrSyntax
	case exact.Num().IsInt64():
		return exact.Num().Int64(), nil
	case rough < 0:
		return math.MinInt64, strconv.ErrRange
	}
	return math.MaxInt64, strconv.ErrRange
}

// Saturated is Whole for callers whose own limits are tighter than an int64's.
func Saturated(text string) (value int64, ok bool) {
	value, err := Whole(text)
	return value, !errors.Is(err, strconv.ErrSyntax)
}
