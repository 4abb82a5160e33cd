package stage

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

var trials = flag.Uint64("trials", 100, "how many random documents each property is tried on")

// author writes a random interactive document. Its elements are e0, e1 and so on.
type author struct {
	*rand.Rand
	total, made int
}

func (a *author) pick(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a *author) maybe(percent int, text string) string {
	if a.IntN(100) < percent {
		return text
	}
	return ""
}

func (a *author) anyID() string { return fmt.Sprint("e", a.IntN(a.total)) }

func (a *author) time() string {
	return a.pick("0s", "1s", "2.5s", "-0.5s", "indefinite", "accesskey(k)", "accesskey(j)+1s", "s.stateChange(n)",
		a.anyID()+a.pick(".begin", ".end", ".end+1s", ".end-0.5s", ".beginEvent", ".endEvent"))
}

func (a *author) attributes(parent string) string {
	text := fmt.Sprintf(` id="e%d"`, a.made)
	a.made++
	begins := map[string]int{"seq": 10, "par": 50, "excl": 70}[parent]
	return text + a.maybe(begins, ` begin="`+a.time()+`"`) + a.maybe(15, ` end="`+a.time()+`"`) +
		a.maybe(55, ` dur="`+a.pick("1s", "2s", "3.5s", "indefinite")+`"`) + a.maybe(15, ` repeatCount="`+a.pick("2", "3", "indefinite")+`"`) +
		a.maybe(20, ` fill="`+a.pick("freeze", "remove", "hold")+`"`) + a.maybe(5, ` speed="2"`) +
		a.maybe(15, ` expr="`+a.pick("n = 0", "n > 0", "n mod 2 = 0")+`"`)
}

func (a *author) children(parent string, depth int) string {
	var text strings.Builder
	for n := 1 + a.IntN(3); a.made < a.total && (n > 0 || depth == 0); n-- {
		name := a.pick("brush", "brush", "brush", "setvalue", "switch", "ref", "par", "seq", "excl")
		switch {
		case name == "brush" || depth == 3:
			text.WriteString(`<brush color="red" region="l"` + a.attributes(parent) + `/>`)
		case name == "setvalue":
			text.WriteString(increment)
		case name == "ref":
			text.WriteString(`<ref src="pages.smil` + a.maybe(50, "#b") + `" region="r"` + a.attributes(parent) + `/>`)
		case name == "switch":
			text.WriteString(`<switch>` + a.children(parent, 3) + `</switch>`)
		case name == "excl":
			text.WriteString(`<excl` + a.attributes(parent) + `><priorityClass peers="` + a.pick("stop", "pause", "defer") + `">` +
				a.children(name, depth+1) + `</priorityClass></excl>`)
		default:
			text.WriteString(`<` + name + a.attributes(parent) + `>` + a.children(name, depth+1) + `</` + name + `>`)
		}
	}
	return text.String()
}

// keyLink returns a link that a key follows for as long as its parent plays.
func keyLink(key rune, id string) string {
	return fmt.Sprintf(`<a href="#%s" accesskey="%c"><brush color="red" region="r" dur="indefinite"/></a>`, id, key)
}

// twoPages goes to its pages a and b on the keys y and z.
func twoPages() string {
	return document(`<par dur="9s">` + keyLink('y', "a") + keyLink('z', "b") +
		`<seq>` + brush("a", "l", `dur="indefinite"`) + brush("b", "l", `dur="2s"`) + `</seq></par>`)
}

