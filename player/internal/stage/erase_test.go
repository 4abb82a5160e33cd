package stage

import "testing"

func TestEraseNever(t *testing.T) {
	content := files{"main.smil": document(brush("a", "l", `dur="1s" erase="never"`) + brush("b", "r", `erase="never"`) + `<audio src="sound.wav" region="l" dur="0.5s"/>
		<par dur="1.5s"/>` + brush("c", "l", `dur="1s"`) + `<par dur="1s"/>` + brush("instant", "r", "") + `<par dur="2s"/>`)}
	played, back := playFiles(t, content, Settings{}), playFiles(t, content, Settings{})
	for _, c := range []struct {
		at   float64
		want string
	}{{0.5, "a"}, {2, "a b"}, {3.5, "b c"}, {4.5, "b"}, {6, ""}} {
		expect(t, "played", showing(played.to(c.at).Stage), c.want)
		expect(t, "started there", showing(playFiles(t, content, Settings{Start: seconds(c.at)}).Stage), c.want)
		back.SeekBy(seconds(6.5) - back.Position())
		back.SeekBy(seconds(c.at) - back.Position())
		expect(t, "seeked back", showing(back.Stage), c.want)
	}
}

func TestUnerasedObjectKeepsItsLastPicture(t *testing.T) {
	content := files{"main.smil": document(`<brush color="red" region="l" dur="2s" erase="never"><set attributeName="left" to="10" begin="1s"/>
		<animate attributeName="top" from="0" to="40" dur="4s"/></brush><par dur="9s"/>`)}
	for _, f := range []*fixture{playFiles(t, content, Settings{}).to(5), playFiles(t, content, Settings{Start: seconds(5)})} {
		frame := f.frame()
		expect(t, "left", frame.Scene.Layers[0].Target.X, 10)
		expect(t, "top", int(frame.Scene.Layers[0].Target.Y+0.5), 20)
		expect(t, "holds", frame.Holds, seconds(6))
	}
}
