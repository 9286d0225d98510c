//! Who may still say no to a recognizer that is about to win (G12, G13, C7 to C10, S5, S6).

use super::run::Run;
use super::state::touch::{Stage, Touch};
use crate::tree::{RecognizerNode, ViewIx};
use crate::{Reason, RecognizerKind, Sink, ViewKind};

impl<S: Sink> Run<'_, S> {
    pub(super) fn objection_to(&self, attempt: usize) -> Option<Reason> {
        let attempt = &self.ongoing.attempts[attempt];
        let recognizer = &self.tree[attempt.recognizer];
        let would_cancel = |touch: &&Touch| {
            recognizer.spec.cancels_touches
                && touch.member.meets(attempt.touches)
                && touch.stage != Stage::Closed
        };
        let from_views = self.ongoing.touches.iter().filter(would_cancel).find_map(|touch| {
            // A view has no say over its own recognizers (C8).
            let view = touch.view.filter(|&view| view != recognizer.view)?;
            self.scrolling_refused(recognizer, touch, view)
                .or_else(|| self.veto(recognizer, touch, view))
        });
        let from_delegate = Reason::ShouldNotBegin { recognizer: recognizer.spec.id };
        from_views.or((!recognizer.spec.should_begin).then_some(from_delegate))
    }

    fn scrolling_refused(
        &self,
        recognizer: &RecognizerNode,
        touch: &Touch,
        view: ViewIx,
    ) -> Option<Reason> {
        if !recognizer.scrolls || touch.stage != Stage::Seen {
            return None;
        }
        let (options, content) = (&self.tree.view(recognizer.view).scroll, &self.tree[view]);
        let scroller = recognizer.spec.view;
        if !options.can_cancel_content_touches {
            return Some(Reason::CannotCancelContent { scroller, view: content.id });
        }
        let kept = content.kind.is_control() && !options.cancels_controls;
        kept.then_some(Reason::KeptByControl { scroller, control: content.id })
    }

    fn veto(&self, recognizer: &RecognizerNode, touch: &Touch, view: ViewIx) -> Option<Reason> {
        use ViewKind::{Button, Segmented, Slider, Stepper, Switch};

        let (spec, control) = (&recognizer.spec, &self.tree[view]);
        let vetoes = match (control.kind, spec.kind) {
            (Button | Switch | Stepper | Segmented, RecognizerKind::Tap) => {
                spec.taps == 1 && spec.fingers == 1
            }
            (Slider, RecognizerKind::Swipe) | (Switch, RecognizerKind::Pan) => {
                spec.fingers == 1 && touch.on_knob && self.runs_along(touch, view)
            }
            _ => false,
        };
        let drag = spec.kind != RecognizerKind::Tap;
        vetoes.then_some(Reason::Vetoed { control: control.id, kind: control.kind, drag })
    }

    fn runs_along(&self, touch: &Touch, control: ViewIx) -> bool {
        let local = |point| self.screen_ref().convert(point, control);
        let travel = local(touch.at).zip(local(touch.start)).map(|(at, start)| at - start);
        travel.is_some_and(|travel| travel.x.abs() > travel.y.abs())
    }
}
