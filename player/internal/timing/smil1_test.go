package timing

import "testing"

func TestSMIL1Intervals(t *testing.T) {
	check(t, smil1, []example{
		{name: "a delay counts from the predecessor", body: `<audio src="2s"/><audio id="b" begin="5s" src="3s"/>`, want: "b: 7..10; end: 10"},
		{name: "end in a seq counts from the predecessor", body: `<audio src="2s"/><img id="b" src="i" end="3s"/>`, want: "b: 2..5"},
		{name: "end before begin is passed over", body: `<img id="a" src="i" begin="3s" end="1s"/><audio id="b" src="1s"/>`, want: "a:; b: 0..1"},
		{name: "events of a later sibling", want: "a: 4..5; b: 3..4",
			body: `<par><img id="a" src="i" begin="id(b)(end)" dur="1s"/><audio id="b" begin="3s" src="1s"/></par>`},
		{name: "events of a container", want: "a: 3..4; c: 1.5..3",
			body: `<par><img id="a" src="i" begin="id(s)(end)" dur="1s"/><seq id="s"><audio src="1s"/><audio src="2s"/></seq>
				<img id="c" src="i" begin="id(s)(1.5s)" end="id(s)(end)"/></par>`},
		{name: "events of a switch", want: "a: 2..3",
			body: `<par><switch id="s"><audio src="9s" system-captions="on"/><audio src="2s"/></switch><img id="a" src="i" begin="id(s)(end)" dur="1s"/></par>`},
		{name: "event and delay", body: `<par><audio id="a" src="2s"/><audio id="b" begin="id(a)(end)+1s" src="1s"/></par>`, want: "b: 3..4"},
		{name: "endsync first overlooks stills and loops", want: "end: 2",
			body: `<par endsync="first"><img src="i"/><audio src="1s" repeat="indefinite"/><audio src="2s"/><audio src="3s"/></par>`},
		{name: "endsync first with only stills", body: `<par endsync="first"><img src="i"/><img src="i"/></par><audio src="1s"/>`, want: "end: 1"},
		{name: "endsync names what a link holds", body: `<par endsync="id(a)"><a href="x"><audio id="a" src="2s"/></a><audio id="b" src="3s"/></par>`, want: "b: 0..2"},
		{name: "a switch skips what it cannot decode", body: `<switch><audio id="a" type="x/y" src="1s"/><audio id="b" src="2s"/></switch>`, want: "a:; b: 0..2"},
		{name: "a rejected child leaves no gap", body: `<audio src="1s" begin="4s" system-captions="on"/><audio id="b" src="2s"/>`, want: "b: 0..2"},
		{name: "freeze lasts until the next begins", body: `<img id="a" src="i"/><audio begin="2s" src="1s"/>`, want: "a: 0..0..2"},
		{name: "freeze goes through a frozen parent", body: `<par><img id="a" src="i"/><audio src="1s"/></par><audio begin="2s" src="1s"/>`, want: "a: 0..0..3"},
		{name: "each copy has the delay", body: `<audio id="a" begin="1s" repeat="3" src="2s"/>`, want: "a: 1..9"},
		{name: "each copy has the end", body: `<audio id="a" begin="1s" end="2s" repeat="3" src="5s"/>`, want: "a: 1..6"},
		{name: "each copy of a container has the delay", body: `<seq begin="1s" repeat="2"><audio id="a" src="2s"/></seq>`, want: "a: 1..3 4..6"},
		{name: "a loop lasts as long as its parent", body: `<par><audio id="a" src="2s" repeat="indefinite"/><audio src="7s"/></par><audio src="1s"/>`, want: "a: 0..7; end: 8"},
		{name: "a loop goes on in a frozen parent", want: "a: 1..9; end: 9",
			body: `<par><seq><audio src="1s"/><audio id="a" src="2s" repeat="indefinite"/></seq><audio src="9s"/></par>`},
		{name: "a loop stops at its end", body: `<audio id="a" src="2s" repeat="indefinite" end="5s"/>`, want: "a: 0..5; end: 5"},
		{name: "a loop alone is endless", body: `<audio src="1s"/><par><audio id="a" src="2s" repeat="indefinite"/></par>`, want: "a: 1..; end:"},
		{name: "repeat 0 is a loop", body: `<par><audio id="a" src="2s" repeat="0"/><audio src="5s"/></par><audio src="1s"/>`, want: "a: 0..5"},
		{name: "fill loop counts its first pass", body: `<par><audio id="a" src="2s" fill="loop"/><audio src="1s"/></par><audio begin="3s" src="1s"/>`, want: "a: 0..5; end: 6"},
		{name: "the draft freezes only stills", body: `<par sync="hard" dur="5s"><video id="v" src="2s"/><img id="i" src="i"/></par>`, want: "v: 0..2; i: 0..0..5"},
		{name: "the draft's par of stills waits", body: `<par sync="hard"><img src="i"/></par><audio id="b" src="1s"/>`, want: "b:; end:"},
		{name: "the draft's par of a loop waits", body: `<par><audio id="a" src="1s" repeat="0"/></par><audio id="b" src="1s"/>`, want: "a: 0..; b:"},
		{name: "the draft's par waits through what it holds", body: `<par sync="hard"><par><img src="i"/></par><seq><audio src="1s"/><img src="i"/></seq></par>`, want: "end:"},
		{name: "one known end ends the draft's par", body: `<par sync="hard"><img src="i"/><img src="i" dur="0s"/></par><audio src="1s"/>`, want: "end: 1"},
		{name: "the draft's par ends with the one around it", want: "end: 2",
			body: `<par sync="hard"><par><img src="i"/></par><seq><par><img src="i"/></par></seq><audio src="2s"/></par>`},
		{name: "the draft's seq that waits ends with the par around it", want: "i: 1..1..3; never:; next: 3..4",
			body: `<par sync="hard"><seq><audio src="1s"/><par><img id="i" src="i"/></par><audio id="never" src="1s"/></seq><audio src="3s"/></par><audio id="next" src="1s"/>`},
		{name: "the draft's seq plays until it waits", want: "a: 0..5; end: 5",
			body: `<par sync="hard"><par><seq><audio id="a" src="5s"/><par><img src="i"/></par><audio src="1s"/></seq></par><audio src="3s"/></par>`},
		{name: "the draft's seq that waits keeps its own dur", want: "end: 6",
			body: `<par sync="hard"><seq dur="6s"><par><img src="i"/></par><audio src="1s"/></seq><audio src="3s"/></par>`},
		{name: "the draft's seq that waits beside a still", want: "end:",
			body: `<par sync="hard"><seq><par><img src="i"/></par><audio src="1s"/></seq><img src="i"/></par>`},
		{name: "the draft's par has its own dur", body: `<par sync="hard"><par dur="3s"><img src="i"/></par></par>`, want: "end: 3"},
		{name: "anchors run on a frozen still", want: "x: 1..3",
			body: `<par><img src="i"><anchor id="x" begin="1s" end="3s"/></img><audio src="5s"/></par>`},
	})
}

