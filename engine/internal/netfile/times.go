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

// amongTimeWords matches a word alone, or in a name such as start_time or tEnd.
func amongTimeWords(words string) *regexp.Regexp {
	const timeWord = `(t|ts|time|timestamp|date|datetime|at|seen|contact|step|day|year)?`
	return regexp.MustCompile(`^` + timeWord + `(` + words + `)` + timeWord + `$`)
}

var (
	startName    = amongTimeWords(`start|started|begin|onset|first|from|up|t0`)
	endName      = amongTimeWords(`end|ended|stop|finish|terminus|last|until|to|down`)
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
			"correct the row, give dates if it passes midnight, or name the times with --times START,END",
			table.Quote(startText), table.Quote(endText))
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

func errNoTimes(where string) error {
	return fmt.Errorf("--replay needs a time for each contact, and there is none in %s", where)
}
