package charset

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

const sampleSize = 4096

// A scorer says how likely a non-ASCII character is between its neighbours: 1 for typical, and below 0 for
// absurd.
type scorer func(before, r, after rune) float64

// guess returns the legacy encoding in which data reads most like a language.
func guess(data []byte) encoding.Encoding {
	var best encoding.Encoding = charmap.Windows1252
	first := slices.IndexFunc(data, func(b byte) bool { return b >= utf8.RuneSelf })
	if first < 0 {
		return best
	}
	sample := data[max(first-1, 0):min(len(data), first+sampleSize)]
	cyrillic := alphabetScorer(unicode.Cyrillic, "оеаинтсрвлі")
	kanji := ideographScorer("日本人一大年中出時行見月分後前生間上東京今新学会語")
	candidates := []struct {
		encoding encoding.Encoding
		scorer   scorer
	}{
		{charmap.Windows1251, cyrillic},
		{charmap.KOI8R, cyrillic},
		{charmap.CodePage866, cyrillic},
		{japanese.ShiftJIS, kanji},
		{simplifiedchinese.GB18030, ideographScorer("的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道好文世界，。")},
		{japanese.EUCJP, kanji},
		{traditionalchinese.Big5, ideographScorer("的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於著下自之年過發後作裡用道好文世界，。")},
		{korean.EUCKR, scoreHangul},
		{charmap.Windows1253, alphabetScorer(unicode.Greek, "αοιετσνηρςάέίό")},
		{charmap.Windows1255, alphabetScorer(unicode.Hebrew, "יוהלארתמבשם")},
		{charmap.Windows1256, alphabetScorer(unicode.Arabic, "اليمونرتبةع")},
	}
	// Another encoding has to look like a language, not only less unlike one.
	top := max(score(decode(best, sample), scoreWestern), 0.3)
	for _, c := range candidates {
		if s := score(decode(c.encoding, sample), c.scorer); s > top {
			best, top = c.encoding, s
		}
	}
	return best
}

func score(text string, likely scorer) float64 {
	runes := []rune(" " + text + " ")
	sum, count := 0.0, 0.0
	for i, r := range runes {
		if r < utf8.RuneSelf {
			continue
		}
		count++
		if r == utf8.RuneError || unicode.In(r, unicode.Cc, unicode.Co) {
			sum -= 3
		} else {
			sum += likely(runes[i-1], r, runes[i+1])
		}
	}
	return sum / max(count, 1)
}

func isLatin(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

// scoreWestern expects accents and signs to stand alone among ASCII.
func scoreWestern(before, r, after rune) float64 {
	switch {
	case before < utf8.RuneSelf && after < utf8.RuneSelf:
		return 1
	case isLatin(before) || isLatin(after), r == before || r == after, r == '\u00a0':
		return 0.7
	}
	return 0
}

func alphabetScorer(script *unicode.RangeTable, frequent string) scorer {
	return func(before, r, after rune) float64 {
		switch {
		case !unicode.Is(script, r):
			if strings.ContainsRune("«»–—…“”№\u00a0", r) {
				return 0.5
			}
			return -1
		case isLatin(before) || isLatin(after), unicode.IsUpper(r) && unicode.IsLower(before):
			return -1
		case strings.ContainsRune("ךםןףץςة", r) && unicode.IsLetter(after): // These end a word.
			return -1
		case unicode.IsUpper(r) && unicode.IsUpper(before):
			if strings.ContainsRune(frequent, unicode.ToLower(r)) {
				return 0.75
			}
			return 0.2
		case strings.ContainsRune(frequent, r), unicode.IsUpper(r) && unicode.IsLower(after):
			return 0.9
		}
		return 0.3
	}
}

func ideographScorer(frequent string) scorer {
	return func(before, r, after rune) float64 {
		switch {
		case r >= 'ぁ' && r <= 'ー', strings.ContainsRune(frequent, r):
			return 1
		case r >= '\u3000' && r <= '〟', r >= '！' && r <= '～':
			return 0.7
		case unicode.Is(unicode.Han, r) && !isLatin(before) && !isLatin(after):
			return 0.4
		}
		return 0
	}
}

func scoreHangul(_, r, _ rune) float64 {
	switch {
	case strings.ContainsRune("이다의는에을를하가고한지로기서은사도리자시대어나인수일그니요세습입합안국있것해", r):
		return 1
	case unicode.Is(unicode.Hangul, r):
		return 0.39
	}
	return 0
}