func TestSMIL1Samples(t *testing.T) {
	checkStills(t, smil1, []still{
		{"the draft's par freezes what ends with it", `<par sync="hard" fill="freeze"><video id="v" src="2s"/><video id="w" src="1s"/></par><audio begin="2s" src="1s"/>`, 3, "v@2"},
		{"the draft's par freezes what it cuts off", `<par sync="hard" fill="freeze" dur="1s"><video id="v" src="2s"/></par><audio begin="2s" src="1s"/>`, 2, "v@1"},
		{"the draft's seq freezes its last child", `<par sync="hard" dur="9s"><seq fill="freeze"><video id="w" src="1s"/><video id="v" src="2s"/></seq></par>`, 5, "v@2"},
		{"the draft's frozen par goes when the next begins", `<par sync="hard" fill="freeze"><video id="v" src="2s"/></par><video id="w" begin="1s" src="2s"/>`, 4, "w@1*"},
		{"in a later pass", `<video id="v" src="2s" repeat="3"/>`, 4.5, "v@0.5*"},
		{"frozen at the end of the last pass", `<par dur="9s"><video id="v" src="2s" repeat="3"/></par>`, 8, "v@2"},
		{"frozen between copies", `<video id="v" src="2s" begin="1s" repeat="2"/>`, 3.5, "v@2"},
		{"removed between copies", `<video id="v" src="2s" dur="2s" begin="1s" repeat="2"/>`, 3.5, ""},
		{"frozen where the parent cut it", `<par dur="9s"><par endsync="first"><video id="v" src="5s"/><audio src="2s"/></par></par>`, 8, "v@2"},
		{"frozen although its anchors run on", `<par dur="9s"><video id="v" src="5s" dur="1s" fill="freeze"><anchor begin="2s"/></video></par>`, 3, "v@1"},
		{"the last picture is held", `<par><img id="a" src="i"/><img id="b" src="i" dur="2s"/></par>`, 9, "a@0 b@2"},
		{"a new last picture replaces it", `<img id="a" src="i" dur="2s"/><img id="b" src="i"/>`, 9, "b@0"},
		{"what was removed earlier is not held", `<par><img id="a" src="i" dur="1s"/><img id="b" src="i" dur="2s"/></par>`, 9, "b@2"},
		{"a year into a loop", `<seq repeat="indefinite"><img id="a" src="i" dur="1s"/><img id="b" src="i" dur="2s"/></seq>`, 31536001.5, "b@0.5*"},
	})
}
