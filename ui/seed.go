package ui

import "shufflescope/ui/internal/session"

// NewSeed picks a seed that is short enough to read out in class.
func NewSeed() uint64 { return session.NewSeed() }
