package netfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"shufflescope/engine/internal/clock"
	"shufflescope/engine/internal/table"
)

// A timeRole is what a name says that its times are.
type timeRole int

const (
	noTime timeRole = iota
	instantTime
	startTime
	endTime
	durationTime
)

const timeWords = `(t|ts|time|timestamp|date|datetime|at|seen|contact|step|day|year)?`

var (
	startName    = regexp.MustCompile(`^` + timeWords + `(start|started|begin|onset|first|from|up)` + timeWords + `$|^t0$`)
	endName      = regexp.MustCompile(`^` + timeWords + `(end|ended|stop|finish|terminus|last|until|to|down)` + timeWords + `$`)
	durationName = regexp.MustCompile(`^(contact)?(duration|dur)$`)
	stepName     = regexp.MustCompile(`(step|round|frame|slot|year|tick|snapshot)s?$`)
	// These look like the name of a time, but are how long something takes.
	delayName = regexp.MustCompile(`travel|trip|transit|delay|response|wait|life|air|run|flow|uptime|update`)
)

// splitUnit parts a name such as time_ms or "Start (s)" into a plain name and
// the seconds in its unit, which are 0 if it has none.
func splitUnit(name string) (plain string, unit float64) {
	apart := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	words := strings.FieldsFunc(strings.ToLower(name), apart)
	if len(words) == 0 {
		return "", 0
	}
	last := len(words) - 1
	unit = clock.Unit(words[last])
	switch {
	case last == 0 && len(words[0]) < len("day"): // s, m and w alone are anything
		unit = 0
	case last > 0 && (unit != 0 || words[last] == "utc"):
		words = words[:last]
	}
	return strings.Join(words, ""), unit
}

func timeRoleOf(name string) timeRole {
	plain, unit := splitUnit(name)
	switch {
	case startName.MatchString(plain):
		return startTime
	case endName.MatchString(plain):
		return endTime
	case durationName.MatchString(plain):
		return durationTime
	case timeName.MatchString(plain) && !delayName.MatchString(plain), plain == "when", plain == "tick",
		unit != 0 && slices.Contains([]string{"second", "seconds", "sec", "minute", "hour", "week"}, plain):
		return instantTime
	}
	return noTime
}

// A timeReader gathers when each edge is a contact.
type timeReader struct {
	*reader
	parser clock.Parser
	first  cell // sets the form that all must have
	lowest float64

	hasEnd       bool
	isDuration   bool
	durationUnit float64
	events       []event // by edge, if the rows are links going up and down
}

type event struct {
	line int32
	up   bool
}

// newTimeReader takes the names of the times, which may be empty.
func (r *reader) newTimeReader(source, startName, endName string, hasEnd bool) *timeReader {
	plain, unit := splitUnit(startName)
	r.Times = &Times{Source: source, Scale: clock.Scale{Unit: unit, Steps: stepName.MatchString(plain)}}
	t := &timeReader{reader: r, hasEnd: hasEnd, isDuration: timeRoleOf(endName) == durationTime}
	_, t.durationUnit = splitUnit(endName)
	return t
}

// add takes the times of the next edge.
func (t *timeReader) add(startText, endText string, line int) error {
	start, err := t.parse(startText, line)
	if err != nil {
		return err
	}
	end := start
	switch {
	case t.isDuration:
		end, err = t.after(start, endText, line)
	case t.hasEnd:
		end, err = t.parse(endText, line)
	}
	if err != nil {
		return err
	}
	if end < start {
		return table.Errorf(line, "the contact ends before it starts (%s, %s); "+
			"correct the row, or name the times with --times START,END", table.Quote(startText), table.Quote(endText))
	}
	t.Times.Intervals = append(t.Times.Intervals, Interval{start, end})
	return nil
}

