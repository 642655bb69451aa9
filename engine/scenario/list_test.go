package scenario

import (
	"slices"
	"strings"
	"testing"
)

func TestExpand(t *testing.T) {
	for text, want := range map[string]string{
		"10:30:10": "10 20 30", "5, 1:3": "5 1 2 3", "0:0.3:0.1": "0.0 0.1 0.2 0.3", "1:10:4": "1 5 " +
			"9", "7:7": "7", "010:011": "10 11",
		"1,,2": "the list has an empty entry", "9:1": "a range must run upwards", "1:9:0": "a range's step must be " +
			"above 0",
		"0:0.5": "a range of fractions needs a step, as in 0:0.3:0.1", "1:2:3:4": "a range is FROM:TO or " +
			"FROM:TO:STEP, in plain numbers",
		"1:2000000": "this needs 2000000 values, over the limit of 1000000",
	} {
		values, err := Expand(text)
		if err != nil {
			values = []string{err.Error()}
		}
		if got := strings.Join(values, " "); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestOutagesAreWrittenCompactly(t *testing.T) {
	outage := Outage{7, true, []string{"1", "2", "3", "10", "20", "30", "5", "007", "a:b"}}
	if got, want := outage.String(), `7 down 1:3,10:30:10,5,007,"a:b"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzExpand(f *testing.F) {
	for _, seed := range []string{"10:90:10", "1,2,5:7", "0:.3:0.1", "-5:5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		values, err := Expand(text)
		if err != nil {
			return
		}
		if again, err := Expand(contract(values, func(v string) string {
			return v
		})); err != nil || !slices.Equal(again, values) {
			t.Fatalf("%q came back as %q, %v", values, again, err)
		}
	})
}
