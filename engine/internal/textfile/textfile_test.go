package textfile

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheLimitCoversUnpackedSize(t *testing.T) {
	const limit = 1 << 20
	plain := bytes.Repeat([]byte("a"), limit+1)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(plain)
	_ = w.Close()
	for want, content := range map[string][]byte{"the file has 1048577 bytes": plain, "the unpacked text is over": packed.Bytes()} {
		path := filepath.Join(t.TempDir(), "f")
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Read(path, limit); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if text, err := Read(path, limit+1); err != nil || len(text) != limit+1 {
			t.Errorf("at the limit: %d bytes, %v", len(text), err)
		}
	}
}
