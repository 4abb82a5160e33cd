package smil

import (
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// dialect gathers the evidence of which version a document is written in.
type dialect struct {
	declared Optional[Version]
	// spaces says which of the namespaces met so far are SMIL's. The root's namespace counts
	// as SMIL's even if it is unknown.
	spaces       map[string]bool
	draft, smil2 bool
	// signage is set by a convention that only playlists have.
	signage bool
}

func (d *dialect) noteSignage() { d.signage, d.smil2 = true, true }

// noteVersion records a feature that only the draft has, or only SMIL 2.0 and later.
func (d *dialect) noteVersion(version Version) {
	d.draft = d.draft || version == Draft1998
	d.smil2 = d.smil2 || version >= SMIL20
}

func (d *dialect) version() Version {
	switch {
	case d.declared.Set:
		return d.declared.Value
	case d.smil2:
		return SMIL30
	case d.draft:
		return Draft1998
	}
	return SMIL10
}

// isSMILName reports whether a name is SMIL's rather than an extension's.
func (d *dialect) isSMILName(name xmltree.Name) bool {
	if name.Space == "" {
		return name.Prefix == ""
	}
	owned, known := d.spaces[name.Space]
	if !known {
		owned = namespaceVersion(name.Space).Set
		d.spaces[name.Space] = owned
	}
	return owned
}

func (r *reader) declareDialect(tree *xmltree.Document) {
	space := tree.Root.Name.Space
	r.dialect = dialect{spaces: map[string]bool{space: true}, declared: namespaceVersion(space)}
	if r.dialect.declared.Set {
		return
	}
	if space != "" {
		r.report(tree.Root.Pos, Warning, CodeUnknownNamespace, "<smil> xmlns=%.100q is not a SMIL namespace", space)
	}
	r.dialect.declared = identifierVersion(tree.Doctype)
}

func namespaceVersion(space string) Optional[Version] {
	if !strings.Contains(strings.ToLower(space), "w3.org/") {
		return Optional[Version]{}
	}
	return identifierVersion(space)
}

// identifierVersion reads a namespace or a DOCTYPE's identifiers. The newest version named
// wins, since the addresses of the SMIL 2.0 drafts also contain that of SMIL 1.0.
func identifierVersion(identifier string) Optional[Version] {
	folded := strings.NewReplacer(" ", "", ".", "", "-", "").Replace(strings.ToLower(identifier))
	for _, sign := range []struct {
		text    string
		version Version
	}{
		{"smil3", SMIL30}, {"/ns/smil", SMIL30},
		{"smil21", SMIL21},
		{"smil2", SMIL20}, {"smilboston", SMIL20}, {"dtbsmil", SMIL20},
		{"dtdsmil10", SMIL10},
		{"symm/validator/smil10", Draft1998}, {"wdsmil", Draft1998},
		{"smil1", SMIL10}, {"recsmil", SMIL10}, {"prsmil", SMIL10},
	} {
		if strings.Contains(folded, sign.text) {
			return Some(sign.version)
		}
	}
	return Optional[Version]{}
}
