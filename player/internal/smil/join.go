package smil

import "maps"

// Join returns a document that plays parts one after another. It takes over
// their elements, so the parts must not be used again.
func Join(parts []*Document) *Document {
	body := &Element{Kind: Seq, Name: "body", Pos: Pos{1, 1}}
	elements, ids := 1, 0
	for _, part := range parts {
		elements, ids = elements+len(part.Elements), ids+len(part.IDs)
	}
	whole := &Document{
		Version: SMIL10, Body: body, Elements: append(make([]*Element, 0, elements), body),
		Meta: map[string]string{}, IDs: make(map[string]*Element, ids), CustomTests: map[string]*CustomTest{},
	}
	for _, part := range parts {
		whole.Version = max(whole.Version, part.Version)
		part.Body.Parent, body.Children = body, append(body.Children, part.Body)
		for _, el := range part.Elements {
			el.Index, whole.Elements = len(whole.Elements), append(whole.Elements, el)
		}
		for id, el := range part.IDs {
			if whole.IDs[id] == nil {
				whole.IDs[id] = el
			}
		}
		maps.Copy(whole.CustomTests, part.CustomTests)
	}
	return whole
}
