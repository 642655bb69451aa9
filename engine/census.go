package engine

// Census counts the copies of each item, indexed by item. It is nil for a
// simulation that has no caches.
func Census(sim Simulation) []int {
	if counted, ok := sim.(interface{ census() []int }); ok {
		return counted.census()
	}
	return nil
}

func (p *protocol) census() []int {
	copies := make([]int, p.config.Params.Items)
	var cache []int
	for node := range p.states {
		cache = p.store.Items(cache[:0], node)
		for _, item := range cache {
			copies[item]++
		}
	}
	return copies
}
