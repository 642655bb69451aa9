package lesson

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func stored(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "record.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// testdata/record.csv must open in every release.
func TestARecordOpensAndGrowsHoweverItWasSaved(t *testing.T) {
	data, err := os.ReadFile("testdata/record.csv")
	if err != nil {
		t.Fatal(err)
	}
	plain := string(data)
	tabs, semicolons := strings.ReplaceAll(plain, ",", "\t"), "sep=;\n"+strings.ReplaceAll(plain, ",", ";")
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(tabs)
	western, _ := charmap.Windows1252.NewEncoder().String(semicolons)
	rearranged := "Week 1\n\nRight,Note,Lesson,Step,Guess,Seed,Time\n1.0,good,gossip,3,a,1,x\n0,,gossip,4,b,1,x\n" +
		"1,,gossip,4,c,1,x\n1,,=été,1,d,1.8E+19,3/9/26\n,,,,,,\n3,total\n"
	const row = "drop,2,Few,0,5,2026-04-01T08:00:00Z\n"
	guess := Guess{Question{"drop", 2}, "Few", false, 5, time.Date(2026, 4, 1, 8, 0, 0, 0, time.UTC)}
	for saved, want := range map[string]string{
		plain:                    plain + row,
		strings.TrimSpace(plain): plain + row,
		"\uFEFF" + strings.ReplaceAll(plain, "\n", "\r\n"): plain + row,
		utf16:      tabs + strings.ReplaceAll(row, ",", "\t"),
		western:    semicolons + strings.ReplaceAll(row, ",", ";"),
		rearranged: rearranged + "0,,drop,2,Few,5,2026-04-01T08:00:00Z\n",
	} {
		path := stored(t, saved)
		right, err := ReadRecord(path)
		if !maps.Equal(right, map[Question]bool{{"gossip", 3}: true, {"gossip", 4}: false, {"=été", 1}: true}) {
			t.Errorf("%q: %v, %v", saved, right, err)
		}
		if got, err := ExtendRecord(path, guess); string(got) != want {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
		if got, _ := ExtendRecord(stored(t, want), guess); string(got) != want {
			t.Errorf("a second guess gave %q", got)
		}
	}
}

func TestAForeignOrDamagedRecordIsRefused(t *testing.T) {
	const header = "lesson,step,guess,right,seed,time\n"
	for text, want := range map[string]string{
		"from,to\na,b\n":               "this is not a record of guesses",
		"lesson,step,mark\nloss,1,A\n": "this is not a record of guesses",
		"PK\x03\x04\x00":               "this is not a record of guesses",
		header + "loss,one,a,1,1,x\n":  `line 2: step is "one"`,
		header + "\nloss,1,a,2,1,x\n":  `line 3: right is "2"`,
		header + "loss,1,\"a,1,1,x\n":  "line 2",
	} {
		if _, err := ExtendRecord(stored(t, text), Guess{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
