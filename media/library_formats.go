package media

import (
	"context"
	"image/jpeg"
	"image/png"
	"path"
	"slices"
	"strings"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"
	"golang.org/x/image/webp"

	"smilplay/media/internal/mp3"
	"smilplay/media/internal/mpeg1"
	"smilplay/media/internal/realtext"
	"smilplay/media/internal/smiltext"
	"smilplay/media/internal/sniff"
	"smilplay/media/internal/still"
	"smilplay/media/internal/subtitle"
	"smilplay/media/internal/ttml"
	"smilplay/media/internal/wav"
)

// format is a kind of content, and how to open it.
type format struct {
	name      string
	signature sniff.Signature
	// types and extensions are lower-case, and separated by spaces.
	types, extensions string
	// textual formats are never taken for binary content, whatever it is labelled.
	textual bool
	needs   formatNeeds
	// open is set for a format that needs nothing.
	open opener
}

type opener func(context.Context, *content) (*Object, error)

// formatNeeds is what a format takes, beyond this program, to be played.
type formatNeeds int

const (
	needsNothing formatNeeds = iota
	needsFFmpeg
	// needsReader is markup that cannot be played, and must not show as its source.
	needsReader
)

// formats lists every format. The first signature that matches wins.
func formats() []format {
	return []format{{
		name: "PNG", signature: sniff.Prefix("\x89PNG\r\n\x1a\n"),
		types: "image/png image/x-png image/apng", extensions: "png apng",
		open: openStill(still.Codec{Config: png.DecodeConfig, Decode: png.Decode}),
	}, {
		name: "JPEG", signature: sniff.Prefix("\xff\xd8\xff"),
		types: "image/jpeg image/jpg image/pjpeg", extensions: "jpg jpeg jpe jfif",
		open: openStill(still.Codec{Config: jpeg.DecodeConfig, Decode: jpeg.Decode, Orientation: still.JPEGOrientation}),
	}, {
		name: "GIF", signature: sniff.Prefix("GIF87a", "GIF89a"),
		types: "image/gif", extensions: "gif",
		open: openGIF,
	}, {
		name: "BMP", signature: sniff.Prefix("BM?????????????\x00\x00\x00"),
		types: "image/bmp image/x-bmp image/x-ms-bmp", extensions: "bmp dib",
		open: openStill(still.Codec{Config: bmp.DecodeConfig, Decode: bmp.Decode}),
	}, {
		name: "TIFF", signature: sniff.Prefix("II*\x00", "MM\x00*"),
		types: "image/tiff image/x-tiff", extensions: "tif tiff",
		open: openStill(still.Codec{Config: tiff.DecodeConfig, Decode: tiff.Decode, Orientation: still.TIFFOrientation}),
	}, {
		name: "WebP", signature: sniff.Prefix("RIFF????WEBP"),
		types: "image/webp", extensions: "webp",
		open: openStill(still.Codec{Config: webp.DecodeConfig, Decode: webp.Decode}),
	}, {
		name: "WAV", signature: sniff.Prefix("RIFF????WAVE", "RIFX????WAVE", "RF64????WAVE"),
		types: "audio/wav audio/x-wav audio/wave audio/vnd.wave audio/x-pn-wav", extensions: "wav wave",
		open: openClip(wav.Open),
	}, {
		name: "MP3", signature: sniff.MP3,
		types: "audio/mpeg audio/mp3 audio/mpeg3 audio/mpg audio/x-mp3 audio/x-mpeg audio/x-mpeg-3", extensions: "mp3",
		open: openClip(mp3.Open),
	}, {
		name: "MPEG", signature: sniff.Prefix("\x00\x00\x01\xba", "\x00\x00\x01\xb3"),
		types: "video/mpeg video/mpg video/x-mpeg", extensions: "mpg mpeg mpe m1v mpv",
		open: preferFFmpeg(openClip(mpeg1.Open)),
	}, {
		name: "smilText", signature: sniff.SMILText, textual: true,
		types: "application/smiltext+xml", extensions: "smiltext",
		open: openScript(smiltext.Read),
	}, {
		name: "SMIL", signature: sniff.Root("smil"), textual: true,
		types: "application/smil+xml application/smil application/x-smil", extensions: "smil smi sml",
		open: func(context.Context, *content) (*Object, error) { return nil, ErrPresentation },
	}, {
		name: "plain text", textual: true,
		types: "text/plain", extensions: "txt text",
		open: openText,
	}, {
		name: "sound or video", needs: needsFFmpeg,
		signature: sniff.Prefix(
			"\x00???ftyp", "\x00???moov", "????mdat", "OggS\x00", "\x1aE\xdf\xa3", "RIFF????AVI ", "FLV\x01",
			"0&\xb2\x75\x8e\x66\xcf\x11", ".RMF\x00", ".ra\xfd", "FORM????AIF", ".snd\x00", "fLaC?\x00", "#!AMR", "#EXTM3U"),
		types: "video/mp4 video/x-m4v video/quicktime video/3gpp video/3gpp2 video/webm video/ogg video/x-matroska " +
			"video/matroska video/avi video/msvideo video/x-msvideo video/x-flv video/mp2t video/mp2p video/h264 " +
			"video/x-ms-asf video/x-ms-wmv video/vnd.rn-realvideo video/x-pn-realvideo " +
			"audio/mp4 audio/m4a audio/x-m4a audio/aac audio/aacp audio/x-aac audio/3gpp audio/3gpp2 audio/amr audio/amr-wb " +
			"audio/ogg audio/vorbis audio/opus audio/webm audio/flac audio/x-flac audio/aiff audio/x-aiff audio/basic " +
			"audio/ac3 audio/x-matroska audio/x-ms-wma audio/vnd.rn-realaudio audio/x-realaudio audio/x-pn-realaudio " +
			"application/mp4 application/ogg application/vnd.ms-asf application/vnd.rn-realmedia " +
			"application/vnd.apple.mpegurl application/x-mpegurl",
		extensions: "mp4 m4v mov qt 3gp 3g2 webm ogv mkv avi flv ts m2ts vob asf wmv rm rv " +
			"m4a m4b aac amr ogg oga opus flac aif aiff aifc au snd ac3 mka wma ra mp2 m3u8",
	}, {
		name: "HTML", signature: sniff.Root("html", "head", "body", "dtbook"), textual: true,
		types: "text/html application/xhtml+xml application/x-dtbook+xml", extensions: "html htm xhtml",
		open: openHTML,
	}, {
		name: "Markdown", textual: true,
		types: "text/markdown text/x-markdown", extensions: "md markdown",
		open: openMarkdown,
	}, {
		name: "SVG", signature: sniff.Root("svg"), textual: true,
		types: "image/svg+xml", extensions: "svg",
		open: openSVG,
	}, {
		name: "RealText", signature: sniff.Root("window"), textual: true,
		types: "text/vnd.rn-realtext", extensions: "rt",
		open: openScript(realtext.Read),
	}, {
		name: "RealPix", signature: sniff.Root("imfl"), textual: true,
		types: "image/vnd.rn-realpix", extensions: "rp",
		open: openRealPix,
	}, {
		name: "TTML", signature: sniff.Root("tt"), textual: true,
		types: "application/ttml+xml", extensions: "ttml dfxp",
		open: openScript(ttml.Read),
	}, {
		name: "WebVTT", signature: sniff.WebVTT, textual: true,
		types: "text/vtt", extensions: "vtt",
		open: openScript(subtitle.ReadWebVTT),
	}, {
		name: "SubRip", signature: sniff.SubRip, textual: true,
		types: "application/x-subrip text/srt", extensions: "srt",
		open: openScript(subtitle.ReadSubRip),
	},
		{name: "a .wgt widget", types: "application/widget", extensions: "wgt", needs: needsReader},
		unsupported("SAMI", sniff.Root("sami"), "application/x-sami", "sami"),
		unsupported("ASX", sniff.Root("asx"), "video/x-ms-asx", "asx"),
	}
}

