package canvas

import (
	"testing"

	"github.com/muesli/termenv"

	"shufflescope/ui/internal/draw/theme"
)

func TestTextIsClippedEscapedAndSpelt(t *testing.T) {
	for _, tc := range []struct {
		ascii      bool
		text, want string
	}{
		{false, "abcdefghijk", "abcdefg…"},
		{false, "\x1b[1m", `\x1b[1m `},
		{false, "a\u202eb", `a\u202eb`},
		{false, "東京a東京", "東京a東…"},
		{false, "東京東京a", "東京東 …"},
		{true, "α é 東", "alpha e~"},
	} {
		c := Canvas{}.Reset(8, 1, theme.NewLook(termenv.Ascii, true, tc.ascii))
		c.Write(0, 0, Plain(tc.text))
		if string(c.Append(nil)) != tc.want {
			t.Errorf("%q: got %q, want %q", tc.text, c.Append(nil), tc.want)
		}
	}
}
