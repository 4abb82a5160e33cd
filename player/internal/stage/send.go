package stage

import (
	"context"
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/submission"
	"smilplay/player/internal/timing"
)

// This file is SMIL 3.0 §13.7.3, "The send Element". A send takes effect at its begin, so in
// real time only a stage whose time is sure to come carries it out.

// playlistReplyWait is how long a playlist stands for a reply. A later one takes effect when it comes.
const playlistReplyWait = 300 * time.Millisecond

// lateSend is a send that has not been started yet, or whose reply has not come.
type lateSend struct {
	owner   int
	request submission.Request
}

// send carries out a send. Its error is that of an expression: the sender reports what goes
// wrong on the way to the server.
func (pb *playback) send(id timing.ID, el *smil.Element) error {
	if el.Action.Submission == nil {
		return nil
	}
	payload, err := pb.exprContext(id).Serialize(el.Action.Submission)
	if err != nil {
		return err
	}
	occasion := submission.Occasion{Playback: pb.serial, Element: int(id), Count: pb.model.sends[id]}
	put(&pb.model.sends, id, occasion.Count+1)
	request := submission.Request{Document: pb.documentOf(id), Element: el, Payload: payload, Occasion: occasion}
	return pb.useReply(id, el, pb.replyTo(id, request))
}

// replyTo sends a request if this stage is the one to, and returns the reply that it can have now.
func (pb *playback) replyTo(id timing.ID, r submission.Request) submission.Reply {
	s := pb.stage
	reply, ended := s.sender.Recall(r)
	switch role := s.realTime.Role; {
	case ended || s.budget.isDryRun() && !s.forecasts || pb.graph.Replaying():
		return reply // A dry run or a replay only gets the replies that have come.
	case !s.inRealTime() && role == Present:
		reply, _ = s.sender.Send(s.ctx, r)
		return reply
	case role == Ahead && s.started || s.forecasts:
		if r.WantsReply() {
			s.replyDue = max(s.now, pb.playingTime(pb.graph.Now()))
			pb.stopEarly()
		}
		return reply
	case role == Ahead: // A new stage waits for its turn, and sends when that comes.
		s.lateSendsWait = true
	case !r.WantsReply():
		s.sender.Start(r)
		return reply
	case role == Present:
		reply, ended = s.awaitReply(r)
		if ended {
			return reply
		}
	default:
		s.sender.Start(r)
	}
	s.lateSends = append(slices.Clip(s.lateSends), lateSend{pb.owner(id), r})
	return reply
}

func (s *Stage) awaitReply(r submission.Request) (reply submission.Reply, ended bool) {
	ctx := s.ctx
	if r.Document.Playlist {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, playlistReplyWait)
		defer cancel()
	}
	return s.sender.Send(ctx, r)
}

// useReply does what the replace attribute says.
func (pb *playback) useReply(id timing.ID, el *smil.Element, reply submission.Reply) error {
	if reply.Href != "" {
		pb.replaceAll(id, *el, reply.Href)
	}
	if reply.Data == nil {
		return nil
	}
	data, err := pb.exprContext(id).Replace(el.Action.Submission.Target, *reply.Data)
	if err == nil {
		pb.setData(id, data)
	}
	return err
}

// ReplyDue returns the playing time of the send at which a stage that is Ahead has stopped, or
// Never. What comes after depends on the reply, so the stage is of no more use.
func (s *Stage) ReplyDue() time.Duration { return s.replyDue }

// startLateSends starts those that waited for the stage's turn.
func (s *Stage) startLateSends() {
	if s.realTime.Role != Ahead && s.lateSendsWait {
		s.lateSendsWait = false
		for _, late := range s.lateSends {
			s.sender.Start(late.request)
		}
	}
}

// HasLateReplies reports whether UseLateReplies has anything to do.
func (s *Stage) HasLateReplies() bool {
	return slices.ContainsFunc(s.lateSends, func(late lateSend) bool {
		_, ended := s.sender.Recall(late.request)
		return ended
	})
}

// UseLateReplies puts the replies that were not waited for to use now.
func (s *Stage) UseLateReplies() {
	all := s.lateSends
	s.lateSends = nil
	for _, late := range all {
		reply, ended := s.sender.Recall(late.request)
		if !ended {
			s.lateSends = append(s.lateSends, late)
		} else if pb, id := s.lookUp(late.owner); pb != nil {
			late.request.Document.BadExpression(late.request.Element, pb.useReply(id, late.request.Element, reply))
		}
	}
	s.settle()
}

// Sender returns what carries out the stage's send elements.
func (s *Stage) Sender() *submission.Sender { return s.sender }

// replaceAll does replace="all". It turns the send into an onLoad link to the reply.
func (pb *playback) replaceAll(id timing.ID, el smil.Element, href string) {
	el.Link = &smil.Link{Href: href, OnLoad: true}
	put(&pb.model.filled, id, &el)
	pb.addPendingLink(id)
	pb.stopEarly()
}
