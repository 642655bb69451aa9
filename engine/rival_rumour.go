package engine

// Rumour is Push with loss of interest (Demers et al. 1987, feedback and coin). A
// spreader whose callee replies that it knew d stops with chance 1/Config.Patience.
// Counts.Copies counts the spreaders, and Counts.Covered those that know.
const Rumour Kind = "rumour"

func init() {
	register(Rival{
		Kind: Rumour, place: 4,
		Differs: "push, but a node may stop on telling one that knew",
		Cost:    "some nodes are never reached",
		Tires:   true,
		rule: func(c call) {
			if knew := c.knows(c.callee); c.push() && knew && c.fate == Delivered {
				c.tire(c.caller)
			}
		},
	})
}
