package learn

import (
	"context"
	"fmt"
	"image"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/session/background"
)

// A cover is the picture beside the list: a real run on a grid of the panel's shape.
// It is of no lesson's run, so that it answers no question.
type cover struct {
	background.Task[image.Point, nodemap.Picture]
	heatmap nodemap.Heatmap
}

const leastCover = 8 // rows

func (v *learnView) drawCover(c canvas.Canvas) {
	if c.Height < leastCover {
		return
	}
	title := canvas.Bold(theme.Plain, "Gossip at work")
	inside := c.Frame(title, canvas.Muted(": news passes from neighbour to neighbour"))
	size := image.Pt(inside.Width, inside.Height)
	v.cover.Ensure(v.session.Group, size, func(ctx context.Context, publish func(nodemap.Picture)) {
		if picture, err := spread(ctx, size.X, 2*size.Y); err == nil { // it is only cancelled
			publish(picture)
		}
	})
	if picture := v.cover.Value(); picture != nil {
		view := picture.Sheet.Project(size, 0, image.Point{})
		v.cover.heatmap.Draw(inside, picture, view)
		c.Caption(c.Height-1, canvas.Muted("each square is a node, shaded by when it heard"))
	}
}

// spread pushes d from near one end of a grid, until most nodes have it.
func spread(ctx context.Context, width, height int) (p nodemap.Picture, err error) {
	s := scenario.Default()
	if s.Topology, err = topology.Parse(fmt.Sprintf("grid:%dx%d", width, height)); err != nil {
		return p, err
	}
	net, err := s.Network(ctx, nil)
	if err != nil {
		return p, err
	}
	s.Origin = scenario.OriginAt(net, height*3/5*width+width/3)
	config, err := s.Config(engine.Push, net)
	if err != nil {
		return p, err
	}
	sim, err := engine.New(ctx, engine.Push, config, nil)
	if err != nil {
		return p, err
	}
	arrivals := make([]int, net.Nodes())
	for 5*sim.Counts().Covered < 4*net.Nodes() && ctx.Err() == nil {
		for node, state := range sim.States() {
			if state&engine.Seen == 0 {
				arrivals[node]++
			}
		}
		sim.Step()
	}
	p = nodemap.Picture{
		Sheet:       nodemap.NewSheet(net),
		Marks:       make([]nodemap.Mark, net.Nodes()),
		Shading:     nodemap.ByArrival,
		Equilibrium: 1,
	}
	for node, state := range sim.States() {
		p.Marks[node] = nodemap.MarkOf(state, 0, arrivals[node], sim.Counts().Round)
	}
	return p, ctx.Err()
}
