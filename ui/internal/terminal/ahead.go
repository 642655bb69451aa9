package terminal

import tea "github.com/charmbracelet/bubbletea"

// TypeAhead gives a model the keys that were typed ahead, and any that follow
// them, once it knows the size of its window and so can act on them.
func TypeAhead(model tea.Model, typed []tea.KeyMsg) tea.Model { return unsized{model, typed} }

type unsized struct {
	tea.Model
	held []tea.KeyMsg
}

func (u unsized) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if key, ok := msg.(tea.KeyMsg); ok {
		u.held = append(u.held, key)
		return u, nil
	}
	model, cmd := u.Model.Update(msg)
	if _, sized := msg.(tea.WindowSizeMsg); !sized {
		return unsized{model, u.held}, cmd
	}
	cmds := []tea.Cmd{cmd}
	for _, key := range u.held {
		model, cmd = model.Update(key)
		cmds = append(cmds, cmd)
	}
	return model, tea.Batch(cmds...)
}
