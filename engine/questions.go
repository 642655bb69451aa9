package engine

import (
	"math"
	"reflect"
	"slices"
	"strings"
)

// CanDie reports whether the copies of d, or of any item, can fall to none.
func (c Config) CanDie(kind Kind) bool {
	return c.Churn > 0 || kind.CanDie() || c.losesMessages() && !kind.IsEpidemic()
}

// losesMessages leaves outages aside: they lose only requests, which harms no cache.
func (c *Config) losesMessages() bool { return c.Loss > 0 || c.hasRates() }

func (c *Config) hasRates() bool { return c.Network != nil && c.Network.HasRates() }

// ModelDoubt names what keeps the model from being true to the protocol, such as
// "loss and churn". It is empty if the model can be trusted. The model assumes
// full caches that are independent samples of the items.
func (c Config) ModelDoubt() string {
	var causes []string
	if c.hasRates() {
		causes = append(causes, "delivery rates")
	}
	if c.Loss > 0 {
		causes = append(causes, "loss")
	}
	if c.Churn > 0 {
		causes = append(causes, "churn")
	}
	switch {
	case causes != nil:
		return strings.Join(causes, " and ")
	case c.Warmup > 0:
		return "a warm-up"
	case c.copiesAreScarce():
		return "so few copies of each item"
	}
	return ""
}

// copiesAreScarce reports that independent caches would often leave an item with
// no copy at all, which real ones never do: below about three copies of each.
func (c *Config) copiesAreScarce() bool {
	const mostChanceOfNone = 0.05
	if c.Network == nil {
		return false
	}
	return math.Pow(1-c.Params.Equilibrium(), float64(c.Network.Nodes())) > mostChanceOfNone
}

// FormulaApplies reports whether the analytic curves describe the config: a full
// mesh on which nothing goes wrong.
func (c Config) FormulaApplies() bool {
	return c.Network.Complete() && c.Network.Trace() == nil && !c.CanDie(Protocol) && len(c.Outages) == 0
}

// SameUntil is the last round up to which two configs give the same run: −1 if
// they differ from the start, and math.MaxInt if they never do.
func (c Config) SameUntil(other Config) int {
	ours, theirs := c.Outages, other.Outages
	c.Outages, other.Outages = nil, nil
	// Comparing whole values leaves no field to be forgotten.
	if c.Network != other.Network || !reflect.DeepEqual(c, other) {
		return -1
	}
	for len(ours) > 0 && len(theirs) > 0 && ours[0].equals(theirs[0]) {
		ours, theirs = ours[1:], theirs[1:]
	}
	round := math.MaxInt
	for _, rest := range [][]Outage{ours, theirs} {
		if len(rest) > 0 {
			round = min(round, rest[0].Round)
		}
	}
	return round
}

func (o Outage) equals(other Outage) bool {
	return o.Round == other.Round && o.Down == other.Down && slices.Equal(o.Nodes, other.Nodes)
}
