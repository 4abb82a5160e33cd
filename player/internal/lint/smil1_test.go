package lint

import (
	"testing"

	"smilplay/player/internal/smil"
)

func inSMIL1(body string) string { return "<smil><body>\n" + body + "</body></smil>" }

func TestClockEventAfterTheEnd(t *testing.T) {
	expectIn(t, inSMIL1, smil.CodeSMIL1Error,
		finds(`<par><par id="a" dur="2s"/><par begin="id(a)(5s)"/></par>`, "2:lasts only 2s"),
		finds(`<par><par end="id(a)(5s)"/><par id="a" begin="1s" end="4s"/></par>`, "2:lasts only 3s"),
		finds(`<par><par id="a" dur="2s"/><par begin="id(a)(2s)"/></par>`),
		finds(`<par><par id="a" dur="2s" repeat="3"/><par begin="id(a)(5s)"/><par begin="id(a)(7s)"/></par>`, "2:lasts only 6s"),
		finds(`<par><par id="a" dur="2s" repeat="indefinite"/><par begin="id(a)(5s)"/></par>`),
		finds(`<par><audio id="a" src="a.wav" fill="remove" clip-begin="npt=0.5s"/><par begin="id(a)(2s)"/></par>`, "2:lasts only 1.5s"),
		// What is frozen lasts until its parent ends, or the next of a seq begins.
		finds(`<par><audio id="a" src="a.wav"/><par begin="id(a)(5s)" dur="1s"/></par>`),
		finds(`<par dur="4s"><img id="a" src="a.png" begin="1s"/><par end="id(a)(5s)"/></par>`, "2:lasts only 3s"),
		finds(`<audio id="a" src="a.wav"/><par begin="1s" dur="1s"/><par begin="id(a)(9s)"/>`, "2:lasts only 3s"),
		finds(`<par><audio id="a" src="gone.wav" fill="remove"/><par begin="id(a)(5s)"/></par>`),
	)
}

func TestBeginBeforeTheImplicitBegin(t *testing.T) {
	expectIn(t, inSMIL1, smil.CodeSMIL1Error,
		finds(`<par id="a" dur="4s"/><par begin="id(a)(1s)"/>`, "2:3s before"),
		finds(`<par id="a" dur="4s"/><par begin="id(a)(end)"/><par begin="1s"/>`),
		finds(`<audio id="a" src="a.wav"/><a href="x"><par begin="id(a)(begin)"/></a>`, "2:2s before"),
		finds(`<par id="a" dur="1s"/><par><seq><par dur="1s"/><audio src="a.wav"/></seq><par dur="1s"/></par><par begin="id(a)(end)"/>`, "2:3s before"),
		finds(`<audio src="gone.wav"/><par id="a" dur="4s"/><par begin="id(a)(1s)"/>`, "2:3s before"),
		finds(`<par id="a" dur="1s"/><par dur="4s" system-captions="on"/><par begin="id(a)(end)"/>`),
		finds(`<par id="a" dur="1s"/><switch><par dur="4s"/></switch><par begin="id(a)(end)"/>`),
		finds(`<par><par id="a" dur="4s"/><par begin="id(a)(1s)"/></par>`),
	)
	expect(t, "", smil.CodeSMIL1Error, finds(`<par id="a" dur="4s"/><par begin="id(a)(1s)"/>`))
}

func TestEventSourceOutOfScope(t *testing.T) {
	expectIn(t, inSMIL1, smil.CodeSMIL1Error,
		finds(`<par><par id="a"/></par><par begin="id(a)(end)"/>`, "2:must be a sibling"),
		finds(`<switch><par id="a"/></switch><par end="id(a)(end)"/>`, "2:must be a sibling"),
		finds(`<switch id="a"/><par end="id(a)(end)"/>`, "2:must be a sibling"),
		finds(`<a href="x"><par id="a"/></a><switch><par begin="id(a)(end)"/></switch>`),
	)
}
