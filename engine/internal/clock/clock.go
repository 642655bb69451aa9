// Package clock reads and writes the times of a contact trace, and lengths of time.
package clock

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"shufflescope/engine/internal/numeral"
	"shufflescope/engine/internal/table"
)

// Lengths of time, in seconds.
const (
	Minute = 60
	Hour   = 60 * Minute
	Day    = 24 * Hour
)

// A Form is a way to write a time. Times of different forms cannot be compared.
type Form string

// The forms, as a message calls them.
const (
	Number    Form = "a number"
	TimeOfDay Form = "a time of day"
	Date      Form = "a date without a time zone"
	ZonedDate Form = "a date with a time zone"
)

// A Time is a number as it is written, or else seconds since midnight or 1970.
type Time struct {
	Value  float64
	Form   Form
	Offset int // of a ZonedDate, in seconds east of UTC
}

var layouts = []struct {
	text string
	form Form
}{
	{"2006-1-2T15:04:05", Date}, {"2006-1-2T15:04", Date}, {"2006-1-2", Date},
	{"2006-1-2T15:04:05Z07:00", ZonedDate}, {"2006-1-2T15:04:05Z0700", ZonedDate},
	{"2006-1-2T15:04:05Z07", ZonedDate}, {"2006-1-2T15:04Z07:00", ZonedDate},
	{"15:04:05", TimeOfDay}, {"15:04", TimeOfDay},
}

var toISO = strings.NewReplacer("/", "-", " UTC", "Z", " +", "+", " -", "-", " ", "T", "_", "T")

// A Parser reads times. It is quickest when they are all written alike.
type Parser struct{ layout int }

// Parse reads a number, a date with the year first, or a time of day.
func (p *Parser) Parse(text string) (Time, bool) {
	if value, ok := table.Number(text); ok {
		return Time{Value: value, Form: Number}, true
	}
	text = toISO.Replace(text)
	for range layouts {
		layout := layouts[p.layout]
		if at, err := time.ParseInLocation(layout.text, text, time.UTC); err == nil {
			if layout.form == TimeOfDay {
				at = at.AddDate(1970, 0, 0) // from the year 0
			}
			_, offset := at.Zone()
			return Time{float64(at.Unix()) + float64(at.Nanosecond())/1e9, layout.form, offset}, true
		}
		p.layout = (p.layout + 1) % len(layouts)
	}
	return Time{}, false
}

// A Length is in seconds if it has a unit, and otherwise in a file's own unit.
type Length struct {
	Value   float64
	HasUnit bool
}

var (
	lengthPart = regexp.MustCompile(`^(\d+\.?\d*|\.\d+) ?([a-z]+) ?`)
	units      = map[string]float64{
		"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "milli": 1e-3, "millisecond": 1e-3, "s": 1, "sec": 1, "second": 1,
		"m": Minute, "min": Minute, "minute": Minute, "h": Hour, "hr": Hour, "hour": Hour,
		"d": Day, "day": Day, "w": 7 * Day, "week": 7 * Day,
	}
	errLength = errors.New("write a length such as 20s, 5m, 1h30m or 1d, or a number in the file's own unit")
)

// Unit is the seconds in a unit such as "ms" or "hours", or 0 for another word.
func Unit(word string) float64 {
	if seconds, known := units[word]; known {
		return seconds
	}
	return units[strings.TrimSuffix(word, "s")]
}

// ParseLength reads 20s, 1h30m, 2 days or a bare number, which may be 0 or less.
func ParseLength(text string) (Length, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	if value, ok := numeral.Decimal(text); ok {
		return Length{Value: value}, nil
	}
	length := Length{HasUnit: true}
	for {
		part := lengthPart.FindStringSubmatch(text)
		if part == nil || Unit(part[2]) == 0 {
			return Length{}, errLength
		}
		count, ok := numeral.Decimal(part[1])
		length.Value += float64(count * Unit(part[2])) // the conversion rules out a fused multiply-add
		if !ok || math.IsInf(length.Value, 0) {
			return Length{}, errLength
		}
		text = text[len(part[0]):]
		if text == "" {
			return length, nil
		}
	}
}

// String writes a length as ParseLength reads it: 2d3h5m, 1.5s or 60.
func (l Length) String() string {
	if !l.HasUnit {
		return Decimal(l.Value)
	}
	text, left := "", math.Round(l.Value*1e6)/1e6
	for _, unit := range []string{"d", "h", "m"} {
		if count := math.Floor(left / units[unit]); count > 0 {
			text += Decimal(count) + unit
			left = math.Mod(left, units[unit])
		}
	}
	if left > 0 || text == "" {
		text += Decimal(math.Round(left*1e6)/1e6) + "s"
	}
	return text
}

// Decimal writes a number without an exponent, or the noise of its last bits.
func Decimal(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	if value == math.Trunc(value) {
		rounded = value
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
