package nodemap

import (
	"cmp"
	"slices"
)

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

// starry reports a network that is best shown by its hubs' rays.
func (s *Sheet) starry() bool { return s.hasHubs && s.nodes > 60 }

// rankLinks puts first those that show the network's shape: the largest hubs', or
// else the shortest that span it, and then the others by length.
func (s *Sheet) rankLinks() {
	if s.starry() {
		busier := func(l link) int { return max(s.net.Degree(l.a), s.net.Degree(l.b)) }
		slices.SortStableFunc(s.links, func(x, y link) int { return cmp.Compare(busier(y), busier(x)) })
		return
	}
	slices.SortStableFunc(s.links, func(x, y link) int { return cmp.Compare(s.length(x), s.length(y)) })
	tree := make([]int, s.nodes)
	for node := range tree {
		tree[node] = node
	}
	var forest, others []link
	for _, l := range s.links {
		joined, into := tree[l.a], tree[l.b]
		if joined == into {
			others = append(others, l)
			continue
		}
		forest = append(forest, l)
		for node := range tree {
			if tree[node] == joined {
				tree[node] = into
			}
		}
	}
	s.links, s.backbone = append(forest, others...), len(forest)
}

func (s *Sheet) length(l link) int {
	gap := s.Place(l.a).Sub(s.Place(l.b))
	return max(gap.X, -gap.X, gap.Y, -gap.Y)
}

// boldLinks is how many of the ranked links can be drawn at a scale before they
// merge into a blot.
func (s *Sheet) boldLinks(scale float64) int {
	inkShare := 0.26
	if s.starry() {
		inkShare = 0.13
	}
	dots := 2 * scale // to a square
	ink := inkShare * float64(s.Size.X*s.Size.Y) * dots * dots
	for i, l := range s.links {
		if ink -= float64(s.length(l)) * dots; s.Free && ink < 0 && i >= s.backbone {
			return i
		}
	}
	return len(s.links)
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
