package engine

import (
	"context"
	"slices"

	"shufflescope/engine/internal/caches"
	"shufflescope/engine/internal/random"
)

// A starter prepares the caches for round 0.
type starter struct {
	*protocol
	rng     random.Stream
	proceed func(done float64) error
	copies  []int32 // of each item: exact, or else all of them at least 2
	items   []int
}

// startWithoutD spreads the other items over the caches. Past the network's nodes
// the store has so many spare caches.
func startWithoutD(ctx context.Context, config Config, spare int, progress func(done float64)) (*starter, error) {
	proceed := func(done float64) error {
		if progress != nil {
			progress(done)
		}
		return ctx.Err()
	}
	store := caches.New(config.Params, config.Network.Nodes()+spare)
	s := &starter{
		protocol: &protocol{world: newWorld(config), store: store},
		rng:      config.stream(0, random.Start),
		proceed:  proceed,
	}
	prepare := s.sample
	if config.Warmup > 0 {
		prepare = s.warmUp
	}
	if err := prepare(); err != nil {
		return nil, err
	}
	s.countCopies()
	for item := 1; item < config.Params.Items; item++ {
		if s.copies[item] == 0 {
			if err := proceed(1); err != nil {
				return nil, err
			}
			s.rehome(item)
		}
	}
	return s, nil
}

// sample draws the protocol's stationary state: independent uniform caches.
func (s *starter) sample() error {
	nodes := len(s.holds)
	for node := range nodes {
		if node%1024 == 0 {
			if err := s.proceed(float64(node) / float64(nodes)); err != nil {
				return err
			}
		}
		s.store.Fill(node, &s.rng)
	}
	return nil
}

// warmUp deals one copy of each item to the nodes in a random order, and gossips.
func (s *starter) warmUp() error {
	order := make([]int32, len(s.holds))
	for i := range order {
		order[i] = int32(i)
	}
	s.rng.Shuffle(order)
	for i, node := range order {
		s.items = s.items[:0]
		for item := i + 1; item < s.config.Params.Items; item += len(order) {
			s.items = append(s.items, item)
		}
		s.store.Set(int(node), s.items)
	}
	for round := range s.config.Warmup {
		if err := s.proceed(float64(round) / float64(s.config.Warmup)); err != nil {
			return err
		}
		s.drawContacts(round+1-s.config.Warmup, s.config.stream(-1-round, random.Contacts))
		rng := s.config.stream(-1-round, random.Exchanges)
		for _, c := range s.contacts {
			_, _, rng = s.store.Exchange(c.from(), c.to(), false, rng)
		}
	}
	return nil
}

// countCopies stops once every item has a spare copy, which in a large network
// is after a small part of it.
func (s *starter) countCopies() {
	s.copies = make([]int32, s.config.Params.Items)
	scarce := len(s.copies) - 1
	for node := 0; node < len(s.holds) && scarce > 0; node++ {
		for _, item := range s.read(node) {
			s.copies[item]++
			if s.copies[item] == 2 {
				scarce--
			}
		}
	}
}

func (s *starter) read(node int) []int {
	s.items = s.store.Items(s.items[:0], node)
	return s.items
}

// put writes an item into a slot of the cache last read. A slot past the end
// is a free one.
func (s *starter) put(node, slot, item int) {
	if slot < len(s.items) {
		s.copies[s.items[slot]]--
		s.items = slices.Delete(s.items, slot, slot+1)
	}
	at, _ := slices.BinarySearch(s.items, item)
	s.items = slices.Insert(s.items, at, item)
	s.store.Set(node, s.items)
	s.copies[item]++
}

// rehome puts an item in a uniformly chosen slot that is free or holds a surplus
// copy. N·c ≥ n guarantees that there is one.
func (s *starter) rehome(item int) {
	for {
		node, slot := s.rng.IntN(len(s.holds)), s.rng.IntN(s.config.Params.Cache)
		if items := s.read(node); slot >= len(items) || s.copies[items[slot]] > 1 {
			s.put(node, slot, item)
			return
		}
	}
}

// insertD gives d to the origin, in place of an item that has another copy. If
// all of the origin's items are the last of their kind, one moves elsewhere.
func (s *starter) insertD() {
	items := s.read(s.origin)
	if len(items) < s.config.Params.Cache {
		s.put(s.origin, len(items), D)
		return
	}
	var spare []int
	for slot, item := range items {
		if s.copies[item] > 1 {
			spare = append(spare, slot)
		}
	}
	if len(spare) > 0 {
		s.put(s.origin, spare[s.rng.IntN(len(spare))], D)
		return
	}
	slot := s.rng.IntN(len(items))
	evicted := items[slot]
	s.put(s.origin, slot, D)
	s.rehome(evicted)
}
