package ffmpeg

import (
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"smilplay/media/redact"

	"golang.org/x/net/http/httpproxy"
)

// Input is a local file or, if Path is empty, a network address.
//
// A file may be a download, so it is never allowed to name other files or
// addresses: playlists play only by URL. A URL cannot reach local files.
type Input struct {
	Path, URL string
	// Hardware lets a GPU decode the video, for as long as that works.
	Hardware bool
}

const networkProtocols = "http,https,httpproxy,tcp,tls,udp,rtp,srtp,crypto,srt,mmsh,mmst," +
	"rtmp,rtmps,rtmpt,rtmpts,rtmpe,rtmpte,ffrtmphttp,ffrtmpcrypt"

// selfContained lists the demuxers that read nothing but their own input.
const selfContained = "mov,matroska,avi,asf,rm,ivr,ogg,flv,live_flv,swf,mpeg,mpegts,mpegvideo,mxf,nut,dv,gxf,wtv," +
	"nsv,nuv,ivf,obu,av1,h261,h263,h264,hevc,vvc,m4v,vc1,vc1test,dirac,dnxhd,mjpeg,mpjpeg,smjpeg,yuv4mpegpipe," +
	"flic,bink,smk,roq,film_cpk,vivo,iff,anm,mtv,gif,apng," +
	"wav,w64,aiff,au,caf,voc,ircam,nistsphere,sox,avr,pvf,mp3,aac,loas,ac3,eac3,dts,dtshd,truehd,mlp,flac,ape,wv," +
	"tta,tak,shn,mpc,mpc8,amr,amrnb,amrwb,qcp,gsm,g722,g723_1,g729,ilbc,mmf,oma,vqf,xwma,dsf,dss,libopenmpt,libgme," +
	"bmp_pipe,dds_pipe,dpx_pipe,exr_pipe,gif_pipe,j2k_pipe,jpeg_pipe,jpegls_pipe,jpegxl_pipe,pam_pipe,pbm_pipe," +
	"pcx_pipe,pgm_pipe,pictor_pipe,png_pipe,ppm_pipe,psd_pipe,qdraw_pipe,qoi_pipe,sgi_pipe,sunrast_pipe," +
	"tiff_pipe,webp_pipe,xbm_pipe,xpm_pipe,xwd_pipe,ico"

// source is an Input that has been checked. Its address always starts with a
// protocol, so it cannot be taken for an option.
type source struct {
	address string
	scheme  string
}

func (in Input) resolve() (source, error) {
	if in.Path != "" {
		path, err := filepath.Abs(in.Path)
		return source{"file:" + path, "file"}, err
	}
	u, err := url.Parse(in.URL)
	if err != nil || u.Host == "" {
		return source{}, errors.New("not a network address")
	}
	rest := in.URL[len(u.Scheme):]
	// librtmp reads options that follow a space.
	rest, _, _ = strings.Cut(strings.ReplaceAll(rest, " ", "%20"), "#")
	switch u.Scheme {
	case "mms":
		return source{"mmsh" + rest, "mmsh"}, nil
	case "http", "https", "rtsp", "rtsps", "rtmp", "rtmps", "rtmpt", "rtmpts", "rtmpe", "rtmpte",
		"mmsh", "mmst":
		return source{u.Scheme + rest, u.Scheme}, nil
	case "rtp", "udp", "srt":
		return source{u.Scheme + rest, u.Scheme}, checkQuery(u)
	}
	return source{}, fmt.Errorf("%q is not a streaming protocol that can be played", u.Scheme)
}

// checkQuery is for the protocols whose query FFmpeg reads as options. It lets by only
// those that choose or buffer a stream.
func checkQuery(u *url.URL) error {
	for option := range strings.SplitSeq(u.RawQuery, "&") {
		switch name, _, _ := strings.Cut(option, "="); name {
		case "", "streamid", "passphrase", "pbkeylen", "latency", "sources", "pkt_size", "overrun_nonfatal":
		default:
			if option != "mode=caller" {
				return fmt.Errorf("the option %.40q is not allowed in a %s: URL", name, u.Scheme)
			}
		}
	}
	return nil
}

func (s source) local() bool { return s.scheme == "file" }

// proxyFor returns the proxy that the environment names for an address that the source leads to, or nil.
func (s source) proxyFor(u *url.URL) *url.URL {
	if !strings.HasPrefix(s.scheme, "http") && s.scheme != "mmsh" {
		return nil
	}
	proxy, err := httpproxy.FromEnvironment().ProxyFunc()(u)
	if err != nil || proxy == nil || proxy.Scheme != "http" {
		return nil
	}
	return proxy
}

// args names the input, with the limits on what it may open.
func (s source) args() []string {
	// Probing decodes too, and a stream may change its size after it has been probed.
	args := []string{"-max_pixels", strconv.Itoa(maxPixels)}
	if s.local() {
		return append(args, "-protocol_whitelist", "file", "-format_whitelist", selfContained, "-i", s.address)
	}
	args = append(args, "-protocol_whitelist", networkProtocols, "-analyzeduration", "2000000")
	formats := selfContained + ",hls,dash,webvtt"
	if strings.HasPrefix(s.scheme, "rtsp") {
		args = append(args, "-rtsp_flags", "prefer_tcp")
	}
	if !strings.HasPrefix(s.scheme, "http") {
		formats += ",rtsp,rtp,sdp"
	}
	return append(args, "-format_whitelist", formats, "-i", s.address)
}

// cause makes one line of FFmpeg's log: the first complaint, which is the most
// specific, and the last. Addresses lose their credentials and queries.
func (s source) cause(log string) string {
	log = strings.ReplaceAll(log, s.address+": ", "")
	log = regexp.MustCompile(`\[[^\]\n]* @ [^\]\n]*\] ?|[\x00-\x09\x0b-\x1f\x7f]`).ReplaceAllString(log, "")
	log = redact.Text(log)
	log = regexp.MustCompile(`Format not on whitelist.*`).ReplaceAllString(log, "this format may name other files and is not allowed")
	log = regexp.MustCompile(`not on whitelist.*`).ReplaceAllString(log, "is not allowed here")
	if strings.Contains(log, "exceeds specified max pixel count") {
		return fmt.Sprintf("the picture is larger than the limit of %d megapixels", maxPixels/1_000_000)
	}
	var first, last string
	for line := range strings.Lines(log) {
		line = strings.TrimRight(strings.TrimSpace(line), ".")
		if line == "" || strings.HasPrefix(line, "Last message repeated") || line == "Conversion failed!" {
			continue
		}
		last = line
		if first == "" {
			first = line
		}
	}
	if first == last {
		return first
	}
	return first + "; " + last
}
