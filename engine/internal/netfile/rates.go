package netfile

import (
	"fmt"
	"math"
	"regexp"

	"shufflescope/engine/internal/table"
)

var (
	deliveryName = regexp.MustCompile(
		`(prr|pdr|psr)|tq$|probability|quality|deliver|recept|success|reliab|^(p|prob|rate|ratio)$`)
	// These may well lie from 0 to 100, but more of them is no better, or they are in decibels.
	otherMeasureName = regexp.MustCompile(
		`rssi|snr|sinr|dbm|etx|loss|lost|error|fail|drop|cost|delay|latency|dist|^(per|ber|db|rtt)$`)
)

func namesDelivery(name string) bool {
	name = plainName(name)
	return deliveryName.MatchString(name) && !otherMeasureName.MatchString(name)
}

// hasDeliveryRates reports whether the file itself says that its weights are such rates.
func (r *reader) hasDeliveryRates(from weighting) bool {
	return r.weights.within(100) && namesDelivery(from.name) || r.weights.within(1) && r.weights.percentSigns
}

// A rateSum adds up billionths, so that a mean does not depend on the order of rows.
type rateSum struct{ billionths, rows int64 }

// meanRates are the means of the rows of each direction.
type meanRates struct {
	sums     map[uint64]rateSum
	bothWays bool    // a pair's rows hold for both of its directions
	whole    float64 // what a certain delivery is written as
}

func (r *reader) meanRates(whole float64) meanRates {
	m := meanRates{sums: map[uint64]rateSum{}, whole: whole}
	mutual := false
	for i, edge := range r.Edges {
		key := directed(edge[0], edge[1])
		sum := m.sums[key]
		if sum.rows == 0 && !mutual {
			_, mutual = m.sums[directed(edge[1], edge[0])]
		}
		billionths := int64(math.Round(r.weights.values[i] * 1e9))
		if r.weights.values[i] > 0 {
			billionths = max(billionths, 1)
		}
		m.sums[key] = rateSum{sum.billionths + billionths, sum.rows + 1}
	}
	m.bothWays = r.declared == declaredUndirected || !mutual
	return m
}

func (m meanRates) of(from, to int32) float64 {
	sum := m.sums[directed(from, to)]
	if m.bothWays {
		back := m.sums[directed(to, from)]
		sum = rateSum{sum.billionths + back.billionths, sum.rows + back.rows}
	}
	return float64(sum.billionths) / (float64(max(sum.rows, 1)) * 1e9 * m.whole)
}

// keepPassing keeps all rows of the links of which either direction is above 0
// and passes a minimum.
func (r *reader) keepPassing(means meanRates, minimum float64) {
	const rounding = 1e-12
	r.Averaged = len(means.sums) < len(r.Edges)
	r.keepEdges(func(edge int) bool {
		a, b := r.Edges[edge][0], r.Edges[edge][1]
		best := max(means.of(a, b), means.of(b, a))
		switch {
		case best == 0:
			r.ZeroWeight++
		case best < minimum-rounding:
			r.Weak++
		default:
			return true
		}
		return false
	})
}

// filterByMeans applies the minimum weight to delivery rates that are not used as such.
func (r *reader) filterByMeans(from weighting) {
	r.keepPassing(r.meanRates(1), r.MinWeight)
	r.Weights = "weights (" + from.source + ") only filter links, each direction by its mean"
	if !r.weights.within(1) && r.MinWeight > 0 && r.MinWeight < 1 {
		r.warn("%s holds percentages, but the minimum weight is compared with them as they are; "+
			"for %.6g%% give --min-weight %.6[2]g", from.source, 100*r.MinWeight)
	}
}

// takeRates uses the weights as delivery rates. Among percentages, a minimum
// weight of up to 1 is still a share, since that is how 90% arrives.
func (r *reader) takeRates(from weighting) error {
	if err := r.checkRates(from); err != nil {
		return err
	}
	whole, minimum := 1.0, r.MinWeight
	r.Weights = "delivery rates from " + from.source
	if !r.weights.within(1) {
		whole = 100
		r.Weights += fmt.Sprintf(", read as percentages since they reach %g", r.weights.most.value)
	}
	const implausibleBest = 5 // percent
	if whole == 100 && r.weights.most.value < implausibleBest {
		r.warn("line %d: the rate %s is over 1, so all are read as percentages, and none reaches %d%%; "+
			"if they are shares, correct those over 1",
			r.weights.most.line, table.Quote(r.weights.most.text), implausibleBest)
	}
	if minimum > 1 {
		minimum /= 100
	}
	means := r.meanRates(whole)
	r.keepPassing(means, minimum)
	for key := range means.sums {
		a, b := int32(key>>32), int32(uint32(key))
		r.Directions = append(r.Directions, Direction{a, b, means.of(a, b)})
		if means.bothWays {
			r.Directions = append(r.Directions, Direction{b, a, means.of(a, b)})
		}
	}
	switch {
	case means.bothWays && r.Averaged:
		r.Weights += ", a link's mean holding both ways"
	case means.bothWays:
		r.Weights += ", each holding both ways"
	case r.Averaged:
		r.Weights += ", a mean for each direction"
	default:
		r.Weights += ", one for each direction"
	}
	if r.MinWeight >= 1 { // which could be meant either way
		r.Weights += fmt.Sprintf(", with the minimum weight as %.6g%%", 100*minimum)
	}
	return nil
}

func (r *reader) checkRates(from weighting) error {
	const needs = "--rates needs shares of messages delivered, from 0 to 1, or percentages up to 100; " +
		"name such a weight with --columns A,B,WEIGHT, or leave --rates out"
	least, most := r.weights.least, r.weights.most
	switch {
	case least.value < 0:
		return table.Errorf(least.line, "the weight %s in %s is negative, as a signal strength (RSSI) is, but %s",
			table.Quote(least.text), from.source, needs)
	case most.value > 100 || most.value > 1 && r.weights.percentSigns && most.text[len(most.text)-1] == '%':
		return table.Errorf(most.line, "the weight %s in %s is over 100, but %s",
			table.Quote(most.text), from.source, needs)
	case most.value > 1 && r.weights.percentSigns:
		return table.Errorf(most.line, "the weight %s has no %% sign, as others have; write all in one way",
			table.Quote(most.text))
	case otherMeasureName.MatchString(plainName(from.name)):
		return fmt.Errorf("by its name, %s measures something other than delivery, but %s", from.source, needs)
	}
	return nil
}
