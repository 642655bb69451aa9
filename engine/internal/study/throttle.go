package study

import "time"

// A Throttle spaces the updates of a study 50 ms apart, and keeps them to a tenth of
// the time however slow they are.
type Throttle struct{ next time.Time }

const updateGap = 50 * time.Millisecond

// NewThrottle returns one whose first update is due after the usual gap.
func NewThrottle() *Throttle { return &Throttle{time.Now().Add(updateGap)} }

// Due reports whether it is time for an update.
func (t *Throttle) Due() bool { return time.Now().After(t.next) }

// Do makes an update, due or not.
func (t *Throttle) Do(update func()) {
	began := time.Now()
	update()
	t.next = time.Now().Add(max(updateGap, 9*time.Since(began)))
}
