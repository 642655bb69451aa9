package figure

import (
	"bytes"
	"encoding/xml"
	"flag"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"pgregory.net/rapid"

	"shufflescope/ui/internal/draw/safetext"
)

func TestMain(m *testing.M) {
	// A fixed seed, unless the command line gives another.
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "200", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func marked(name string, points ...Point) Line {
	line := Nth(0, name)
	line.Marked, line.Points = true, points
	return line
}

func single(lines ...Line) Figure { return Figure{Rows: [][]Panel{{{Lines: lines}}}} }

// texts are an SVG's, or a PDF's lines, in order.
func texts(t *testing.T, f Figure, ending string) []string {
	t.Helper()
	data, err := f.Render(ending)
	if err != nil {
		t.Fatal(err)
	}
	if ending == ".pdf" {
		path := filepath.Join(t.TempDir(), "figure.pdf")
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		text, err := exec.Command("pdftotext", path, "-").Output()
		if err != nil {
			t.Fatal(err)
		}
		return strings.Split(strings.TrimSpace(string(text)), "\n")
	}
	var parsed struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(data, &parsed); err != nil {
		t.Fatal(err)
	}
	return parsed.Texts
}

func need(t *testing.T, programs ...string) {
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(err)
		}
	}
}

func TestTheCommandCanBePasted(t *testing.T) {
	for _, ending := range []string{".svg", ".pdf"} {
		for _, tc := range []struct {
			value string
			whole bool // it can be read as it is, on one line
		}{
			{"file:сеть.csv", true},
			{"file:réseau Δ & <co>.csv", true},
			{"file:" + strings.Repeat("deep-folder/", 13) + "links.csv", true},
			{"file:网络 שלום e\u0301 😀.csv", ending == ".svg"},
			{"it's   $HOME `x` \\ \"y\" $'z'", false},
			{"a\nb\x1b[0m\xff\u00a0", false},
			{strings.Repeat("1,23,", 200), false},
			{strings.Repeat("it's 网\n ", 90), false},
		} {
			t.Run(ending, func(t *testing.T) {
				need(t, "bash")
				if ending == ".pdf" {
					need(t, "pdftotext")
				}
				words := slices.Concat(slices.Repeat([]string{"--min-weight", "-0.5", "--raw"}, 9),
					[]string{"--topology", tc.value, "-s", "5"})
				f := single(marked("a", At(1, 1)))
				f.Command = "shufflescope"
				for _, word := range words {
					f.Command += " " + safetext.Argument(word)
				}
				lines := texts(t, f, ending)
				startsCommand := func(line string) bool { return strings.HasPrefix(line, "shufflescope") }
				lines = lines[slices.IndexFunc(lines, startsCommand):]
				pasted := strings.Join(lines, "\n")
				got, err := exec.Command("bash", "-c",
					`shufflescope() { printf '%s\0' "$@"; }; `+pasted).CombinedOutput()
				if err != nil || string(got) != strings.Join(words, "\x00")+"\x00" {
					t.Errorf("%s\ngave %q, %v", pasted, got, err)
				}
				if strings.Count(pasted, "--min-weight -0.5") != 9 ||
					tc.whole && !strings.Contains(pasted, "--topology "+safetext.Argument(tc.value)) {
					t.Errorf("a flag or its value was broken:\n%s", pasted)
				}
			})
		}
	}
}

