//! A pointer that does not touch. Its recognizers compete with nobody (G27).

use kurbo::{Point, Vec2};

use super::run::Run;
use super::state::Report;
use super::state::pointer::{Hover, Presence};
use crate::recognizers::{Gesture, Hand, Machine, Progress};
use crate::tree::RecognizerIx;
use crate::{Loss, Reason, RecognizerKind, RecognizerState, Sink};

impl<S: Sink> Run<'_, S> {
    pub(super) fn hover(&mut self, point: Point) {
        if self.under_way().is_none() {
            self.start_gesture();
            self.ongoing.pointer.presence = Presence::Approaching;
        } else if !self.ongoing.pointer.is_present() {
            self.ongoing.pointer.presence = Presence::Near;
        }
        let (tree, hit) = (self.tree, self.screen_ref().hit(point).filter(|_| point.is_finite()));
        let under = || {
            let recognizers = hit.into_iter().flat_map(|view| tree.recognizers_over(view));
            recognizers.filter(|&recognizer| {
                tree[recognizer].spec.kind == RecognizerKind::Hover
                    && hit.is_some_and(|view| tree[recognizer].receives_from(&tree[view]))
            })
        };
        self.end_hovers(None, |recognizer| !under().any(|still| still == recognizer));

        let hand = Hand::new(self.history.now, [(point, point)].into_iter());
        for recognizer in under() {
            let known =
                self.ongoing.pointer.hovers.iter_mut().find(|hover| hover.recognizer == recognizer);
            if let Some(Hover { machine, .. }) = known {
                if let Some(machine) = machine
                    && machine.moved(&hand) == Progress::Changed
                {
                    let machine = *machine;
                    self.report_hover(recognizer, machine, RecognizerState::Changed, None);
                }
            } else if self.screen_ref().is_enabled(&tree[recognizer]) {
                self.begin_hover(recognizer, &hand);
            }
        }
    }

    fn begin_hover(&mut self, at: RecognizerIx, hand: &Hand) {
        let recognizer = &self.tree[at];
        let mut machine = recognizer.machine;
        let (state, reason) = match machine.landed(hand, self.screen.size) {
            Progress::Ready(evidence) if recognizer.spec.should_begin => {
                (RecognizerState::Began, Reason::Recognized(recognizer.win(evidence)))
            }
            _ => {
                (RecognizerState::Failed, Reason::ShouldNotBegin { recognizer: recognizer.spec.id })
            }
        };
        let began = (state == RecognizerState::Began).then_some(machine);
        self.ongoing.pointer.hovers.push(Hover { recognizer: at, machine: began });
        self.report_hover(at, machine, state, Some(reason));
    }

    pub(super) fn unhover(&mut self, lost: Option<Loss>) {
        self.end_hovers(lost.map(Reason::Lost), |_| true);
        self.ongoing.pointer.presence = Presence::Away;
    }

    /// Ends the chosen hovers, or cancels them if there is a reason.
    pub(super) fn end_hovers(
        &mut self,
        reason: Option<Reason>,
        chosen: impl Fn(RecognizerIx) -> bool,
    ) {
        let state = reason.map_or(RecognizerState::Ended, |_| RecognizerState::Cancelled);
        while let Some(at) =
            self.ongoing.pointer.hovers.iter().position(|hover| chosen(hover.recognizer))
        {
            if let Hover { recognizer, machine: Some(machine) } =
                self.ongoing.pointer.hovers.remove(at)
            {
                self.report_hover(recognizer, machine, state, reason);
            }
        }
    }

    fn report_hover(
        &mut self,
        recognizer: RecognizerIx,
        machine: Machine,
        state: RecognizerState,
        reason: Option<Reason>,
    ) {
        let (gesture, value) = (self.latest_gesture(), machine.value());
        self.report(
            Report { gesture, recognizer, state, value, scrolled_from: Vec2::ZERO },
            reason,
        );
    }
}
