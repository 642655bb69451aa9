package engine

// Push is the epidemic in which d goes with the request. A node keeps d for ever.
const Push Kind = "push"

func init() {
	register(Rival{
		Kind: Push, place: 1,
		Differs: "a holder sends d to whoever it calls, and keeps it",
		Cost:    "memory without bound",
		rule:    func(c call) { c.push() },
	})
}
