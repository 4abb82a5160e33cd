package fetch

import (
	"bytes"
	"net/http"
	"os"
	"sync/atomic"
	"syscall"
	"testing"
	"testing/synctest"
	"time"
)

func TestWhatAFullDiskRefusedIsCachedLater(t *testing.T) {
	for _, body := range [][]byte{[]byte("small"), largeBody('a')} {
		synctest.Test(t, func(t *testing.T) {
			c := clientOf(t, t.TempDir(), func(w http.ResponseWriter, r *http.Request) {
				http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(body))
			})
			freed := time.Now().Add(time.Minute)
			c.store.Append = func(f *os.File, p []byte) (int, error) {
				if time.Now().Before(freed) {
					return 0, syscall.ENOSPC
				}
				return f.Write(p)
			}
			u := parse(t, "http://a.test/a")
			if r, err := c.Get(t.Context(), u); err != nil || r.Size != int64(len(body)) || c.Cached(u) {
				t.Fatal(r, err)
			}
			time.Sleep(time.Minute + backgroundCeiling)
			synctest.Wait()
			if !c.Cached(u) {
				t.Errorf("%d bytes were not cached", len(body))
			}
		})
	}
}

func TestASilentURLHoldsUpNoOther(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var version atomic.Int32
		c := clientOf(t, t.TempDir(), func(w http.ResponseWriter, r *http.Request) {
			if r.URL.Path == "/silent" {
				<-r.Context().Done()
			}
			_, _ = w.Write([]byte{byte(version.Load())})
		})
		silent, u := parse(t, "http://a.test/silent"), parse(t, "http://a.test/a")
		c.downloadInBackground(silent, nil)
		synctest.Wait()
		c.downloadInBackground(u, nil)
		time.Sleep(turnLength)
		synctest.Wait()
		if !c.Cached(u) {
			t.Error("the next download did not start")
		}
		if _, err := c.Get(t.Context(), silent); err == nil {
			t.Fatal("it answered")
		}
		version.Store(1)
		if changed, err := c.Revalidate(t.Context(), u); !changed || err != nil {
			t.Error(changed, err)
		}
	})
}
