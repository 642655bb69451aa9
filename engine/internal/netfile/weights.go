package netfile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

var (
	noWeight        = math.NaN()
	attributeWeight = regexp.MustCompile(`['"]weight['"]\s*:\s*(?:np\.\w+\()?([^,})\s]+)`)
	groupedDigits   = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
)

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

// parseWeight reads a number or a percentage, and is NaN for anything else.
func parseWeight(text string) float64 {
	digits, percent := strings.CutSuffix(text, "%")
	value, ok := table.Number(strings.TrimSpace(digits))
	switch {
	case !ok:
		return noWeight
	case percent:
		value, _ = table.Number(strings.TrimSpace(digits) + "e-2") // dividing would put 57% under 0.57
	}
	return value
}

// addLink takes a link with the text of its weight, which may be no number.
func (r *reader) addLink(edge [2]int32, weight string, line int) error {
	value := parseWeight(weight)
	switch {
	case len(r.Edges) >= r.MaxEdges:
		return table.Errorf(line, "more than the limit of %d edges", r.MaxEdges)
	case r.MinWeight != 0 && math.IsNaN(value):
		return table.Errorf(line, "a minimum weight is set, but this link has no weight; "+
			"give every link one, or name the weight with --columns A,B,WEIGHT")
	case r.MinWeight != 0 && strings.Contains(weight, ",") && groupedDigits.MatchString(weight):
		return table.Errorf(line, "the comma in the weight %s could mark decimals or thousands; write it without one", table.Quote(weight))
	}
	if r.weights != nil || !math.IsNaN(value) {
		for len(r.weights) < len(r.Edges) {
			r.weights = append(r.weights, noWeight)
		}
		r.weights = append(r.weights, value)
	}
	r.Edges = append(r.Edges, edge)
	return nil
}

// filterLinks drops the links under the minimum weight, and those of weight 0 if
// that means no link. Source is where the weights came from.
func (r *reader) filterLinks(source string, dropZeros bool) {
	if r.weights == nil {
		return
	}
	kept := r.Edges[:0]
	for i, edge := range r.Edges {
		switch weight := r.weights[i]; {
		case weight == 0 && dropZeros:
			r.ZeroWeight++
		case r.MinWeight != 0 && weight < r.MinWeight:
			r.Weak++
		default:
			kept = append(kept, edge)
		}
	}
	if r.Edges = kept; dropZeros || r.MinWeight != 0 {
		r.Weight = source
	}
}

// filterByUnnamed is filterLinks for a column that may be a link quality, but
// also a delay, a time or a code, for which 0 is a value like any other. The
// flags are the --columns that keep and that drop the rows with a 0.
func (r *reader) filterByUnnamed(source, keepFlag, dropFlag string, nodes int) {
	zeros, least, most := 0, math.Inf(1), math.Inf(-1)
	for _, weight := range r.weights {
		if weight == 0 {
			zeros++
		}
		if !math.IsNaN(weight) {
			least, most = min(least, weight), max(most, weight)
		}
	}
	// A share, a percentage or a small count may be a quality. Otherwise only a
	// table of all pairs has a reason to list links that do not exist.
	const highestQuality = 100
	mayBeQuality := least >= 0 && most > 0 && !r.countsRepeats()
	risesLikeTime := most > 1 && len(r.weights) > 4 && slices.IsSorted(r.weights)
	drop := r.MinWeight > 0 || mayBeQuality && !risesLikeTime && (most <= highestQuality || zeros > 0 && r.listsAllPairs(nodes))
	switch {
	case zeros == 0 || r.MinWeight > 0:
	case drop:
		r.warn("%s is not named as a weight, but is read as a link quality, so its rows with 0 (%d) are no links; "+
			"%s keeps them, and %s confirms it", source, zeros, keepFlag, dropFlag)
	case mayBeQuality || r.MinWeight < 0:
		r.warn("%s is not named as a weight and does not look like a link quality, so its rows with 0 (%d) stay links; "+
			"%s drops them, and %s confirms it", source, zeros, dropFlag, keepFlag)
	default:
		r.note("%s is no link quality, so its rows with 0 (%d) stay links", source, zeros)
	}
	r.filterLinks(source, drop)
}

func undirected(edge [2]int32) uint64 {
	return uint64(min(edge[0], edge[1]))<<32 | uint64(max(edge[0], edge[1]))
}

func (r *reader) listsAllPairs(nodes int) bool {
	all := int64(nodes) * int64(nodes-1) / 2
	if 10*int64(len(r.Edges)) < 9*all {
		return false
	}
	var pairs []uint64
	for _, edge := range r.Edges {
		if edge[0] != edge[1] {
			pairs = append(pairs, undirected(edge))
		}
	}
	slices.Sort(pairs)
	return 10*int64(len(slices.Compact(pairs))) >= 9*all
}

// countsRepeats recognises the keys of a multigraph: 0, and one more for a link
// that repeats the row above.
func (r *reader) countsRepeats() bool {
	for i, weight := range r.weights {
		if weight != 0 && (i == 0 || weight != r.weights[i-1]+1 || r.Edges[i] != r.Edges[i-1]) {
			return false
		}
	}
	return true
}
