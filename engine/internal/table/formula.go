package table

import "strings"

// IsFormula reports whether a spreadsheet would run a cell.
func IsFormula(cell string) bool {
	return strings.IndexAny(cell, "=+-@") == 0 && (!IsNumber(cell) || strings.Contains(cell, ","))
}

// Defuse puts an apostrophe before a formula, which makes it text. One that
// has apostrophes already gets another, so that Restore can undo it.
func Defuse(cell string) string {
	if IsFormula(strings.TrimLeft(cell, "'")) {
		return "'" + cell
	}
	return cell
}

// Restore undoes Defuse.
func Restore(cell string) string {
	if IsFormula(strings.TrimLeft(cell, "'")) {
		return strings.TrimPrefix(cell, "'")
	}
	return cell
}
