//go:build linux

package main

import (
	"bytes"
	"fmt"
	"time"
)

const (
	playlistPath = "/playlist.smil"
	mediaPath    = "/media/"
	livePath     = "/live/"
	radioPath    = "/radio"
	photoCount   = 24
)

// playlist is one version of what the kiosk is told to play.
type playlist struct {
	// edition counts the changes of content.
	edition int
	// title and signature change the head and the queries of the media URLs, and nothing else.
	title, signature int
	// folder is part of the URLs of the mixed zone's standing items.
	folder int
	// extras counts the extras so far. Each looks different from the one before.
	extras               int
	hasExtra, largeExtra bool
	photos, empty        bool
}

// next returns the following edition, with only the standing items.
func (p playlist) next() playlist {
	return playlist{edition: p.edition + 1, title: p.title, signature: p.signature, folder: p.folder, extras: p.extras}
}

func (p playlist) withExtra() playlist {
	p.hasExtra = true
	p.extras++
	return p
}

func (p playlist) shade() int  { return p.edition % levels }
func (p playlist) extra() item { return extra1 + item(p.extras)%(extra3-extra1+1) }

func (p playlist) folderPath() string   { return fmt.Sprintf("%s%d/", mediaPath, p.folder) }
func (p playlist) pathOf(i item) string { return p.folderPath() + fileName(picture{item: i}) }

func (p playlist) extraPath() string {
	name := fileName(picture{item: p.extra()})
	if p.largeExtra {
		name = fileName(picture{item: photo1})
	}
	return fmt.Sprintf("%sextra%d/%s", mediaPath, p.edition, name)
}

func (p playlist) document() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, `<smil><head><meta http-equiv="Refresh" content="1"/><meta name="title" content="Soak %d"/>`+"\n", p.title)
	full := fullMode.size()
	fmt.Fprintf(&b, `<layout><root-layout width="%d" height="%d"/>`+"\n", full.X, full.Y)
	width := full.X / int(zoneCount)
	for z := range zoneCount {
		fmt.Fprintf(&b, `<region id="%v" left="%d" width="%d" fit="fill"/>`+"\n", z, int(z)*width, width)
	}
	b.WriteString("</layout></head><body>\n")
	if !p.empty {
		p.writeZones(&b)
	}
	b.WriteString("</body></smil>\n")
	return b.Bytes()
}

func (p playlist) writeZones(b *bytes.Buffer) {
	signed := func(path string) string {
		return fmt.Sprintf("%s?Expires=%d&amp;Signature=s%d&amp;Key-Pair-Id=soak", path, 4_000_000_000+int64(p.signature), p.signature)
	}
	still := func(z zone, path string, dur time.Duration) {
		fmt.Fprintf(b, `<img src="%s" region="%v" dur="%dms"/>`+"\n", signed(path), z, dur.Milliseconds())
	}
	b.WriteString(`<par><seq repeatCount="indefinite">` + "\n")
	for i := slide1; i <= slide5; i++ {
		still(slideZone, mediaPath+fileName(picture{i, p.shade()}), stillTime)
	}
	b.WriteString(`</seq><seq repeatCount="indefinite">` + "\n")
	if p.photos {
		for n := range item(photoCount) {
			still(mixedZone, fmt.Sprintf("%sphoto%d/%s", mediaPath, n, fileName(picture{item: photo1 + n%(photo4-photo1+1)})), photoTime)
		}
	} else {
		for n := range item(2) {
			still(mixedZone, p.pathOf(poster1+n), stillTime)
			fmt.Fprintf(b, `<video src="%s" region="%v"/>`+"\n", signed(p.pathOf(clip1+n)), mixedZone)
		}
	}
	if p.hasExtra {
		still(mixedZone, p.extraPath(), stillTime)
	}
	fmt.Fprintf(b, `</seq><video src="%slive.m3u8" region="%v" repeatCount="indefinite"/>`+"\n", livePath, liveZone)
	fmt.Fprintf(b, `<audio src="%s" repeatCount="indefinite"/></par>`+"\n", radioPath)
}
