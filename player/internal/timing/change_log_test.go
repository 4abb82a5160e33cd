package timing

import (
	"fmt"
	"testing"
)

func TestChangeLog(t *testing.T) {
	var l changeLog
	l.add(Began, 1, 1)
	l.recording = true
	l.add(Ended, 2, 3)
	c := l.clone()
	l.changes[0].ID = 9
	expect(t, "the copy", fmt.Sprint(c.take()), fmt.Sprint([]Change{{Ended, 2, 3}}))
	expect(t, "taken again", len(c.take()), 0)
}

func TestNestedPauseIsRecordedOnce(t *testing.T) {
	pausing := func(first, second string) string {
		return `<excl begin="0"><priorityClass peers="pause">` + first + second + `</priorityClass></excl>`
	}
	inner := pausing(`<audio id="a" begin="0" fill="remove" src="2s"/>`, `<audio id="b" begin="1" src="3s"/>`)
	check(t, smil3, []example{
		ex("in a paused excl", pausing(inner, `<audio begin="2" src="5s"/>`), "b: 1..(2-7)9; a: 0..(1-9)10"),
	})
}
