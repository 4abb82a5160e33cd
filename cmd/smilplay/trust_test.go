package main

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"os"
	"strings"
	"testing"
)

func TestDocumentTextStaysTextInLogs(t *testing.T) {
	const text = "a\x1b[2J\u009b\u202e\nb"
	for _, asJSON := range []bool{false, true} {
		var out bytes.Buffer
		newLog(&out, asJSON).Warn(text, "file", text)
		line := strings.TrimSuffix(out.String(), "\n")
		var entry struct{ Msg string }
		if line != printable(line) || asJSON && (json.Unmarshal(out.Bytes(), &entry) != nil || entry.Msg != text) {
			t.Errorf("got %q", line)
		}
	}
}

func TestDocumentTextStaysTextInSVG(t *testing.T) {
	workIn(t, `<img src="&lt;script/&gt;&#x202e;.png" dur="1s"/>`)
	succeed(t, "timeline -o chart.svg show.smil")
	chart, err := os.ReadFile("chart.svg")
	must(t, err)
	must(t, xml.Unmarshal(chart, new(struct{})))
	if text := string(chart); !strings.Contains(text, "&lt;script") || strings.Contains(text, "<script") || strings.Contains(text, "\u202e") {
		t.Errorf("got %s", chart)
	}
}
