package clockvalue

import (
	"testing"
	"time"
)

const ms = time.Millisecond

func TestParse(t *testing.T) {
	const (
		point     = "a decimal point should have a digit on each side"
		twoDigits = "minutes and seconds should be two digits, from 00 to 59"
	)
	for _, c := range []struct {
		text    string
		want    time.Duration
		warning string
	}{
		{"5", 5000 * ms, ""},
		{" 0.1s ", 100 * ms, ""},
		{"250ms", 250 * ms, ""},
		{"1.5min", 90 * time.Second, ""},
		{"0.5h", 30 * time.Minute, ""},
		{"59:59.5", time.Hour - 500*ms, ""},
		{"100:00:01", 100*time.Hour + time.Second, ""},
		{"1:00:00", time.Hour, ""},
		{"3000000000.000000001", 3_000_000_000*time.Second + 1, ""},
		{"0.0000000006", 1, ""},
		{"99999999999999999999h", Max, ""},
		{"9999999h", Max, ""},
		{"876000:00:01", Max, ""},
		{".5", 500 * ms, point},
		{"5.S", 5000 * ms, point},
		{"00:05.", 5000 * ms, point},
		{"2 Min", 2 * time.Minute, `"Min" should be written "min"`},
		{"2 s", 2000 * ms, "there should be no space before the unit"},
		{"00:02s", 2000 * ms, "a clock value with colons takes no unit"},
		{"01:5", 65 * time.Second, twoDigits},
		{"90:00", 90 * time.Minute, twoDigits},
	} {
		if got, warning, err := Parse(c.text); got != c.want || warning != c.warning || err != nil {
			t.Errorf("%q: got %v, %q, %v; want %v, %q", c.text, got, warning, err, c.want, c.warning)
		}
	}
}

func TestOnlyLenient(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"00:60": time.Minute, "01:60:00": 2 * time.Hour, "1.5:00": 90 * time.Second, ":30": 30 * time.Second,
		"+5": 5 * time.Second, "00: 05": 5 * time.Second, "00:05 s": 5 * time.Second, "00:500ms": 500 * ms,
	} {
		if got, ok := ParseLenient(text); got != want || !ok {
			t.Errorf("%q: got %v, %v; want %v", text, got, ok, want)
		}
		if got, _, err := Parse(text); err == nil {
			t.Errorf("%q: Parse gives %v", text, got)
		}
	}
}

func TestNotAClockValue(t *testing.T) {
	for _, text := range []string{"", ".", ":", "s", "-1s", "1e3", "NaN", "1.2.3", "1 2", "5 minutes", "1:2:3:4", "1s:30"} {
		_, _, err := Parse(text)
		if got, ok := ParseLenient(text); ok || got != 0 || err == nil {
			t.Errorf("%q: got %v, %v and %v", text, got, ok, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"1.5min", "12:30:01.25", " +1: .5 MS", "99999999999:59:59"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		lenient, ok := ParseLenient(text)
		if lenient < 0 || lenient > Max {
			t.Errorf("%q is %v", text, lenient)
		}
		if strict, _, err := Parse(text); err == nil && (!ok || strict != lenient) {
			t.Errorf("%q is %v, but leniently %v, %v", text, strict, lenient, ok)
		}
	})
}
