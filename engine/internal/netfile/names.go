package netfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A pairing is how firmly two names say that their columns are a link's ends,
// in the points of evidence.go.
type pairing int

const (
	unpaired    pairing = 0
	twinNames   pairing = 4   // person1 and person2, src_port and dst_port
	weakNames   pairing = 6   // start and end, tx and rx: often times or counters
	strongNames pairing = 20  // from and to, u and v
	gephiNames  pairing = 100 // source and target, beside which Gephi has others
)

const (
	sourceWords = `source|src|from|sender|origin|orig`
	targetWords = `target|tgt|trg|dst|destination|dest|to|receiver|recipient|sink`
	nodeSuffix  = `(node|vertex|n)?(id)?`
)

var (
	strongSource = regexp.MustCompile(
		`^((` + sourceWords + `)` + nodeSuffix + `|(node|vertex|id)(1|a)|start(node|vertex)(id)?)$`)
	strongTarget = regexp.MustCompile(
		`^((` + targetWords + `)` + nodeSuffix + `|(node|vertex|id)(2|b)|end(node|vertex)(id)?)$`)
	weakSource = regexp.MustCompile(`^(tx|start|transmitter)` + nodeSuffix + `$`)
	weakTarget = regexp.MustCompile(`^(rx|end)` + nodeSuffix + `$`)

	// These go only with each other.
	couples = map[pairing][]string{
		strongNames: {
			"u v", "i j", "ego alter", "caller callee", "node neighbor", "node neighbour", "citing cited",
			"follower followee", "follower followed",
		},
		weakNames: {"parent child", "head tail", "node parent", "user friend"},
		twinNames: {"v w", "s t", "a b", "row col", "row column"},
	}
	// Twins have one stem, with these before or after it.
	sourceMarks = append(strings.Split(sourceWords, "|"), "start", "tx", "first", "1", "a", "i", "u")
	targetMarks = append(strings.Split(targetWords, "|"), "end", "rx", "second", "2", "b", "j", "v")

	// The names of a weight, the most telling first.
	weightNames = []*regexp.Regexp{
		regexp.MustCompile(`^weight$`),
		regexp.MustCompile(`^prob$|(prr|pdr)$|weight|probability|quality`),
		regexp.MustCompile(`^(w|value)$|(rssi|lqi)$|strength`),
	}
	timeName = regexp.MustCompile(
		`^(t|ts|day|year|step|round|epoch|frame|slot)$|time(stamp|step)?s?$|date$|^(time|date)`)
	idName      = regexp.MustCompile(`^((node|vertex)(id)?|id)$`)
	measureName = regexp.MustCompile(
		`^(rating|score|count|cost|len(gth)?|dist(ance)?|delay|latency|cap(acity)?|duration|age|years|size)s?\d?$`)
	indexName = regexp.MustCompile(`^(id|index|idx|no|unnamed0|(edge|link)(id|no)?)$`)
	// What R, pandas and spreadsheets call columns that have no name.
	defaultName = regexp.MustCompile(`^(v|x|col|column|field|var|c)?\d+$`)
)

// plainName reduces a name to its lower-case letters and digits.
func plainName(cell string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
}

// pair rates two plain names, in either order.
func pair(a, b string) pairing { return max(pairInOrder(a, b), pairInOrder(b, a)) }

func pairInOrder(a, b string) pairing {
	strongA, strongB := strongSource.MatchString(a), strongTarget.MatchString(b)
	switch {
	case a == "source" && b == "target":
		return gephiNames
	case strongA && strongB:
		return strongNames
	case (strongA || weakSource.MatchString(a)) && (strongB || weakTarget.MatchString(b)):
		return weakNames
	}
	withoutID := strings.TrimSuffix(a, "id") + " " + strings.TrimSuffix(b, "id")
	for rating, names := range couples {
		if slices.Contains(names, withoutID) {
			return rating
		}
	}
	twins := stems(b, targetMarks)
	if slices.ContainsFunc(stems(a, sourceMarks), func(stem string) bool { return slices.Contains(twins, stem) }) {
		return twinNames
	}
	return unpaired
}

