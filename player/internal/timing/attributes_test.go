package timing

import "testing"

func TestCascadingDefaults(t *testing.T) {
	check(t, smil3, []example{
		ex("fillDefault", `<par dur="5s" fill="remove" fillDefault="freeze"><img id="a" dur="1s" src="i"/><img id="b" dur="1s" fill="remove" src="i"/></par>`, "a: 0..1..5; b: 0..1"),
		ex("restartDefault", `<par dur="5s" restartDefault="never"><img id="a" begin="0;2" dur="1s" src="i"/></par>`, "a: 0..1"),
		ex("a repeat resets restart", `<par dur="3s" repeatCount="2"><img id="a" begin="0;2" dur="1s" restart="never" src="i"/></par>`, "a: 0..1 3..4"),
	})
}
