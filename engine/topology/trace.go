package topology

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"shufflescope/engine/internal/clock"
	"shufflescope/engine/internal/netfile"
)

// maxTraceRounds is the most rounds into which a trace may be divided.
const maxTraceRounds = 1_000_000

// A Trace says who meets whom in each round of a replayed file. Its rounds are
// numbered from 0, which begins with the first contact. After the round with the
// last contact it begins again, so every method takes any round from 0 up.
//
// A contact counts in each round that it falls in or overlaps. One that ends
// just as a round begins does not overlap it.
//
// A Trace is immutable, and safe to share between goroutines.
type Trace struct {
	ruler    clock.Ruler
	source   string // of the times
	contacts int    // as the file lists them
	links    []int32
	index    spanIndex
}

// Trace is nil unless the network was read with Reading.Replay. The network's own
// links are then all the pairs that ever meet.
func (net *Network) Trace() *Trace { return net.trace }

// WithoutTrace is the network with all its links there in every round. The two
// share their memory.
func (net *Network) WithoutTrace() *Network {
	flat := *net
	flat.trace = nil
	return &flat
}

func newTrace(edges [][2]int32, times *netfile.Times, length clock.Length) (*Trace, error) {
	first, last := math.Inf(1), math.Inf(-1)
	for i, during := range times.Intervals {
		if edges[i][0] != edges[i][1] {
			first, last = min(first, during.Start), max(last, during.Start)
			if during.End != netfile.Unended {
				last = max(last, during.End)
			}
		}
	}
	if first > last {
		return nil, errors.New("no contact between two nodes is left to replay")
	}
	ruler, err := clock.NewRuler(times.Scale, first, last, length)
	if err != nil {
		return nil, err
	}
	if rounds := ruler.RoundBefore(last) + 1; !(rounds <= maxTraceRounds) {
		return nil, fmt.Errorf("the trace lasts %v, so rounds of %v would number %.0f, over the limit of %d; "+
			"give --replay a longer length, or check the first and last times", ruler.Length(last-first), length,
			rounds, maxTraceRounds)
	}
	spans, rounds := inRounds(edges, times.Intervals, ruler)
	t := &Trace{ruler: ruler, source: times.Source, contacts: len(spans), links: make([]int32, rounds+1)}
	spans = joinSpans(spans)
	for _, s := range spans {
		t.links[s.first]++
		t.links[s.last+1]--
	}
	for round := range rounds {
		t.links[round+1] += t.links[round]
	}
	t.links, t.index = t.links[:rounds], newSpanIndex(spans, rounds)
	return t, nil
}

// inRounds gives the span of each contact, and the number of rounds.
func inRounds(edges [][2]int32, intervals []netfile.Interval, ruler clock.Ruler) (spans []span, rounds int) {
	spans = make([]span, 0, len(edges))
	for i, during := range intervals {
		a, b := edges[i][0], edges[i][1]
		if a == b {
			continue
		}
		s := span{pair: [2]int32{min(a, b), max(a, b)}, first: int32(ruler.Round(during.Start)), last: math.MaxInt32}
		rounds = max(rounds, int(s.first)+1)
		if during.End != netfile.Unended {
			s.last = max(s.first, int32(ruler.RoundBefore(during.End)))
			rounds = max(rounds, int(s.last)+1)
		}
		spans = append(spans, s)
	}
	for i := range spans {
		spans[i].last = min(spans[i].last, int32(rounds-1))
	}
	return spans, rounds
}

// joinSpans sorts spans by pair, and makes one of those that overlap or touch.
func joinSpans(spans []span) []span {
	slices.SortFunc(spans, func(a, b span) int {
		if a.pair != b.pair {
			return comparePairs(a.pair, b.pair)
		}
		return cmp.Compare(a.first, b.first)
	})
	joined := spans[:1]
	for _, s := range spans[1:] {
		if open := &joined[len(joined)-1]; open.pair == s.pair && s.first <= open.last+1 {
			open.last = max(open.last, s.last)
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

// doubts catches times in another unit than the user thinks, such as the days of a spreadsheet.
func (t *Trace) doubts() []string {
	switch {
	case t.Rounds() <= 2 && t.ruler.AssumesSeconds():
		return []string{fmt.Sprintf("with its times taken as seconds, the whole trace fits in %s; if they are in "+
			"another unit, such as days, give --replay a bare number of that", counted(t.Rounds(), "round", "rounds"))}
	case t.Rounds() == 1:
		return []string{"the whole trace fits in one round, so every link is always there; " +
			"give --replay a shorter length"}
	}
	return nil
}

// Rounds is the length of the trace, at least 1.
func (t *Trace) Rounds() int { return len(t.links) }

// Links is the number of pairs that meet in a round.
func (t *Trace) Links(round int) int { return int(t.links[round%t.Rounds()]) }

// AppendLinks appends the distinct pairs that meet in a round, each with its
// lower node first, in ascending order. The cost depends on how many there are,
// and not on the rest of the trace.
func (t *Trace) AppendLinks(to [][2]int32, round int) [][2]int32 {
	return t.index.appendPairs(slices.Grow(to, t.Links(round)), round%t.Rounds())
}

// Clock is the time at which a round begins, in a form that RoundAt reads: a date
// or a time of day if the file has those, or else the time since the first
// contact, such as "+1d2h30m", or the file's own number if its unit is not known.
func (t *Trace) Clock(round int) string { return t.ruler.Text(round % t.Rounds()) }

// Elapsed is how long so many rounds take, for an axis. The unit suits the whole
// trace, and is always the same for it: "seconds", "minutes", "hours", "days" or,
// if the file's unit is not known, "time units".
func (t *Trace) Elapsed(rounds int) (amount float64, unit string) {
	whole := t.ruler.Span(t.Rounds())
	amount = t.ruler.Span(rounds).Value
	switch {
	case !whole.HasUnit:
		return amount, "time units"
	case whole.Value > 10*clock.Day:
		return amount / clock.Day, "days"
	case whole.Value > 5*clock.Hour:
		return amount / clock.Hour, "hours"
	case whole.Value > 5*clock.Minute:
		return amount / clock.Minute, "minutes"
	}
	return amount, "seconds"
}

// RoundAt is the round in which a moment falls, and so the number of whole rounds
// that a run skips to start then. The moment is a time in the file's own numbers,
// a date, a time of day (the first time that the clock shows it), or a length
// after the first contact, such as "8h".
func (t *Trace) RoundAt(moment string) (int, error) {
	round, err := t.ruler.Find(strings.TrimSpace(moment))
	if err != nil {
		return 0, err
	}
	if round < 0 || round >= float64(t.Rounds()) {
		return 0, fmt.Errorf("that is outside the trace, which %s", t.ruler.Limits(t.Rounds()))
	}
	return int(round), nil
}
