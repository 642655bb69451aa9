package topology

import "math"

// side is the length of the unit square in the whole numbers that positions
// use, so that no link depends on rounding.
const side = 1 << 24

type point struct{ x, y int32 }

func (p point) distance2(q point) int64 {
	dx, dy := int64(p.x-q.x), int64(p.y-q.y)
	return dx*dx + dy*dy
}

// geometric scatters the nodes and links those within range. It files them in
// squares at least one range wide, so that each is compared with nine squares.
func (g *generator) geometric() {
	reach := int64(g.fraction * side)
	across := int(max(1, min(side/(reach+1), int64(math.Sqrt(float64(g.nodes))))))
	square := func(coordinate int32) int { return int(int64(coordinate) * int64(across) / side) }

	// Each square's nodes form a chain; entries are a node's number plus one.
	latest, before := make([]int32, across*across), make([]int32, g.nodes)
	positions := make([]point, g.nodes)
	// Growing the list by halves would take several times its size. The square's edges make this ample.
	size := float64(g.nodes)
	g.edges = make([][2]int32, 0, int(1.01*min(1, math.Pi*g.fraction*g.fraction)*size*(size-1)/2))
	for node := 0; node < g.nodes && g.proceed(node, g.nodes); node++ {
		at := point{int32(g.IntN(side)), int32(g.IntN(side))}
		column, row := square(at.x), square(at.y)
		for y := max(row-1, 0); y <= min(row+1, across-1); y++ {
			for x := max(column-1, 0); x <= min(column+1, across-1); x++ {
				for entry := latest[y*across+x]; entry != 0; entry = before[entry-1] {
					if at.distance2(positions[entry-1]) <= reach*reach {
						g.edges = append(g.edges, [2]int32{int32(node), entry - 1})
					}
				}
			}
		}
		positions[node] = at
		before[node], latest[row*across+column] = latest[row*across+column], int32(node+1)
	}
	g.net.positions = positions
}
