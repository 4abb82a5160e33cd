package charset

import (
	"testing"

	"golang.org/x/text/encoding/htmlindex"
)

func TestDecode(t *testing.T) {
	tests := []struct{ encoding, declared, text string }{
		{"utf-8", "", ""},
		{"utf-8", "", "Grüße"},
		{"utf-8", "iso-8859-1", "Grüße"},
		{"utf-16le", "", "Hi"},
		{"utf-16be", "", "Привет, мир"},
		{"windows-1252", "utf-8", "Grüße aus Köln"},
		{"windows-1252", "nonsense", "voilà à Paris, l’été"},
		{"windows-1252", "", "é"},
		{"windows-1252", "", "© 1998 “quoted” … 5 €"},
		{"windows-1252", "", "Informação, ações"},
		{"windows-1252", "", "Hyvää päivää"},
		{"windows-1252", "", "«Été»"},
		{"iso-8859-2", "latin2", "Zażółć gęślą"},
		{"windows-1251", "", "Привет, мир"},
		{"windows-1251", "", "Москва"},
		{"windows-1251", "", "ВНИМАНИЕ ВСЕМ"},
		{"koi8-r", "", "Это простой текст на русском языке"},
		{"ibm866", "", "Это простой текст на русском языке"},
		{"shift_jis", "", "こんにちは、世界"},
		{"shift_jis", "", "東京都"},
		{"euc-jp", "", "これは日本語のテキストです。"},
		{"iso-2022-jp", "", "こんにちは"},
		{"gbk", "", "你好，世界"},
		{"gbk", "", "欢迎使用我们的多媒体播放器。"},
		{"big5", "", "這是一個中文的測試。"},
		{"euc-kr", "", "안녕하세요 반갑습니다"},
		{"windows-1253", "", "Καλημέρα σας, αυτό είναι ένα κείμενο"},
		{"windows-1255", "", "שלום עולם, זהו טקסט בעברית"},
		{"windows-1256", "", "مرحبا بالعالم هذا نص عربي"},
	}
	for _, tt := range tests {
		enc, err := htmlindex.Get(tt.encoding)
		if err != nil {
			t.Fatal(err)
		}
		data, err := enc.NewEncoder().Bytes([]byte(tt.text))
		if err != nil {
			t.Fatal(err)
		}
		if got := Decode(data, tt.declared); got != tt.text {
			t.Errorf("%s: got %q, want %q", tt.encoding, got, tt.text)
		}
	}
}

func TestByteOrderMarkOutranksDeclaration(t *testing.T) {
	for _, data := range []string{
		"\xef\xbb\xbf日", "\xff\xfe\xe5\x65", "\xfe\xff\x65\xe5",
		"\xff\xfe\x00\x00\xe5\x65\x00\x00", "\x00\x00\xfe\xff\x00\x00\x65\xe5",
	} {
		if got := Decode([]byte(data), "koi8-r"); got != "日" {
			t.Errorf("%q: got %q", data, got)
		}
	}
}
