//go:build linux

package main

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

// memoryCap is the most data that the program may map, in kilobytes. Each thread's stack counts.
const memoryCap = "ulimit -d 1048576 && ulimit -s 2048"

// TestLimits runs the program under a memory cap on what is past each limit in docs/limits.md.
func TestLimits(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the program")
	}
	const snapshot, timeline = "snapshot --at 0 -o out.png ", "timeline --until 1s -o out.svg "
	samples := strings.Repeat("\x00\x01\xff", 5000)
	program := buildProgram(t)
	circle := httptest.NewServer(http.RedirectHandler("/again", http.StatusFound))
	defer circle.Close()
	for _, c := range []struct {
		name, command, want string
		prepare             func(*machine)
	}{
		{"document size", "", "64 M", showOf(strings.Repeat(" ", 65<<20))},
		{"nesting", "", "1000", showOf(strings.Repeat("<seq>", 100_000))},
		{"entity expansion", "", "entit", fileOf("show.smil", `<!DOCTYPE smil [<!ENTITY e0 "ha">`+
			times(12, func(i int) string {
				return fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
			})+
			`]><smil title="&e12;"/>`)},
		{"embedding depth", "", "limit of 8 presentations", embedding(12, 1)},
		{"embedded presentations", "", "limit of 10000 embedded", embedding(8, 10)},
		{"PNG pixels", "", "limit of 128 megapixels", pictureOf("a.png", pngHeader(60_000))},
		{"JPEG pixels", "", "limit of 128 megapixels", pictureOf("a.jpg",
			"\xff\xd8\xff\xe0\x00\x10JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00\xff\xc0\x00\x0b\x08\xf0\x00\xf0\x00\x01\x01\x11\x00")},
		{"GIF pixels", "", "limit of 128 megapixels", pictureOf("a.gif", gifOf(60_000, 1))},
		{"GIF frames", "", "limit of 512 MB", pictureOf("a.gif", gifOf(4000, 1000))},
		{"pixels through FFmpeg", "", "limit of 128 megapixels", pictureOf("a.bin", "P5\n15000 15000\n255\n"+samples)},
		{"video size", "", "limit of 128 megapixels", pictureOf("a.y4m", "YUV4MPEG2 W15000 H15000 F1:1 A1:50 Cmono\nFRAME\n"+samples)},
		{"SVG size", "", "", pictureOf("a.svg",
			`<svg xmlns="http://www.w3.org/2000/svg" width="900000" height="900000"><circle r="800000"/></svg>`)},
		{"canvas size", "", "", fileOf("show.smil",
			`<smil><head><layout><root-layout width="9000000" height="400"/></layout></head><body><par dur="1s"/></body></smil>`)},
		{"videos at once", "", "limit of 64 videos", func(m *machine) {
			m.do("ffmpeg", strings.Fields("-v error -f lavfi -i color=s=16x16:r=0.1:d=10000 -g 1 long.avi")...)
			showOf("<par>" + times(1000, func(i int) string {
				return fmt.Sprintf(`<video src="long.avi" region="all" clip-begin="npt=%ds" dur="0.1s"/>`, 10*(999-i))
			}) + "</par>")(m)
		}},
		{"sounds at once", "export -o out.wav show.smil", "limit of 128 sounds",
			showOf("<par>" + strings.Repeat(`<audio src="440.wav" dur="0.1s"/>`, 2000) + "</par>")},
		{"events at once", timeline + "show.smil", "too fast", showOf(`<par dur="9s"><par dur="0.000000001s" repeatCount="indefinite">` +
			`<img src="red.png" id="a"/></par><img src="red.png" begin="a.begin" dur="1s"/></par>`)},
		{"XPath steps", "", "too long", stateOf(strings.Repeat("<a/>", 1000),
			`<setvalue ref="a[1]" value="count(//*[count(//*[count(//*[count(//*)>0])>0])>0])"/>`)},
		{"XPath joins", "", "no function string-join", stateOf(strings.Repeat("<a>a</a>", 100),
			`<setvalue ref="a[1]" value="`+strings.Repeat("string-join(//a,", 6)+"'a'"+strings.Repeat(")", 6)+`"/>`)},
		{"XPath strings", "", "no function replace", stateOf("<a/>",
			`<setvalue ref="a" value="`+strings.Repeat("replace\u00a0(", 12)+"'a'"+strings.Repeat(",'a','aaaaaaaaaa')", 12)+`"/>`)},
		{"State growth", timeline + "show.smil", "limit of 4 MB", stateOf("<a>a</a>", strings.Repeat(`<setvalue ref="a" value="concat(a, a)"/>`, 40))},
		{"redirects", snapshot + circle.URL, "more than 10 redirects", func(*machine) {}},
		{"EPUB entry", snapshot + "a.epub", "limit of 256 MB", epubOf(1, 257)},
		{"EPUB in all", snapshot + "a.epub", "together pass the limit", epubOf(12, 24)},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := newMachine(t, program)
			c.prepare(m)
			if strings.Contains(c.name, "FFmpeg") || strings.Contains(c.name, "video") {
				m.command("ffprobe")
			}
			if c.command == "" {
				c.command = snapshot + "show.smil"
			}
			p := m.start("sh", append([]string{"-c", memoryCap + ` && exec "$@"`, "sh", program}, strings.Fields(c.command)...)...)
			// Where nothing is to be said, the content is scaled down and the command succeeds.
			status := p.wait()
			if said := p.stderr(); status != exitDone && (status != exitFailed || c.want == "") || !strings.Contains(said, c.want) {
				t.Errorf("got status %d and %.500q, want %q", status, said, c.want)
			}
		})
	}
}

