package topology

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"shufflescope/engine/internal/numeral"
)

// The largest network that Parse and Build accept.
const (
	MaxNodes     = 16_000_000
	MaxEdges     = 20_000_000 // stored edges; lattices and full meshes store none
	MaxFileBytes = 256 << 20  // before and after unpacking
)

const (
	grid       = "grid"
	torus      = "torus"
	full       = "full"
	ring       = "ring"
	regular    = "regular"
	smallWorld = "smallworld"
	scaleFree  = "scalefree"
	geometric  = "geometric"
	file       = "file"
	memory     = "memory"
)

// A Spec names a network without building it. Specs can be compared with ==.
type Spec struct {
	kind          string
	nodes         int
	width, height int     // of a lattice
	degree        int     // links of each node, or of each newcomer
	fraction      float64 // the chance of rewiring, or the radio range
	path          string
	built         *Network // by New
}

// A form is one way to write a spec.
type form struct {
	kind, syntax string
	// read fills in the spec from the arguments after N. It may leave some unread.
	read func(spec *Spec, args *arguments) error
}

var forms = []form{
	{grid, "grid:WxH", nil},
	{torus, "torus:WxH", nil},
	{full, "full:N", nil},
	{ring, "ring:N", readRing},
	{regular, "regular:N[:DEGREE]", readRegular},
	{smallWorld, "smallworld:N[:DEGREE[:REWIRE]]", readSmallWorld},
	{scaleFree, "scalefree:N[:LINKS]", readScaleFree},
	{geometric, "geometric:N[:RANGE]", readGeometric},
	{file, "file:PATH", nil},
}

// Forms lists the ways to write a spec, such as "grid:WxH".
func Forms() []string {
	syntaxes := make([]string, len(forms))
	for i, f := range forms {
		syntaxes[i] = f.syntax
	}
	return syntaxes
}

