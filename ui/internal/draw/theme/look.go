package theme

import (
	"cmp"
	"os"
	"regexp"
	"strings"

	"github.com/muesli/termenv"
)

// A Look is a palette fitted to one terminal.
type Look struct {
	ASCII      bool // only ASCII may be written
	Colourless bool

	// SGR parameters, made once because styling each cell afresh is far too slow.
	foreground, background [countOnScreen]string
}

// NewLook fits the palette to a colour depth and a background.
func NewLook(profile termenv.Profile, dark, ascii bool) *Look {
	look := &Look{ASCII: ascii, Colourless: profile == termenv.Ascii}
	look.foreground[Plain], look.background[Plain] = "39", "49"
	for c := Plain + 1; c < countOnScreen && !look.Colourless; c++ {
		shade := c.shade(dark)
		colour := profile.Color(map[termenv.Profile]string{
			termenv.TrueColor: shade.TrueColor, termenv.ANSI256: shade.ANSI256, termenv.ANSI: shade.ANSI,
		}[profile])
		look.foreground[c], look.background[c] = colour.Sequence(false), colour.Sequence(true)
	}
	return look
}

// Foreground is the SGR parameter that selects a colour for text.
func (l *Look) Foreground(c Colour) string { return l.foreground[c] }

// Background is the SGR parameter that selects a colour behind text.
func (l *Look) Background(c Colour) string { return l.background[c] }

// monochrome matches the names of terminals without colour.
var monochrome = regexp.MustCompile(`^(|dumb|unknown|vt\d+(-.*)?|.*-(m|mono))$`)

// DetectProfile is the colour depth of a terminal with this environment. Left to
// itself termenv would give no colour under CI=true, or to a name that it does
// not know; but nearly every terminal has the 16 colours.
func DetectProfile() termenv.Profile {
	output := termenv.NewOutput(os.Stdout, termenv.WithTTY(true))
	profile, term := output.EnvColorProfile(), os.Getenv("TERM")
	switch {
	case output.EnvNoColor():
		return termenv.Ascii
	case strings.Contains(term, "-direct"), strings.HasPrefix(term, "foot"):
		return termenv.TrueColor
	case profile == termenv.Ascii && !monochrome.MatchString(term):
		return termenv.ANSI
	}
	return profile
}

// LocaleNeedsASCII reports a locale that is set, and is not a UTF-8 one.
func LocaleNeedsASCII() bool {
	locale := strings.ToLower(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
	return locale != "" && !strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8")
}
