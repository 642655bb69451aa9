package lesson

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
)

// A claim is something that the explanation says, in a form that can be checked.
type claim struct {
	text        string
	left, right reading
	relation    string
	tolerance   float64
}

var claimSyntax = regexp.MustCompile(`^\s*([\w.]+)\s*(<=|>=|!=|<|>|=)\s*([\w.]+)(?:\s+within\s+(\d*\.?\d+))?\s*$`)

func parseClaim(text string, firstStep bool) (c claim, err error) {
	match := claimSyntax.FindStringSubmatch(text)
	if match == nil || match[4] != "" && match[2] != "=" {
		return c, fmt.Errorf(`%q is not a claim; write one like "y > 0.9" or "x = c_over_n within 0.03"`, text)
	}
	operand := func(text string) (reading, error) {
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			return reading{value: func(Moment) float64 { return value }}, nil
		}
		return parseReading(text, firstStep)
	}
	c.text, c.relation = text, match[2]
	c.tolerance, _ = strconv.ParseFloat(match[4], 64) // 0 when absent
	if c.left, err = operand(match[1]); err == nil {
		c.right, err = operand(match[3])
	}
	return c, err
}

func (c claim) holds(now, before Moment) bool {
	a, b := c.left.of(now, before), c.right.of(now, before)
	switch c.relation {
	case "<":
		return a < b
	case "<=":
		return a <= b
	case ">":
		return a > b
	case ">=":
		return a >= b
	case "!=":
		return a != b
	}
	return math.Abs(a-b) <= c.tolerance
}

// Check sorts the step's claims by whether the run bears them out.
func (s Step) Check(now, before Moment) (held, failed []string) {
	for _, c := range s.claims {
		if c.holds(now, before) {
			held = append(held, c.text)
		} else {
			failed = append(failed, c.text)
		}
	}
	return held, failed
}