// picture describes what shows, with its times, apart from the elements named "host".
func picture(s *Stage) string {
	var parts []string
	for _, sample := range s.main().samples(nil) {
		if id := s.main().graph.Element(sample.ID).ID; id != "host" && id != "" {
			parts = append(parts, fmt.Sprintf("%s@%v#%d*%v", id, sample.Time, sample.Iteration, sample.Rate))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

func eachAuthor(t *testing.T, try func(*testing.T, *author)) {
	t.Parallel()
	for seed := range *trials {
		a := &author{Rand: rand.New(rand.NewPCG(seed, 0))}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { try(t, a) })
	}
}

func TestADocumentBehavesTheSameEmbeddedAsAlone(t *testing.T) {
	const length, quarter = 20 * time.Second, 250 * time.Millisecond
	eachAuthor(t, func(t *testing.T, a *author) {
		a.total = 2 + a.IntN(9)
		body := `<seq>` + a.children("seq", 0) + `</seq>`
		if a.IntN(4) == 0 {
			body += brush("own", "l", `dur="30s" syncBehavior="independent"`)
		}
		body = `<par dur="300s">` + keyLink('0', a.anyID()) + keyLink('1', a.anyID()) + keyLink('2', a.anyID()) + body + `</par>`
		content := files{"main.smil": withState("", body), "pages.smil": twoPages()}
		alone := playFiles(t, content, Settings{})

		// It begins late. It may be embedded twice over, play for the second time, or have its length needed.
		content["inner.smil"], content["middle.smil"] = content["main.smil"], document(`<ref id="host" src="inner.smil"/>`)
		host := `<ref id="host" src="` + a.pick("inner", "middle") + `.smil" begin="` + a.pick("3s", "0s;3s") + `"` + a.maybe(30, ` max="media"`) + `/>`
		content["main.smil"] = document(`<par>` + host + a.maybe(30, `<par begin="host.end-1s"/>`) + `</par>`)
		embedded := playFiles(t, content, Settings{}).to(3)

		var keys []string
		for at := time.Duration(0); at < length; at += quarter {
			alone.Advance(at)
			embedded.Advance(at + seconds(3))
			if a.IntN(5) == 0 {
				key := rune(a.pick("0", "1", "2", "0", "1", "2", "k", "j", "y", "z")[0])
				keys = append(keys, fmt.Sprintf("%v:%c", at, key))
				alone.Key(key)
				embedded.Key(key)
			}
			if _, ended := alone.End(); ended {
				return
			}
			if got, want := picture(embedded.Stage), picture(alone.Stage); got != want {
				t.Fatalf("at %v, after %v:\nembedded %s\nalone    %s\n%s\n%s", at, keys, got, want, body, host)
			}
		}
		for name, f := range map[string]*fixture{"alone": alone, "embedded": embedded} {
			want := picture(f.Stage)
			f.to(f.Now().Seconds() + 1).SeekBy(-time.Second)
			if got := picture(f.Stage); got != want && f.Position() < seconds(290) {
				t.Fatalf("%s, after %v and a seek back:\n got %s\nwant %s\n%s", name, keys, got, want, body)
			}
		}
	})
}

// page returns page i of a seq, which shows the element shows<i> from its begin.
func (a *author) page(i int) string {
	id, shows := fmt.Sprintf(`id="page%d" `, i), brush(fmt.Sprint("shows", i), "l", `dur="indefinite"`)
	attributes := id + a.pick(`dur="indefinite"`, `dur="indefinite"`, `dur="2s"`, `end="accesskey(k)"`, `dur="1s" repeatCount="indefinite"`,
		`dur="3s" end="accesskey(k)"`, "") + a.maybe(20, ` begin="`+a.pick("1s", "accesskey(j)", "indefinite")+`"`) + a.maybe(20, ` expr="n >= 0"`)
	a.total, a.made = 3*i+3, 3*i
	page := a.pick(
		`<par `+attributes+`>`+shows+`</par>`,
		`<par `+attributes+`>`+shows+a.children("par", 1)+`</par>`,
		`<seq `+attributes+`>`+shows+brush("", "l", `dur="1s"`)+`</seq>`,
		`<switch `+id+`><par expr="n &lt; 0"/><par dur="indefinite">`+shows+`</par></switch>`,
	)
	return a.maybe(30, increment) + page
}

func TestAnyPageIsReachedByALinkFromAnyOther(t *testing.T) {
	eachAuthor(t, func(t *testing.T, a *author) {
		count := 2 + a.IntN(5)
		var links, pages string
		for i := range count {
			links += keyLink(rune('0'+i), fmt.Sprint("page", i))
			if pages += a.page(i); i > 0 && a.IntN(5) == 0 {
				pages = `<seq>` + pages + `</seq>` // a chapter
			}
		}
		body := `<par>` + links + `<seq>` + pages + `</seq></par>`
		content := files{"main.smil": withState("", body), "pages.smil": twoPages()}
		if a.IntN(2) == 0 {
			content["inner.smil"], content["main.smil"] = content["main.smil"], document(`<ref src="inner.smil"/>`)
		}
		f := playFiles(t, content, Settings{})
		var keys []string
		for range 15 {
			f.to(f.Now().Seconds() + []float64{0, 0.5, 1, 2.5}[a.IntN(4)])
			key := rune(a.pick("k", "j", "y")[0])
			i := a.IntN(count + 1)
			if i < count {
				key = rune('0' + i)
			}
			keys = append(keys, fmt.Sprintf("%v:%c", f.Now(), key))
			f.Key(key)
			if got := picture(f.Stage); i < count && (!strings.Contains(got, fmt.Sprintf("shows%d@0s", i)) || strings.Count(got, "shows") != 1) {
				t.Fatalf("after %v: %s\n%s", keys, got, pages)
			}
		}
	})
}
