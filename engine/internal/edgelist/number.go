package edgelist

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

var (
	attributeWeight = regexp.MustCompile(`['"]weight['"]\s*:\s*(?:np\.\w+\()?([^,})\s]+)`)
	groupedDigits   = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
)

// parseNumber reads a finite decimal number, with a point or a comma.
func parseNumber(text string) (float64, bool) {
	text = strings.Replace(strings.Replace(text, ",", ".", 1), "−", "-", 1)
	if text == "" || strings.Trim(text, "0123456789.eE+-") != "" || strings.ContainsAny(text, "_xX") {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && !math.IsInf(value, 0)
}

func isNumber(text string) bool {
	_, ok := parseNumber(text)
	return ok
}

func isWhole(text string) bool {
	_, err := strconv.ParseInt(text, 10, 64)
	return err == nil
}

// weightText is the weight that a cell holds, which NetworkX writes inside a
// dictionary of attributes.
func weightText(cell string) string {
	if !strings.HasPrefix(cell, "{") {
		return cell
	}
	if match := attributeWeight.FindStringSubmatch(cell); match != nil {
		return match[1]
	}
	return ""
}
