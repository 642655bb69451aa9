package netfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"shufflescope/engine/internal/clock"
	"shufflescope/engine/internal/table"
)

// timeColumns says where a row keeps its times; −1 is nowhere.
type timeColumns struct {
	start, end int
	date       int  // of a start that is only a time of day
	state      int  // has "up" or "down"
	sure       bool // they are times whether or not the user asks for some
	others     []int
}

var noTimeColumns = timeColumns{start: -1, end: -1, date: -1, state: -1}

func (c timeColumns) used() []int {
	return present(c.date, c.start, c.end, c.state)
}

// The ONE simulator writes "TIME CONN A B up", among the events of its messages.
const connWord = "CONN"

var messageEvents = []string{"C", "S", "DE", "A", "DR", "R"}

func isConnEvent(row table.Row) bool {
	return strings.EqualFold(row.Cell(1), connWord) && isState(row.Cell(4))
}

func isMessageEvent(row table.Row) bool { return slices.Contains(messageEvents, row.Cell(1)) }

// findTimes looks among the columns that are not taken: for those that the user
// named, then for telling names, and then at the values.
func (s *sheet) findTimes(taken ...int) (timeColumns, error) {
	var free []int
	_, width := widths(s.rows)
	for column := range min(width, max(widestProfile, min(len(s.header), mostProfiled))) {
		if !slices.Contains(taken, column) {
			free = append(free, column)
		}
	}
	found := noTimeColumns
	if s.wantedTimes != nil {
		found.start, found.sure = s.wantedTimes[0], true
		if len(s.wantedTimes) == 2 {
			found.end = s.wantedTimes[1]
		}
		for _, column := range s.wantedTimes {
			if slices.Contains(taken, column) {
				return found, fmt.Errorf("--times asks for %s, which is part of the link; %s",
					s.describe(column), "name the ends with --columns A,B")
			}
		}
	} else {
		found = s.timesByName(slices.DeleteFunc(slices.Clone(free), s.holdsWords))
	}
	if s.events {
		found.start, found.state, found.sure = max(found.start, 0), 4, true
	}
	if found.start < 0 {
		found = s.timesByValue(free)
	}
	if byName := s.timesByName(free); found.start < 0 && byName.start >= 0 && s.Replay {
		found = byName // reading them will say what is wrong
	}
	if found.start < 0 {
		return found, s.explainNoTimes(found.others)
	}
	for _, column := range free {
		if found.end < 0 && all(s.rows, func(row table.Row) bool { return isState(row.Cell(column)) }) {
			found.state = column
		}
		if s.formOf(found.start) == clock.TimeOfDay && s.formOf(column) == clock.Date && s.holdsDays(column) {
			found.date = column
		}
	}
	found.others = slices.DeleteFunc(found.others, func(column int) bool { return column == found.date })
	return found, nil
}

func (s *sheet) formOf(column int) clock.Form {
	at, _ := new(clock.Parser).Parse(s.rows[0].Cell(column))
	return at.Form
}

func (s *sheet) holdsDays(column int) bool { return !strings.Contains(s.rows[0].Cell(column), ":") }

// holdsWords allows quantities a few slips, which get a better message when they are read.
func (s *sheet) holdsWords(column int) bool {
	top := s.rows[:min(len(s.rows), 9)]
	words := slices.DeleteFunc(slices.Clone(top), func(row table.Row) bool { return isQuantity(row.Cell(column)) })
	return 2*len(words) > len(top)
}

func (s *sheet) timesByName(free []int) timeColumns {
	byRole := map[timeRole][]int{}
	for _, column := range free {
		if role := timeRoleOf(s.name(column)); role != noTime {
			byRole[role] = append(byRole[role], column)
		}
	}
	starts := byRole[instantTime]
	if byRole[startTime] != nil && (byRole[endTime] != nil || starts == nil) {
		starts = byRole[startTime]
	}
	if starts == nil {
		return noTimeColumns
	}
	// Of a day and a time, the finer one tells the contacts apart.
	fineness := func(column int) int {
		if s.formOf(column) == clock.Date && s.holdsDays(column) {
			return 0
		}
		return len(s.profile().column(column).uses)
	}
	found := noTimeColumns
	found.start, found.sure = starts[0], true
	for _, column := range starts[1:] {
		if fineness(column) > fineness(found.start) {
			found.start = column
		}
	}
	found.others = slices.DeleteFunc(starts, func(column int) bool { return column == found.start })
	if ends := slices.Concat(byRole[endTime], byRole[durationTime]); ends != nil {
		found.end = ends[0]
	}
	return found
}

