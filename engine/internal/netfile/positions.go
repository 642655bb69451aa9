package netfile

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"shufflescope/engine/internal/table"
)

var labelName = regexp.MustCompile(`id$|^(node|mote|sensor|station|site|name|label|code)$`)

// placeColumns says where a table of positions keeps what; −1 is nowhere.
type placeColumns struct {
	label, x, y, z int
	geographic     bool
}

// findAxes looks for the names of coordinates. Latitude and longitude come first.
func findAxes(header []string) (found placeColumns, ok bool) {
	at := func(wanted axis) int {
		return slices.IndexFunc(header, func(name string) bool { return axisOf(name) == wanted })
	}
	found = placeColumns{-1, at(longitude), at(latitude), -1, true}
	if found.x < 0 || found.y < 0 {
		found = placeColumns{-1, at(xAxis), at(yAxis), at(zAxis), false}
	}
	return found, found.x >= 0 && found.y >= 0
}

// placeColumns finds the columns of a table that the user says holds positions.
func (s *sheet) placeColumns() (placeColumns, error) {
	if s.Columns != nil {
		wanted, err := s.wantedColumns("--columns", s.Columns)
		if err != nil {
			return placeColumns{}, err
		}
		if len(wanted) == 2 {
			wanted = append([]int{-1}, wanted...)
		}
		found := placeColumns{wanted[0], wanted[1], wanted[2], -1, false}
		if axes, ok := findAxes([]string{s.name(found.x), s.name(found.y)}); ok {
			found.x, found.y, found.geographic = wanted[1+axes.x], wanted[1+axes.y], axes.geographic
		}
		return found, nil
	}
	p := s.profile()
	if found, named := findAxes(s.header); named {
		free := func(column int) bool { return axisOf(s.name(column)) == noAxis }
		for column, name := range s.header {
			if found.label < 0 && free(column) && labelName.MatchString(plainName(name)) && p.distinct(column) {
				found.label = column
			}
		}
		if found.label < 0 && free(0) && !p.column(0).measured() {
			found.label = 0
		}
		return found, nil
	}
	_, width := widths(s.rows)
	if width < 2 || bestPairing(s.header) >= weakNames ||
		width == 2 && !p.column(0).measured() && p.joined(0, 1) > 0.8 && p.compare(0, 1).loops == 0 {
		return placeColumns{},
			table.Errorf(s.rows[0].Line, "--range is for a table of positions, and this looks like links (%s); "+
				"leave it out, or name the coordinates with --columns ID,X,Y", s.firstRows())
	}
	found := placeColumns{0, 1, 2, -1, false}
	if width == 2 || p.column(0).measured() {
		found = placeColumns{-1, 0, 1, -1, false}
	}
	if next := p.column(found.y + 1); next.numeric() && len(next.uses) > 1 {
		s.warn("%s are read as x and y, and the next is not used (%s); name the columns id, x, y and z in a header, "+
			"or pick with --columns ID,X,Y", s.describe(found.x, found.y), s.firstRows())
	}
	return found, nil
}

// readPositions reads a node from each row, and links those within range.
func (s *sheet) readPositions() error {
	if size := counts(s.rows[0].Cells); len(size) == 1 && size[0] == int64(s.total-1) && s.total > 1 {
		s.skip(1, "the number of nodes")
	}
	columns, err := s.placeColumns()
	if err != nil {
		return err
	}
	var nodes interner
	s.Geographic = columns.geographic
	err = s.each(func(row table.Row) error {
		label := row.Cell(columns.label)
		if columns.label < 0 {
			label = fmt.Sprint(len(nodes.labels))
		}
		if node := nodes.intern(label, row.Line); label == "" {
			return table.Errorf(row.Line, "the row has no label in %s", s.describe(columns.label))
		} else if nodes.uses[node] > 1 {
			return table.Errorf(row.Line, "%s is on line %d too; --range needs one position for each node, "+
				"or --columns X,Y if it has no ids", table.Quote(label), nodes.firstLine[node])
		}
		place, err := s.placeIn(row, columns)
		if err != nil {
			return err
		}
		s.Places = append(s.Places, place)
		return s.checkNodes(len(nodes.labels), row.Line)
	}, nil)
	if err != nil {
		return err
	}
	s.Labels = nodes.labels
	s.checkTotal(int(nodes.firstLine[len(s.Labels)-1]))
	used := present(columns.label, columns.x, columns.y, columns.z)
	s.noteUnused(used...)
	s.Source = "the positions in " + s.describe(used...)
	s.sortNodes(false)
	return s.linkInRange()
}

var totalName = regexp.MustCompile(`^((grand|sub)?totals?|sums?|summe|gesamt|mean|average|avg|centroid)$`)

// checkTotal looks at the last row, where a spreadsheet sums up its columns.
// It is dropped if both its label and its numbers say so.
func (s *sheet) checkTotal(line int) {
	last := len(s.Labels) - 1
	var sum Place
	for _, p := range s.Places[:last] {
		sum.X, sum.Y = sum.X+p.X, sum.Y+p.Y
	}
	equalsSumOver := func(divisor float64) bool {
		near := func(got, want float64) bool { return math.Abs(got-want) <= 0.005+1e-9*math.Abs(want) }
		return near(s.Places[last].X, sum.X/divisor) && near(s.Places[last].Y, sum.Y/divisor)
	}
	named := totalName.MatchString(plainName(s.Labels[last]))
	switch {
	case named && (equalsSumOver(1) || equalsSumOver(float64(last))):
		s.note("line %d is a total", line)
		s.Labels, s.Places = s.Labels[:last], s.Places[:last]
		s.OtherRows++
	case named || last > 3 && equalsSumOver(1) && sum != Place{}:
		s.warn("line %d is read as the node %s, but may be a total; if so start it with #",
			line, table.Quote(s.Labels[last]))
	}
}

func (s *sheet) placeIn(row table.Row, columns placeColumns) (Place, error) {
	var at [3]float64
	for i, column := range []int{columns.x, columns.y, columns.z} {
		var ok bool
		if at[i], ok = table.Number(row.Cell(column)); column >= 0 && (!ok || math.Abs(at[i]) > Farthest) {
			return Place{}, table.Errorf(row.Line, "%s should be a coordinate, but is %s",
				s.describe(column), table.Quote(row.Cell(column)))
		}
	}
	decimalCommas := s.separator == ',' && !strings.Contains(row.Cell(columns.x), ".")
	if s.header != nil && len(row.Cells) > len(s.header) && (decimalCommas || len(row.Cells) != len(s.rows[0].Cells)) {
		return Place{}, table.Errorf(row.Line,
			"more cells than the header has; write decimals with a point, and quote a name that contains the separator")
	}
	place := Place{at[0], at[1], at[2]}
	if columns.geographic && !place.onEarth() {
		return place, table.Errorf(row.Line, "latitude %g and longitude %g are not on Earth; "+
			"if they are not degrees, name the columns x and y", place.Y, place.X)
	}
	return place, nil
}
