package topology

import (
	"encoding/csv"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
)

// Each row of expected.tsv has a file, its flags, the right counts and what is
// acceptable. Another reading may stand only under a warning with the flag that
// settles it.
func TestFilesInFormsSeenInPublicData(t *testing.T) {
	list, err := os.ReadFile("testdata/cases/expected.tsv")
	if err != nil {
		t.Fatal(err)
	}
	reader := csv.NewReader(strings.NewReader(string(list)))
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil || len(rows) < 75 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		var options Options
		var reading Reading
		switch flag, value, _ := strings.Cut(row[1], " "); flag {
		case "--columns":
			reading.Columns = value
		case "--range":
			reading.Range, _ = strconv.ParseFloat(value, 64)
		case "--min-weight":
			options.MinWeight, _ = strconv.ParseFloat(value, 64)
		}
		outcome := row[4]
		net, err := Spec{kind: file, path: "testdata/cases/" + row[0]}.BuildAs(t.Context(), options, reading)
		if err != nil {
			if !strings.Contains(outcome, "refuse") || !strings.Contains(err.Error(), "; ") {
				t.Errorf("%s: %v, want %s", row[0], err, outcome)
			}
			continue
		}
		s := net.Summary()
		right, warnings := fmt.Sprint(s.Nodes, s.Edges) == row[2]+" "+row[3], strings.Join(s.Warnings, "\n")
		acceptable := right && warnings == ""
		if strings.Contains(outcome, "warn") {
			acceptable = right && warnings == "" || strings.Contains(warnings, "--columns")
		}
		if !acceptable {
			t.Errorf("%s: %s, with warnings %q; want %s", row[0], net.Account(), warnings, row[2:])
		}
	}
}
