package timing

import (
	"fmt"
	"strings"
	"testing"
)

// takeAll describes the input that lies ahead by its names.
func takeAll(h *inputHistory) string {
	var all []string
	for h.nextTime() != Unresolved {
		in := h.takeNext()
		switch {
		case in.kind == inputLinkSeek:
			in.name += fmt.Sprint(">", int64(in.amount))
		case in.beginsOnly:
			in.name += "*"
		}
		all = append(all, in.name)
	}
	return strings.Join(all, " ")
}

func sampleHistory() *inputHistory {
	var h inputHistory
	h.add(input{kind: inputEvent, name: "click"}, 1)
	h.add(input{kind: inputLinkSeek, name: "seek", amount: Indefinite}, 2)
	h.endLinkSeek(2, 6)
	h.add(input{kind: inputEnd, name: "end"}, 4)
	h.add(input{kind: inputBegin, name: "begin"}, 6)
	h.add(input{kind: inputSlip, name: "slip"}, 7)
	h.add(input{kind: inputEvent, name: "key"}, 8)
	return &h
}

func TestRewoundHistory(t *testing.T) {
	for _, c := range []struct {
		to     Time
		byLink bool
		want   string
	}{
		{9, false, "click seek>6 end begin slip key"},
		{4, false, "click seek>4 end"},
		{3, true, "begin* key*"},
		{0, false, ""},
	} {
		h := sampleHistory().rewound(c.to, c.byLink)
		if c.byLink {
			h.ahead = h.ahead[2:]
			h.keepOnlyBegins()
		}
		expect(t, fmt.Sprint(int64(c.to), c.byLink), takeAll(&h), c.want)
	}
}

func TestHistoryRewoundTwice(t *testing.T) {
	once := sampleHistory().rewound(3, true)
	twice := once.rewound(9, false)
	twice.dropLinkSeeks()
	expect(t, "ahead", takeAll(&twice), "click end begin slip key")
}

func TestInputFollowsTheMilestonesOfItsInstant(t *testing.T) {
	for _, c := range []struct {
		kind inputKind
		at   Time
		want bool
	}{{inputEvent, 4, true}, {inputEvent, 5, false}, {inputBeginWithParent, 5, true}, {inputBeginWithParent, 6, false}} {
		h := inputHistory{ahead: []input{{at: c.at, kind: c.kind}}}
		expect(t, fmt.Sprint(c.kind, c.at), h.precedes(milestone{at: 5}, nil), c.want)
	}
}

func TestFullHistoryDropsTheOldest(t *testing.T) {
	var h inputHistory
	for at := range Time(maxHistory + 1) {
		h.add(input{}, at)
	}
	expect(t, "the oldest", h.past[0].at, maxHistory/4)
	expect(t, "the length", len(h.past), maxHistory*3/4+1)
}

func TestHistoryCopiesAreIndependent(t *testing.T) {
	h := sampleHistory()
	c := h.clone()
	h.endLinkSeek(2, 3)
	c = c.rewound(5, false)
	expect(t, "the copy", takeAll(&c), "click seek>5 end")
}
