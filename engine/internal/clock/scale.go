package clock

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"
)

// A Scale is what is known of a file's times.
type Scale struct {
	Form   Form
	Offset int     // the time zone of the earliest, in seconds east of UTC
	Unit   float64 // in seconds, or 0 if the file does not say
	Steps  bool    // they are named as steps or the like, which are surely not seconds
}

// EpochUnit is the unit in which two numbers are both times since 1970, from
// about 1989 to 2065. It is 0 if there is none.
func EpochUnit(first, last float64) float64 {
	for _, unit := range []float64{1, 1e-3, 1e-6, 1e-9} {
		if first*unit > 6e8 && last*unit < 3e9 {
			return unit
		}
	}
	return 0
}

// A Ruler divides a file's time into rounds of one length, from its first contact.
type Ruler struct {
	scale         Scale
	first, length float64 // in the file's unit
	slack         float64 // more than rounding can take from a time, so that 0.3 is three times 0.1
	dated         bool    // the times count from 1970
	assumed       bool    // that they are seconds
}

// NewRuler is for times from first to last. It takes numbers of an unknown unit
// for seconds if the length has a unit.
func NewRuler(scale Scale, first, last float64, length Length) (Ruler, error) {
	r := Ruler{scale: scale, first: first, length: length.Value}
	r.slack = max(math.Abs(first), math.Abs(last)) * 0x1p-51
	epoch := EpochUnit(first, last)
	switch {
	case scale.Form != Number:
		r.scale.Unit, r.dated = 1, scale.Form != TimeOfDay
	case epoch != 0 && (scale.Unit == 0 || scale.Unit == epoch):
		r.scale.Unit, r.dated = epoch, true
	case scale.Unit != 0 || !length.HasUnit:
	case scale.Steps:
		return r, errors.New("the times count steps of an unknown length; give --replay a bare number of them")
	default:
		r.scale.Unit, r.assumed = 1, true
	}
	if length.HasUnit {
		r.length /= r.scale.Unit
	}
	return r, nil
}

// Round is the round, from 0, in which a time falls.
func (r Ruler) Round(at float64) float64 { return math.Floor((at - r.first + r.slack) / r.length) }

// RoundBefore is the round of the last moment before a time.
func (r Ruler) RoundBefore(at float64) float64 { return math.Ceil((at-r.first-r.slack)/r.length) - 1 }

// Length turns a length in the file's unit into seconds, if that unit is known.
func (r Ruler) Length(inFile float64) Length {
	if r.scale.Unit == 0 {
		return Length{Value: inFile}
	}
	return Length{inFile * r.scale.Unit, true}
}

// Span is the length of so many rounds.
func (r Ruler) Span(rounds int) Length { return r.Length(float64(rounds) * r.length) }

// AssumesSeconds reports whether nothing in the file says that its numbers are seconds.
func (r Ruler) AssumesSeconds() bool { return r.assumed }

// Assumption says how numbers were taken as times, unless the file or the user said so.
func (r Ruler) Assumption() string {
	names := map[float64]string{1: "seconds", 1e-3: "milliseconds", 1e-6: "microseconds", 1e-9: "nanoseconds"}
	switch {
	case r.assumed:
		return "seconds"
	case r.dated && r.scale.Form == Number:
		return names[r.scale.Unit] + " since 1970, in UTC"
	}
	return ""
}

// Text writes the time at which a round begins, as Find reads it.
func (r Ruler) Text(round int) string {
	at := r.first + float64(float64(round)*r.length)
	switch {
	case r.scale.Unit == 0:
		return Decimal(at)
	case !r.dated && r.scale.Form != TimeOfDay:
		return "+" + r.Span(round).String()
	}
	onWhole := func(seconds float64) bool {
		return math.Mod(r.first*r.scale.Unit, seconds) == 0 && math.Mod(r.Span(1).Value, seconds) == 0
	}
	layout := "15:04:05.000"
	if onWhole(Minute) {
		layout = "15:04"
	} else if onWhole(1) {
		layout = "15:04:05"
	}
	if r.dated {
		layout = "2006-01-02 " + layout
	}
	milliseconds := math.Ceil(float64(at*r.scale.Unit*1e3) - 0.01) // never before the round
	return time.UnixMilli(int64(milliseconds)).In(time.FixedZone("", r.scale.Offset)).Format(layout)
}

// CheckMoment finds what is wrong with a text for Find, whatever the file.
func CheckMoment(text string) error {
	if strings.Contains(text, ",") { // which may mark decimals, thousands or a list
		return errors.New("write one time, without a comma")
	}
	_, isTime := new(Parser).Parse(text)
	if _, err := ParseLength(strings.TrimPrefix(text, "+")); err != nil && !isTime {
		return errors.New("write a time as the file does, a date such as 2024-05-01 09:00, " +
			"or a length after the first contact, such as 8h")
	}
	return nil
}

// Find is the round of a moment: a time in the file's own numbers, a date, the
// first time that the clock shows a time of day, or a length after the first contact.
func (r Ruler) Find(text string) (round float64, err error) {
	if err := CheckMoment(text); err != nil {
		return 0, err
	}
	at, isTime := new(Parser).Parse(text)
	after, _ := ParseLength(strings.TrimPrefix(text, "+"))
	unit := r.scale.Unit
	switch {
	case at.Form == Number && r.scale.Form == Number:
		return r.Round(at.Value), nil
	case !isTime && unit != 0:
		return r.Round(r.first + after.Value/unit), nil
	case at.Form == TimeOfDay && r.scale.Form == TimeOfDay:
		return r.Round(at.Value), nil
	case at.Form == TimeOfDay && r.dated:
		wait := math.Mod(at.Value-float64(r.scale.Offset)-float64(r.first*unit), Day)
		return r.Round(r.first + math.Mod(wait+Day, Day)/unit), nil
	case at.Form == Date && r.dated:
		return r.Round((at.Value - float64(r.scale.Offset)) / unit), nil
	case at.Form == ZonedDate && r.dated:
		return r.Round(at.Value / unit), nil
	}
	return 0, fmt.Errorf("the trace does not tell the time in that way; write it like %s", r.Text(1))
}

// Limits says where a trace of so many rounds begins and ends.
func (r Ruler) Limits(rounds int) string {
	limits := "runs from " + r.Text(0) + " to " + r.Text(rounds)
	if r.scale.Form == Number && r.scale.Unit != 0 {
		end := r.first + float64(rounds)*r.length
		limits += fmt.Sprintf(" (%s to %s in the file's numbers)", Decimal(r.first), Decimal(end))
	}
	return limits
}
