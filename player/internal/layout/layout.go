package layout

import (
	"cmp"
	"image"
	"slices"

	"smilplay/player/internal/smil"
)

// Layout is the layout that applies to a document. It never changes after New,
// so goroutines may share it.
type Layout struct {
	title string
	root  *smil.RootLayout
	// defaultOnly lists just the default region, so that nodesOf need not allocate.
	defaultOnly []int
	// windows is never empty. With several, they are tiled on a canvas of the size desk.
	windows   []window
	tiledSize image.Point
	// nodes are the regions whose tests pass, parents first. The first is the
	// default region, which fills the first window.
	nodes        []node
	byID, byName map[string][]int
	templated    []*smil.Region
	regPoints    map[string]*smil.RegPoint
	passes       func(*smil.Tests) bool
}

// node is a region in the tree.
type node struct {
	*smil.Region
	// parent is an index into nodes, or none. window is an index into windows.
	parent, window int
	hasChildren    bool
}

const (
	none          = -1
	defaultRegion = 0
)

// New picks the first of doc's layouts whose tests pass, and drops its regions
// whose tests fail. It calls accepts only with tests that are not nil.
func New(doc *smil.Document, accepts func(*smil.Tests) bool) *Layout {
	l := &Layout{
		byID: map[string][]int{}, byName: map[string][]int{}, regPoints: map[string]*smil.RegPoint{},
		nodes: []node{{Region: &smil.Region{}, parent: none}}, defaultOnly: []int{defaultRegion},
		passes: func(t *smil.Tests) bool { return t == nil || accepts(t) },
	}
	chosenLayout := &smil.Layout{}
	if i := slices.IndexFunc(doc.Layouts, func(c *smil.Layout) bool { return l.passes(c.Tests) }); i >= 0 {
		chosenLayout = doc.Layouts[i]
	}
	l.root = &chosenLayout.Root
	l.addRegions(chosenLayout.Regions)
	l.raiseDefaultRegion(doc.Elements)
	for _, point := range slices.Backward(chosenLayout.RegPoints) {
		if point.ID != "" && l.passes(point.Tests) {
			l.regPoints[point.ID] = point
		}
	}
	l.addWindows(chosenLayout, doc.Elements)
	l.title = cmp.Or(doc.Title, l.windows[0].Title)
	return l
}

// addRegions adds the regions whose tests pass, and whose parents' and windows'
// tests do. Of the regions in one switch that share a regionName, only the first
// is added. Of those that share an id, the first gets the media.
func (l *Layout) addRegions(regions []*smil.Region) {
	type alternative struct {
		switchPos smil.Pos
		name      string
	}
	index, chosen := map[*smil.Region]int{nil: none}, map[alternative]bool{}
	for _, r := range regions {
		parent, kept := index[r.Parent]
		if !kept || !l.passes(r.Tests) || r.Window != nil && !l.passes(r.Window.Tests) || chosen[alternative{r.Switch, r.Name}] {
			continue
		}
		i := len(l.nodes)
		index[r], l.nodes = i, append(l.nodes, node{Region: r, parent: parent})
		if r.Markup != nil {
			l.templated = append(l.templated, r)
		}
		if parent != none {
			l.nodes[parent].hasChildren = true
		}
		if r.Name != "" {
			l.byName[r.Name] = append(l.byName[r.Name], i)
			chosen[alternative{r.Switch, r.Name}] = r.Switch != smil.Pos{}
		}
		if r.ID != "" && l.byID[r.ID] == nil {
			l.byID[r.ID] = []int{i}
		}
	}
}

// raiseDefaultRegion puts the default region in front if no media object names
// a region. The other regions' backgrounds could otherwise hide the whole presentation.
func (l *Layout) raiseDefaultRegion(elements []*smil.Element) {
	if len(elements) == 0 || slices.ContainsFunc(elements, func(e *smil.Element) bool { return e.Media != nil && e.Media.Region != "" }) {
		return
	}
	for _, n := range l.nodes {
		l.nodes[defaultRegion].ZIndex = max(l.nodes[defaultRegion].ZIndex, n.ZIndex)
	}
}

// Title returns the document's title, else its first window's. It may be empty.
func (l *Layout) Title() string { return l.title }

// nodesNamed returns the regions with that regionName, or else the one with
// that id (SMIL 3.0 §7.4.3).
func (l *Layout) nodesNamed(name string, o Overrides) []int {
	nodes := l.byName[name]
	if len(o.Regions) > 0 && o.animatesRegionName() && name != "" {
		nodes = nil
		for i, n := range l.nodes {
			if o.region(n.Region).Name == name {
				nodes = append(nodes, i)
			}
		}
	}
	if nodes == nil {
		return l.byID[name]
	}
	return nodes
}

// nodesOf returns the regions that e is shown in. If it names none that exists,
// that is the default region (SMIL 3.0 §7.4.3).
func (l *Layout) nodesOf(e *smil.Element, o Overrides) []int {
	if e.Media != nil {
		if nodes := l.nodesNamed(e.Media.Region, o); nodes != nil {
			return nodes
		}
	}
	return l.defaultOnly
}

// regionOf returns the first region that e is shown in.
func (l *Layout) regionOf(e *smil.Element) *smil.Region {
	return l.nodes[l.nodesOf(e, Overrides{})[0]].Region
}
