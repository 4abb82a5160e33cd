package smil

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"time"
)

var errNotTimecode = errors.New("expected a time code, as hours:minutes:seconds:frames.subframes")

// clipMetric reads a time in one metric, such as npt.
type clipMetric func(text string) (time.Duration, error)

// cutMetric splits a clip value into its metric and the rest. Without a metric
// the value is in npt.
func (v *value) cutMetric(separator string) (clipMetric, string, error) {
	i := strings.IndexAny(v.text, "=:")
	if i < 0 || strings.ContainsAny(v.text[:1], "0123456789.-") {
		if v.reader.mayBeSMIL1() { // A book has this on every clip.
			v.looseInSMIL1 = fmt.Sprintf("the value should start with %q", "npt"+separator)
		}
		return v.clock, v.text, nil
	}
	name, rest := strings.TrimSpace(v.text[:i]), strings.TrimSpace(v.text[i+1:])
	if name+separator+rest != v.text {
		v.loose = fmt.Sprintf("the value should start with %q", name+separator)
	}
	switch {
	case v.matches(name, "npt"):
		return v.clock, rest, nil
	case v.matches(name, "smpte"), v.matches(name, "smpte-30-drop"):
		return func(text string) (time.Duration, error) { return v.timecode(text, 30) }, rest, nil
	case v.matches(name, "smpte-25"):
		return func(text string) (time.Duration, error) { return v.timecode(text, 25) }, rest, nil
	}
	return nil, "", errors.New("expected the metric npt, smpte, smpte-30-drop or smpte-25")
}

// clipTime reads clipBegin or clipEnd, which is a time (SMIL 3.0 §4.8.1) or a marker's
// name (§4.9.1).
func (v *value) clipTime() (at Optional[time.Duration], marker string, err error) {
	if name, reference, ok := strings.Cut(v.text, "="); ok && v.matches(strings.TrimSpace(name), "marker") {
		v.noteVersion(SMIL20)
		marker, err = clipMarker(strings.TrimSpace(reference))
		return at, marker, err
	}
	metric, text, err := v.cutMetric("=")
	if err == nil {
		err = setSome(&at)(metric(text))
	}
	return at, "", err
}

// clipMarker returns the fragment of a reference that is relative to the media.
func clipMarker(reference string) (string, error) {
	name := reference[strings.Index(reference, "#")+1:]
	if name == "" {
		return "", errors.New("expected a marker's name, as in marker=#name")
	}
	if unescaped, err := url.PathUnescape(name); err == nil {
		return unescaped, nil
	}
	return name, nil
}

// readRange reads the draft's range, either end of which may be missing.
func readRange(n *node, v *value) error {
	metric, text, err := v.cutMetric(":")
	if err != nil {
		return err
	}
	from, to, dashed := strings.Cut(text, "-")
	if !dashed || text == "-" {
		return errors.New("expected a range such as npt:1s-3s, npt:1s- or npt:-3s")
	}
	var ends [2]Optional[time.Duration]
	for i, end := range []string{from, to} {
		end = strings.TrimSpace(end)
		if end == "" {
			continue
		}
		if err := setSome(&ends[i])(metric(end)); err != nil {
			return err
		}
	}
	n.element.Media.ClipBegin, n.element.Media.ClipEnd = ends[0].Value, ends[1]
	return nil
}

// timecode reads a SMPTE time code (SMIL 3.0 §4.8.1). rate is 25, or 30 for drop-frame.
func (v *value) timecode(text string, rate int64) (time.Duration, error) {
	if strings.Count(text, ":") == 2 {
		// The draft's grammar puts the frames after a point.
		text = strings.Replace(text, ".", ":", 1)
	}
	text, subframes, hasSubframes := strings.Cut(text, ".")
	fields := strings.Split(text, ":")
	if len(fields) == 3 {
		fields = append(fields, "00")
	}
	if !hasSubframes {
		subframes = "00"
	}
	fields = append(fields, subframes)
	if len(fields) != 5 {
		return 0, errNotTimecode
	}
	var parts [5]int64
	for i, limit := range [...]int64{10000, 60, 60, rate, 100} {
		part, err := strconv.ParseInt(fields[i], 10, 64)
		if err != nil || !allDigits(fields[i]) {
			return 0, errNotTimecode
		}
		if part >= limit {
			return 0, fmt.Errorf("%d is out of range: that field of the time code ends at %d", part, limit-1)
		}
		if i > 0 && len(fields[i]) != 2 {
			v.loose = "the fields of a time code should be two digits"
		}
		parts[i] = part
	}
	return frameTime(parts[0]*60+parts[1], parts[2], parts[3], parts[4], rate), nil
}

func frameTime(minutes, seconds, frames, subframes, rate int64) time.Duration {
	if rate == 25 {
		return time.Duration(((minutes*60+seconds)*25+frames)*100+subframes) * (time.Second / 2500)
	}
	// Drop-frame has no frames 0 and 1 in a minute, except every tenth. Naming
	// one means the first frame that the minute has.
	if minutes%10 != 0 && seconds == 0 {
		frames = max(frames, 2)
	}
	count := (minutes*60+seconds)*30 + frames - 2*(minutes-minutes/10)
	// A frame lasts 1001/30000 s. Rounding up stays within the frame named.
	return time.Duration(((count*100+subframes)*1001_000 + 2) / 3)
}
