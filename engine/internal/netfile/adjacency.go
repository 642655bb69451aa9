package netfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

// listMarks part the labels where neighbours share a cell or follow a colon. Go
// and awk read the pattern alike.
const listMarks = `(->|[][{} \t,;:|"\047])+`

var (
	listMark   = regexp.MustCompile(listMarks)
	colonStart = regexp.MustCompile(`^[^\s:]+\s*(:|->)($|[^:]*$)`)
)

// refuseAdjacencyList catches rows of a node and then all its neighbours: each
// node starts one row, and the later cells are nodes too.
func (s *sheet) refuseAdjacencyList() error {
	if len(s.rows) < 3 || len(s.header) > 2 && (s.header[0] == "" || bestPairing(s.header) >= weakNames) {
		return nil
	}
	cells := surveyLists(s.rows, func(row table.Row) []string { return row.Cells })
	if cells.certain() {
		return s.refuseList(map[rune]string{',': ",", ';': ";", '|': "|", '\t': `\t`}[s.separator])
	}
	if s.listsInCells() {
		return s.refuseList(listMarks)
	}
	// Two neighbours each look just like a link with a small weight.
	mayBeLists := cells.covered > 0.8 && len(s.rows) > 5 ||
		cells.ragged && (cells.nodes > 0.8 || cells.longest > 3 && !s.profile().column(2).measured())
	if s.header == nil && cells.simple && mayBeLists {
		s.warn("each row is read as one link, but may list a node and all its neighbours (%s); "+
			"if so write it as one link a row, and if not give --columns A,B", s.firstRows())
	}
	return nil
}

// listsInCells recognises "1: 2 6", and "1<tab>2,6" where the neighbours are one cell.
func (s *sheet) listsInCells() bool {
	words := func(text string) []string {
		return slices.DeleteFunc(listMark.Split(text, -1), func(word string) bool { return word == "" })
	}
	_, width := widths(s.rows)
	colons := all(s.rows, func(row table.Row) bool { return colonStart.MatchString(strings.Join(row.Cells, " ")) })
	if !colons && (width > 2 || !s.secondCellsHaveMarks()) {
		return false
	}
	survey := surveyLists(s.rows, func(row table.Row) []string {
		if len(words(row.Cells[0])) > 1 && !colons {
			return nil // a name of several words
		}
		return words(strings.Join(row.Cells, " "))
	})
	numbers := all(s.rows, func(row table.Row) bool { return counts(words(strings.Join(row.Cells, " "))) != nil })
	return survey.longest > 2 && (survey.heads > 0.8 || numbers && survey.ragged && (colons || survey.longest > 3))
}

func (s *sheet) secondCellsHaveMarks() bool {
	return slices.ContainsFunc(s.rows, func(row table.Row) bool { return strings.ContainsAny(row.Cell(1), " ,;|") })
}

// refuseList advises a conversion in which a self-loop keeps a node without links.
func (s *sheet) refuseList(separator string) error {
	if separator != "" {
		separator = "-F'" + separator + "' "
	}
	line := s.rows[0].Line
	return refuse(line, "an adjacency list", viaAwk(separator,
		fmt.Sprintf(`NR>=%d && !/^[#%%]/ {for (i=1; i<=NF; i++) if ($i!="") print $1 "\t" $i}`, line)))
}

// A listSurvey is what rows would be like as an adjacency list. It is zero if
// a node starts two of them.
type listSurvey struct {
	longest int
	ragged  bool
	short   bool    // some row has a node alone
	simple  bool    // no row has a label twice
	heads   float64 // the share of the neighbours that start a row
	nodes   float64 // the share of those after the first that start a row, or come second in one
	covered float64 // the share of the rows whose node is a neighbour after the first
}

func surveyLists(rows []table.Row, split func(table.Row) []string) listSurvey {
	heads, seconds, lists := map[string]bool{}, map[string]bool{}, [][]string{}
	for _, row := range rows {
		list := split(row)
		if len(list) == 0 || heads[list[0]] {
			return listSurvey{}
		}
		heads[list[0]], lists = true, append(lists, list)
		seconds[table.Row{Cells: list}.Cell(1)] = true
	}
	survey, covered := listSurvey{simple: true}, map[string]bool{}
	var neighbours, later float64
	for _, list := range lists {
		survey.longest = max(survey.longest, len(list))
		survey.ragged = survey.ragged || len(list) != len(lists[0])
		survey.short = survey.short || len(list) == 1
		survey.simple = survey.simple && len(slices.Compact(slices.Sorted(slices.Values(list)))) == len(list)
		for i, label := range list[1:] {
			neighbours++
			if heads[label] {
				survey.heads++
			}
			if i == 0 {
				continue
			}
			later++
			if heads[label] || seconds[label] {
				survey.nodes++
			}
			if heads[label] {
				covered[label] = true
			}
		}
	}
	survey.heads, survey.nodes = survey.heads/max(1, neighbours), survey.nodes/max(1, later)
	survey.covered = float64(len(covered)) / float64(len(rows))
	return survey
}

// certain leaves out lists of at most two neighbours, which could be links with
// small weights.
func (l listSurvey) certain() bool {
	if l.ragged {
		return l.nodes > 0.8 && (l.longest > 3 || l.short)
	}
	return l.longest > 3 && l.nodes == 1 && l.covered > 0.25 && l.simple
}