// timesByValue takes the first column that looks like times, or else the only
// one that could be. Without one, the others are those that could.
func (s *sheet) timesByValue(free []int) timeColumns {
	p := s.profile()
	possible := slices.DeleteFunc(slices.Clone(free), func(column int) bool {
		name := plainName(s.name(column))
		rowNames := column == 0 && s.header != nil && (name == "" || indexName.MatchString(name))
		measure := weightRank(name) >= 0 || measureName.MatchString(name) || namesDelivery(name)
		return rowNames || measure || s.holdsWords(column)
	})
	found := noTimeColumns
	for _, column := range possible {
		c, unnamed := p.column(column), s.unnamed(column)
		interval, forward := false, false
		if slices.Contains(possible, column+1) {
			interval, forward = s.looksLikeInterval(column)
		}
		dated := 2*c.clocks > c.filled || len(c.uses) > 1 && clock.EpochUnit(c.least, c.most) != 0
		rising := c.ascending && len(c.uses) > 2 && c.most > 1 && (column > 0 || !p.startsWithRowNumbers())
		leads := column == 0 && !p.startsWithRowNumbers() // what else would stand before the ends?
		if dated || interval || rising || leads {
			found.start = column
			found.sure = dated || unnamed && (forward || leads || rising && len(s.rows) >= enoughRows)
			if interval {
				found.end = column + 1
			}
			return found
		}
	}
	if len(possible) == 1 && s.unnamed(possible[0]) && !s.needsWeights() {
		found.start = possible[0]
	} else {
		found.others = possible
	}
	return found
}

// looksLikeInterval reports whether a column and the next are on one scale, with
// the second seldom or never below the first.
func (s *sheet) looksLikeInterval(start int) (nearly, always bool) {
	first, second := s.profile().column(start), s.profile().column(start+1)
	dated := first.clocks > 0 && s.formOf(start) == s.formOf(start+1)
	spread := first.most - first.least
	if !dated && !(first.numeric() && second.numeric() && second.most-first.most <= 20*spread && first.most > 1) {
		return false, false
	}
	var parser clock.Parser
	backward := 0
	for _, row := range s.rows {
		from, _ := parser.Parse(row.Cell(start))
		if to, _ := parser.Parse(row.Cell(start + 1)); to.Value < from.Value {
			backward++
		}
	}
	nearly = 2*backward < len(s.rows) && backward <= 1+len(s.rows)/20
	return nearly, backward == 0 && len(s.rows) >= enoughRows
}

func (s *sheet) explainNoTimes(possible []int) error {
	const advice = "name the times with --times COLUMN, or --times START,END"
	switch {
	case !s.Replay:
		return nil
	case len(possible) == 0:
		return fmt.Errorf("%w (%s); leave it out, or %s", errNoTimes("this table"), s.firstRows(), advice)
	}
	return fmt.Errorf("--replay cannot tell whether the times are in %s (%s); %s",
		s.describe(possible...), s.firstRows(), advice)
}

// startTimes makes ready to read the times, or notes that they are not read.
func (s *sheet) startTimes(columns timeColumns) *timeReader {
	if !s.Replay {
		if columns.sure {
			s.unusedTimes = s.describe(columns.used()...)
		}
		return nil
	}
	if len(columns.others) > 0 {
		s.warn("the times are read from %s, but may be in %s; settle it with --times COLUMN",
			s.describe(columns.start), s.describe(columns.others...))
	}
	s.doubtPoints(columns.start)
	source := s.describe(columns.used()...)
	times := s.newTimeReader(source, s.name(columns.start), s.name(columns.end), columns.end >= 0)
	s.Times.Intervals = make([]Interval, 0, s.total)
	return times
}

var pointedThousands = regexp.MustCompile(`^\d{1,3}(\.\d{3})?$`)

// doubtPoints is for 1.040 between semicolons, which is how a spreadsheet with
// decimal commas writes 1040.
func (s *sheet) doubtPoints(column int) {
	mayBeGrouped := func(row table.Row) bool {
		return pointedThousands.MatchString(row.Cell(column)) && !strings.HasPrefix(row.Cell(column), "0.")
	}
	if s.separator == ';' && all(s.rows, mayBeGrouped) && s.profile().column(column).fractions > 0 {
		s.warn("the points in %s are read as decimal points; if they mark thousands, take them out", s.describe(column))
	}
}

func (t *timeReader) addRow(row table.Row, columns timeColumns) error {
	start, end := row.Cell(columns.start), row.Cell(columns.end)
	if columns.date >= 0 {
		start, end = row.Cell(columns.date)+" "+start, row.Cell(columns.date)+" "+end
		if t.isDuration {
			end = row.Cell(columns.end)
		}
	}
	if err := t.add(start, end, row.Line); err != nil || columns.state < 0 {
		return err
	}
	return t.addEvent(row.Cell(columns.state), row.Line)
}
