package timing

// Seek puts the graph in the state it would have after playing to t with the
// input it has had so far.
func (g *Graph) Seek(t Time) {
	t = max(t, 0)
	g.recordOutcomeOf(func() {
		if t < g.now {
			g.rewind(t, false)
		}
		g.skipToCheckpoint(t.Plus(1))
		g.seekEnd = t
		g.Advance(t)
		g.seekEnd = g.now
	})
}

// Replay goes back to before time 0, with the input so far ahead of it, less the
// seeks of links. It turns recording off.
func (g *Graph) Replay() {
	g.rewind(g.now, false)
	g.seekEnd = 0
	g.history.dropLinkSeeks()
}

// Replaying reports whether a link is on its way back, over what has been played already.
func (g *Graph) Replaying() bool { return g.replaying || g.outer != nil && g.outer.graph.Replaying() }

// rewind goes back to before time 0, for a seek to an earlier time. Nothing is
// undone step by step: the graph starts anew, and is given its input again.
func (g *Graph) rewind(to Time, byLink bool) {
	*g = Graph{
		host: g.host, tree: g.tree.blank(), root: g.root, outer: g.outer, lastSerial: g.lastSerial, seekEnd: to,
		history: g.history.rewound(to, byLink), changes: changeLog{changes: g.changes.take()},
		clockCorrections: g.clockCorrections, signageRun: g.signageRun,
	}
	g.tree.at(g.root).parentID = None
	g.host.Rewound(g.root)
}

// recordOutcomeOf makes a seek, and records only how the graph differs after it.
func (g *Graph) recordOutcomeOf(seek func()) {
	if !g.changes.recording {
		seek()
		return
	}
	before := g.tree.clone().elements
	g.changes.recording = false
	seek()
	g.changes.recording = true
	g.changes.addSeek(&g.tree, before, g.now)
}
