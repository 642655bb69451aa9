package topology

import "shufflescope/engine/internal/random"

// The generators are our own because gonum's do not fit: it has no regular or
// geometric graph, SmallWorldsBB does not start from a ring and has no edges at
// p = 0, PreferentialAttachment takes quadratic time, and PowerLaw can leave the
// graph in pieces. None of ours iterates over a map or rounds a float.
var generators = map[string]func(*generator){
	regular:    (*generator).regular,
	smallWorld: (*generator).smallWorld,
	scaleFree:  (*generator).scaleFree,
	geometric:  (*generator).geometric,
}

type generator struct {
	Spec
	random.Stream
	net   *Network
	edges [][2]int32
	// proceed reports progress, and is false once the work is cancelled.
	proceed func(step, steps int) bool
}

// An edgeSet holds undirected edges.
type edgeSet map[[2]int32]struct{}

func ordered(a, b int32) [2]int32 { return [2]int32{min(a, b), max(a, b)} }

func (s edgeSet) add(a, b int32)    { s[ordered(a, b)] = struct{}{} }
func (s edgeSet) remove(a, b int32) { delete(s, ordered(a, b)) }

// admits reports whether a–b would be a new link between two different nodes.
func (s edgeSet) admits(a, b int32) bool {
	_, taken := s[ordered(a, b)]
	return a != b && !taken
}

// regular pairs the nodes' link ends at random. Pairing gets stuck in a dense
// graph, so that is made as the complement of a sparse one.
func (g *generator) regular() {
	degree := min(g.degree, g.nodes-1-g.degree)
	links, ok := g.pairEnds(degree)
	for !ok && g.proceed(0, 1) {
		links, ok = g.pairEnds(degree)
	}
	if degree == g.degree || !ok {
		return
	}
	g.edges = g.edges[:0]
	for a := range int32(g.nodes) {
		for b := range a {
			if links.admits(a, b) {
				g.edges = append(g.edges, [2]int32{a, b})
			}
		}
	}
}

// pairEnds repairs each self-loop or repeat by splicing it into a sound edge.
func (g *generator) pairEnds(degree int) (links edgeSet, ok bool) {
	ends := make([]int32, g.nodes*degree)
	for i := range ends {
		ends[i] = int32(i / degree)
	}
	g.Shuffle(ends)
	links, g.edges = make(edgeSet, len(ends)/2), g.edges[:0]
	var faulty [][2]int32
	for i := 0; i < len(ends); i += 2 {
		if !g.proceed(i, len(ends)) {
			return nil, false
		}
		if a, b := ends[i], ends[i+1]; links.admits(a, b) {
			links.add(a, b)
			g.edges = append(g.edges, [2]int32{a, b})
		} else {
			faulty = append(faulty, [2]int32{a, b})
		}
	}
	for _, edge := range faulty {
		if !g.splice(links, edge[0], edge[1]) {
			return nil, false
		}
	}
	return links, true
}

// splice replaces some edge c–d by a–c and b–d.
func (g *generator) splice(links edgeSet, a, b int32) bool {
	const attempts = 1000
	for range min(attempts, attempts*len(g.edges)) {
		i, end := g.IntN(len(g.edges)), g.IntN(2)
		if c, d := g.edges[i][end], g.edges[i][1-end]; links.admits(a, c) && links.admits(b, d) {
			links.remove(c, d)
			links.add(a, c)
			links.add(b, d)
			g.edges[i] = [2]int32{a, c}
			g.edges = append(g.edges, [2]int32{b, d})
			return true
		}
	}
	return false
}

// smallWorld is the Watts–Strogatz graph: a ring in which each node links to
// its nearest few, and each link's far end is then moved with some chance.
func (g *generator) smallWorld() {
	total := g.nodes * g.degree / 2
	links, degrees := make(edgeSet, total), make([]int, g.nodes)
	for i := range total {
		if !g.proceed(i, 2*total) {
			return
		}
		a := i % g.nodes
		edge := [2]int32{int32(a), int32((a + 1 + i/g.nodes) % g.nodes)}
		links.add(edge[0], edge[1])
		g.edges, degrees[a] = append(g.edges, edge), g.degree
	}
	rewire := random.ChanceOf(g.fraction)
	for i, edge := range g.edges {
		if !g.proceed(total+i, 2*total) {
			return
		}
		a, b := edge[0], edge[1]
		if !g.Happens(rewire) || degrees[a] == g.nodes-1 {
			continue
		}
		for !links.admits(a, b) {
			b = int32(g.IntN(g.nodes))
		}
		links.remove(a, edge[1])
		links.add(a, b)
		degrees[edge[1]]--
		degrees[b]++
		g.edges[i][1] = b
	}
}

// scaleFree is the Barabási–Albert graph, grown from a clique. An end of a
// random edge is a node chosen in proportion to its degree.
func (g *generator) scaleFree() {
	for a := range int32(g.degree + 1) {
		for b := range a {
			g.edges = append(g.edges, [2]int32{a, b})
		}
	}
	linkedBy := make([]int32, g.nodes)
	for node := int32(g.degree + 1); int(node) < g.nodes && g.proceed(int(node)-g.degree-1, g.nodes); node++ {
		for earlier := len(g.edges); len(g.edges) < earlier+g.degree; {
			end := g.IntN(2 * earlier)
			if target := g.edges[end/2][end%2]; linkedBy[target] != node {
				linkedBy[target] = node
				g.edges = append(g.edges, [2]int32{node, target})
			}
		}
	}
}
