//! Replays an edited layout against the baseline: only what the edit can affect, or everything.

use std::convert::Infallible;
use std::ops::ControlFlow;

use touchtrace_dispatch_core::{Auditor, Dispatcher, Sink, ViewTree, Violation};

use super::{Baseline, Mutation};
use crate::{Gesture, Kind, Outcome, Outcomes};

/// A gesture that an edit changes.
#[derive(Clone, Debug, PartialEq)]
pub struct Changed<'a> {
    pub track: usize,
    pub before: &'a Gesture,
    pub after: Outcome,
    pub kind: Kind,
}

/// An invariant of the dispatcher that failed on a track.
#[derive(Clone, Debug, PartialEq)]
pub struct Breach {
    pub track: usize,
    pub violation: Violation,
}

/// All that one edit does to the recordings.
#[derive(Debug, Default, PartialEq)]
pub struct Replayed<'a> {
    pub changes: Vec<Changed<'a>>,
    pub breach: Option<Breach>,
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
        let breach = self.audit_changes(mutation, |changed, _| changes.push(changed));
        Replayed { changes, breach }
    }

    /// Gives what [`Self::replay_incrementally`] does, the plain way.
    pub fn replay_fully(&self, mutation: Mutation) -> Replayed<'_> {
        let mut replayed = Replayed::default();
        let Some(edited) = mutation.apply(&self.tree) else { return replayed };
        for (track, recorded) in self.tracks.iter().enumerate() {
            let mut sink = (Outcomes::default(), Auditor::new(&edited));
            let mut dispatcher = Dispatcher::new(&edited);
            for (time, inputs) in recorded.tape.clip.iter() {
                dispatcher.frame(time, inputs, &mut sink);
                replayed.changes.extend(self.changes(track, &mut sink.0));
            }
            recorded.tape.play(recorded.tape.clip.len(), &mut dispatcher, &mut sink);
            replayed.changes.extend(self.changes(track, &mut sink.0));
            replayed.breach = replayed.breach.or(breach(track, sink.1));
        }
        replayed
    }

    /// The incremental replay, with the dispatcher's invariants checked.
    pub(super) fn audit_changes<'a>(
        &'a self,
        mutation: Mutation,
        mut visit: impl FnMut(Changed<'a>, Origin),
    ) -> Option<Breach> {
        let mut first_breach = None;
        self.with(mutation, |edited| {
            for episodes in self.by_track(&self.footprint.affected(mutation, &self.tree, edited)) {
                let mut sink = (Outcomes::default(), Auditor::new(edited));
                let ControlFlow::Continue(()) =
                    self.revisit(episodes, edited, &mut sink, |changed, origin| {
                        visit(changed, origin);
                        ControlFlow::<Infallible>::Continue(())
                    });
                let track = self.episodes[episodes[0]].track;
                first_breach = first_breach.take().or(breach(track, sink.1));
            }
        });
        first_breach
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
            let affected = self.footprint.affected(mutation, &self.tree, edited);
            self.by_track(&affected).find_map(|episodes| {
                let sink = &mut (Outcomes::default(), ());
                self.revisit(episodes, edited, sink, stop_if_wanted).break_value()
            })
        })?
    }

    fn by_track<'e>(&self, episodes: &'e [usize]) -> impl Iterator<Item = &'e [usize]> {
        episodes.chunk_by(|&a, &b| self.episodes[a].track == self.episodes[b].track)
    }

    /// Replays some episodes of one track, and what follows from them.
    fn revisit<'a, B>(
        &'a self,
        episodes: &[usize],
        edited: &ViewTree,
        sink: &mut (Outcomes, impl Sink),
        mut visit: impl FnMut(Changed<'a>, Origin) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut rejoined_at = 0;
        for &episode in episodes {
            if episode >= rejoined_at {
                rejoined_at = self.run_on(episode, edited, sink, &mut visit)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Replays from `first`, and returns the next episode that starts as in the baseline.
    fn run_on<'a, B>(
        &'a self,
        first: usize,
        edited: &ViewTree,
        sink: &mut (Outcomes, impl Sink),
        visit: &mut impl FnMut(Changed<'a>, Origin) -> ControlFlow<B>,
    ) -> ControlFlow<B, usize> {
        let track = self.episodes[first].track;
        let mut dispatcher = Dispatcher::resume(edited, &self.episodes[first].rest);
        let (mut episode, mut origin) = (first, Origin::Direct);
        loop {
            self.play(episode, &mut dispatcher, sink);
            self.changes(track, &mut sink.0).try_for_each(|changed| visit(changed, origin))?;
            episode += 1;
            let Some(next) = self.episodes.get(episode).filter(|next| next.track == track) else {
                return ControlFlow::Continue(episode);
            };
            match dispatcher.rest() {
                Some(rest) if rest == next.rest => return ControlFlow::Continue(episode),
                Some(rest) if rest.same_screen(&next.rest) => origin = Origin::Direct,
                Some(_) => origin = Origin::KnockOn,
                None => {}
            }
        }
    }

    /// Dispatches an episode's frames, and lets the time pass until the next episode.
    fn play(&self, episode: usize, dispatcher: &mut Dispatcher, sink: &mut impl Sink) {
        for (time, inputs) in self.frames(episode) {
            dispatcher.frame(time, inputs, sink);
        }
        let next = self.episodes[episode].frames.end;
        let tape = &self.tracks[self.episodes[episode].track].tape;
        if next < tape.clip.len() {
            dispatcher.advance(tape.clip.frame(next).0, sink);
        } else {
            tape.play(next, dispatcher, sink);
        }
    }

    fn changes<'a>(
        &'a self,
        track: usize,
        outcomes: &mut Outcomes,
    ) -> impl Iterator<Item = Changed<'a>> {
        outcomes.drain().filter_map(move |Gesture { id, outcome: after, .. }| {
            let before = &self.gestures[track][id.0 as usize];
            Kind::of(&before.outcome, &after).map(|kind| Changed { track, before, after, kind })
        })
    }
}

fn breach(track: usize, auditor: Auditor) -> Option<Breach> {
    auditor.verdict().err().map(|violation| Breach { track, violation })
}
