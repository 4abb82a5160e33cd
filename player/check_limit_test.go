package player

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"
)

func TestCheckStopsAtTheEmbeddingLimit(t *testing.T) {
	content := files{}
	for i := range 12 {
		content[fmt.Sprint(i, ".smil")] = fmt.Sprintf(`<smil><body><ref src="%d.smil" alt="next"/></body></smil>`, i+1)
	}
	found := Check(t.Context(), filepath.Join(folder(t, content), "0.smil"), Options{})
	has := func(code string) bool {
		return slices.ContainsFunc(found, func(d Diagnostic) bool { return d.Code == code })
	}
	if !has("limit") || has("missing-media") {
		t.Errorf("got %v", found)
	}
}
