package ui

import (
	tea "github.com/charmbracelet/bubbletea"

	"shufflescope/ui/internal/input"
)

// KeyGroups lists the keys of a Headless explorer.
func KeyGroups(root tea.Model) []input.Group { return root.(*explorer).chrome.Keys() }
