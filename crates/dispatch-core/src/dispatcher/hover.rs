//! A pointer that does not touch. Its recognizers compete with nobody (G27).

use kurbo::{Point, Vec2};

use super::actions::Report;
use super::run::Run;
use crate::recognizers::{Gesture, Hand, Machine, Progress};
use crate::tree::RivalIx;
use crate::{Loss, Reason, RecognizerKind, RecognizerState, Sink};

#[derive(Clone, Debug, Default)]
pub(super) struct Pointer {
    pub(super) presence: Presence,
    /// The hover recognizers that it is over.
    hovers: Vec<Hover>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Presence {
    #[default]
    Away,
    /// It started the gesture under way, which has no touch yet.
    Approaching,
    Near,
}

#[derive(Clone, Copy, Debug)]
struct Hover {
    rival: RivalIx,
    /// `None` once it has failed, until the pointer leaves.
    machine: Option<Machine>,
}

impl Pointer {
    pub(super) fn is_present(&self) -> bool {
        self.presence != Presence::Away
    }

    pub(super) fn recognizers(&self) -> impl Iterator<Item = RivalIx> {
        self.hovers.iter().map(|hover| hover.rival)
    }
}

impl<S: Sink> Run<'_, S> {
    pub(super) fn hover(&mut self, point: Point) {
        if self.under_way().is_none() {
            self.start_gesture();
            self.flight.pointer.presence = Presence::Approaching;
        } else if !self.flight.pointer.is_present() {
            self.flight.pointer.presence = Presence::Near;
        }
        let (tree, hit) = (self.tree, self.sight().hit(point).filter(|_| point.is_finite()));
        let under = || {
            let rivals = hit.into_iter().flat_map(|view| tree.rivals_over(view));
            rivals.filter(|&rival| {
                tree[rival].spec.kind == RecognizerKind::Hover
                    && hit.is_some_and(|view| tree[rival].receives_from(&tree[view]))
            })
        };
        self.end_hovers(None, |rival| !under().any(|still| still == rival));

        let hand = Hand::new(self.history.now, [(point, point)].into_iter());
        for rival in under() {
            let known = self.flight.pointer.hovers.iter_mut().find(|hover| hover.rival == rival);
            if let Some(Hover { machine, .. }) = known {
                if let Some(machine) = machine
                    && machine.moved(&hand) == Progress::Changed
                {
                    let machine = *machine;
                    self.report_hover(rival, machine, RecognizerState::Changed, None);
                }
            } else if self.sight().is_enabled(&tree[rival]) {
                self.begin_hover(rival, &hand);
            }
        }
    }

    fn begin_hover(&mut self, at: RivalIx, hand: &Hand) {
        let rival = &self.tree[at];
        let mut machine = rival.machine;
        let (state, reason) = match machine.landed(hand, self.screen.size) {
            Progress::Ready(evidence) if rival.spec.should_begin => {
                (RecognizerState::Began, Reason::Recognized(rival.win(evidence)))
            }
            _ => (RecognizerState::Failed, Reason::ShouldNotBegin { recognizer: rival.spec.id }),
        };
        let began = (state == RecognizerState::Began).then_some(machine);
        self.flight.pointer.hovers.push(Hover { rival: at, machine: began });
        self.report_hover(at, machine, state, Some(reason));
    }

    pub(super) fn unhover(&mut self, lost: Option<Loss>) {
        self.end_hovers(lost.map(Reason::Lost), |_| true);
        self.flight.pointer.presence = Presence::Away;
    }

    /// Ends the chosen hovers, or cancels them if there is a reason.
    pub(super) fn end_hovers(&mut self, reason: Option<Reason>, chosen: impl Fn(RivalIx) -> bool) {
        let state = reason.map_or(RecognizerState::Ended, |_| RecognizerState::Cancelled);
        while let Some(at) = self.flight.pointer.hovers.iter().position(|hover| chosen(hover.rival))
        {
            if let Hover { rival, machine: Some(machine) } = self.flight.pointer.hovers.remove(at) {
                self.report_hover(rival, machine, state, reason);
            }
        }
    }

    fn report_hover(
        &mut self,
        rival: RivalIx,
        machine: Machine,
        state: RecognizerState,
        reason: Option<Reason>,
    ) {
        let (gesture, value) = (self.latest_gesture(), machine.value());
        self.report(Report { gesture, rival, state, value, scrolled_from: Vec2::ZERO }, reason);
    }
}
