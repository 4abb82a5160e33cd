package assets

import (
	"bytes"
	"image"
	"os"
	"testing"
)

func TestIcon(t *testing.T) {
	icon, err := Icon()
	if err != nil {
		t.Fatal(err)
	}
	if got := icon.Bounds().Size(); got != image.Pt(256, 256) {
		t.Errorf("the icon is %v", got)
	}
}

func TestUnpackWelcomeRepairsDamage(t *testing.T) {
	parent := t.TempDir()
	path, err := UnpackWelcome(parent)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte("<smil"), 0o600); err != nil {
		t.Fatal(err)
	}
	if again, err := UnpackWelcome(parent); err != nil || again != path {
		t.Fatalf("the second call gave %q, %v; want %q", again, err, path)
	}
	got, _ := os.ReadFile(path)
	if want, err := files.ReadFile("welcome/welcome.smil"); err != nil || !bytes.Equal(got, want) {
		t.Errorf("the document is still %q (%v)", got, err)
	}
}
