package media

import (
	"context"
	"image/jpeg"
	"image/png"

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
	// types and extensions are lower-case, and separated by spaces. The usual type is first.
	types, extensions string
	// unclaimedType names a format that Library.Supports does not vouch for.
	unclaimedType string
	description   string
	hasLinks      bool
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
		types: "audio/wave audio/wav audio/x-wav audio/vnd.wave audio/x-pn-wav", extensions: "wav wave",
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
		types: "application/smil+xml application/smil application/x-smil", extensions: "smil smi sml grins", hasLinks: true,
		open: func(context.Context, *content) (*Object, error) { return nil, ErrPresentation },
	}, {
		name: "plain text", textual: true,
		types: "text/plain", extensions: "txt text",
		open: openText,
	}, {
		name: "HTML", signature: sniff.Root("html", "head", "body"), textual: true, description: "an HTML page",
		types: "text/html application/xhtml+xml", extensions: "html htm xhtml", hasLinks: true,
		open: openHTML,
	}, {
		name: "HTML", signature: sniff.Root("dtbook"), textual: true,
		types: "application/x-dtbook+xml", hasLinks: true,
		open: openHTML,
	}, {
		name: "Markdown", textual: true,
		types: "text/markdown text/x-markdown", extensions: "md markdown", hasLinks: true,
		open: openMarkdown,
	}, {
		name: "SVG", signature: sniff.Root("svg"), textual: true, description: "an SVG picture",
		types: "image/svg+xml", extensions: "svg",
		open: openSVG,
	}, {
		name: "RealText", signature: sniff.Root("window"), textual: true, description: "a RealText file",
		types: "text/vnd.rn-realtext", extensions: "rt", hasLinks: true,
		open: openScript(realtext.Read),
	}, {
		name: "RealPix", signature: sniff.Root("imfl"), textual: true, description: "a RealPix slide show",
		types: "image/vnd.rn-realpix", extensions: "rp",
		open: openRealPix,
	}, {
		name: "TTML", signature: sniff.Root("tt"), textual: true, description: "a TTML subtitle file",
		types: "application/ttml+xml", extensions: "ttml dfxp",
		open: openScript(ttml.Read),
	}, {
		name: "WebVTT", signature: sniff.WebVTT, textual: true, description: "a WebVTT subtitle file",
		types: "text/vtt", extensions: "vtt",
		open: openScript(subtitle.ReadWebVTT),
	}, {
		name: "SubRip", signature: sniff.SubRip, textual: true, description: "a SubRip subtitle file",
		types: "application/x-subrip text/srt", extensions: "srt",
		open: openScript(subtitle.ReadSubRip),
	},
		{name: "a .wgt widget", types: "application/widget", extensions: "wgt", needs: needsReader},
		{
			name: "SAMI", signature: sniff.Root("sami"), textual: true, description: "a SAMI subtitle file",
			types: "application/x-sami", extensions: "sami", needs: needsReader,
		},
		{
			name: "ASX", signature: sniff.Root("asx"), textual: true, description: "a Windows Media playlist",
			types: "video/x-ms-asx", needs: needsReader,
		},
		// The name alone has no type, since the list may be of sound or of video.
		{name: "ASX", extensions: "asx", textual: true, needs: needsReader},
		{name: soundOrVideo, needs: needsFFmpeg, signature: sniff.Prefix("\x00???ftypavif"), unclaimedType: "image/avif"},
		{name: soundOrVideo, needs: needsFFmpeg, signature: sniff.Prefix("\x00???ftypheic"), unclaimedType: "image/heic"},
		{
			name: soundOrVideo, needs: needsFFmpeg, signature: sniff.Prefix("#EXTM3U"), description: "an M3U playlist",
			types: "application/vnd.apple.mpegurl application/x-mpegurl", extensions: "m3u8",
		},
		{
			name: soundOrVideo, needs: needsFFmpeg, signature: sniff.Root("mpd"), description: "an MPEG-DASH manifest",
			types: "application/dash+xml", extensions: "mpd",
		},
		byFFmpeg("audio/mp4 audio/m4a audio/x-m4a", "m4a m4b", "\x00???ftypM4A", "\x00???ftypM4B"),
		byFFmpeg("video/quicktime", "mov qt", "\x00???ftypqt", "\x00???moov", "????mdat"),
		byFFmpeg("video/3gpp video/3gpp2 audio/3gpp audio/3gpp2", "3gp 3g2", "\x00???ftyp3g"),
		byFFmpeg("video/mp4 video/x-m4v video/h264 application/mp4", "mp4 m4v", "\x00???ftyp"),
		byFFmpeg("video/webm video/x-matroska video/matroska", "webm mkv", "\x1aE\xdf\xa3"),
		byFFmpeg("video/avi video/msvideo video/x-msvideo", "avi", "RIFF????AVI "),
		byFFmpeg("video/x-flv", "flv", "FLV\x01"),
		byFFmpeg("video/x-ms-asf video/x-ms-wmv", "wmv", "0&\xb2\x75\x8e\x66\xcf\x11"),
		byFFmpeg("video/vnd.rn-realvideo video/x-pn-realvideo", "rv", ".RMF\x00"),
		byFFmpeg("video/mp2t video/mp2p", "ts m2ts vob"),
		byFFmpeg("video/ogg", "ogv"),
		byFFmpeg("application/ogg", "ogg", "OggS\x00"),
		byFFmpeg("application/vnd.ms-asf", "asf"),
		byFFmpeg("application/vnd.rn-realmedia", "rm"),
		byFFmpeg("audio/vnd.rn-realaudio audio/x-realaudio audio/x-pn-realaudio", "ra", ".ra\xfd"),
		byFFmpeg("audio/aiff audio/x-aiff", "aif aiff aifc", "FORM????AIF"),
		byFFmpeg("audio/basic", "au snd", ".snd\x00"),
		byFFmpeg("audio/flac audio/x-flac", "flac", "fLaC?\x00"),
		byFFmpeg("audio/amr audio/amr-wb", "amr", "#!AMR"),
		byFFmpeg("audio/ogg audio/vorbis audio/opus", "oga opus"),
		byFFmpeg("audio/aac audio/aacp audio/x-aac", "aac"),
		byFFmpeg("audio/x-matroska audio/webm", "mka"),
		byFFmpeg("audio/x-ms-wma", "wma"),
		byFFmpeg("audio/ac3", "ac3"),
		{name: soundOrVideo, needs: needsFFmpeg, extensions: "mp2", unclaimedType: "audio/mpeg"},
	}
}

const soundOrVideo = "sound or video"

// byFFmpeg returns a format that starts with one of prefixes, as for sniff.Prefix.
func byFFmpeg(types, extensions string, prefixes ...string) format {
	return format{name: soundOrVideo, needs: needsFFmpeg, signature: sniff.Prefix(prefixes...), types: types, extensions: extensions}
}