// stems are what is left of a name without one of the marks. A mark of one
// character counts only at the end, or before "id".
func stems(name string, marks []string) (found []string) {
	for _, mark := range marks {
		if stem, ok := strings.CutSuffix(strings.TrimSuffix(name, "id"), mark); ok && stem != "" {
			found = append(found, stem)
		}
		if stem, ok := strings.CutPrefix(name, mark); ok && len(mark) > 1 && stem != "" {
			found = append(found, stem)
		}
	}
	return found
}

// endNames picks the cells that could name an end, as plain names by column.
// Only the first columns of a very wide table can be twins.
func endNames(cells []string) (columns []int, names []string) {
	const mostNames = 2 * widestProfile
	for column, cell := range cells {
		name := plainName(cell)
		if column < widestProfile || strongSource.MatchString(name) || strongTarget.MatchString(name) ||
			weakSource.MatchString(name) || weakTarget.MatchString(name) {
			columns, names = append(columns, column), append(names, name)
			if len(names) == mostNames {
				break
			}
		}
	}
	return columns, names
}

// bestPair finds the two cells that most firmly name a link's ends.
func bestPair(cells []string) (ends [2]int, best pairing) {
	columns, names := endNames(cells)
	for a := range names {
		for b := a + 1; b < len(names); b++ {
			if rating := pair(names[a], names[b]); rating > best {
				ends, best = [2]int{columns[a], columns[b]}, rating
			}
		}
	}
	return ends, best
}

func bestPairing(cells []string) pairing {
	_, best := bestPair(cells)
	return best
}

// weightRank is 0 for the most telling name of a weight, and −1 for other names.
func weightRank(name string) int {
	name = plainName(name)
	return slices.IndexFunc(weightNames, func(names *regexp.Regexp) bool { return names.MatchString(name) })
}

// lastPreference is worse than any weightPreference.
const lastPreference = 10

// weightPreference is weightRank for the flags at hand. More names will do once a
// weight is needed, and for rates those of a delivery come first.
func (o Options) weightPreference(name string) int {
	rank := weightRank(name)
	switch {
	case o.Rates && namesDelivery(name) && rank >= 0:
		return 0
	case o.Rates && namesDelivery(name):
		return 1
	case o.Rates && rank >= 0:
		return rank + 2
	case rank < 0 && o.needsWeights() && namesDelivery(name):
		return len(weightNames)
	}
	return rank
}

// findWeightPair looks for the weight of the other direction beside a chosen one,
// as a mesh map has source_tq and target_tq. Back is −1 if there is none.
func findWeightPair(names []string, chosen int) (forth, back int) {
	if chosen < 0 || chosen >= len(names) {
		return chosen, -1
	}
	marks := [][2]string{
		{"source", "target"}, {"src", "dst"}, {"forward", "reverse"}, {"forward", "backward"}, {"fwd", "rev"},
	}
	name := plainName(names[chosen])
	for _, mark := range marks {
		find := func(from, to string) int {
			other := strings.Replace(name, from, to, 1)
			return slices.IndexFunc(names, func(cell string) bool { return other != name && plainName(cell) == other })
		}
		if other := find(mark[0], mark[1]); other >= 0 {
			return chosen, other
		}
		if other := find(mark[1], mark[0]); other >= 0 {
			return other, chosen
		}
	}
	return chosen, -1
}

// An axis is what a coordinate measures.
type axis int

const (
	noAxis axis = iota
	xAxis
	yAxis
	zAxis
	longitude
	latitude
)

var axisName = regexp.MustCompile(`^(?:pos|position|coord|coordinate|loc|location|node|gps|geo|stop|station|utm)?` +
	`(?:(x|east|easting)|(y|north|northing)|(z)|(lon|long|lng|longitude)|(lat|latitude))` +
	`(?:pos|position|coord|coords|coordinate|loc|location|m|km|cm|deg|degrees|dd)?$`)

func axisOf(name string) axis {
	if match := axisName.FindStringSubmatch(plainName(name)); match != nil {
		return axis(1 + slices.IndexFunc(match[1:], func(group string) bool { return group != "" }))
	}
	return noAxis
}
