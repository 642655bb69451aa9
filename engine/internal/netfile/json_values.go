package netfile

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"
)

type object = map[string]json.RawMessage

// standardJSON refuses deep nesting, of which the decoder would take a hundred
// times more. It turns the NaN that Python writes into null, and Infinity into a string.
func standardJSON(text string) (string, error) {
	var mended strings.Builder
	depth, inString, copied := 0, false, 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			inString = !inString
		case inString && c == '\\':
			i++
		case inString:
		case c == '[' || c == '{':
			depth++
			if depth > deepest {
				return "", tooDeep(1 + strings.Count(text[:i], "\n"))
			}
		case c == ']' || c == '}':
			depth--
		case i >= copied && (c == 'N' || c == 'I' || c == '-'):
			for _, word := range [][2]string{{"NaN", "null"}, {"Infinity", `"inf"`}, {"-Infinity", `"-inf"`}} {
				if strings.HasPrefix(text[i:], word[0]) {
					mended.WriteString(text[copied:i] + word[1])
					copied = i + len(word[0])
				}
			}
		}
	}
	return mended.String() + text[copied:], nil
}

// text gives a value as a label. The number 1.0 is 1, a list is a
// tuple as NetworkX prints it, and an object, which d3 leaves in a link, is its id.
func text(value json.RawMessage) string {
	if len(value) == 0 || value[0] == 'n' {
		return ""
	}
	switch value[0] {
	case '"':
		if !slices.Contains(value, '\\') {
			return string(value[1 : len(value)-1])
		}
		var unquoted string
		_ = json.Unmarshal(value, &unquoted) // the decoder has checked it
		return unquoted
	case '[':
		return "(" + strings.Join(texts(value), ", ") + ")"
	case '{':
		fields := fieldsOf(value)
		return cmp.Or(idOf(fields), text(fields["name"]), text(fields["index"]))
	}
	return plainNumber(string(value))
}

// texts gives the items of a list, those that nest as they are written.
func texts(list json.RawMessage) (found []string) {
	var items []json.RawMessage
	_ = json.Unmarshal(list, &items) // anything else has no items
	for _, item := range items {
		if item[0] == '"' {
			found = append(found, text(item))
		} else {
			found = append(found, strings.Join(strings.Fields(string(item)), ""))
		}
	}
	return found
}

func fieldsOf(value json.RawMessage) (fields object) {
	_ = json.Unmarshal(value, &fields) // anything else has no fields
	return fields
}

func idOf(fields object) string {
	for _, key := range []string{"id", "Id", "ID", "node_id", "key"} {
		if value := fields[key]; value != nil && value[0] != '{' {
			return text(value)
		}
	}
	return ""
}

// attributesOf flattens an object, with the objects and the position right under it.
func attributesOf(fields object, outer bool) (found []attribute) {
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		switch value := fields[key]; {
		case value[0] == '{' && outer:
			found = append(found, attributesOf(fieldsOf(value), false)...)
		case value[0] == '[' && (key == "pos" || key == "position"):
			for i, coordinate := range texts(value) {
				if i < 3 {
					found = append(found, attribute{"xyz"[i : i+1], coordinate})
				}
			}
		case value[0] != '[' && value[0] != '{':
			found = append(found, attribute{key, text(value)})
		}
	}
	return found
}
