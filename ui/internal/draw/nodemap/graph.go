package nodemap

import "image"

// A link joins two nodes.
type link struct{ a, b int }

func (s *Sheet) listLinks() {
	for a := range s.nodes {
		for k := range s.net.Degree(a) {
			if b := s.net.Neighbour(a, k); a < b {
				s.links = append(s.links, link{a, b})
			}
		}
	}
	for node := range s.nodes {
		s.hasHubs = s.hasHubs || s.isHub(node)
	}
}

// isHub is true of a node with several times the mean degree.
func (s *Sheet) isHub(node int) bool {
	times := min(4, 2+s.nodes/30)
	return s.net.Degree(node) >= 8 && s.net.Degree(node)*s.nodes > times*2*len(s.links)
}

func (s *Sheet) measureLinks() {
	for _, l := range s.links {
		s.ink += span(s.Place(l.a).Sub(s.Place(l.b)))
	}
}

// span is the steps along a line.
func span(gap image.Point) int { return max(gap.X, -gap.X, gap.Y, -gap.Y) }

// linksCrowd reports that at a scale the links would be a thicket that hides the nodes.
// The closer the nodes are, the fewer of the dots between them may be links'.
func (s *Sheet) linksCrowd(scale float64) bool {
	dots := 2 * scale // along a square
	inked := float64(s.ink) * dots / (float64(s.Size.X*s.Size.Y) * dots * dots)
	return s.Free && inked > min(0.5, s.cellsEach(scale)/25)
}

// cellsEach is the room that there is for a node at a scale.
func (s *Sheet) cellsEach(scale float64) float64 {
	whole := CellsFor(s.Size, scale)
	return float64(whole.X) * float64(whole.Y) / float64(s.nodes)
}

// Links lists the pairs of linked nodes on a Free sheet, and is nil on any other.
func (s *Sheet) Links() [][2]int {
	if !s.Free {
		return nil
	}
	pairs := make([][2]int, len(s.links))
	for i, l := range s.links {
		pairs[i] = [2]int{l.a, l.b}
	}
	return pairs
}
