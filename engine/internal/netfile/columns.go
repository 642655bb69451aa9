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
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	names := table.Split(text, ',')
	if len(names) < 2 || len(names) > 3 || slices.Contains(names, "") || strings.ContainsAny(text, "\n\r") {
		return nil, errors.New("write the columns as A,B or A,B,WEIGHT, each by name or by number from 1")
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
	for _, name := range r.Columns {
		if !table.IsCount(name) || slices.Contains(r.Columns, "0") {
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
	return slices.IndexFunc(cells, func(cell string) bool { return plain != "" && !table.IsNumber(cell) && plainName(cell) == plain })
}

// wantedColumns finds the columns that the user named.
func (s *sheet) wantedColumns() (found []int, err error) {
	_, width := widths(s.rows)
	line, names := s.rows[0].Line, s.wantedNames()
	for _, name := range s.Columns {
		column := findName(s.header, name)
		if number, _ := table.Count(name); !slices.Contains(names, name) {
			if number < 1 || number > int64(max(width, len(s.header))) {
				return nil, table.Errorf(line, "--columns asks for column %d, but there are %d (%s)", number, width, s.firstRows())
			}
			column = int(number - 1)
		} else if column < 0 {
			return nil, table.Errorf(line, "--columns asks for %s, but no header has all its names (%s); numbers count from 1", table.Quote(name), s.firstRows())
		} else if slices.Contains(s.header[column+1:], s.header[column]) {
			return nil, s.namedTwice(column)
		}
		if slices.Contains(found, column) {
			return nil, table.Errorf(line, "--columns asks for %s twice", s.describe(column))
		}
		found = append(found, column)
	}
	return found, nil
}

func (s *sheet) namedTwice(column int) error {
	return table.Errorf(cmp.Or(s.headerLine, s.rows[0].Line), "two columns are named %s; pick by number with --columns A,B", table.Quote(s.name(column)))
}

// linkColumns says where a row keeps what.
type linkColumns struct {
	source, target int
	weight         int  // −1 when there is none
	weightNamed    bool // by the header or the user, so that it is surely a weight
}

func (s *sheet) findColumns() (linkColumns, error) {
	if s.Columns != nil {
		wanted, err := s.wantedColumns()
		switch {
		case err != nil:
			return linkColumns{}, err
		case len(wanted) == 3:
			return linkColumns{wanted[0], wanted[1], wanted[2], true}, nil
		case s.MinWeight != 0:
			return s.withWeight(wanted[0], wanted[1]), nil
		}
		return linkColumns{wanted[0], wanted[1], -1, false}, nil
	}
	ends, err := s.chooseEnds()
	if err != nil {
		return linkColumns{}, err
	}
	found := s.withWeight(ends[0], ends[1])
	for _, column := range []int{found.source, found.target, found.weight} {
		name := plainName(s.name(column))
		twin := func(other int) bool {
			return other != found.source && other != found.target && plainName(s.name(other)) == name
		}
		for other := column + 1; name != "" && other < len(s.header); other++ {
			if twin(other) {
				return found, s.namedTwice(column)
			}
		}
	}
	return found, nil
}

// withWeight adds the column with the most telling name of a weight or, where
// there are no real names, the one after the ends.
func (s *sheet) withWeight(source, target int) linkColumns {
	found, bestRank := linkColumns{source: source, target: target, weight: -1}, 0
	for column, name := range s.header {
		rank := weightRank(name)
		if rank < 0 || column == source || column == target {
			continue
		}
		if rank > 0 && !s.onScale(column) {
			rank += len(weightNames)
		}
		if found.weight < 0 || rank < bestRank {
			found.weight, found.weightNamed, bestRank = column, true, rank
		}
	}
	next := max(source, target) + 1
	// A comment such as "# i j p" is too slight a reason to pass over a weight.
	slight := s.headerComment && (s.MinWeight != 0 || len(s.name(source)) == 1)
	if found.weight < 0 && (s.header == nil || slight || defaultName.MatchString(plainName(s.name(next)))) {
		found.weight, found.weightNamed = next, strings.HasPrefix(s.rows[0].Cell(next), "{")
	}
	return found
}

// onScale reports whether the minimum weight could be meant for a column: 0.5
// is for a delivery ratio, and −80 for a signal strength.
func (s *sheet) onScale(at int) bool {
	switch c := s.profile().column(at); {
	case s.MinWeight < 0:
		return c.least < 0
	case s.MinWeight > 1:
		return c.most > 1
	default:
		return s.MinWeight == 0 || c.least >= 0 && c.least <= 1
	}
}
