package tune

import (
	"math"
	"slices"

	"shufflescope/engine/planner"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
)

// A shade is how chances from a level upwards are drawn.
type shade struct {
	from   float64
	colour theme.Colour
	glyphs [2]rune // without colours, and in ASCII
}

// shades leave the last, with a step before it, to what meets the success.
var shades = []shade{
	{0, theme.Unseen, [2]rune{'·', '.'}},
	{0.05, theme.Chance(0), [2]rune{'-', ':'}},
	{0.5, theme.Chance(1), [2]rune{'░', '-'}},
	{0.8, theme.Chance(2), [2]rune{'▒', '='}},
	{success, theme.Chance(5), [2]rune{'▓', '%'}},
}

func shadeOf(chance float64) shade {
	for _, s := range slices.Backward(shades) {
		if chance >= s.from-1e-9 {
			return s
		}
	}
	return shade{glyphs: [2]rune{' ', ' '}} // NaN: there is no such setting, or it has no runs yet
}

func (s shade) glyph(look *theme.Look) rune {
	if look.ASCII {
		return s.glyphs[1]
	}
	return s.glyphs[0]
}

func inGlyphs(look *theme.Look) bool { return look.ASCII || look.Colourless }

// A chanceMap is a picture's map as a table, to be read between its points.
type chanceMap struct {
	planner.Grid
	chances []float64 // by c and then by s
}

func newChanceMap(p *planner.Picture) chanceMap {
	s := chanceMap{Grid: p.Grid}
	for _, cache := range s.Caches {
		for _, sent := range s.Sents {
			chance, measured := p.Map[planner.Setting{Cache: cache, Sent: sent}]
			if !measured {
				chance = math.NaN()
			}
			s.chances = append(s.chances, chance)
		}
	}
	return s
}

// at blends the measured points around a place. It is NaN if none is near.
func (s chanceMap) at(cache, sent float64) float64 {
	x, y := cache/float64(s.Caches[0])-1, max(sent/float64(s.Sents[0])-1, 0)
	if sent > cache {
		return math.NaN()
	}
	var sum, weights float64
	for column := max(int(math.Floor(x)), 0); float64(column) < x+1 && column < len(s.Caches); column++ {
		for row := int(y); float64(row) < y+1 && row < len(s.Sents); row++ {
			if chance := s.chances[column*len(s.Sents)+row]; !math.IsNaN(chance) {
				weight := (1 - math.Abs(x-float64(column))) * (1 - math.Abs(y-float64(row)))
				sum, weights = sum+weight*chance, weights+weight
			}
		}
	}
	if weights < 0.05 {
		return math.NaN()
	}
	return sum / weights * min(1, sent/float64(s.Sents[0])) // with nothing sent, nothing arrives
}

// paint gives each cell two shades, one above the other.
func (s chanceMap) paint(d widget.Drawn) {
	for y := range d.Field.Height {
		high, middle, low := d.Level(float64(y)-0.25), d.Level(float64(y)), d.Level(float64(y)+0.25)
		for x := range d.Field.Width {
			cache := d.At(x)
			if inGlyphs(d.Field.Look) {
				shade := shadeOf(s.at(cache, middle))
				d.Field.Set(x, y, shade.glyph(d.Field.Look), canvas.Style{Fg: shade.colour})
				continue
			}
			upper, lower := shadeOf(s.at(cache, high)).colour, shadeOf(s.at(cache, low)).colour
			switch upper {
			case lower:
				d.Field.Set(x, y, ' ', canvas.Style{Bg: lower})
			case theme.Plain:
				d.Field.Set(x, y, '▄', canvas.Style{Fg: lower})
			default:
				d.Field.Set(x, y, '▀', canvas.Style{Fg: upper, Bg: lower})
			}
		}
	}
}
