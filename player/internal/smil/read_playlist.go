package smil

import (
	"cmp"
	"image/color"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// prefetchEnd is a made-up id. In signageOS, its endEvent comes when the first downloads
// are over.
const prefetchEnd = "__prefetchEnd"

// signageFunction matches a call that only a playlist's expr makes.
var signageFunction = regexp.MustCompile(`(^|[^\w-])(adapi-\w+|smil-player(Id|Name)|(gm)?(date|time|weekday)|compare)\s*\(`)

// playlistModule has the rules for the conventions of digital signage, which no SMIL
// specification defines.
func playlistModule() module {
	return module{
		elements: []elementRule{{smil2("metadata"), 0, onSeq | onBody, readPicking}},
		attributes: []attributeRule{
			{smil1("http-equiv"), onMeta, readRefresh},
			{smil2("playMode"), onSeq, func(n *node, v *value) error {
				v.reader.dialect.noteSignage()
				return choose(v, &n.element.Timing.Picking, []keyword[Picking]{
					{"random", Picking{PickShuffled, 0}, SMIL20},
					{"random_one", Picking{PickAtRandom, 1}, SMIL20},
					{"one", Picking{PickInOrder, 1}, SMIL20},
				})
			}},
			{smil2("popName"), onMedia, func(n *node, v *value) error {
				n.element.Media.LogName = v.text
				return nil
			}},
			{smil2("popType popTags popCustomId popFileName"), onMedia, ignore},
		},
	}
}

func readRefresh(n *node, v *value) error {
	if !strings.EqualFold(v.text, "refresh") {
		return nil
	}
	r := v.reader
	r.dialect.noteSignage()
	content, _ := attribute(n.xml, "content")
	own, _ := attribute(n.xml, "smilFileRefresh") // In signageOS this overrides content, which is then for media.
	content, _, _ = strings.Cut(cmp.Or(own, content), ";")
	if content == "" {
		return nil
	}
	return set(&r.doc.Refresh)(ParseClock(content))
}

// readPicking looks in the metadata of a seq for a shuffle.
func readPicking(r *reader, n *node) {
	r.skip(n.xml)
	metas := map[string]*xmltree.Element{}
	for _, child := range n.xml.Children {
		if child.Element != nil {
			name, _ := attribute(child.Element, "name")
			metas[strings.ToLower(name)] = child.Element
		}
	}
	algorithm, number := metas["adapi:pickingalgorithm"], metas["adapi:picknumber"]
	if algorithm == nil || n.parent.elementType == onSwitch {
		return
	}
	r.dialect.noteSignage()
	picking := &n.element.Timing.Picking
	if name, _ := attribute(algorithm, "content"); strings.EqualFold(name, "shuffle") {
		picking.Method = PickShuffled
	}
	if number == nil {
		return
	}
	text, _ := attribute(number, "content")
	if count, err := strconv.Atoi(text); err == nil && count >= 0 {
		picking.Number = count
	} else {
		r.report(number.Pos, Error, CodeBadValue, "<meta> adapi:pickNumber content=%.80q: expected a whole number", text)
	}
}

// actsAsExcl reports whether a playlist's container holds only priority
// classes, which signageOS takes in a seq or a par too.
func (r *reader) actsAsExcl(n *node) bool {
	isClass := func(c xmltree.Node) bool { return c.Element != nil && c.Element.Name.Local == "priorityClass" }
	return !r.dialect.declared.Set && (r.dialect.signage || r.kiosk) && slices.ContainsFunc(n.xml.Children, isClass) &&
		!slices.ContainsFunc(n.xml.Children, func(c xmltree.Node) bool { return c.Element != nil && !isClass(c) })
}

// applyPlaylistConventions applies the conventions, once the whole document is read.
func (r *reader) applyPlaylistConventions() {
	d, doc := &r.dialect, r.doc
	doc.Playlist = !d.declared.Set && (d.signage || r.kiosk && d.smil2)
	if tests := doc.Body.Tests; tests != nil && !d.declared.Set {
		tests.Components = nil
	}
	for _, e := range doc.Elements {
		markLastDays(&e.Timing)
		if e.Media != nil {
			r.readSignageParams(e)
		}
	}
	if !doc.Playlist {
		return
	}
	for _, region := range r.regionsWithoutFit {
		region.Fit = FitMeet
	}
	for _, e := range doc.Elements {
		m := e.Media
		if m != nil && !m.Fit.Set && (m.Region == "" || !r.references.regions[m.Region]) {
			m.Fit = Some(FitMeet)
		}
		if e.Kind == MediaObject && m.Src == "adapi:blankScreen" {
			m.Src, m.Brush = "", Some(color.NRGBA{A: 0xff})
		}
	}
}

func (r *reader) readSignageParams(e *Element) {
	m := e.Media
	for _, param := range slices.Concat(m.Rendering.Group, m.Rendering.Params) {
		switch param.Name {
		case "logcontentid":
			m.LogName = cmp.Or(param.Value, m.LogName)
		case "cachecontrol":
			control, known := map[string]CacheControl{"auto": CacheAuto, "onlyifcached": OnlyIfCached, "nocache": NoCache}[strings.ToLower(param.Value)]
			m.CacheControl = control
			if !known {
				r.report(xmltree.Pos(e.Pos), Warning, CodeLooseValue, "<%s> cacheControl=%.80q: expected auto, onlyIfCached or noCache", e.Name, param.Value)
			}
		}
	}
}
