package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/topology"
	"shufflescope/model"
)

// An Outage takes nodes, by label, down or brings them up once Round is played.
type Outage struct {
	Round int
	Down  bool
	Nodes []string
}

var (
	outageStart = regexp.MustCompile(`^\s*(\d+|[1-9]\d{0,2}(?:,\d{3})+)\s+(?i:(down)|up)\s+`)
	bareLabel   = regexp.MustCompile(`^[\pL\pN_.#@+-]+$`)
	dashedRange = regexp.MustCompile(`^(\d{1,9})-(\d{1,9})$`)
	errOutage   = errors.New(`write an outage as ROUND down NODES or ROUND up NODES, such as "20 down 5,100:149"`)
)

// String gives the form that flags and files use: "20 down 5,100:149".
func (o Outage) String() string {
	change := "up"
	if o.Down {
		change = "down"
	}
	return fmt.Sprintf("%d %s %s", o.Round, change, contract(o.Nodes, func(label string) string {
		if bareLabel.MatchString(label) {
			return label
		}
		return strconv.Quote(label)
	}))
}

// Resolve finds the outage's nodes. A label such as 1-5 that the network lacks
// stands for a range. An error is a *model.ParamError.
func (o Outage) Resolve(net *topology.Network) ([]int, error) {
	nodes := make([]int, 0, len(o.Nodes))
	for _, label := range o.Nodes {
		reject := func(rule string) error {
			return model.Reject("outage", Outage{o.Round, o.Down, []string{label}}.String(), rule)
		}
		labels := []string{label}
		if _, found := net.Find(label); !found && dashedRange.MatchString(label) {
			var err error
			if labels, err = Expand(strings.Replace(label, "-", ":", 1)); err != nil {
				return nil, reject(err.Error())
			}
			if len(nodes)+len(labels) > longestList {
				return nil, reject(errTooManyNodes.Error())
			}
		}
		for _, label := range labels {
			node, found := net.Find(label)
			if !found {
				return nil, reject("no such node; use " + labelRange(net))
			}
			nodes = append(nodes, node)
		}
	}
	return nodes, nil
}

var errTooManyNodes = fmt.Errorf("outages cannot name more than %d nodes in all", longestList)

func outageTexts(outages []Outage) []string {
	texts := make([]string, len(outages))
	for i, outage := range outages {
		texts[i] = outage.String()
	}
	return texts
}

// parseOutages reads outages separated by semicolons.
func parseOutages(text string) ([]Outage, error) {
	var outages []Outage
	for total := 0; strings.TrimSpace(text) != ""; {
		start := outageStart.FindStringSubmatch(text)
		if start == nil {
			return nil, errOutage
		}
		round, err := strconv.Atoi(strings.ReplaceAll(start[1], ",", ""))
		if err != nil || round > engine.MaxRounds {
			return nil, fmt.Errorf("an outage's round cannot exceed the limit of %d", engine.MaxRounds)
		}
		outage := Outage{Round: round, Down: start[2] != ""}
		for text = "," + text[len(start[0]):]; strings.HasPrefix(text, ","); text = strings.TrimSpace(text) {
			var labels []string
			if labels, text, err = cutLabels(strings.TrimSpace(text[1:])); err != nil {
				return nil, err
			}
			total += len(labels)
			if total > longestList {
				return nil, errTooManyNodes
			}
			outage.Nodes = append(outage.Nodes, labels...)
		}
		if text != "" && text[0] != ';' {
			return nil, errOutage
		}
		outages, text = append(outages, outage), strings.TrimPrefix(text, ";")
	}
	slices.SortStableFunc(outages, func(a, b Outage) int { return cmp.Compare(a.Round, b.Round) })
	return outages, nil
}

// cutLabels takes one quoted label, bare label or range off the front of text.
func cutLabels(text string) (labels []string, rest string, err error) {
	if strings.HasPrefix(text, `"`) {
		quoted, err := strconv.QuotedPrefix(text)
		if err != nil {
			return nil, "", errors.New("a quoted label is not closed")
		}
		label, err := strconv.Unquote(quoted)
		return []string{label}, text[len(quoted):], err
	}
	end := strings.IndexAny(text, ",;")
	if end < 0 {
		end = len(text)
	}
	labels, err = Expand(text[:end])
	return labels, text[end:], err
}
