package timing

import "testing"

func TestTreeCopiesShareUntilUsed(t *testing.T) {
	tree := newElementTree(planOf(t, smil3, threeSlides))
	tree.at(1).turn = 1
	c := tree.clone()
	expect(t, "shared", c.elements[1], tree.elements[1])
	tree.at(1).turn = 2
	expect(t, "the copy", c.at(1).turn, 1)
	c.at(1).turn = 3
	expect(t, "the original", tree.at(1).turn, 2)
	expect(t, "never needed", tree.elements[2], nil)
}

func TestEmbeddedIDsAreKept(t *testing.T) {
	outer, inner := planOf(t, smil3, threeSlides), planOf(t, smil3, `<img src="i"/>`)
	tree := newElementTree(outer)
	expect(t, "the first body", tree.embed(2, inner), 4)
	expect(t, "under another object", tree.embed(1, inner), 6)
	blank := tree.blank()
	expect(t, "after a rewind", blank.embed(2, inner), 4)
	expect(t, "the body's parent", blank.at(6).parentID, 1)
	expect(t, "the child's parent", blank.at(7).parentID, 6)

	alone := tree.blank()
	alone.outer = &tree
	expect(t, "in a container played by itself", alone.embed(3, inner), 8)
	expect(t, "which the outer tree knows", tree.findEmbedded(3, inner), 8)
}

func TestRoomToEmbed(t *testing.T) {
	plan := planOf(t, smil3, `<img src="i"/>`)
	tree := newElementTree(plan)
	embedder := ID(1)
	for range MaxEmbedded {
		if !tree.hasRoom(embedder, plan) {
			t.Fatalf("no room after %d", len(tree.scopes)-1)
		}
		embedder = tree.embed(embedder, plan) + 1
	}
	expect(t, "one too many", tree.hasRoom(embedder, plan), false)
	expect(t, "one that is there", tree.hasRoom(1, plan), true)
}
