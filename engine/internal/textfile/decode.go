package textfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode turns bytes into UTF-8 with \n line ends and no byte-order mark. It
// knows UTF-8, UTF-16 and UTF-32, and reads the rest as Windows-1252. Accents
// stay composed or decomposed as they are, since a path depends on that.
func Decode(data []byte) (Text, error) {
	if err := refuseBinary(data); err != nil {
		return Text{}, err
	}
	if wide := wideEncoding(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if at := bytes.IndexRune(decoded, utf8.RuneError); err != nil || at >= 0 {
			return Text{}, fmt.Errorf("line %d: the UTF-16 or UTF-32 text is damaged or cut short",
				lineAt(decoded, max(at, 0)))
		}
		data = decoded
	}
	if at := bytes.IndexByte(data, 0); at >= 0 {
		return Text{}, fmt.Errorf("line %d: a NUL byte, so this is not a text file", lineAt(data, at))
	}
	// Joined files carry a mark at each seam, so all of them go.
	if mark := []byte("\uFEFF"); bytes.Contains(data, mark) {
		data = bytes.ReplaceAll(data, mark, nil)
	}
	guessed := !utf8.Valid(data)
	if guessed {
		var err error
		if data, err = fromWindows1252(data); err != nil {
			return Text{}, err
		}
	}
	text := strings.TrimSuffix(string(data), "\x1a") // DOS end-of-file mark
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return Text{Content: text, guessed: guessed}, nil
}

// A wide encoding has code units of several bytes.
type wide struct {
	encoding.Encoding
	size  int
	order binary.ByteOrder
}

// UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
var wides = []wide{
	{utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4, binary.LittleEndian},
	{utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4, binary.BigEndian},
	{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2, binary.LittleEndian},
	{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2, binary.BigEndian},
}

func (w wide) unit(data []byte) uint32 {
	if w.size == 2 {
		return uint32(w.order.Uint16(data))
	}
	return w.order.Uint32(data)
}

// separators counts the blanks, line ends and punctuation that a file has in
// any script. It is 0 if the bytes cannot be text in this encoding.
func (w wide) separators(data []byte) (count int) {
	for ; len(data) >= w.size; data = data[w.size:] {
		switch unit := w.unit(data); {
		case unit == 0 || unit > utf8.MaxRune:
			return 0
		case unit < utf8.RuneSelf && strings.ContainsRune("\n\r\t ,;|=", rune(unit)):
			count++
		}
	}
	return count
}

// wideEncoding goes by the byte-order mark or, without one, by which encoding
// finds the most separators. It is nil for an encoding of single bytes.
func wideEncoding(data []byte) encoding.Encoding {
	start := data[:min(len(data), 1<<16)]
	var best encoding.Encoding
	most := 0
	for _, w := range wides {
		if len(start) >= w.size && w.unit(start) == '\uFEFF' {
			return w.Encoding
		}
		if count := w.separators(start); count > most {
			best, most = w.Encoding, count
		}
	}
	// Plain text with a stray NUL beside a blank must not pass for UTF-16.
	zeros := bytes.Count(start, []byte{0})
	plain := utf8.Valid(start) && !bytes.ContainsFunc(start, func(r rune) bool { return r > 0 && r < '\t' })
	if 1000*most < len(start) && 4*zeros < len(start) || plain && zeros < 2 {
		return nil
	}
	return best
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
