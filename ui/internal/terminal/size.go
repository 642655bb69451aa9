package terminal

import (
	"cmp"
	"os"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"
)

// AssumeSize is a message filter for terminals that report a size of 0, as serial
// consoles and some containers do. It goes by COLUMNS and LINES, or else assumes 80×24.
func AssumeSize(_ tea.Model, msg tea.Msg) tea.Msg {
	size, ok := msg.(tea.WindowSizeMsg)
	if !ok {
		return msg
	}
	size.Width = cmp.Or(size.Width, cellsIn("COLUMNS"), 80)
	size.Height = cmp.Or(size.Height, cellsIn("LINES"), 24)
	return size
}

// cellsIn is 0 unless the environment variable holds a size that a window could have.
func cellsIn(variable string) int {
	const most = 2000
	cells, err := strconv.Atoi(os.Getenv(variable))
	if err != nil || cells < 0 || cells > most {
		return 0
	}
	return cells
}
