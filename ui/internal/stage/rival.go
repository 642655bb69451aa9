package stage

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
	"shufflescope/ui/internal/draw/canvas"
	"shufflescope/ui/internal/draw/nodemap"
	"shufflescope/ui/internal/draw/theme"
	"shufflescope/ui/internal/draw/widget"
	"shufflescope/ui/internal/input"
)

// nextRival gives the model's place to each rival in turn, and then back.
func (st *Stage) nextRival() {
	cycle := append(engine.Rivals(), "")
	st.session.Change(func(s *scenario.Scenario) { s.Rival = cycle[(slices.Index(cycle, s.Rival)+1)%len(cycle)] })
}

func (st *Stage) rumourKeys() input.Group {
	applies := func() bool {
		rival, _ := st.session.Scenario().Rival.Rival()
		return rival.Tires
	}
	return input.Group{Title: "Rumour", Applies: applies, Bindings: []input.Binding{
		input.Key("K", "next patience k", st.nextPatience).Hinted("patience"),
	}}
}

func (st *Stage) nextPatience() {
	st.session.Change(func(s *scenario.Scenario) {
		steps := []int{1, 2, 3, 5, 10}
		next, _ := slices.BinarySearch(steps, cmp.Or(s.Patience, engine.DefaultPatience)+1)
		field, _ := scenario.Lookup("patience")
		_ = field.Set(s, fmt.Sprint(steps[next%len(steps)])) // every step is in range
	})
}

// patience is that of the picture.
func (st *Stage) patience() int {
	s := st.session.Scenario()
	if shot := st.session.Shot(); shot != nil {
		s = shot.Request.Scenario
	}
	return cmp.Or(s.Patience, engine.DefaultPatience)
}

// drawFootnotes writes the lines under the stage, and returns the room above them.
// In a low window a rival's two replace the shuffle's sentence.
func (st *Stage) drawFootnotes(c canvas.Canvas) (rest canvas.Canvas) {
	const roomForAll = 36
	rival, ok := st.rival()
	low := ok && c.Height < roomForAll
	var lines canvas.Canvas
	if !low {
		c, lines = c.CutTop(c.Height - 1)
		st.drawSentence(lines.Padded())
	}
	if ok {
		c, lines = c.CutTop(c.Height - 2)
		st.drawRival(lines.Padded(), rival)
	}
	if low && st.cursor.mode == painting {
		_, lines = lines.CutTop(1)
		lines.Clear()
		st.drawSentence(lines.Padded())
	}
	return c
}

// drawRival says what the rival does differently, and what that costs in this run.
func (st *Stage) drawRival(c canvas.Canvas, rival engine.Rival) {
	name, _ := st.engineTitle(1)
	c.Write(0, 0, canvas.Bold(theme.Rival, name+": "), canvas.Plain(rival.Differs+"."))
	if st.session.Shot() == nil || st.session.Concealed() {
		return
	}
	x := c.Write(0, 1, canvas.Bold(theme.Rival, "Its cost: "), canvas.Plain(rival.Cost+". "))
	c.Write(x, 1, canvas.Plain(c.Fitting(c.Width-x, st.rivalsCost(rival)...)))
}

// rivalCountsSurvivors reports that the line on a rival's cost has the items that survive.
func (st *Stage) rivalCountsSurvivors() bool {
	rival, ok := st.rival()
	return ok && rival.Kind.HasCaches() && st.options.Explains
}

// rivalsCost is given in this run's numbers, the longest wording first.
func (st *Stage) rivalsCost(rival engine.Rival) []string {
	shot := st.session.Shot()
	p, nodes, shuffle, own := shot.Config.Params, shot.Config.Network.Nodes(), shot.Counts[0], shot.Counts[1]
	count := func(n int) string { return widget.Compact(float64(n)) }
	switch missed := nodes - own.Covered; {
	case rival.Kind.HasCaches():
		fate := ""
		if own.Copies == 0 {
			fate = ", but not d"
		}
		alive := fmt.Sprintf("%d of %d survive%s", shot.Survivors[1], p.Items, fate)
		if shot.Survivors[1] == p.Items {
			return []string{fmt.Sprintf("So far all %d survive.", p.Items)}
		}
		kept := fmt.Sprintf("%s; the shuffle keeps %d.", alive, shot.Survivors[0])
		return []string{kept, alive + "."}
	case !rival.Tires:
		copies := fmt.Sprintf("Copies of d: %s, to the shuffle's %s.", count(own.Copies), count(shuffle.Copies))
		if p.Cache == p.Items {
			return []string{copies}
		}
		return []string{copies + " For all items, a node needs n places, not c.", copies}
	case own.Copies > 0:
		return []string{
			fmt.Sprintf("So far %d of %d have not heard. A spreader who meets one that has stops with chance 1/k.",
				missed, nodes),
			fmt.Sprintf("So far %d of %d have not heard.", missed, nodes),
			fmt.Sprintf("So far %s have not heard.", st.share(missed)),
		}
	case missed == 0:
		return []string{"This time all heard it before it stopped.", "This time all heard it."}
	default:
		return []string{
			fmt.Sprintf("It has stopped, and %d of %d (%s) will never hear it.", missed, nodes, st.share(missed)),
			fmt.Sprintf("It stopped, and missed %s (%s).", count(missed), st.share(missed)),
		}
	}
}

// rivalsRoom is the highest share of holders that the axis makes room for, on a
// rival's account. Up to 100% it would flatten the shuffle, which stays near c/n.
func (st *Stage) rivalsRoom() float64 {
	const mostTimes = 3
	room := mostTimes * st.session.Scenario().Params.Equilibrium()
	switch rival, _ := st.rival(); {
	case room >= 1 || len(st.engines()) == 1:
		return 1
	case rival.Kind.IsEpidemic() && !rival.Tires:
		return 0 // it would leave by the top anyway, and its x is its y
	}
	return room
}

// withRivalsKeys makes the shuffle's map legend true of a rival's map too.
func (st *Stage) withRivalsKeys(keys []nodemap.Key, look *theme.Look, view nodemap.Projection) []nodemap.Key {
	if _, ok := st.rival(); !ok || !slices.Contains(st.engines(), 1) {
		return keys
	}
	if st.maps.shading == nodemap.ByChance {
		keys[0][0].Text = "shuffle's " + keys[0][0].Text
		for _, key := range st.picture(1).Legend(look, view, 0) {
			if !slices.ContainsFunc(keys, func(k nodemap.Key) bool { return slices.Equal(k, key) }) {
				keys = append(keys, key)
			}
		}
	}
	spreading := strings.NewReplacer("holds d", "holds or spreads d",
		"holders:", "holders or spreaders:", "since d:", "since holding or spreading d:")
	if len(st.engines()) == 1 {
		spreading = strings.NewReplacer("holds d", "spreads d", "has seen d", "knows d",
			"holders:", "spreaders:", "since d:", "since spreading d:")
	}
	for i, key := range keys {
		last := &key[len(key)-1]
		if last.Text == "holders:" && !strings.HasSuffix(keys[i+1][len(keys[i+1])-1].Text, "100%") {
			keys[i+1][len(keys[i+1])-1].Text += "+" // a rival goes far past the ramp's end
		}
		if st.tires(1) {
			last.Text = spreading.Replace(last.Text)
		}
	}
	return keys
}
