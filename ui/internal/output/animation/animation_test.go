package animation

import (
	"bytes"
	"image"
	"image/draw"
	"image/gif"
	"slices"
	"testing"

	"shufflescope/engine/topology"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

func TestTheGIFLoopsAndItsCurvesGrowWithTheRounds(t *testing.T) {
	spec, _ := topology.Parse("ring:8")
	net, err := spec.Build(t.Context(), topology.Options{})
	if err != nil {
		t.Fatal(err)
	}
	picture := nodemap.Picture{Sheet: nodemap.NewSheet(net), Marks: make([]nodemap.Mark, 8)}
	level := func(share float64) widget.Curve { return widget.Function(func(float64) float64 { return share }) }
	chart := Chart{Top: 1, Runs: [2]widget.Curve{level(0.5), level(0.25)}}
	engines := [2]Engine{{Name: "A", Colour: theme.Protocol}, {Name: "B", Colour: theme.Model}}
	a := New(engines, [2]Chart{chart, chart}, Timeline{2, 1, "round"}, "")
	for round := range 3 {
		if err := a.Add(Frame{Round: round, Pictures: [2]nodemap.Picture{picture, picture}}); err != nil {
			t.Fatal(err)
		}
	}
	decoded, err := gif.DecodeAll(bytes.NewReader(a.GIF()))
	if err != nil || decoded.LoopCount != 0 || !slices.Equal(decoded.Delay, []int{8, 8, 200}) {
		t.Fatalf("%v, %+v", err, decoded)
	}
	screen, plot := image.NewNRGBA(decoded.Image[0].Rect), a.plots[1]
	for round, frame := range decoded.Image {
		draw.Draw(screen, screen.Rect, frame, image.Point{}, draw.Over)
		for _, at := range []float64{0.5, 1.5} {
			drawn := screen.At(plot.column(at), int(plot.row(0.5))) == theme.Protocol.OnPaper()
			if drawn != (at < float64(round)) {
				t.Errorf("in frame %d, the curve at round %v is drawn: %v", round, at, drawn)
			}
		}
	}
}
