package safetext

import "testing"

func TestTextStaysText(t *testing.T) {
	for _, tc := range []struct{ text, line, cell string }{
		{"réseau 東京", "réseau 東京", "réseau 東京"},
		{"\x1b[31mred", `\x1b[31mred`, `\x1b[31mred`},
		{"a\nb\tc", `a\nb\tc`, `a\nb\tc`},
		{"a\u202eb", `a\u202eb`, `a\u202eb`},
		{"=SUM(A1)", "=SUM(A1)", "'=SUM(A1)"},
		{" @cmd", " @cmd", "' @cmd"},
		{"-1.5", "-1.5", "-1.5"},
		{"-a", "-a", "'-a"},
	} {
		if line, cell := Line(tc.text), Cell(tc.text); line != tc.line || cell != tc.cell {
			t.Errorf("%q: the line is %q and the cell %q", tc.text, line, cell)
		}
	}
}

func TestAnArgumentIsQuotedOnlyIfTheShellNeedsIt(t *testing.T) {
	for text, want := range map[string]string{
		"file:сеть.csv": "file:сеть.csv", "": "''",
		"20 down 5": "'20 down 5'", "it's": `'it'\''s'`, "$(x)": "'$(x)'", "a*": "'a*'",
	} {
		if got := Argument(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestMarkdownShowsTextAsItIs(t *testing.T) {
	for text, want := range map[string]string{
		"21.2% hold d, c/n = 1/5.": "21.2% hold d, c/n = 1/5.",
		"<b>[a](b) *s* `x` \x1b":   "\\<b>\\[a\\](b) \\*s\\* \\`x\\` \\\\x1b",
		"12. Then":                 "12\\. Then",
		"- a":                      "\\- a",
		"# a":                      "\\# a",
	} {
		if got := Markdown(text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
