package engine

// Pull is the epidemic in which d comes with the reply. A node keeps d for ever.
const Pull Kind = "pull"

func init() {
	register(Rival{
		Kind: Pull, place: 2,
		Differs: "a node asks whoever it calls for d, and keeps it",
		Cost:    "memory without bound",
		rule:    call.pull,
	})
}
