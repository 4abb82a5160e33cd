package xmltree

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// numbered repeats a format, which is given 0, 1, 2 and so on.
func numbered(format string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestEachLimitIsExact(t *testing.T) {
	for _, c := range []struct {
		want   string
		limit  int
		source func(n int) string
	}{
		{"1001:1: <a> is nested", MaxDepth, func(n int) string { return strings.Repeat("<a>\n", n) + strings.Repeat("</a>", n) }},
		{"1002:1: <a> has more than 1000 attributes", MaxAttributes, func(n int) string { return "<a" + numbered("\nx%d=''", n) + "/>" }},
		{"2:1: <a> has more than 1000 attributes", MaxAttributes, func(n int) string {
			return "<!DOCTYPE a [<!ATTLIST a" + numbered(" x%d CDATA ''", n-1) + ">]>\n<a y=''/>"
		}},
		{"the DOCTYPE gives <b> more than 1000", MaxAttributes, func(n int) string {
			return "<!DOCTYPE a [<!ATTLIST b" + numbered(" x%d CDATA ''", n) + ">]><a/>"
		}},
		{"1:4: <a> xmlns: the namespace is longer", MaxName, func(n int) string { return "<a xmlns='" + strings.Repeat("x", n) + "'/>" }},
	} {
		if _, err := Parse([]byte(c.source(c.limit)), ""); err != nil {
			t.Errorf("%s: at the limit, got %v", c.want, err)
		}
		_, err := Parse([]byte(c.source(c.limit+1)), "")
		expectLimit(t, err, c.want)
	}
}

func TestSizeLimit(t *testing.T) {
	_, err := Parse(make([]byte, MaxSize+1), "")
	expectLimit(t, err, "1:1: the document is larger than 64 MiB")
}

func expectLimit(t *testing.T, err error, want string) {
	t.Helper()
	if e, ok := errors.AsType[*Error](err); !ok || !e.Limit || !strings.Contains(e.Error(), want) {
		t.Errorf("got %v, want the limit %q", err, want)
	}
}

// The counts start near their limits, which spares the test millions of nodes.
func TestCountsOfTheWholeDocument(t *testing.T) {
	for _, c := range []struct {
		p            parser
		source, want string
	}{
		{parser{elements: MaxElements - 2}, "<a><b/>\n<c/></a>", "2:1: <c>: the document has more than 1000000 elements"},
		{parser{nodeCount: MaxNodes - 2}, "\n<a x='' y=''/>", "2:1: the document has more than 4000000"},
		{parser{nodeCount: MaxNodes - 2}, "<a>\n&lt;</a>", "2:1: the document has more than 4000000"},
	} {
		c.p.scanner = scanner{src: c.source, markPos: Pos{1, 1}}
		expectLimit(t, c.p.document(), c.want)
	}
}

func TestSlipsAreListedUpToALimit(t *testing.T) {
	doc, err := Parse([]byte("<a x='"+strings.Repeat("&", 3*MaxSlips)+"'/>"), "")
	if err != nil || len(doc.Slips) != MaxSlips+1 || !strings.Contains(doc.Slips[MaxSlips].Message, "the rest are not listed") {
		t.Errorf("got %d slips and %v", len(doc.Slips), err)
	}
}

func TestNothingExternalIsRead(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Errorf("fetched %s", r.URL) }))
	defer server.Close()
	file := filepath.Join(t.TempDir(), "private.txt")
	if err := os.WriteFile(file, []byte("private"), 0o600); err != nil {
		t.Fatal(err)
	}
	doc, err := Parse(fmt.Appendf(nil, `<!DOCTYPE a SYSTEM "%[1]s/dtd" [<!ENTITY %% p SYSTEM "%[1]s/p"> %%p;
		<!ENTITY web PUBLIC "x" "%[1]s/e"><!ENTITY file SYSTEM "%[2]s">]><a>&web;&file;</a>`, server.URL, file), "")
	if err != nil || len(doc.Root.Children) != 0 || len(doc.Slips) != 2 {
		t.Errorf("got %+v with slips %v and %v", doc.Root, doc.Slips, err)
	}
}

func growingDocuments() map[string]func(n int) string {
	return map[string]func(n int) string{
		"elements": func(n int) string { return "<a>" + numbered("<b id='%d'/>", n) + "</a>" },
		"prefixes": func(n int) string { return "<a>" + numbered("<p%[1]d:b xmlns:p%[1]d='x'/>", n) + "</a>" },
		"ampersands": func(n int) string {
			return "<a x='" + strings.Repeat("&amp;", n) + "'>" + strings.Repeat("&lt;", n) + "</a>"
		},
		"entities": func(n int) string {
			return "<!DOCTYPE a [" + numbered("<!ENTITY e%d 'x'>", n) + "]><a>" + numbered("&e%d;", n) + "</a>"
		},
	}
}

func TestMemoryIsLinear(t *testing.T) {
	allocated := func(source string) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if _, err := Parse([]byte(source), ""); err != nil {
			t.Fatal(err)
		}
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	for name, source := range growingDocuments() {
		if small, large := allocated(source(2000)), allocated(source(20000)); large > 20*small {
			t.Errorf("%s: ten times the input took %d bytes after %d", name, large, small)
		}
	}
}

func BenchmarkGrowth(b *testing.B) {
	for name, source := range growingDocuments() {
		for _, n := range []int{10_000, 100_000} {
			data := []byte(source(n))
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.SetBytes(int64(len(data)))
				for b.Loop() {
					if _, err := Parse(data, ""); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
