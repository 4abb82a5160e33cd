package fetch

import (
	"errors"
	"net/http"
	"testing"
)

func TestWhichStatusesAreOutages(t *testing.T) {
	for status, outage := range map[int]bool{400: false, 401: false, 403: false, 404: false, 410: false, 408: true, 429: true, 500: true, 503: true} {
		if err := new(response).checkStatus(status, 0, false); err == nil || isClientError(err) == outage {
			t.Errorf("%d: got %#v", status, err)
		}
	}
}

func TestAPartMayStartEarlyButNotLate(t *testing.T) {
	for _, c := range []struct {
		contentRange string
		at, size     int64
		want         error
	}{
		{"bytes 10-99/100", 10, 100, nil},
		{"bytes 4-99/*", 4, -1, nil},
		{"bytes 11-99/100", 11, 100, errWrongPart},
		{"", 0, -1, errWrongPart},
	} {
		r := &response{header: http.Header{"Content-Range": {c.contentRange}}}
		err := r.checkStatus(http.StatusPartialContent, 10, false)
		if !errors.Is(err, c.want) || r.at != c.at || r.size != c.size {
			t.Errorf("%q: at %d of %d, %v", c.contentRange, r.at, r.size, err)
		}
	}
}

func TestReadAllRefusesAStreamOverTheLimit(t *testing.T) {
	r := &Resource{body: []byte("four"), Size: -1}
	for limit, want := range map[int64]string{4: "four", 3: ""} {
		if got, err := r.ReadAll(t.Context(), limit); string(got) != want || (err == nil) != (want != "") {
			t.Errorf("limit %d: got %q, %v", limit, got, err)
		}
	}
}
