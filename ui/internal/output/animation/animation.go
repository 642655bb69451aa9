// Package animation makes a GIF for slides: two maps, with their curves beside them.
package animation

import (
	"bytes"
	"fmt"
	"image"
	"image/gif"
	"slices"
	"strings"

	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// In pixels.
const (
	width, height   = 1360, 620
	mapSide, gutter = 400, 24
	mapTop          = 116
)

// An Engine is what one map and one curve of each chart show.
type Engine struct {
	Name   string
	Colour theme.Colour
	Tires  bool // its holders are only those that still spread d
}

// A Timeline is what the charts have along them.
type Timeline struct {
	Last        int     // the round at which the animation ends
	RoundLength float64 // in Unit
	Unit        string
}

// A Frame is one round.
type Frame struct {
	Round    int
	Clock    string // on a trace
	Pictures [2]nodemap.Picture
	X, Y     [2]float64
}

// An Animation is encoded as it goes, so it holds only two frames.
type Animation struct {
	pen          pen
	engines      [2]Engine
	plots        [2]plot
	last         int
	ground, seen []uint8 // what every frame starts from, and the latest
	data         []byte
}

// New starts an animation.
func New(engines [2]Engine, charts [2]Chart, timeline Timeline, caption string) *Animation {
	a := &Animation{pen: newPen(image.Pt(width, height)), engines: engines, last: timeline.Last}
	p := a.pen
	for i := range p.Pix {
		p.Pix[i] = white
	}
	const left, plotHeight, plotGap = 2*mapSide + 3*gutter + 76, 196, 84
	for i, chart := range charts {
		top := 48 + i*(plotHeight+plotGap)
		field := image.Rect(left, top, width-gutter-12, top+plotHeight)
		a.plots[i] = plot{chart, field, float64(max(a.last, 1))}
		a.plots[i].drawGround(p, timeline.RoundLength)
		p.write(p.heading, gutter+i*(mapSide+gutter), mapTop-38, engines[i].Colour, engines[i].Name)
	}
	p.write(p.text, width-gutter-12-p.width(timeline.Unit), a.plots[1].field.Max.Y+46, theme.Muted, timeline.Unit)
	key := func(x, y int, colour theme.Colour, name string) int {
		p.fill(image.Rect(x, y-16, x+18, y+2), colour)
		return p.write(p.text, x+26, y, theme.Plain, name) + gutter
	}
	x, holds := gutter, "holds d"
	if engines[1].Tires {
		holds = "holds or spreads d"
	}
	for i, colour := range []theme.Colour{theme.Holder, theme.Seen, theme.Unseen, theme.Down} {
		x = key(x, mapTop+mapSide+38, colour, []string{holds, "has seen d", "not yet", "down"}[i])
	}
	if charts[0].Low != nil {
		key(left, height-22, theme.Band, charts[0].BandName)
	}
	x, y := gutter, height-34
	for part := range strings.SplitAfterSeq(caption, ", ") {
		if x > gutter && x+p.width(part) > left-gutter {
			x, y = gutter, y+24
		}
		x = p.write(p.text, x, y, theme.Muted, part)
	}
	a.ground = slices.Clone(p.Pix)
	return a
}

// Add appends a frame. The last round's stays for a while before the loop starts again.
func (a *Animation) Add(f Frame) error {
	p := a.pen
	copy(p.Pix, a.ground)
	p.write(p.heading, gutter, 36, theme.Plain, fmt.Sprint("Round ", f.Round, "    ", f.Clock))
	for i, engine := range slices.Backward(a.engines[:]) {
		left := gutter + i*(mapSide+gutter)
		reading := "%s hold d, %s have seen it"
		if engine.Tires {
			reading = "%s spread d, %s know it"
		}
		reading = fmt.Sprintf(reading, widget.Percent(f.X[i]), widget.Percent(f.Y[i]))
		p.write(p.text, left, mapTop-12, theme.Plain, reading)
		drawMap(p, image.Pt(left, mapTop), f.Pictures[i])
		for _, plot := range a.plots {
			plot.drawRun(p, i, f.Round, engine.Colour)
		}
	}
	if a.seen == nil {
		a.seen = slices.Repeat([]uint8{unchanged}, len(p.Pix))
	}
	for i, now := range p.Pix {
		if now == a.seen[i] {
			p.Pix[i] = unchanged
		}
		a.seen[i] = now
	}
	centiseconds := 8
	if f.Round == a.last {
		centiseconds = 200
	}
	return a.encode(centiseconds)
}

// encode adds to the file what image/gif, which takes only whole animations,
// writes between the header and the trailer of one with a single frame.
func (a *Animation) encode(centiseconds int) error {
	var one bytes.Buffer
	err := gif.EncodeAll(&one, &gif.GIF{
		Image: []*image.Paletted{a.pen.Paletted}, Delay: []int{centiseconds}, Disposal: []byte{gif.DisposalNone},
		Config: image.Config{ColorModel: palette, Width: width, Height: height},
	})
	if err != nil {
		return err
	}
	const screenBytes, loopForEver = 13, "!\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
	data := one.Bytes()
	header := screenBytes + 3*(2<<(data[10]&7)) // the low bits give the palette's size
	if a.data == nil {
		a.data = append(slices.Clone(data[:header]), loopForEver...)
	}
	a.data = append(a.data, data[header:len(data)-1]...)
	return nil
}

// GIF is the file, once there is a frame.
func (a *Animation) GIF() []byte { return append(a.data, ';') }
