package textfile

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

func gzipped(content string) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = w.Write([]byte(content))
	_ = w.Close()
	return packed.String()
}

func stored(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func piped(t *testing.T, content string) *os.File {
	t.Helper()
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = r.Close() })
	go func() {
		_, _ = w.WriteString(content)
		_ = w.Close()
	}()
	return r
}

func TestTheLimitCoversUnpackedSize(t *testing.T) {
	const limit = 1 << 20
	plain := strings.Repeat("a", limit+1)
	for want, content := range map[string]string{"the file has 1048577 bytes": plain,
		"the unpacked text is over": gzipped(plain)} {
		path := stored(t, content)
		if _, err := Read(path, limit); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if text, err := Read(path, limit+1); err != nil || text.Content != plain {
			t.Errorf("at the limit: %d bytes, %v", len(text.Content), err)
		}
		if _, err := ReadOpen(piped(t, content), limit); err == nil ||
			!strings.Contains(err.Error(), "over the limit") {
			t.Errorf("a pipe: got %v", err)
		}
		if text, err := ReadOpen(piped(t, content), limit+1); err != nil || text.Content != plain {
			t.Errorf("a pipe at the limit: %d bytes, %v", len(text.Content), err)
		}
	}
}

func TestTooMuchIsRefusedInLittleMemory(t *testing.T) {
	const limit = 32 << 20
	// Each of these unpacks to 1 MiB, and packed files may be joined.
	const bzipped = "\x42\x5a\x68\x31\x31\x41\x59\x26\x53\x59\x9f\xfa\x8b\xb5\x00\x08\x0a\x41\x00\x80" +
		"\x04\x20\x00\x00\x08\x20\x00\x30\xcc\x05\x49" +
		"\xea\x71\x06\x01\x40\x60\x1e\x2e\xe4\x8a\x70\xa1\x21\x3f\xf5\x17\x6a"
	for name, part := range map[string]string{"gzip": gzipped(strings.Repeat("a", 1<<20)), "bzip2": bzipped} {
		path := stored(t, strings.Repeat(part, 40))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(path, limit)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; err == nil ||
			!strings.Contains(err.Error(), "over the limit") || used > limit/16 {
			t.Errorf("%s: %d bytes allocated, then %v", name, used, err)
		}
	}
}

func TestPackedFiles(t *testing.T) {
	const want = "1 2\n2 3\n"
	zeros := strings.Repeat("\x00", 10240)
	for name, content := range map[string]string{
		"one zero":       gzipped(want) + "\x00",
		"a padded block": gzipped(want) + zeros,
		"joined":         gzipped("1 2\n") + gzipped("") + gzipped("2 3\n"),
		"joined, padded": gzipped("1 2\n") + zeros + gzipped("2 3\n") + zeros,
		"bzip2": "\x42\x5a\x68\x33\x31\x41\x59\x26\x53\x59\x3b\x17\xf9\xf0\x00\x00\x02\x58\x00\x00" +
			"\x10\x40\x00\x38\x00\x20\x00\x22\x1e\x8d\x06\x68\x15\x2a\x18\x5d\xc9\x14\xe1\x42\x40\xec\x5f\xe7\xc0",
	} {
		if got, err := Read(stored(t, content), 1<<20); got.Content != want || err != nil {
			t.Errorf("%s: %q, %v", name, got.Content, err)
		}
	}
	for _, content := range []string{gzipped(want)[:20], gzipped(want) + zeros + "3 4\n",
		gzipped(want) + "\x1f", "BZh91AY&SY.."} {
		if _, err := Read(stored(t, content), 1<<20); err == nil ||
			!strings.Contains(err.Error(), "damaged or cut short") {
			t.Errorf("%.40q: %v", content, err)
		}
	}
}

func TestOtherBinaryFilesAreNamed(t *testing.T) {
	var archive bytes.Buffer
	w := tar.NewWriter(&archive)
	_ = w.WriteHeader(&tar.Header{Name: "links.txt"})
	_ = w.Close()
	for content, want := range map[string]string{
		gzipped(archive.String()):          "tar archive",
		gzipped(gzipped("1 2")):            "packed twice",
		"PK\x03\x04 links.csv":             "zip archive",
		"PK\x03\x04 [Content_Types].xml":   "Excel spreadsheet; save the sheet as CSV",
		"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1": "Excel spreadsheet",
		"\xfd7zXZ\x00":                     "xz",
	} {
		if _, err := Read(stored(t, content), 1<<20); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestWideEncodingsNeedNoMark(t *testing.T) {
	for _, text := range []string{
		"1 2", "a,b\n", "Аня,Боб", "Алла;Рита\nРита;Њујорк\n", "Ω\tΔ\n", "一,上\n上,三\n", "東京 大阪", "😀 😁\n", "Ā Ȁ\n",
		"מקור,יעד\n", "seed=1", strings.Repeat("Источник,Цель\n", 10_000),
	} {
		for i, w := range wides {
			for _, mark := range []string{"", "\uFEFF"} {
				data, _ := w.NewEncoder().Bytes([]byte(mark + text))
				if got, err := Decode(data); got.Content != text || err != nil {
					t.Errorf("%.20q in encoding %d with mark %q: %.20q, %v", text, i, mark, got.Content, err)
				}
			}
		}
	}
}

func TestAStrayNULDoesNotMakeAWideEncoding(t *testing.T) {
	const text = "a b\nb c\nc d\n"
	for at := range len(text) + 1 {
		if got, err := Decode([]byte(text[:at] + "\x00" + text[at:])); err == nil ||
			!strings.Contains(err.Error(), "NUL") {
			t.Errorf("at %d: %q, %v", at, got.Content, err)
		}
	}
}

func TestOtherCodePagesAreToldFromWindows1252(t *testing.T) {
	western := []string{
		"Zoë’s naïve café, « déjà vu… »", "Größe über 5 m², 20°C – ±3 %", "informação, ações", "þýðing",
		"Jäääär", "¿Qué? ¡Sí!", "l·l", "à ô é", "––––––––",
	}
	others := map[string]encoding.Encoding{
		"Первый урок": charmap.Windows1251, "Μάθημα": charmap.Windows1253, "שיעור": charmap.Windows1255,
		"Przykład": charmap.Windows1250, "урок": charmap.KOI8R, "Größe": charmap.CodePage850,
		"Grüße": charmap.Macintosh, "最初の授業": japanese.ShiftJIS, "第一课": simplifiedchinese.GBK,
	}
	check := func(text string, in encoding.Encoding) error {
		data, _ := in.NewEncoder().String("first line\n" + text)
		decoded, err := Decode([]byte(data))
		if err != nil {
			t.Fatal(err)
		}
		return decoded.CheckCodePage(decoded.Content, 1)
	}
	for _, text := range western {
		if err := check(text, charmap.Windows1252); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
	for text, in := range others {
		if err := check(text, in); err == nil ||
			!strings.HasPrefix(err.Error(), "line 2: the file does not look like") {
			t.Errorf("%s: %v", text, err)
		}
		if err := check(text, encoding.Nop); err != nil {
			t.Errorf("%s in UTF-8: %v", text, err)
		}
	}
}
