package textfile

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

var bzip2Start = regexp.MustCompile(`^BZh[1-9](1AY&SY|\x17rE8P)`)

// unpack returns a file's bytes, through gzip or bzip2 if it starts like them.
func unpack(stored *io.SectionReader, limit int64) ([]byte, error) {
	fromStart := func() *bufio.Reader { return bufio.NewReader(io.NewSectionReader(stored, 0, stored.Size())) }
	var name string
	var open func() io.Reader
	switch start, _ := fromStart().Peek(10); {
	case strings.HasPrefix(string(start), "\x1f\x8b"):
		name, open = "gzip", func() io.Reader { return &gzipMembers{packed: fromStart()} }
	case bzip2Start.Match(start):
		name, open = "bzip2", func() io.Reader { return bzip2.NewReader(fromStart()) }
	default:
		return readExactly(fromStart(), stored.Size())
	}
	// A first pass keeps nothing, so that too much is refused in little memory.
	size, err := io.Copy(io.Discard, io.LimitReader(open(), limit+1))
	switch {
	case err != nil:
		return nil, fmt.Errorf("the %s data is damaged or cut short: %w", name, err)
	case size > limit:
		return nil, fmt.Errorf("the unpacked text is over the limit of %d MiB", limit>>20)
	}
	return readExactly(open(), size)
}

func readExactly(source io.Reader, size int64) ([]byte, error) {
	data := make([]byte, size)
	_, err := io.ReadFull(source, data)
	return data, err
}

// gzipMembers reads one gzip member after another, passing over the zeros with
// which tapes and some archivers pad them.
type gzipMembers struct {
	packed *bufio.Reader
	member gzip.Reader
	inside bool
}

func (g *gzipMembers) Read(into []byte) (int, error) {
	for !g.inside {
		next, err := g.packed.ReadByte()
		if err != nil {
			return 0, err
		}
		if next != 0 {
			_ = g.packed.UnreadByte() // cannot fail after a read
			if err := g.member.Reset(g.packed); err != nil {
				return 0, err
			}
			g.member.Multistream(false)
			g.inside = true
		}
	}
	count, err := g.member.Read(into)
	if errors.Is(err, io.EOF) {
		g.inside, err = false, nil
	}
	return count, err
}

// refuseBinary names the files that are not text, and says how to get text.
func refuseBinary(data []byte) error {
	const saveAsCSV = "save the sheet as CSV"
	start := string(data[:min(len(data), 4096)])
	has := func(offset int, magic string) bool { return strings.HasPrefix(start[min(offset, len(start)):], magic) }
	zip := has(0, "PK\x03\x04")
	holds := func(part string) bool { return strings.Contains(start, part) }
	excel := zip && (holds("[Content_Types].xml") || holds("xl/") || holds("docProps/"))
	tar := has(257, "ustar\x00") || has(257, "ustar  \x00")
	packed := has(0, "\x1f\x8b") || bzip2Start.MatchString(start)
	matlab := has(0, "MATLAB 5.0 MAT-file") || has(0, "MATLAB 7.3 MAT-file")
	for _, kind := range []struct {
		found        bool
		name, advice string
	}{
		{excel, "an Excel spreadsheet", saveAsCSV},
		{zip && holds("opendocument.spreadsheet"), "an OpenDocument spreadsheet", saveAsCSV},
		{has(0, "\xd0\xcf\x11\xe0"), "an Excel spreadsheet or another Office file", saveAsCSV},
		{zip, "a zip archive", "unpack it with unzip, and name the file inside"},
		{tar, "a tar archive", "unpack it with tar -xf, and name the file inside"},
		{has(0, "7z\xbc\xaf\x27\x1c"), "a 7z archive", "unpack it with 7z x, and name the file inside"},
		{has(0, "Rar!\x1a\x07"), "a RAR archive", "unpack it with unrar x, and name the file inside"},
		{has(0, "\xfd7zXZ"), "packed with xz", "unpack it with xz -dk"},
		{has(0, "\x28\xb5\x2f\xfd"), "packed with zstd", "unpack it with zstd -d"},
		{packed, "packed twice", "unpack it once with gzip -d or bzip2 -d"},
		{matlab, "a MATLAB file", "save the matrix as text with writematrix"},
		{has(0, "\x93NUMPY"), "a NumPy array", "save it as text with numpy.savetxt"},
		{has(0, "PAR1\x15"), "a Parquet table", "save it as CSV"},
	} {
		if kind.found {
			return fmt.Errorf("this is %s; %s", kind.name, kind.advice)
		}
	}
	return nil
}