func unsupported(name string, signature sniff.Signature, types, extensions string) format {
	return format{name: name, signature: signature, types: types, extensions: extensions, textual: true, needs: needsReader}
}

// recognise picks the format of c. What nothing identifies is text if it looks it,
// and otherwise is left to FFmpeg.
func recognise(c *content) *format {
	if f := findFormat(func(f *format) bool { return f.signature != nil && f.signature(c.Head) }); f != nil {
		return f
	}
	extension := strings.TrimPrefix(path.Ext(c.URL.Path), ".")
	isText := sniff.Text(c.Head)
	for _, f := range []*format{
		formatOfType(c.declaredType),
		formatOfType(c.ContentType),
		findFormat(func(f *format) bool { return listsWord(f.extensions, extension) }),
		formatOfType("text/plain"),
	} {
		if f != nil && (isText || !f.textual) {
			return f
		}
	}
	return &format{needs: needsFFmpeg}
}

func formatOfType(mimeType string) *format {
	essence, _, _ := strings.Cut(mimeType, ";")
	return findFormat(func(f *format) bool { return listsWord(f.types, strings.TrimSpace(essence)) })
}

func findFormat(match func(*format) bool) *format {
	all := formats()
	for i := range all {
		if match(&all[i]) {
			return &all[i]
		}
	}
	return nil
}

func listsWord(words, word string) bool {
	return slices.Contains(strings.Fields(words), strings.ToLower(word))
}
