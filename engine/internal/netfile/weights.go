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

// weights are those of the edges so far, with what was seen of them.
type weights struct {
	values       []float64 // by edge, NaN where there is none; nil until one has a weight
	least, most  cell      // of the values
	firstWord    cell      // the first weight that is no number
	percentSigns bool
}

// A cell is a value of a file, kept for a message.
type cell struct {
	line  int
	text  string
	value float64
}

// A weighting is where the weights came from.
type weighting struct {
	source string // such as `column "pdr"`
	name   string // as the file has it, if it does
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

// parseQuantity reads a finite number or a percentage, and is NaN for anything else.
func parseQuantity(text string) float64 {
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

// parseWeight is parseQuantity with infinity.
func parseWeight(text string) float64 {
	word := strings.TrimLeft(text, "+-")
	switch {
	case !strings.EqualFold(word, "inf") && !strings.EqualFold(word, "infinity"):
		return parseQuantity(text)
	case text[0] == '-':
		return math.Inf(-1)
	}
	return math.Inf(1)
}

// weightFlag is the flag that needs every link to have a number for its weight, if any does.
func (o Options) weightFlag() string {
	switch {
	case o.Rates:
		return "--rates"
	case o.MinWeight != 0:
		return "--min-weight"
	}
	return ""
}

func (o Options) needsWeights() bool { return o.weightFlag() != "" }

// addLink takes a link with the text of its weight, which may be no number.
func (r *reader) addLink(edge [2]int32, text string, line int) error {
	weight := cell{line, text, parseWeight(text)}
	if len(r.Edges) >= r.MaxEdges {
		return r.tooManyEdges(line)
	}
	if r.needsWeights() {
		if err := r.checkWeight(weight); err != nil {
			return err
		}
	}
	r.weights.add(len(r.Edges), weight)
	r.Edges = append(r.Edges, edge)
	return nil
}

func (r *reader) tooManyEdges(line int) error {
	return table.Errorf(line, "more than the limit of %d edges", r.MaxEdges)
}

func (r *reader) checkWeight(weight cell) error {
	const advice = "give every link one, or name the weight with --columns A,B,WEIGHT"
	switch {
	case weight.text == "" && len(r.Edges) == 0:
		return table.Errorf(weight.line, "this link has no weight, or none under a name that is known, "+
			"and %s needs a number; %s", r.weightFlag(), advice)
	case weight.text == "":
		return table.Errorf(weight.line, "this link has no weight, and %s needs a number; %s", r.weightFlag(), advice)
	case math.IsNaN(weight.value):
		return table.Errorf(weight.line, "the weight %s is not a number, and %s needs one; %s",
			table.Quote(weight.text), r.weightFlag(), advice)
	case strings.Contains(weight.text, ",") && groupedDigits.MatchString(weight.text) && !r.Rates:
		return table.Errorf(weight.line,
			"the comma in the weight %s could mark decimals or thousands; "+
				"write it without one", table.Quote(weight.text))
	}
	return nil
}

// add takes the weight of an edge, after those of all before it.
func (w *weights) add(edge int, weight cell) {
	switch {
	case math.IsNaN(weight.value):
		if w.firstWord.text == "" {
			w.firstWord = weight
		}
	case w.values == nil:
		w.values, w.least, w.most = slices.Repeat([]float64{noWeight}, edge+1)[:edge], weight, weight
	case weight.value < w.least.value:
		w.least = weight
	case weight.value > w.most.value:
		w.most = weight
	}
	if w.values != nil {
		w.values = append(w.values, weight.value)
		w.percentSigns = w.percentSigns || strings.HasSuffix(weight.text, "%")
	}
}

// within reports whether there are weights, and all lie from 0 to a limit.
func (w *weights) within(limit float64) bool {
	return w.values != nil && w.least.value >= 0 && w.most.value <= limit
}

// keepEdges drops the other edges, with their weights and times.
func (r *reader) keepEdges(keep func(edge int) bool) {
	kept := 0
	for i := range r.Edges {
		if !keep(i) {
			continue
		}
		r.Edges[kept] = r.Edges[i]
		if r.weights.values != nil {
			r.weights.values[kept] = r.weights.values[i]
		}
		if r.Times != nil {
			r.Times.Intervals[kept] = r.Times.Intervals[i]
		}
		kept++
	}
	r.Edges = r.Edges[:kept]
	if r.weights.values != nil {
		r.weights.values = r.weights.values[:kept]
	}
	if r.Times != nil {
		r.Times.Intervals = r.Times.Intervals[:kept]
	}
}

// useWeights ends the reading of every format's links. It takes the weights as
// rates, or else drops the links under the minimum weight, and those of weight
// 0 if that means no link.
func (r *reader) useWeights(from weighting, dropZeros bool) error {
	r.noteIgnored(from)
	if word := r.weights.firstWord; word.text != "" && r.weights.values != nil {
		r.warn("line %d: the weight %s is not a number as others are, so its link stays whatever it means; "+
			"%s", word.line, table.Quote(word.text), "if weights do not matter, name only the ends with --columns A,B")
	}
	switch {
	case r.weights.values == nil:
		return nil
	case r.Rates:
		return r.takeRates(from)
	case r.MinWeight != 0 && r.hasDeliveryRates(from):
		r.filterByMeans(from)
		return nil
	case r.MinWeight == 0 && !dropZeros:
		return nil
	}
	r.keepEdges(func(edge int) bool {
		weight := r.weights.values[edge]
		switch {
		case weight == 0 && dropZeros:
			r.ZeroWeight++
		case r.MinWeight != 0 && weight < r.MinWeight:
			r.Weak++
		default:
			return true
		}
		return false
	})
	r.Weights = "weights (" + from.source + ") only filter links"
	if r.MinWeight != 0 && r.Replay {
		r.Weights += ", each contact by its own"
	} else if r.MinWeight != 0 {
		r.Weights += ", each by the highest of its repeats"
	}
	return nil
}

// zerosAreNoLinks judges a column without a name. It may be a link quality, but
// also a delay, a time or a code, for which 0 is a value like any other. The
// flags are the --columns that keep and that drop the rows with a 0.
func (r *reader) zerosAreNoLinks(source, keepFlag, dropFlag string) bool {
	if r.MinWeight > 0 || r.Rates {
		return true
	}
	w, zeros := &r.weights, 0
	for _, weight := range w.values {
		if weight == 0 {
			zeros++
		}
	}
	// A share, a percentage or a small count may be a quality. Otherwise only a
	// table of all pairs has a reason to list links that do not exist.
	mayBeQuality := w.within(math.Inf(1)) && w.most.value > 0 && !r.countsRepeats()
	risesLikeTime := w.most.value > 1 && len(w.values) > 4 && slices.IsSorted(w.values)
	drop := mayBeQuality && !risesLikeTime && (w.within(100) || zeros > 0 && r.listsAllPairs(len(r.Labels)))
	switch {
	case zeros == 0:
	case drop:
		r.warn("%s is not named as a weight, but is read as a link quality, so its rows with 0 (%d) are no links; "+
			"%s keeps them, and %s confirms it", source, zeros, keepFlag, dropFlag)
	case mayBeQuality || r.MinWeight < 0:
		r.warn("%s is not named as a weight and does not look like a link quality, so its rows with 0 (%d) stay "+
			"links; %s drops them, and %s confirms it", source, zeros, dropFlag, keepFlag)
	default:
		r.note("%s is no link quality, so its rows with 0 (%d) stay links", source, zeros)
	}
	return drop
}

func directed(from, to int32) uint64 { return uint64(from)<<32 | uint64(to) }

func undirected(edge [2]int32) uint64 { return directed(min(edge[0], edge[1]), max(edge[0], edge[1])) }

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
	keys := r.weights.values
	for i, key := range keys {
		if key != 0 && (i == 0 || key != keys[i-1]+1 || r.Edges[i] != r.Edges[i-1]) {
			return false
		}
	}
	return true
}
