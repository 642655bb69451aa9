package safefile

import (
	"os"
	"testing"
)

func TestAFileIsReplacedOnlyOnCommitAndThroughALink(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := Write(t.Context(), "real", []byte("old")); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("real", "link"); err != nil {
		t.Skip(err)
	}
	for _, want := range []string{"old", "new"} {
		file, err := Create(t.Context(), "link")
		if err != nil {
			t.Fatal(err)
		}
		if _, err = file.WriteString("new"); err == nil && want == "new" {
			err = file.Commit()
		}
		file.Discard()
		got, _ := os.ReadFile("real")
		if files, _ := os.ReadDir("."); err != nil || string(got) != want || len(files) != 2 {
			t.Errorf("got %q among %v, want %q; %v", got, files, want, err)
		}
	}
}
