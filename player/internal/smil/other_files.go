package smil

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"regexp"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil/xmltree"
)

// HeadSize is how much of a file's start tells what kind it is.
const HeadSize = 4096

// Oversize returns the refusal of a file past xmltree.MaxSize, given its start.
func Oversize(head []byte) Diagnostic {
	if kind := containerKind(head); kind != "" {
		return otherKind(kind)
	}
	return unreadable(xmltree.TooLarge())
}

func otherKind(kind string) Diagnostic {
	return Diagnostic{Pos: Pos{1, 1}, Severity: Fatal, Code: CodeNotSMIL, Message: "not a SMIL document: it is " + kind}
}

// notSMIL says what a file without a smil root is instead.
func notSMIL(data []byte, root *xmltree.Element, err error) Diagnostic {
	text := strings.TrimSpace(xmltree.Text(data[:min(len(data), HeadSize)], ""))
	switch kind := textKind(text); {
	case len(data) > xmltree.MaxSize:
		return unreadable(err)
	case text == "" && len(data) <= HeadSize:
		d := otherKind("")
		d.Message = "not a SMIL document: the file is empty"
		return d
	case kind != "":
		return otherKind(kind)
	case strings.Contains(text, "\x00"):
		return otherKind("binary data of an unknown kind")
	case root != nil:
		d := otherKind(fmt.Sprintf("%s: its root element is <%.60s>, not <smil>", markupKind(root.Name.Local), root.Name))
		d.Pos = Pos(root.Pos)
		return d
	case bytes.ContainsRune(data, '<'):
		return unreadable(err)
	}
	return otherKind("plain text, with no <smil> element")
}

// containerKind names the format of a file that cannot be a document even if it has markup
// inside, such as an archive. For other files it returns "".
func containerKind(data []byte) string {
	mediaType, _, _ := strings.Cut(http.DetectContentType(data), ";")
	const advice = "; name it in the src of a SMIL document to play it"
	if format := media.FormatOfData(data[:min(len(data), HeadSize)]); format.Description == "" {
		mediaType = cmp.Or(format.Type, mediaType)
	}
	switch class, _, _ := strings.Cut(mediaType, "/"); class {
	case "image":
		return "a picture (" + mediaType + ")" + advice
	case "audio":
		return "a sound file (" + mediaType + ")" + advice
	case "video":
		return "a video (" + mediaType + ")" + advice
	case "font":
		return "a font"
	}
	switch mediaType {
	case "application/ogg":
		return "an Ogg sound or video file" + advice
	case "application/zip":
		return "a zip archive; unpack it and open the SMIL file inside"
	case "application/x-gzip", "application/x-rar-compressed":
		return "a compressed archive; unpack it and open the SMIL file inside"
	case "application/pdf":
		return "a PDF document"
	}
	if len(data) > 2 && data[0] == 0x8c && data[1]&0xf0 == 0x80 { // X-Mms-Message-Type
		return "a packed MMS message; unpack it and open the SMIL part"
	}
	if json.Valid(bytes.TrimPrefix(data, []byte("\ufeff"))) {
		return "JSON data"
	}
	return ""
}

// textKind names the kinds of text that are not markup.
func textKind(text string) string {
	if known := media.FormatOfData([]byte(text)).Description; known != "" && !strings.HasPrefix(text, "<") {
		return known
	}
	// The player has no use for these.
	for _, sign := range []struct{ start, kind string }{
		{`\[playlist\]`, "a PLS playlist"},
		{`(#.*\s+)*(rtsp|pnm|https?|file)://`, "a list of addresses, such as a RealPlayer .ram file; open an address from it instead"},
		{`(\[\s*)?\{\s*"`, "JSON data"},
	} {
		if regexp.MustCompile(`(?i)^` + sign.start).MatchString(text) {
			return sign.kind
		}
	}
	return ""
}

func markupKind(root string) string {
	switch strings.ToLower(root) {
	case "title", "meta", "script", "div", "p", "h1": // A server's error page often starts so.
		root = "html"
	case "rss", "feed":
		return "a news feed"
	}
	return cmp.Or(media.FormatOfData([]byte("<"+root+">")).Description, "another kind of XML")
}

// CutStreamPrefix removes the "mp4:" by which a streaming server names a file's type.
func CutStreamPrefix(src string) (name string, found bool) {
	switch prefix, name, cut := strings.Cut(src, ":"); strings.ToLower(prefix) {
	case "mp4", "flv", "mp3":
		if cut {
			return name, true
		}
	}
	return src, false
}
