package engine

// PushPull is the epidemic in which d goes either way. A node keeps d for ever.
const PushPull Kind = "push-pull"

func init() {
	register(Rival{
		Kind: PushPull, place: 3,
		Differs: "d goes both ways in a call, and is kept",
		Cost:    "memory without bound",
		rule: func(c call) {
			c.push()
			c.pull()
		},
	})
}
