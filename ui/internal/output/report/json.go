package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strings"

	"shufflescope/ui/internal/draw/safetext"
)

// EncodeJSON is a whole JSON document. A Row in it is an object.
func EncodeJSON(document any) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(document)
	return text.Bytes(), err
}

// MarshalJSON gives an object with the cells in order, or null for a nil row.
func (r Row) MarshalJSON() ([]byte, error) {
	if r == nil {
		return []byte("null"), nil
	}
	return []byte(r.object()), nil
}

func (r Row) object() string {
	return "{" + strings.Join(r.each(Cell.member), ", ") + "}"
}

func (c Cell) member() string {
	if c.isNumber {
		return `"` + c.name + `": ` + cmp.Or(c.text, "null")
	}
	return `"` + c.name + `": ` + quote(c.text)
}

func quote(text string) string {
	quoted, _ := json.Marshal(safetext.Line(text)) // a string always marshals
	return string(quoted)
}
