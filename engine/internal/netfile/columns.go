package netfile

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

// ParseColumns reads A,B or A,B,C, with names quoted as in CSV. It is nil for
// no text.
func ParseColumns(text string) ([]string, error) {
	return parseNames(text, 2, "write the columns as A,B or A,B,WEIGHT, each by name or by number from 1")
}

// ParseTimes is ParseColumns for A or A,B.
func ParseTimes(text string) ([]string, error) {
	return parseNames(text, 1, "write the times as COLUMN or START,END, each by name or by number from 1")
}

// parseNames reads a list of the fewest names, or of one more.
func parseNames(text string, fewest int, rule string) ([]string, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	names := table.Split(text, ',')
	if len(names) < fewest || len(names) > fewest+1 || slices.Contains(names, "") || strings.ContainsAny(text, "\n\r") {
		return nil, errors.New(rule)
	}
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return nil, errors.New("the columns must differ")
		}
	}
	return names, nil
}

// wantedNames are those of the user's columns that are names. Numbers count
// from 1, so with a 0 among them they are the names that pandas gives.
func (r *reader) wantedNames() (names []string) {
	wanted := slices.Concat(r.Columns, r.TimeColumns)
	for _, name := range wanted {
		if !table.IsCount(name) || slices.Contains(wanted, "0") {
			names = append(names, name)
		}
	}
	return names
}

// findName prefers the very name to one that differs in case or punctuation.
func findName(cells []string, name string) int {
	if i := slices.Index(cells, name); i >= 0 {
		return i
	}
	plain := plainName(name)
	return slices.IndexFunc(cells, func(cell string) bool {
		return plain != "" && !table.IsNumber(cell) && plainName(cell) == plain
	})
}

// wantedColumns finds the columns that the user gave to a flag.
func (s *sheet) wantedColumns(flag string, wanted []string) (found []int, err error) {
	_, width := widths(s.rows)
	line, names := s.rows[0].Line, s.wantedNames()
	for _, name := range wanted {
		column := findName(s.header, name)
		number, _ := table.Count(name)
		byNumber := !slices.Contains(names, name)
		switch {
		case byNumber && (number < 1 || number > int64(max(width, len(s.header)))):
			return nil, table.Errorf(line, "%s asks for column %d, but there are %d (%s)",
				flag, number, width, s.firstRows())
		case byNumber:
			column = int(number - 1)
		case column < 0:
			return nil, table.Errorf(line, "%s asks for %s, but no header has all its names (%s); numbers count from 1",
				flag, table.Quote(name), s.firstRows())
		case slices.Contains(s.header[column+1:], s.header[column]):
			return nil, s.namedTwice(column)
		}
		if slices.Contains(found, column) {
			return nil, table.Errorf(line, "%s asks for %s twice", flag, s.describe(column))
		}
		found = append(found, column)
	}
	return found, nil
}

func (s *sheet) namedTwice(column int) error {
	return table.Errorf(cmp.Or(s.headerLine, s.rows[0].Line),
		"two columns are named %s; pick by number with --columns A,B", table.Quote(s.name(column)))
}

// linkColumns says where a row keeps what; −1 is nowhere.
type linkColumns struct {
	source, target int
	weight         int
	backWeight     int  // from the target to the source, where a row has both
	weightNamed    bool // by the header or the user, so that it is surely a weight
	times          timeColumns
}

func (s *sheet) findColumns() (found linkColumns, err error) {
	if s.wantedTimes, err = s.wantedColumns("--times", s.TimeColumns); err != nil {
		return found, err
	}
	taken, err := s.findEnds()
	if err != nil {
		return found, err
	}
	found = linkColumns{source: taken[0], target: taken[1], weight: -1, backWeight: -1}
	if found.times, err = s.findTimes(taken...); err != nil {
		return found, err
	}
	switch {
	case len(taken) == 3:
		found.weight, found.weightNamed = taken[2], true
	case s.Columns == nil || s.needsWeights():
		found.weight, found.weightNamed = s.findWeight(found)
	}
	found.weight, found.backWeight = findWeightPair(s.header, found.weight)
	s.noteUnusedRates(taken)
	if s.Columns != nil {
		return found, nil
	}
	return found, s.checkNamesDiffer(found)
}

// findEnds gives the source and the target, and then the weight if the user named one.
func (s *sheet) findEnds() ([]int, error) {
	switch {
	case s.Columns != nil:
		return s.wantedColumns("--columns", s.Columns)
	case s.events:
		return []int{2, 3}, nil
	}
	ends, err := s.chooseEnds()
	if a, b := plainName(s.name(ends[0])), plainName(s.name(ends[1])); pairInOrder(b, a) > pairInOrder(a, b) {
		return []int{ends[1], ends[0]}, err
	}
	return ends[:], err
}

func (s *sheet) checkNamesDiffer(found linkColumns) error {
	for _, column := range []int{found.source, found.target, found.weight} {
		name := plainName(s.name(column))
		for other := column + 1; name != "" && other < len(s.header); other++ {
			if other != found.source && other != found.target && plainName(s.name(other)) == name {
				return s.namedTwice(column)
			}
		}
	}
	return nil
}

// findWeight takes the column with the most telling name of a weight or, where
// there are no real names, the one after the ends.
func (s *sheet) findWeight(found linkColumns) (weight int, named bool) {
	taken := []int{found.source, found.target}
	if s.Replay {
		taken = append(taken, found.times.used()...)
	}
	weight, bestRank := -1, 0
	for column, name := range s.header {
		rank := s.weightPreference(name)
		if rank < 0 || slices.Contains(taken, column) {
			continue
		}
		if (rank > 0 || s.Rates) && !s.onScale(column) {
			rank += lastPreference
		}
		if weight < 0 || rank < bestRank {
			weight, bestRank = column, rank
		}
	}
	if weight >= 0 {
		return weight, true
	}
	next := max(found.source, found.target) + 1
	for s.needsWeights() && slices.Contains(taken, next) {
		next++
	}
	// A comment such as "# i j p" is too slight a reason to pass over a weight.
	slight := s.headerComment && (s.needsWeights() || len(s.name(found.source)) == 1)
	if slices.Contains(taken, next) || s.header != nil && !slight && !defaultName.MatchString(plainName(s.name(next))) {
		return -1, false
	}
	return next, strings.HasPrefix(s.rows[0].Cell(next), "{")
}

// onScale reports whether the flags could be meant for a column: a minimum of 0.5
// is for a delivery ratio, and −80 for a signal strength.
func (s *sheet) onScale(at int) bool {
	if !s.needsWeights() {
		return true
	}
	c := s.profile().column(at)
	switch {
	case s.Rates:
		return c.numbers > 0 && c.least >= 0 && c.most <= 100
	case s.MinWeight < 0:
		return c.least < 0
	case s.MinWeight > 1:
		return c.most > 1
	}
	return c.least >= 0 && c.least <= 1
}

// noteUnusedRates looks for a column of delivery rates, which need not be the weight.
func (s *sheet) noteUnusedRates(taken []int) {
	for column, name := range s.header {
		if s.Rates || slices.Contains(taken[:2], column) || !namesDelivery(name) {
			continue
		}
		if c := s.profile().column(column); c.numbers > 0 && c.least >= 0 && c.most <= 100 {
			s.unusedRates = s.describe(column)
			return
		}
	}
}
