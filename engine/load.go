package engine

// Load counts the items that each node has sent since round 0, which add up to
// Counts.Sent. Under churn a count is about all who have had the place. It is nil
// without Config.CountLoad. The slice is the simulation's own, as that of States is.
func Load(sim Simulation) []int64 {
	if counted, ok := sim.(interface{ loads() []int64 }); ok {
		return counted.loads()
	}
	return nil
}

func (w *world) loads() []int64 { return w.load }

// Load is as for a Simulation, and the same in every lane.
func (w *Word) Load() []int64 { return w.shared.load }

func (w *world) charge(node, items int) {
	if w.load != nil {
		w.load[node] += int64(items)
	}
}

// chargeFullMessages counts a round of the model, whose every message has s items.
func (w *world) chargeFullMessages() {
	if w.load == nil {
		return
	}
	for i, c := range w.contacts {
		if w.fate(i) != skipped {
			w.charge(c.from(), w.config.Params.Sent)
		}
		if w.fate(i) < RequestLost {
			w.charge(c.to(), w.config.Params.Sent)
		}
	}
}
