package app

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"smilplay/cmd/smilplay/internal/config"
	"smilplay/player"
	"smilplay/render/window"
)

// settingRow is a line of the settings panel, and what a choice in it does. choose is called with a.mu held.
type settingRow struct {
	window.Setting
	choose func(choice int)
}

// Settings implements window.App.
func (a *App) Settings() []window.Setting {
	offered := a.Choices()
	a.mu.Lock()
	defer a.mu.Unlock()
	var settings []window.Setting
	for _, r := range a.settingRows(offered) {
		r.Unused = r.Unused && a.state == window.Playing
		settings = append(settings, r.Setting)
	}
	return settings
}

// Choose implements window.App.
func (a *App) Choose(setting, choice int) {
	offered := a.Choices()
	var changed bool
	a.update(func() {
		rows := a.settingRows(offered)
		if setting < 0 || setting >= len(rows) {
			return
		}
		r := rows[setting]
		changed = choice >= 0 && choice < len(r.Choices) && choice != r.Chosen
		if changed {
			r.choose(choice)
		}
	})
	if changed {
		a.reload()
	}
}

func (a *App) settingRows(offered player.Choices) []settingRow {
	p := &a.preferences
	rows := []settingRow{
		a.languageRow(offered.Languages),
		a.switchRow("Captions", "Off", "On", offered.Captions, &p.Captions,
			func(s *config.Settings, on bool) { s.Captions = on }),
		a.switchRow("Audio description", "Off", "On", offered.AudioDesc, &p.AudioDesc,
			func(s *config.Settings, on bool) { s.AudioDescription = on }),
		a.switchRow("Translation", "Subtitle", "Overdub", offered.Overdub, &p.Overdub,
			func(s *config.Settings, on bool) { s.Overdub = on }),
		a.bitrateRow(offered.Bitrates),
	}
	for _, test := range offered.CustomTests {
		rows = append(rows, a.customTestRow(test))
	}
	return rows
}

func (a *App) switchRow(label, off, on string, used bool, value *bool, store func(*config.Settings, bool)) settingRow {
	return settingRow{
		Setting: window.Setting{Label: label, Choices: []string{off, on}, Chosen: choiceIndex(*value), Unused: !used},
		choose: func(choice int) {
			*value = choice == 1
			a.saver.change(func(s *config.Settings) { store(s, choice == 1) })
		},
	}
}

func choiceIndex(on bool) int {
	if on {
		return 1
	}
	return 0
}

func (a *App) languageRow(offered []string) settingRow {
	current := strings.Join(a.preferences.Languages, ",")
	tags := []string{""}
	for _, tag := range append(slices.Clone(offered), current) {
		if !slices.ContainsFunc(tags, func(other string) bool { return strings.EqualFold(tag, other) }) {
			tags = append(tags, tag)
		}
	}
	r := settingRow{Setting: window.Setting{Label: "Language", Unused: len(offered) == 0}}
	for i, tag := range tags {
		r.Choices = append(r.Choices, cmp.Or(languageName(tag), "System default"))
		if strings.EqualFold(tag, current) {
			r.Chosen = i
		}
	}
	// Tags such as de-DE and de-LU can share a name.
	for i, name := range slices.Clone(r.Choices) {
		if slices.Index(r.Choices, name) < i {
			r.Choices[i] += " (" + tags[i] + ")"
		}
	}
	r.choose = func(choice int) {
		tag := tags[choice]
		a.preferences.Languages = nil
		if tag != "" {
			a.preferences.Languages = []string{tag}
		}
		a.saver.change(func(s *config.Settings) { s.Language = tag })
	}
	return r
}

// languageName returns what a language calls itself, or else the tag.
func languageName(text string) string {
	tag, err := language.Parse(text)
	if err != nil {
		return text
	}
	first, rest, _ := strings.Cut(display.Self.Name(tag), " ")
	if first == "" {
		return text
	}
	return strings.TrimSpace(cases.Title(tag, cases.NoLower).String(first) + " " + rest)
}

func (a *App) bitrateRow(offered []int64) settingRow {
	rates := append([]int64{0, a.preferences.Bitrate}, offered...)
	if len(offered) > 0 {
		// A rate below all that the document asks for selects its fallback.
		rates = append(rates, slices.Min(offered)/2)
	}
	slices.Sort(rates)
	rates = slices.Compact(rates)
	slices.Reverse(rates[1:])
	r := settingRow{Setting: window.Setting{Label: "Bitrate", Chosen: slices.Index(rates, a.preferences.Bitrate), Unused: len(offered) == 0}}
	for _, rate := range rates {
		r.Choices = append(r.Choices, bitrateName(rate))
	}
	r.choose = func(choice int) {
		a.preferences.Bitrate = rates[choice]
		a.saver.change(func(s *config.Settings) { s.Bitrate = rates[choice] })
	}
	return r
}

func bitrateName(rate int64) string {
	in := func(unit float64) string { return strconv.FormatFloat(float64(rate)/unit, 'f', -1, 64) }
	switch {
	case rate == 0:
		return "Unlimited"
	case rate >= 1e6:
		return in(1e6) + " Mbit/s"
	case rate >= 1e3:
		return in(1e3) + " kbit/s"
	}
	return in(1) + " bit/s"
}

// customTestRow stores its choice with the presentation, since an id means nothing outside it.
func (a *App) customTestRow(test player.CustomTest) settingRow {
	on, chosen := a.customTests[test.ID]
	if !chosen {
		on = test.Default
	}
	return settingRow{
		Setting: window.Setting{Label: cmp.Or(test.Title, test.ID), Choices: []string{"Off", "On"}, Chosen: choiceIndex(on)},
		choose: func(choice int) {
			a.customTests[test.ID] = choice == 1
			a.saver.changeRecent(a.wanted.location.key, func(r *config.Recent) {
				if r.CustomTests == nil {
					r.CustomTests = map[string]bool{}
				}
				r.CustomTests[test.ID] = choice == 1
			})
		},
	}
}
