package timing

import "testing"

func TestFillTransition(t *testing.T) {
	const first = `<img id="a" dur="2s" fill="transition" src="i"/>`
	check(t, withFade, []example{
		ex("lasts through the next transIn", first+`<img dur="5s" transIn="fade" src="i"/>`, "a: 0..2..3"),
		ex("but not one elsewhere", `<seq dur="9s">`+first+`<img dur="5s" alt="other" transIn="fade" src="i"/></seq><audio src="1s"/>`, "a: 0..2..9"),
		ex("lasts through a transitionFilter", first+`<img dur="5s" src="i"><transitionFilter type="fade" dur="2s"/></img>`, "a: 0..2..4"),
		ex("applies to what an excl stops", `<excl><img id="a" begin="0" dur="9s" fill="transition" src="i"/><img begin="2s" dur="5s" transIn="fade" src="i"/></excl>`, "a: 0..2..3"),
		ex("lasts through a transOut", `<par dur="9s">`+first+`<img begin="2s" dur="3s" transOut="fade" src="i"/></par>`, "a: 0..2..5"),
		ex("of an older element too", `<par dur="9s"><img dur="5s" transOut="fade" src="i"/><par begin="1s" fill="hold" dur="8s">`+first+`</par></par>`, "a: 1..3..5"),
		ex("but not one that began before it froze", `<par dur="9s">`+first+`<img dur="2.5s" transOut="fade" src="i"/></par>`, "a: 0..2..9"),
		ex("nor one that does not fit", `<par dur="9s">`+first+`<img begin="3s" dur="0.5s" transOut="fade" src="i"/></par>`, "a: 0..2..9"),
		ex("waits for a paused transIn", `<par>`+first+`<excl><priorityClass peers="pause"><img begin="2s" dur="5s" transIn="fade" src="i"/>
			<audio begin="2.5s" src="3s"/></priorityClass></excl></par>`, "a: 0..2..6"),
	})
}
