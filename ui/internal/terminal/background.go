package terminal

import (
	"bytes"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// The terminal's answers: its background colour, and what kind of device it is.
var (
	colourAnswer = regexp.MustCompile(`\x1b\]11;([^\a\x1b]*)(?:\a|\x1b\\)`)
	deviceAnswer = regexp.MustCompile(`\x1b\[\?[\d;]*c`)
	channels     = regexp.MustCompile(`^rgba?:([[:xdigit:]]{1,4})/([[:xdigit:]]{1,4})/([[:xdigit:]]{1,4})`)
)

// DarkBackground asks the terminal for its colour, and waits only briefly. With
// no answer it goes by COLORFGBG, or else assumes dark. Keys that were typed
// ahead stand before the answer, so they are returned for the caller to act on.
func DarkBackground(in, out *os.File) (dark bool, typed []tea.KeyMsg) {
	received := askBackground(in, out)
	return isDark(received, os.Getenv("COLORFGBG")), parseKeys(withoutAnswers(received))
}

func isDark(received []byte, colorFgBg string) bool {
	if answer := colourAnswer.FindSubmatch(received); answer != nil {
		if rgb := channels.FindSubmatch(answer[1]); rgb != nil {
			luma := 0.0
			for i, weight := range []float64{0.299, 0.587, 0.114} {
				digits := rgb[i+1]
				value, _ := strconv.ParseUint(string(digits), 16, 16)
				luma += weight * float64(value) / float64(int(1)<<(4*len(digits))-1)
			}
			return luma < 0.5
		}
	}
	index, err := strconv.Atoi(colorFgBg[strings.LastIndexByte(colorFgBg, ';')+1:])
	return err != nil || index != 7 && (index < 9 || index > 15)
}

func withoutAnswers(received []byte) []byte {
	return deviceAnswer.ReplaceAll(colourAnswer.ReplaceAll(received, nil), nil)
}

// parseKeys runs a program with no screen, as bubbletea does not export its parser.
func parseKeys(typed []byte) []tea.KeyMsg {
	if len(typed) == 0 {
		return nil
	}
	// Until the terminal was raw, it turned Enter into a line feed.
	source := &quitAtEnd{Reader: bytes.NewReader(bytes.ReplaceAll(typed, []byte("\n"), []byte("\r")))}
	source.program = tea.NewProgram(keyLog{},
		tea.WithInput(source), tea.WithOutput(io.Discard), tea.WithoutRenderer(), tea.WithoutSignalHandler())
	final, _ := source.program.Run()
	keys, _ := final.(keyLog)
	return keys
}

type quitAtEnd struct {
	io.Reader
	program *tea.Program
}

func (q *quitAtEnd) Read(buffer []byte) (int, error) {
	// After a full buffer, bubbletea would hold the last keys back for more.
	n, err := q.Reader.Read(buffer[:len(buffer)-1])
	if err != nil {
		q.program.Quit()
	}
	return n, err
}

type keyLog []tea.KeyMsg

func (keyLog) Init() tea.Cmd { return nil }
func (keyLog) View() string  { return "" }

func (k keyLog) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if key, ok := msg.(tea.KeyMsg); ok {
		k = append(k, key)
	}
	return k, nil
}
