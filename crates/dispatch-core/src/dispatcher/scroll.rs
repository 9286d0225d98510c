//! Scroll views: what they keep from their content, and how their offset moves (S2, S4, S8).

use kurbo::{Rect, Vec2};

use super::actions::Report;
use super::deceleration::Glide;
use super::run::Run;
use super::touch::ContentDelay;
use crate::tree::ViewIx;
use crate::{Event, GestureId, Reason, RecognizerState, Sink, Value, View};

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
        let moved = offset != self.sight().offset(&self.tree[view]);
        if moved || report.state == RecognizerState::Began {
            self.screen.offsets.insert(spec.id, offset);
            self.emit(report.gesture, Event::Scroll { view: spec.id, offset });
        }
        if report.state == RecognizerState::Ended {
            let (now, rate) = (self.history.now, spec.scroll.deceleration_rate);
            let glide = Glide::new(view, report.gesture, now, offset, -velocity, rate, range);
            self.flight.glides.retain(|earlier| earlier.view != view);
            self.flight.glides.extend(glide);
            self.flight.expect_timer();
        }
    }

    pub(super) fn end_glides(&mut self) {
        let now = self.history.now;
        while let Some(at) = self.flight.glides.iter().position(|glide| glide.ends <= now) {
            self.stop_glide(at, self.flight.glides[at].gesture);
        }
    }

    /// Stops the scroll views that a touch on `view` is in. It returns the outermost of those that
    /// the view is content of.
    #[inline]
    pub(super) fn stop_glides_around(
        &mut self,
        view: ViewIx,
        by: GestureId,
    ) -> Option<(ViewIx, Reason)> {
        let (tree, mut outermost) = (self.tree, None);
        for scroller in std::iter::once(view).chain(tree.scrollers_over(view)) {
            if let Some(at) = self.flight.glides.iter().position(|glide| glide.view == scroller) {
                let speed = self.flight.glides[at].speed(self.history.now);
                let reason = Reason::StoppedDeceleration { scroller: tree[scroller].id, speed };
                outermost = Some((scroller, reason)).filter(|_| scroller != view);
                self.stop_glide(at, by);
            }
        }
        outermost
    }

    fn stop_glide(&mut self, at: usize, gesture: GestureId) {
        let glide = self.flight.glides.remove(at);
        let (view, offset) = (self.tree[glide.view].id, glide.offset(self.history.now));
        self.emit(gesture, Event::Scroll { view, offset });
    }
}

/// It takes in the offset that the layout starts with, which content insets can put outside.
pub(crate) fn offset_range(scroller: &View) -> Rect {
    let room = scroller.scroll.content_size - scroller.frame.size;
    Rect::new(0.0, 0.0, room.width.max(0.0), room.height.max(0.0))
        .union_pt(scroller.offset.to_point())
}

pub(super) fn clamp(offset: Vec2, range: Rect) -> Vec2 {
    Vec2::new(offset.x.max(range.x0).min(range.x1), offset.y.max(range.y0).min(range.y1))
}