func (t *timeReader) parse(text string, line int) (float64, error) {
	at, ok := t.parser.Parse(text)
	scale := &t.Times.Scale
	switch {
	case text == "":
		return 0, table.Errorf(line, "this contact lacks a time, which --replay takes from %s", t.Times.Source)
	case !ok && dateOrTime.MatchString(text):
		return 0, table.Errorf(line, "the time %s does not exist or could be read in several ways; "+
			"write it with the year first, like 2024-05-31 14:30:00", table.Quote(text))
	case !ok:
		return 0, table.Errorf(line, "the time %s is neither a number nor a date like 2024-05-31 14:30:00; "+
			"correct it, or name the times with --times COLUMN[,END]", table.Quote(text))
	case strings.Contains(text, ",") && groupedDigits.MatchString(text):
		return 0, table.Errorf(line,
			"the comma in the time %s could mark decimals or thousands; write it without one", table.Quote(text))
	case scale.Form == "":
		t.first, t.lowest = cell{line: line, text: text}, at.Value
		scale.Form, scale.Offset = at.Form, at.Offset
	case at.Form != scale.Form:
		return 0, table.Errorf(line, "the time %s is %s, but %s on line %d is %s; write all times in one way",
			table.Quote(text), at.Form, table.Quote(t.first.text), t.first.line, scale.Form)
	case at.Value < t.lowest:
		t.lowest, scale.Offset = at.Value, at.Offset
	}
	return at.Value, nil
}

// after is the end of a contact with a duration, which is in the unit of the
// times unless its name has another.
func (t *timeReader) after(start float64, text string, line int) (float64, error) {
	duration, ok := table.Number(text)
	if !ok {
		return 0, table.Errorf(line, "the duration %s is not a number; "+
			"correct it, or name the times with --times COLUMN[,END]", table.Quote(text))
	}
	if t.durationUnit != 0 {
		duration = duration * t.durationUnit / cmp.Or(t.Times.Scale.Unit, clock.EpochUnit(start, start), 1)
	}
	return start + duration, nil
}

func isState(cell string) bool {
	return strings.EqualFold(cell, "up") || strings.EqualFold(cell, "down")
}

// addEvent says whether the last edge went up or down at its time.
func (t *timeReader) addEvent(state string, line int) error {
	if !isState(state) {
		return table.Errorf(line, "expected up or down, not %s", table.Quote(state))
	}
	t.events = append(t.events, event{int32(line), strings.EqualFold(state, "up")})
	return nil
}

// joinEvents makes a contact of each up and the next down of its pair.
func (t *timeReader) joinEvents() {
	if t.events == nil {
		return
	}
	intervals, order := t.Times.Intervals, make([]int32, len(t.Edges))
	for i := range order {
		order[i] = int32(i)
	}
	compare := func(a, b int32) int {
		byPair := cmp.Compare(undirected(t.Edges[a]), undirected(t.Edges[b]))
		return cmp.Or(byPair, cmp.Compare(intervals[a].Start, intervals[b].Start))
	}
	slices.SortFunc(order, compare)

	const none = -1
	opens := make([]bool, len(order)) // by edge: it is the up of a contact
	open, everUp := int32(none), false
	var strays []int32 // lines
	for i := 0; i < len(order); {
		first := order[i]
		if i > 0 && undirected(t.Edges[first]) != undirected(t.Edges[order[i-1]]) {
			open, everUp = none, false
		}
		// The events of one moment come in any order, so only their balance counts.
		up, balance := int32(none), 0
		for ; i < len(order) && compare(first, order[i]) == 0; i++ {
			if t.events[order[i]].up {
				up, balance = order[i], balance+1
			} else {
				balance--
			}
		}
		wasUp := open != none
		if !wasUp && up != none {
			open, everUp = up, true
			opens[up], intervals[up].End = true, Unended
		}
		switch {
		case !everUp:
			strays = append(strays, t.events[first].line)
		case open != none && (balance < 0 || balance == 0 && !wasUp):
			intervals[open].End, open = intervals[first].Start, none
		}
	}
	if strays != nil {
		t.warn("line %d: a link goes down before it ever came up; such rows (%d) are passed over",
			slices.Min(strays), len(strays))
	}
	t.keepEdges(func(edge int) bool { return opens[edge] })
}

func errNoTimes(where string) error {
	return fmt.Errorf("--replay needs a time for each contact, and there is none in %s", where)
}
