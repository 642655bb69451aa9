// Package netfile reads a network from the text of a file, and says what it
// made of it.
//
// Read first tells what kind of file it has (kind.go). GraphML, GML and JSON
// declare their nodes and links (document.go). Anything else is a table, whose
// meaning must be worked out from a sample of its rows (sheet.go). Where one
// reading clearly wins it is taken; a close call is a warning, and no good
// reading is an error. Both name what settles the matter.
//
// Every format hands its links to addLink and ends with useWeights (weights.go),
// which filters them or takes their rates. A trace's times go to a timeReader.
package netfile

import (
	"fmt"
	"math"

	"golang.org/x/text/unicode/norm"

	"shufflescope/engine/internal/clock"
	"shufflescope/engine/internal/table"
)

// A Graph is what a file says, before repeats and self-loops are dropped.
type Graph struct {
	Labels        []string   // by number if all are numbers, and else alphabetical
	Aliases       []string   // nil, or by node a second name, which may be empty or shared
	AliasesAreIDs bool       // since the labels are the names
	Edges         [][2]int32 // indices into Labels

	Directions []Direction // with Options.Rates; some may be of links that were dropped
	Times      *Times      // with Options.Replay

	Places     []Place // nil, or by node
	Geographic bool    // X is a longitude and Y a latitude, in degrees

	Source     string   // what was read, such as "columns 2 and 3"
	Weights    string   // where the weights came from and what they do, if anything
	Averaged   bool     // links are judged by the mean of several rows
	Ignored    []string // the rates, directions and times, each with the flag that uses it
	ZeroWeight int      // rows dropped for a weight of 0
	Weak       int      // rows dropped for a weight under the minimum
	OtherRows  int      // rows among the links that are of another kind
	Notes      []string
	Warnings   []string // what was read in one way, but may have been meant in another
}

// A Direction is one way along a link, with its delivery rate.
type Direction struct {
	From, To int32
	Rate     float64
}

// Times say when each edge is a contact.
type Times struct {
	Intervals []Interval // by edge
	Scale     clock.Scale
	Source    string // such as "column 1"
}

// An Interval ends as it starts if the contact is an instant.
type Interval struct{ Start, End float64 }

// Unended is the End of a contact that lasts as long as the trace.
const Unended = math.MaxFloat64

// Options steer Read.
type Options struct {
	Name        string   // of the file, whose ending may tell its kind
	Columns     []string // as ParseColumns gives them; nil leaves them to the evidence
	Range       float64  // above 0, links the nodes of a table of positions
	MinWeight   float64  // 0 keeps every link with a weight other than 0
	Rates       bool     // the weights are delivery rates
	Replay      bool     // the edges are contacts, with times
	TimeColumns []string // as ParseTimes gives them

	MaxNodes, MaxEdges int
	// Proceed, if set, hears now and then what share of the work is done. Its
	// error ends the reading.
	Proceed func(done float64) error
}

// A reader is the state that all formats share.
type reader struct {
	Options
	Graph
	text    string
	weights weights
	steps   int

	declared declaration
	// Where the file has rates and times that are not read.
	unusedRates, unusedTimes string
}

// Read takes text with \n line ends.
func Read(text string, options Options) (*Graph, error) {
	r := &reader{Options: options, text: norm.NFC.String(text)}
	read, err := findKind(r.text)
	if err == nil {
		err = read(r)
	}
	if err != nil {
		return nil, err
	}
	if r.Replay && r.Times == nil {
		return nil, fmt.Errorf("%w; leave it out", errNoTimes(r.Source))
	}
	graph := r.Graph // a copy, so that the text can be freed
	return &graph, nil
}

func (r *reader) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

func (r *reader) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

const reportEvery = 4096 // steps

// step counts a piece of work, of which so many out of a total are done.
func (r *reader) step(done, total int) error {
	r.steps++
	if r.Proceed == nil || r.steps%reportEvery != 0 {
		return nil
	}
	return r.Proceed(float64(done) / float64(total))
}

func (r *reader) checkNodes(count, line int) error {
	if count > r.MaxNodes {
		return table.Errorf(line, "more than the limit of %d nodes", r.MaxNodes)
	}
	return nil
}
