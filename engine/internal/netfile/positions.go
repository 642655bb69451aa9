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
	if found = (placeColumns{-1, at(longitude), at(latitude), -1, true}); found.x < 0 || found.y < 0 {
		found = placeColumns{-1, at(xAxis), at(yAxis), at(zAxis), false}
	}
	return found, found.x >= 0 && found.y >= 0
}

// refusePositions keeps a table of positions from being read as links.
func (s *sheet) refusePositions() error {
	certain, possible := s.looksLikePositions()
	hint := "give --range R to link the nodes that are within R of each other"
	if axes, _ := findAxes(s.header); axes.geographic {
		hint += ", in metres"
	}
	if certain {
		return table.Errorf(s.rows[0].Line, "this is a table of positions, not of links (%s); %s", s.firstRows(), hint)
	}
	if possible {
		s.warn("the rows are read as links, but may be positions (%s); if so %s, and if not give --columns A,B", s.firstRows(), hint)
	}
	return nil
}

func (s *sheet) looksLikePositions() (certain, possible bool) {
	least, width := widths(s.rows)
	if bestPairing(s.header) >= weakNames || least < 2 || width == 2 && s.header == nil && s.plainLabels() {
		return false, false
	}
	p := s.profile()
	// Two whole coordinates, taken for links, would fall into many small pieces.
	scattered := width == 2 && s.complete && len(s.rows) >= 10 && p.column(0).numeric() && p.column(1).numeric() && p.joined(0, 1) < 0.25
	if axes, named := findAxes(s.header); named {
		x, y := p.column(axes.x), p.column(axes.y)
		if min(axes.x, axes.y) >= 2 && p.network(0, 1) || x.numbers == 0 {
			return false, false // links that have a place, or between nodes called x and y
		}
		labelled := min(axes.x, axes.y) > 0 && (p.distinct(0) || axes.z >= 0)
		return axes.geographic || x.measured() || y.measured() || labelled || scattered, x.numeric() && len(s.rows) > 4 && !p.network(axes.x, axes.y)
	}
	if x, y := p.column(0), p.column(1); x.numeric() && y.numeric() && x.measured() && y.measured() && width <= 3 {
		return !p.network(0, 1) && p.compare(0, 1).overlap() < 0.5, false
	}
	if width == 2 {
		return false, scattered && p.compare(0, 1).labels > len(s.rows)
	}
	x, y := p.column(1), p.column(2)
	if !p.distinct(0) || p.column(0).measured() || p.column(0).clocks > 0 || !x.numeric() || !y.numeric() || len(s.rows) < 2 {
		return false, false
	}
	if x.fractions > 0 || x.negatives > 1 {
		return !p.network(0, 1) && (width <= 4 || p.compare(2, 3).shared == 0) && p.column(0).fractions == 0, false
	}
	// Whole coordinates must be told from a tree with weights, and from numbered links.
	rows := len(s.rows)
	lattice := len(x.uses) > 1 && len(y.uses) > 1 && len(x.uses)*len(y.uses) == rows && p.joined(1, 2) == 1 && p.compare(1, 2).repeats == 0 && p.compare(1, 2).loops > 0
	alike := x.most < 5*y.most && y.most < 5*x.most && 2*len(x.uses) < 5*len(y.uses)
	switch {
	case rows < 4 || width > 4 || !p.rowNumbers(0) && p.column(0).numbers > 0 || s.weigh(1, 2).names > unpaired:
		return false, false
	case lattice:
		return true, false
	case p.network(1, 2) || p.network(0, 1) && p.within(1, 0) > 0.7 || !alike || s.weigh(1, 2).order >= 3.5:
		return false, false
	}
	return p.within(1, 0) < 0.7 && p.joined(1, 2) < 0.8 && 2*len(x.uses) > rows, true
}

// placeColumns finds the columns of a table that the user says holds positions.
func (s *sheet) placeColumns() (placeColumns, error) {
	if s.Columns != nil {
		wanted, err := s.wantedColumns()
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
	if width < 2 || bestPairing(s.header) >= weakNames || width == 2 && !p.column(0).measured() && p.joined(0, 1) > 0.8 && p.compare(0, 1).loops == 0 {
		return placeColumns{}, table.Errorf(s.rows[0].Line, "--range is for a table of positions, and this looks like links (%s); "+
			"leave it out, or name the coordinates with --columns ID,X,Y", s.firstRows())
	}
	found := placeColumns{0, 1, 2, -1, false}
	if width == 2 || p.column(0).measured() {
		found = placeColumns{-1, 0, 1, -1, false}
	}
	if next := p.column(found.y + 1); next.numeric() && len(next.uses) > 1 {
		s.warn("%s are read as x and y, and the next is not used (%s); name the columns id, x, y and z in a header, or pick with --columns ID,X,Y",
			s.describe(found.x, found.y), s.firstRows())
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
			return table.Errorf(row.Line, "%s is on line %d too; --range needs a table with one position for each node", table.Quote(label), nodes.firstLine[node])
		}
		place, err := s.placeIn(row, columns)
		if s.Places = append(s.Places, place); err != nil {
			return err
		}
		return s.checkNodes(len(nodes.labels), row.Line)
	}, nil)
	if err != nil {
		return err
	}
	used := slices.DeleteFunc([]int{columns.label, columns.x, columns.y, columns.z}, func(column int) bool { return column < 0 })
	s.noteUnused(used...)
	s.Labels, s.Source = nodes.labels, "the positions in "+s.describe(used...)
	s.sortNodes(false)
	return s.linkInRange()
}

func (s *sheet) placeIn(row table.Row, columns placeColumns) (Place, error) {
	var at [3]float64
	for i, column := range []int{columns.x, columns.y, columns.z} {
		var ok bool
		if at[i], ok = table.Number(row.Cell(column)); column >= 0 && (!ok || math.Abs(at[i]) > farthest) {
			return Place{}, table.Errorf(row.Line, "%s should be a coordinate, but is %s", s.describe(column), table.Quote(row.Cell(column)))
		}
	}
	if s.header != nil && len(row.Cells) > len(s.header) && len(row.Cells) != len(s.rows[0].Cells) || s.separator == ',' && s.header != nil && len(row.Cells) > len(s.header) && !strings.Contains(row.Cell(columns.x), ".") {
		return Place{}, table.Errorf(row.Line, "more cells than the header has; write decimals with a point, and quote a name that contains the separator")
	}
	place := Place{at[0], at[1], at[2]}
	if columns.geographic && !place.onEarth() {
		return place, table.Errorf(row.Line, "latitude %g and longitude %g are not on Earth; if they are not degrees, name the columns x and y", place.Y, place.X)
	}
	return place, nil
}
