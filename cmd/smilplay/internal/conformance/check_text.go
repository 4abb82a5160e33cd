package conformance

import (
	"strconv"
	"strings"
)

// recognizedText returns, in lower case, the text that Tesseract finds in a snapshot.
func (t *trial) recognizedText(at string) (string, error) {
	if text, ok := t.texts[at]; ok {
		return text, nil
	}
	snapshot, err := t.snapshotPNG(at)
	if err != nil {
		return "", err
	}
	// Tesseract misreads small letters, and letters that touch the border.
	const enlarge = "scale=iw*3:-1,pad=iw+60:ih+60:30:30,fillborders=30:30:30:30:smear"
	enlarged, err := ffmpeg(t.ctx, snapshot, "-f", "png_pipe", "-i", "-", "-vf", enlarge, "-f", "image2pipe", "-c:v", "png", "-")
	if err != nil {
		return "", err
	}
	// Each of these page segmentation modes finds words that the other misses.
	const oneBlock, sparseText = "6", "11"
	var text string
	for _, mode := range []string{oneBlock, sparseText} {
		found, err := runTool(t.ctx, enlarged, "tesseract", "-", "-", "--psm", mode)
		if err != nil {
			return "", err
		}
		text += strings.ToLower(string(found))
	}
	t.texts[at] = text
	return text, nil
}

func parseReads(a *arguments) check { return showsWord(a.word(), a.word(), true) }
func parseLacks(a *arguments) check { return showsWord(a.word(), a.word(), false) }

func showsWord(at, word string, want bool) check {
	return func(t *trial) error {
		text, err := t.recognizedText(at)
		if err != nil {
			return err
		}
		return verdict(strings.Contains(text, strings.ToLower(word)) == want, strconv.Quote(strings.Join(strings.Fields(text), " ")))
	}
}
