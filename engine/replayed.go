package engine

import "shufflescope/engine/internal/random"

// Skipped is how many rounds of the network's contact trace have passed when d appears
// in this run: Start, or the draw for RandomStart. The run's round r is then the trace's
// round Skipped+r−1. Without a trace it is 0.
func (c Config) Skipped() int {
	trace := c.Network.Trace()
	switch {
	case trace == nil:
		return 0
	case c.Start == RandomStart:
		rng := c.stream(0, random.TraceStart)
		return rng.IntN(trace.Rounds())
	}
	return c.Start % trace.Rounds()
}

// Repeats reports whether a run of so many rounds can pass the end of the network's
// contact trace, which then begins again.
func (c Config) Repeats(rounds int) bool {
	trace := c.Network.Trace()
	if trace == nil {
		return false
	}
	latestStart := trace.Rounds() - 1
	if c.Start != RandomStart {
		latestStart = c.Skipped()
	}
	return latestStart+rounds > trace.Rounds()
}

// A replayer draws the contacts of a trace's rounds, at a cost that depends on the
// round's own links. It has only scratch space, and a clone starts with none.
type replayer struct {
	links           [][2]int32
	callers         []int32 // the nodes that have a neighbour in the latest round
	degree, partner []int32
}

// draw gives a contact to every node that has a neighbour in a round of the trace.
func (r *replayer) draw(config *Config, round int, buffer []contact, rng random.Stream) []contact {
	if r.degree == nil {
		r.degree, r.partner = make([]int32, config.Network.Nodes()), make([]int32, config.Network.Nodes())
	}
	trace := config.Network.Trace()
	round %= trace.Rounds()
	if round < 0 {
		round += trace.Rounds()
	}
	r.links, r.callers = trace.AppendLinks(r.links[:0], round), r.callers[:0]
	for _, link := range r.links {
		r.meet(link[0], link[1], &rng)
		r.meet(link[1], link[0], &rng)
	}
	rng.Shuffle(r.callers)
	contacts := buffer[:0]
	for _, node := range r.callers {
		contacts = append(contacts, contactOf(int(node), int(r.partner[node])))
		r.degree[node] = 0
	}
	return contacts
}

// meet makes a node's k-th neighbour its partner with chance 1/k, which in the end
// leaves each equally likely.
func (r *replayer) meet(node, neighbour int32, rng *random.Stream) {
	r.degree[node]++
	if r.degree[node] == 1 {
		r.callers = append(r.callers, node)
	}
	if rng.IntN(int(r.degree[node])) == 0 {
		r.partner[node] = neighbour
	}
}

// onlyCallersChange reports that the latest round can have changed no node but the
// replayer's callers. Whoever is called on a trace calls too.
func (w *world) onlyCallersChange() bool {
	return w.counts.Round > 0 && w.config.Network.Trace() != nil && w.config.Churn == 0
}

// observeCallers is observeAll for such a round.
func (w *world) observeCallers() {
	for _, node := range w.replayer.callers {
		before := w.states[node]
		after := before&^Holds | State(w.holds[node])*(Holds|Seen)
		w.counts.Copies += int(after&Holds) - int(before&Holds)
		w.counts.Covered += int(after &^ before & Seen / Seen)
		w.states[node] = after
	}
}
