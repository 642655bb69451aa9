package topology

import (
	"context"
	"errors"

	"shufflescope/engine/internal/random"
)

// Options are what a network depends on besides its Spec.
type Options struct {
	// Seed decides a random network. All runs of one seed share the network.
	Seed uint64
	// MinWeight drops a file's links of lower weight, unless it is 0.
	MinWeight float64
	// Progress, if set, hears what share of a random network or a file is done.
	Progress func(done float64)
}

// proceed reports progress, and returns an error once the work is cancelled.
func (o Options) proceed(ctx context.Context, done float64) error {
	if o.Progress != nil {
		o.Progress(done)
	}
	return ctx.Err()
}

// Build generates or reads the network. An error about a file gives the line
// and the cause.
func (s Spec) Build(ctx context.Context, options Options) (*Network, error) {
	return s.BuildAs(ctx, options, Reading{})
}

// BuildAs is Build with a say in how a file is read. A generated network
// ignores the reading.
func (s Spec) BuildAs(ctx context.Context, options Options, reading Reading) (*Network, error) {
	switch {
	case s.kind == "":
		return nil, errors.New("no topology is given")
	case s.kind == file:
		return s.read(ctx, options, reading)
	case s.kind == memory:
		return s.built, nil
	case !s.Random():
		return newNetwork(s, s.nodes), nil
	}
	net := newNetwork(s, s.nodes)
	g := &generator{Spec: s, Stream: random.New(options.Seed, 0, 0, random.Graph), net: net}
	g.proceed = func(step, steps int) bool {
		return step%4096 != 0 || options.proceed(ctx, float64(step)/float64(steps)) == nil
	}
	generators[s.kind](g)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return net.link(g.edges), nil
}