func times(n int, text func(int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(text(i))
	}
	return b.String()
}

func fileOf(name, content string) func(*machine) { return func(m *machine) { m.write(name, content) } }

func showOf(body string) func(*machine) { return fileOf("show.smil", document(body)) }

func pictureOf(name, content string) func(*machine) {
	return func(m *machine) {
		m.write(name, content)
		m.write("show.smil", document(`<img src="`+name+`" region="all" dur="1s"/>`))
	}
}

func stateOf(data, body string) func(*machine) {
	return fileOf("show.smil", `<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0"><head><state><data xmlns="">`+data+
		`</data></state></head><body>`+body+`<par dur="1s"/></body></smil>`)
}

// embedding makes documents that each play copies of the next.
func embedding(depth, copies int) func(*machine) {
	return func(m *machine) {
		body := `<par dur="1s"/>`
		for i := range depth {
			m.write(fmt.Sprint(i, ".smil"), document(body))
			body = "<par>" + strings.Repeat(fmt.Sprintf(`<ref src="%d.smil"/>`, i), copies) + "</par>"
		}
		m.write("show.smil", document(body))
	}
}

func pngHeader(side uint32) string {
	chunk := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte("IHDR"), side), side)
	chunk = append(chunk, 8, 6, 0, 0, 0)
	return "\x89PNG\r\n\x1a\n\x00\x00\x00\x0d" + string(binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk))) +
		"\x00\x00\x00\x02IDAT\x78\x9c"
}

func gifOf(side uint16, frames int) string {
	size := strings.Repeat(string(binary.LittleEndian.AppendUint16(nil, side)), 2)
	return "GIF89a" + size + "\x80\x00\x00\x00\x00\x00\xff\xff\xff" + strings.Repeat(",\x00\x00\x00\x00"+size+"\x00\x02\x02\x44\x01\x00", frames) + ";"
}

// epubOf makes a book whose SMIL files are padded to so many megabytes each.
func epubOf(parts, megabytes int) func(*machine) {
	return func(m *machine) {
		var b bytes.Buffer
		archive := zip.NewWriter(&b)
		add := func(name, text string, padding int) {
			w, err := archive.Create(name)
			must(m.t, err)
			_, err = w.Write([]byte(text))
			must(m.t, err)
			for spaces := bytes.Repeat([]byte(" "), 1<<20); padding > 0; padding-- {
				_, err = w.Write(spaces)
				must(m.t, err)
			}
		}
		add("META-INF/container.xml", `<container><rootfile full-path="a.opf"/></container>`, 0)
		add("a.opf", "<package>"+times(parts, func(i int) string {
			add(fmt.Sprint(i, ".smil"), `<smil><body><par dur="1s"/></body></smil>`, megabytes)
			return fmt.Sprintf(`<item id="p%d" href="%[1]d.smil" media-type="application/smil+xml"/><itemref idref="p%[1]d"/>`, i)
		})+"</package>", 0)
		must(m.t, archive.Close())
		m.write("a.epub", b.String())
	}
}
