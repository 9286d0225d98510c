//! Scroll views: what they keep from their content, and how their offset moves (S2, S4, S8).

use super::run::Run;
use super::state::Report;
use super::state::deceleration::Deceleration;
use super::state::touch::ContentDelay;
use crate::screen::offsets::{clamp, offset_range};
use crate::tree::ViewIx;
use crate::{Event, GestureId, Reason, RecognizerState, Sink, Value};

impl<S: Sink> Run<'_, S> {
    /// The longest delay of the scroll views over a view.
    #[inline]
    pub(super) fn content_delay_over(&self, view: ViewIx) -> Option<ContentDelay> {
        let delays = self.tree.scrollers_over(view).filter_map(|scroller| {
            let options = &self.tree.view(scroller).scroll;
            let ends = self.history.now + options.content_delay;
            let delays =
                options.enabled && options.delays_content_touches && ends > self.history.now;
            delays.then_some(ContentDelay { scroller, ends })
        });
        delays.min_by_key(|delay| std::cmp::Reverse(delay.ends))
    }

    #[inline]
    pub(super) fn withholding(&self, view: ViewIx) -> Option<Reason> {
        let id = self.tree[view].id;
        let mut scrollers = self.tree.scrollers_over(view).map(|scroller| self.tree.view(scroller));
        let scroller = scrollers.find(|it| it.scroll.withholds_touches_from.contains(&id))?;
        Some(Reason::Withheld { scroller: scroller.id, view: id })
    }

    /// Follows a scroll view's pan.
    pub(super) fn scroll(&mut self, view: ViewIx, report: Report) {
        let Value::Pan { translation, velocity } = report.value else { return };
        let spec = self.tree.view(view);
        let range = offset_range(spec);
        let offset = clamp(report.scrolled_from - translation, range);
        let moved = offset != self.screen_ref().offset(&self.tree[view]);
        if moved || report.state == RecognizerState::Began {
            self.screen.offsets.insert(spec.id, offset);
            self.emit(report.gesture, Event::Scroll { view: spec.id, offset });
        }
        if report.state == RecognizerState::Ended {
            let (now, rate) = (self.history.now, spec.scroll.deceleration_rate);
            let deceleration =
                Deceleration::new(view, report.gesture, now, offset, -velocity, rate, range);
            self.ongoing.decelerations.retain(|earlier| earlier.view != view);
            self.ongoing.decelerations.extend(deceleration);
            self.ongoing.expect_timer();
        }
    }

    pub(super) fn end_decelerations(&mut self) {
        let now = self.history.now;
        while let Some(at) =
            self.ongoing.decelerations.iter().position(|deceleration| deceleration.ends <= now)
        {
            self.stop_deceleration(at, self.ongoing.decelerations[at].gesture);
        }
    }

    /// Stops the scroll views that a touch on `view` is in. It returns the outermost of those that
    /// the view is content of.
    #[inline]
    pub(super) fn stop_decelerations_around(
        &mut self,
        view: ViewIx,
        by: GestureId,
    ) -> Option<(ViewIx, Reason)> {
        let (tree, mut outermost) = (self.tree, None);
        for scroller in std::iter::once(view).chain(tree.scrollers_over(view)) {
            if let Some(at) = self
                .ongoing
                .decelerations
                .iter()
                .position(|deceleration| deceleration.view == scroller)
            {
                let speed = self.ongoing.decelerations[at].speed(self.history.now);
                let reason = Reason::StoppedDeceleration { scroller: tree[scroller].id, speed };
                outermost = Some((scroller, reason)).filter(|_| scroller != view);
                self.stop_deceleration(at, by);
            }
        }
        outermost
    }

    fn stop_deceleration(&mut self, at: usize, gesture: GestureId) {
        let deceleration = self.ongoing.decelerations.remove(at);
        let (view, offset) =
            (self.tree[deceleration.view].id, deceleration.offset(self.history.now));
        self.emit(gesture, Event::Scroll { view, offset });
    }
}