// Parse reads a spec in one of the Forms.
func Parse(text string) (Spec, error) {
	kind, rest, _ := strings.Cut(strings.TrimSpace(text), ":")
	for _, f := range forms {
		if strings.EqualFold(kind, f.kind) {
			return f.parse(rest)
		}
	}
	if kind == memory {
		return Spec{}, errors.New("this network was built in a program's memory; write it to a file, and name that")
	}
	if strings.ContainsAny(kind, `./\`) {
		return Spec{}, errors.New("unknown topology; to read a file, put file: before its path")
	}
	return Spec{}, fmt.Errorf("unknown topology; use %s", strings.Join(Forms(), ", "))
}

func (f form) parse(rest string) (Spec, error) {
	spec := Spec{kind: f.kind}
	malformed := errors.New("write it as " + f.syntax)
	if rest == "" {
		return Spec{}, malformed
	}
	if f.kind == file {
		return Spec{kind: file, path: rest}, nil
	}

	args := arguments{left: strings.Split(rest, ":")}
	if f.kind == grid || f.kind == torus {
		args.left = strings.Split(strings.NewReplacer("X", "x", "×", "x").Replace(rest), "x")
		spec.width, spec.height = args.whole(-1), args.whole(-1)
		args.bad = args.bad || spec.width < 0 || spec.height < 0
		spec.nodes = int(min(spec.area(), math.MaxInt32))
	} else {
		spec.nodes = args.whole(0)
	}
	switch {
	case args.bad:
		return Spec{}, malformed
	case spec.nodes < 2:
		return Spec{}, errors.New("a network needs at least 2 nodes")
	case spec.nodes > MaxNodes:
		return Spec{}, fmt.Errorf("this needs %s nodes, over the limit of %d", atLeast(spec), MaxNodes)
	}
	var err error
	if f.read != nil {
		err = f.read(&spec, &args)
	}
	if args.bad || len(args.left) > 0 {
		err = malformed
	}
	if err != nil {
		return Spec{}, err
	}
	return spec, nil
}

func atLeast(spec Spec) string {
	nodes := strconv.FormatInt(max(int64(spec.nodes), spec.area()), 10)
	if spec.area() == 0 && spec.nodes == math.MaxInt32 || max(spec.width, spec.height) == math.MaxInt32 {
		return "more than " + nodes
	}
	return nodes
}

func (s Spec) area() int64 { return int64(s.width) * int64(s.height) }

// ends is N times the degree.
func (s Spec) ends() int64 { return int64(s.nodes) * int64(s.degree) }

// arguments hands out the parts of a spec, and remembers a malformed one.
type arguments struct {
	left []string
	bad  bool
}

func (a *arguments) number(fallback float64) float64 {
	if len(a.left) == 0 {
		return fallback
	}
	value, ok := numeral.Share(strings.TrimSpace(a.left[0]))
	a.left = a.left[1:]
	if !ok || value < 0 {
		a.bad = true
		return fallback
	}
	return value
}

// whole saturates, so that a product of two cannot overflow.
func (a *arguments) whole(fallback int) int {
	if len(a.left) == 0 {
		return fallback
	}
	value, ok := numeral.Saturated(strings.TrimSpace(a.left[0]))
	a.left = a.left[1:]
	if !ok || value < 0 {
		a.bad = true
		return fallback
	}
	return int(min(value, math.MaxInt32))
}

func readRing(spec *Spec, _ *arguments) error {
	spec.width, spec.height = spec.nodes, 1
	return nil
}

func readRegular(spec *Spec, args *arguments) error {
	spec.degree = args.whole(min(4, spec.nodes-1))
	if spec.degree < 1 || spec.degree >= spec.nodes {
		return fmt.Errorf("the degree must be from 1 to N-1 (%d)", spec.nodes-1)
	}
	if spec.ends()%2 != 0 {
		return errors.New("the degree times N must be even, as every link has two ends")
	}
	return checkEdges(spec.ends() / 2)
}

func readSmallWorld(spec *Spec, args *arguments) error {
	spec.degree, spec.fraction = args.whole(min(4, (spec.nodes-1)/2*2)), args.number(0.1)
	if spec.degree < 2 || spec.degree%2 != 0 || spec.degree >= spec.nodes {
		return fmt.Errorf("the degree must be even, at least 2 and less than N (%d)", spec.nodes)
	}
	if spec.fraction > 1 {
		return errors.New("the chance of rewiring must be from 0 to 1")
	}
	return checkEdges(spec.ends() / 2)
}

func readScaleFree(spec *Spec, args *arguments) error {
	spec.degree = args.whole(min(2, spec.nodes-1))
	if spec.degree < 1 || spec.degree >= spec.nodes {
		return fmt.Errorf("the links of each new node must be from 1 to N-1 (%d)", spec.nodes-1)
	}
	return checkEdges(spec.ends() - int64(spec.degree)*int64(spec.degree+1)/2)
}

func readGeometric(spec *Spec, args *arguments) error {
	// A mean degree of ln N + 5 makes the network connected as a rule. Two digits
	// keep the spec short, and hide how a platform rounds logarithms.
	size := float64(spec.nodes)
	usual := math.Sqrt((math.Log(size) + 5) / (math.Pi * size))
	usual, _ = strconv.ParseFloat(strconv.FormatFloat(usual, 'g', 2, 64), 64)
	spec.fraction = args.number(usual)
	if spec.fraction == 0 || spec.fraction > 1.5 {
		return errors.New("the range must be above 0 and at most 1.5, in a square of side 1")
	}
	return checkEdges(int64(min(1, math.Pi*spec.fraction*spec.fraction) * size * (size - 1) / 2))
}

func checkEdges(edges int64) error {
	if edges > MaxEdges {
		return fmt.Errorf("this needs about %d edges, over the limit of %d", edges, MaxEdges)
	}
	return nil
}

// String writes the spec with its defaults filled in. Parse reads it back.
func (s Spec) String() string {
	fraction := strconv.FormatFloat(s.fraction, 'f', -1, 64)
	switch s.kind {
	case grid, torus:
		return fmt.Sprintf("%s:%dx%d", s.kind, s.width, s.height)
	case regular, scaleFree:
		return fmt.Sprintf("%s:%d:%d", s.kind, s.nodes, s.degree)
	case smallWorld:
		return fmt.Sprintf("%s:%d:%d:%s", s.kind, s.nodes, s.degree, fraction)
	case geometric:
		return fmt.Sprintf("%s:%d:%s", s.kind, s.nodes, fraction)
	case file:
		return "file:" + s.path
	}
	return fmt.Sprintf("%s:%d", s.kind, s.nodes)
}

// Kind is the part before the first colon, such as "grid".
func (s Spec) Kind() string { return s.kind }

// Nodes is N, or 0 for a file, whose size is not known until it is read.
func (s Spec) Nodes() int { return s.nodes }

// Path is a file spec's path, and otherwise empty.
func (s Spec) Path() string { return s.path }

// Random reports whether the network depends on the seed.
func (s Spec) Random() bool { return generators[s.kind] != nil }
