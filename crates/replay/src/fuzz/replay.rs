//! Replays an edited layout against the baseline: only what the edit can affect, or everything.

use std::convert::Infallible;
use std::ops::ControlFlow;

use touchtrace_dispatch_core::{Dispatcher, InvariantChecker, Sink, ViewTree};

use super::baseline::InvariantFailure;
use super::{Baseline, Mutation};
use crate::{Gesture, Kind, Outcome, Outcomes};

/// A gesture that an edit changes.
#[derive(Clone, Debug, PartialEq)]
pub struct Changed<'a> {
    pub recording: usize,
    pub before: &'a Gesture,
    pub after: Outcome,
    pub kind: Kind,
}

/// All that one edit does to the recordings.
#[derive(Debug, Default, PartialEq)]
pub struct Replayed<'a> {
    pub changes: Vec<Changed<'a>>,
    pub failure: Option<InvariantFailure>,
}

/// Whether a changed gesture began on the same screen as in the baseline.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Direct,
    /// An earlier gesture left another scene, offset, value or focus.
    KnockOn,
}

impl Baseline {
    /// Replays the gestures that `mutation` can affect, each time running on until the
    /// dispatcher rests as the baseline's does.
    pub fn replay_incrementally(&self, mutation: Mutation) -> Replayed<'_> {
        let mut changes = Vec::new();
        let failure = self.audit_changes(mutation, |changed, _| changes.push(changed));
        Replayed { changes, failure }
    }

    /// Gives what [`Self::replay_incrementally`] does, the plain way.
    pub fn replay_fully(&self, mutation: Mutation) -> Replayed<'_> {
        let mut replayed = Replayed::default();
        let Some(edited) = mutation.apply(&self.tree) else { return replayed };
        for (recording, recorded) in self.recordings.iter().enumerate() {
            let mut sink = (Outcomes::default(), InvariantChecker::new(&edited));
            let mut dispatcher = Dispatcher::new(&edited);
            for (time, inputs) in recorded.decoded.clip.iter() {
                dispatcher.frame(time, inputs, &mut sink);
                replayed.changes.extend(self.changes(recording, &mut sink.0));
            }
            recorded.decoded.play(recorded.decoded.clip.len(), &mut dispatcher, &mut sink);
            replayed.changes.extend(self.changes(recording, &mut sink.0));
            replayed.failure = replayed.failure.or(failure(recording, sink.1));
        }
        replayed
    }

    /// The incremental replay, with the dispatcher's invariants checked.
    pub(super) fn audit_changes<'a>(
        &'a self,
        mutation: Mutation,
        mut visit: impl FnMut(Changed<'a>, Origin),
    ) -> Option<InvariantFailure> {
        let mut first_failure = None;
        self.with(mutation, |edited| {
            for spans in self.by_recording(&self.touch_index.affected(mutation, &self.tree, edited))
            {
                let mut sink = (Outcomes::default(), InvariantChecker::new(edited));
                let ControlFlow::Continue(()) =
                    self.revisit(spans, edited, &mut sink, |changed, origin| {
                        visit(changed, origin);
                        ControlFlow::<Infallible>::Continue(())
                    });
                let recording = self.spans[spans[0]].recording;
                first_failure = first_failure.take().or(failure(recording, sink.1));
            }
        });
        first_failure
    }

    /// The first change that is `wanted`. Nothing after it is replayed.
    pub(super) fn find_change(
        &self,
        mutation: Mutation,
        wanted: impl Fn(&Changed<'_>, Origin) -> bool,
    ) -> Option<Changed<'_>> {
        let stop_if_wanted = |changed, origin| match wanted(&changed, origin) {
            true => ControlFlow::Break(changed),
            false => ControlFlow::Continue(()),
        };
        self.with(mutation, |edited| {
            let affected = self.touch_index.affected(mutation, &self.tree, edited);
            self.by_recording(&affected).find_map(|spans| {
                let sink = &mut (Outcomes::default(), ());
                self.revisit(spans, edited, sink, stop_if_wanted).break_value()
            })
        })?
    }

    fn by_recording<'e>(&self, spans: &'e [usize]) -> impl Iterator<Item = &'e [usize]> {
        spans.chunk_by(|&a, &b| self.spans[a].recording == self.spans[b].recording)
    }

    /// Replays some spans of one recording, and what follows from them.
    fn revisit<'a, B>(
        &'a self,
        spans: &[usize],
        edited: &ViewTree,
        sink: &mut (Outcomes, impl Sink),
        mut visit: impl FnMut(Changed<'a>, Origin) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut rejoined_at = 0;
        for &span in spans {
            if span >= rejoined_at {
                rejoined_at = self.run_on(span, edited, sink, &mut visit)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Replays from `first`, and returns the next span that starts as in the baseline.
    fn run_on<'a, B>(
        &'a self,
        first: usize,
        edited: &ViewTree,
        sink: &mut (Outcomes, impl Sink),
        visit: &mut impl FnMut(Changed<'a>, Origin) -> ControlFlow<B>,
    ) -> ControlFlow<B, usize> {
        let recording = self.spans[first].recording;
        let mut dispatcher = Dispatcher::resume(edited, &self.spans[first].rest);
        let (mut span, mut origin) = (first, Origin::Direct);
        loop {
            self.play(span, &mut dispatcher, sink);
            self.changes(recording, &mut sink.0).try_for_each(|changed| visit(changed, origin))?;
            span += 1;
            let Some(next) = self.spans.get(span).filter(|next| next.recording == recording) else {
                return ControlFlow::Continue(span);
            };
            match dispatcher.rest() {
                Some(rest) if rest == next.rest => return ControlFlow::Continue(span),
                Some(rest) if rest.same_screen(&next.rest) => origin = Origin::Direct,
                Some(_) => origin = Origin::KnockOn,
                None => {}
            }
        }
    }

    /// Dispatches a span's frames, and lets the time pass until the next span.
    fn play(&self, span: usize, dispatcher: &mut Dispatcher, sink: &mut impl Sink) {
        for (time, inputs) in self.frames(span) {
            dispatcher.frame(time, inputs, sink);
        }
        let next = self.spans[span].frames.end;
        let decoded = &self.recordings[self.spans[span].recording].decoded;
        if next < decoded.clip.len() {
            dispatcher.advance(decoded.clip.frame(next).0, sink);
        } else {
            decoded.play(next, dispatcher, sink);
        }
    }

    fn changes<'a>(
        &'a self,
        recording: usize,
        outcomes: &mut Outcomes,
    ) -> impl Iterator<Item = Changed<'a>> {
        outcomes.drain().filter_map(move |Gesture { id, outcome: after, .. }| {
            let before = &self.gestures[recording][id.0 as usize];
            Kind::of(&before.outcome, &after).map(|kind| Changed { recording, before, after, kind })
        })
    }
}

fn failure(recording: usize, checker: InvariantChecker) -> Option<InvariantFailure> {
    checker.verdict().err().map(|violation| InvariantFailure { recording, violation })
}
