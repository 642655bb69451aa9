// Package textfile is the one place where a user's file becomes text.
package textfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// Read returns the text of a file, unpacked if it is gzipped, as Decode gives
// it. It refuses a file of more than limit bytes, before or after unpacking.
// Errors leave out the path, for the caller to add.
func Read(path string, limit int64) (string, error) {
	data, err := readBytes(path, limit)
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		return "", pathErr.Err
	} else if err != nil {
		return "", err
	}
	return Decode(data)
}

func readBytes(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err == nil && info.Size() > limit {
		return nil, fmt.Errorf("the file has %d bytes, over the limit of %d MiB", info.Size(), limit>>20)
	}

	buffered := bufio.NewReader(file)
	var source io.Reader = buffered
	magic, _ := buffered.Peek(2)
	packed := string(magic) == "\x1f\x8b"
	if packed {
		source, err = gzip.NewReader(buffered)
	}
	var data []byte
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(source, limit+1))
	}
	switch {
	case err != nil && packed:
		return nil, fmt.Errorf("the gzip data is damaged or cut short: %w", err)
	case int64(len(data)) > limit:
		return nil, fmt.Errorf("the unpacked text is over the limit of %d MiB", limit>>20)
	}
	return data, err
}

// Decode turns bytes into composed UTF-8 with \n line ends and no byte-order
// mark. It knows UTF-8, UTF-16 and UTF-32, and reads the rest as Windows-1252.
func Decode(data []byte) (string, error) {
	for _, archive := range [][2]string{
		{"PK\x03\x04", "a zip archive or a spreadsheet"}, {"BZh91AY", "a bzip2 archive"},
		{"\xfd7zXZ", "an xz archive"}, {"\x28\xb5\x2f\xfd", "a zstd archive"},
	} {
		if bytes.HasPrefix(data, []byte(archive[0])) {
			return "", fmt.Errorf("this is %s; unpack it or save it as text first", archive[1])
		}
	}
	if wide := wideEncoding(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if at := bytes.IndexRune(decoded, utf8.RuneError); err != nil || at >= 0 {
			return "", fmt.Errorf("line %d: the UTF-16 or UTF-32 text is damaged or cut short", lineAt(decoded, max(at, 0)))
		}
		data = decoded
	}
	if at := bytes.IndexByte(data, 0); at >= 0 {
		return "", fmt.Errorf("line %d: a NUL byte, so this is not a text file", lineAt(data, at))
	}
	// Joined files carry a mark at each seam, so all of them go.
	data = bytes.ReplaceAll(data, []byte("\uFEFF"), nil)
	if !utf8.Valid(data) {
		var err error
		if data, err = fromWindows1252(data); err != nil {
			return "", err
		}
	}
	text := strings.TrimSuffix(string(data), "\x1a") // DOS end-of-file mark
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return norm.NFC.String(text), nil
}

// wideEncoding goes by the byte-order mark or, without one, by the zero bytes
// of the first two characters.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	zeros := func(at int) bool {
		return len(data) >= 4 && data[at] == 0 && data[at+2] == 0 && data[1-at] != 0 && data[3-at] != 0
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// fromWindows1252 refuses a file that is partly UTF-8, since one name could
// then be read in two ways.
func fromWindows1252(data []byte) ([]byte, error) {
	legacy, modern, number := 0, 0, 0
	for line := range bytes.Lines(data) {
		number++
		if !utf8.Valid(line) {
			legacy = number
		} else if utf8.RuneCount(line) < len(line) {
			modern = number
		}
		if legacy > 0 && modern > 0 {
			return nil, fmt.Errorf("line %d is not UTF-8 but line %d is; save the file in one encoding", legacy, modern)
		}
	}
	return charmap.Windows1252.NewDecoder().Bytes(data)
}

func lineAt(data []byte, offset int) int {
	return 1 + bytes.Count(data[:offset], []byte("\n"))
}