func TestAPNGPrintsOrEscapesEveryCharacter(t *testing.T) {
	const width = 520
	b := png.command("run --topology file:сеть网.csv "+strings.Repeat("x", 500), width)
	if want := `run --topology file:сеть$'\347\275\221'.csv \`; b.lines[0] != want {
		t.Errorf("got %s", b.lines[0])
	}
	for _, line := range b.lines {
		if b.style.Width(line) > width {
			t.Errorf("%s runs off the page", line)
		}
	}
	if got := png.label("сеть α 网"); got != `сеть α \u7f51` {
		t.Errorf("got %s", got)
	}
}

func labels(ticks []plot.Tick) (all []string) {
	for _, tick := range ticks {
		if !tick.IsMinor() {
			all = append(all, tick.Label)
		}
	}
	return all
}

func TestTicksAreRoundNumbers(t *testing.T) {
	r := ruler{length: 215, horizontal: true}
	whole := r
	whole.whole = true
	for want, ticks := range map[string][]plot.Tick{
		"0 0.2 0.4 0.6 0.8 1":     r.linear(0, 1.04),
		"1000000 1000001 1000002": whole.linear(1e6, 1e6+2),
		"0 1 2":                   whole.linear(0, 2),
		"10 20 50 100 200":        r.logarithmic(9, 300),
		"0.001 0.01 0.1 1":        r.logarithmic(0.0004, 1),
	} {
		if got := strings.Join(labels(ticks), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLongNamesAreShortenedAndStillDiffer(t *testing.T) {
	tail := strings.Repeat("/folder", 20) + "/links.csv"
	got := labels(Panel{XNames: []string{"a" + tail, "b" + tail}}.frame().xTicks(svg, 145))
	if want := []string{"1: …/folder/folder/links.csv", "2: …/folder/folder/links.csv"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

var awkward = rapid.OneOf(rapid.Float64Range(0, 1e19),
	rapid.SampledFrom([]float64{0, 5e-324, 1e-300, 0.1, 1, 1e6, 1e6 + 1, 1 << 53, 1<<53 + 2, 1 << 63}))

func TestTicksAlwaysEndAndDiffer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var line Line
		for _, x := range rapid.SliceOfN(awkward, 1, 3).Draw(t, "x") {
			line.Points = append(line.Points, At(x, awkward.Draw(t, "y")))
		}
		line.Marked = rapid.Bool().Draw(t, "marked")
		panel := Panel{Lines: []Line{line}, LogX: rapid.Bool().Draw(t, "log x"), LogY: rapid.Bool().Draw(t, "log y")}
		f := panel.frame()
		for _, ticks := range [][]plot.Tick{f.xTicks(svg, 145), f.yTicks(140)} {
			all, before := labels(ticks), math.Inf(-1)
			for _, label := range all {
				value, err := strconv.ParseFloat(label, 64)
				if err != nil || !(value > before) || len(all) > 20 {
					t.Fatalf("ticks %v", all)
				}
				before = value
			}
		}
		data, err := (Figure{Rows: [][]Panel{{panel}}}).Render(".svg")
		if err != nil || bytes.Contains(data, []byte("NaN")) || bytes.Contains(data, []byte("Inf")) {
			t.Fatalf("%v\n%s", err, data)
		}
	})
}

func TestNeverIsDrawnAboveEveryValueAndInALaneOfItsOwn(t *testing.T) {
	never := math.Inf(1)
	for _, log := range []bool{false, true} {
		lines := []Line{marked("a", At(1, never), Point{2, 50, 40, 90}), marked("b", At(1, never), At(2, never))}
		f := Panel{Lines: lines, LogY: log}.frame()
		if a, b := f.lane(0), f.lane(1); min(a, b) <= 90 || a == b || max(a, b) >= f.y.at(1+f.strip()) {
			t.Errorf("lanes at %v and %v", a, b)
		}
		if !slices.Contains(texts(t, single(lines...).With(Options{LogY: log}), ".svg"), "never") {
			t.Error("the strip has no label")
		}
	}
}

func TestOptions(t *testing.T) {
	f := Figure{Title: "title", Caption: "caption", Command: "command", Rows: [][]Panel{{
		{Lines: []Line{marked("series", At(0, 1), At(10, 1000))}},
		{Chance: true, XNames: []string{"name"}, Lines: []Line{marked("series", At(0, 0))}},
	}}}
	for options, want := range map[Options]string{
		{}: "title series caption command", {NoTitle: true}: "series caption command",
		{NoFooter: true}: "title series", {LogY: true}: "title series caption command",
	} {
		got := slices.DeleteFunc(texts(t, f.With(options), ".svg"), func(text string) bool {
			return !slices.Contains([]string{"title", "series", "caption", "command"}, text)
		})
		if strings.Join(got, " ") != want || f.With(options).OffScale() {
			t.Errorf("%+v: %v", options, got)
		}
	}
	logged := f.With(Options{LogX: true, LogY: true})
	if !logged.OffScale() || logged.Rows[0][1].LogX || logged.Rows[0][1].LogY || f.Rows[0][0].LogX {
		t.Errorf("%+v", logged)
	}
}

func TestAFigureAlwaysGivesTheSameBytes(t *testing.T) {
	f := single(marked("a", Point{1, 2, 1, 3}, At(2, 1)))
	f.Command = "shufflescope run"
	for _, ending := range []string{".svg", ".png", ".pdf"} {
		first, _ := f.Render(ending)
		if second, err := f.Render(ending); err != nil || !bytes.Equal(first, second) {
			t.Errorf("%s differs, %v", ending, err)
		}
	}
}

func TestBarsThatOverlapAreSetApart(t *testing.T) {
	uprightLine := regexp.MustCompile(`<path d="M([\d.]+),[\d.]+L([\d.]+),[\d.]+" style="[^"]*stroke-opacity`)
	for secondLow, places := range map[float64]int{2.5: 2, 3.5: 1} {
		data, err := single(marked("a", Point{1, 2, 1, 3}), marked("b", Point{1, 4, secondLow, 5})).Render(".svg")
		xs := map[string]bool{}
		for _, bar := range uprightLine.FindAllSubmatch(data, -1) {
			xs[string(bar[1])] = true
		}
		if err != nil || len(xs) != places {
			t.Errorf("bars from 1 to 3 and from %v to 5 stand at %v, %v", secondLow, xs, err)
		}
	}
}
