package smiltext

import (
	"testing"

	"smilplay/media/internal/text/texttest"
)

func FuzzRead(f *testing.F) {
	texttest.Fuzz(f, Read,
		`<smilText textMode="crawl" textRate="9" textConceal="both">a<tev next="1"/><span textColor="red">b</span></smilText>`,
		`<smilText textMode="jump" textWritingMode="tb-rl"><p>a<br/>b</p><clear begin="2s"/>c</smilText>`)
}
