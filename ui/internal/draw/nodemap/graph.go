package nodemap

import "image"

func (s *Sheet) listLinks() {
	for a := range s.nodes {
		for k := range s.net.Degree(a) {
			if b := s.net.Neighbour(a, k); a < b {
				s.links = append(s.links, [2]int32{int32(a), int32(b)})
			}
		}
	}
	for node := range s.nodes {
		s.hasHubs = s.hasHubs || s.isHub(node)
	}
}

// isHub is true of a node with several times the mean degree.
func (s *Sheet) isHub(node int) bool {
	if s.net.Trace() != nil { // its degrees are of no one round
		return false
	}
	times := min(4, 2+s.nodes/30)
	return s.net.Degree(node) >= 8 && s.net.Degree(node)*s.nodes > times*2*len(s.links)
}

// Strength is the chance that both messages of an exchange get across a link.
func (s *Sheet) Strength(a, b int) float64 {
	if !s.net.HasRates() {
		return 1
	}
	return s.net.Rate(a, b) * s.net.Rate(b, a)
}

// inkOf is the length of links in all, in squares, less the gaps in weak ones.
func (s *Sheet) inkOf(links [][2]int32) (ink float64) {
	for _, l := range links {
		a, b := int(l[0]), int(l[1])
		ink += float64(span(s.Place(a).Sub(s.Place(b)))) * float64(dashOf(s.Strength(a, b))) / dashPeriod
	}
	return ink
}

// span is the steps along a line.
func span(gap image.Point) int { return max(gap.X, -gap.X, gap.Y, -gap.Y) }

// linksCrowd reports that at a scale the links would be a thicket that hides the nodes.
// The closer the nodes are, the fewer of the dots between them may be links'.
func (p *Picture) linksCrowd(scale float64) bool {
	s, ink := p.Sheet, p.Sheet.ink
	if s.net.Trace() != nil {
		ink = s.inkOf(p.Contacts)
	}
	dots := 2 * scale // along a square
	inked := ink * dots / (float64(s.Size.X*s.Size.Y) * dots * dots)
	return s.Free && inked > min(0.5, s.cellsEach(scale)/25)
}

// cellsEach is the room that there is for a node at a scale.
func (s *Sheet) cellsEach(scale float64) float64 {
	whole := CellsFor(s.Size, scale)
	return float64(whole.X) * float64(whole.Y) / float64(s.nodes)
}

// Links lists the pairs of linked nodes: on a trace, those of the round. It must not be changed.
func (p *Picture) Links() [][2]int32 {
	if p.Sheet.net.Trace() != nil {
		return p.Contacts
	}
	return p.Sheet.links
}
