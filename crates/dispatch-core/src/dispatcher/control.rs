//! How a control tracks a touch (C3 to C6, C11 to C13, R9).

use kurbo::{Point, Size};

use super::actions::Sending;
use super::run::Run;
use super::state::touch::{Operating, Touch};
use crate::tree::ViewIx;
use crate::{ControlEvent, Event, GestureId, HitTest, Phase, Reason, Sink, Tracking, ViewKind};

const KNOB_WIDTH: f64 = 31.0;

impl<S: Sink> Run<'_, S> {
    /// A touch method of `UIControl` itself.
    #[inline(always)]
    pub(super) fn control_hears(
        &mut self,
        at: usize,
        control: ViewIx,
        phase: Phase,
        why: Option<Reason>,
    ) {
        let Touch { view, operating, .. } = self.ongoing.touches[at];
        match (phase, operating.filter(|_| view == Some(control))) {
            (Phase::Began, _) => self.begin_tracking(at, control),
            (Phase::Moved, Some(Operating::Control { inside, grab })) => {
                self.continue_tracking(at, control, inside, grab);
            }
            (Phase::Ended, Some(Operating::Control { .. })) => self.end_tracking(at, control),
            (Phase::Cancelled, Some(Operating::Control { .. })) => {
                self.send_control_event(at, control, ControlEvent::TouchCancel, why);
            }
            _ => {}
        }
    }

    fn begin_tracking(&mut self, at: usize, control: ViewIx) {
        let Touch { gesture, start, tap_count, .. } = self.ongoing.touches[at];
        let grab = self.beside_knob(control, start).unwrap_or(0.0);
        if let Some(reason) = self.refusal_to_track(at, control, grab) {
            return self.emit(gesture, Event::Decline { subject: self.tree[control].id, reason });
        }
        self.ongoing.touches[at].operating = Some(Operating::Control { inside: true, grab });
        self.send_control_event(at, control, ControlEvent::TouchDown, None);
        if tap_count > 1 {
            self.send_control_event(at, control, ControlEvent::TouchDownRepeat, None);
        }
    }

    fn refusal_to_track(&self, at: usize, control: ViewIx, grab: f64) -> Option<Reason> {
        let (touch, node) = (&self.ongoing.touches[at], &self.tree[control]);
        let tracked = |other: &Touch| {
            other.view == Some(control)
                && matches!(other.operating, Some(Operating::Control { .. }))
        };
        if let Some(subview) = touch.view.filter(|&view| view != control) {
            Some(Reason::HitSubview { control: node.id, subview: self.tree[subview].id })
        } else if node.tracking == Tracking::Never {
            Some(Reason::StopsTracking { control: node.id })
        } else if let Some(segment) = self.disabled_segment(control, touch.start) {
            Some(Reason::DisabledSegment { control: node.id, segment })
        } else if node.kind == ViewKind::Slider && !touch.on_knob {
            Some(Reason::OffKnob { slider: node.id, distance: grab.abs() - KNOB_WIDTH / 2.0 })
        } else {
            self.ongoing
                .touches
                .iter()
                .any(tracked)
                .then_some(Reason::AlreadyTracking { view: node.id })
        }
    }

    fn disabled_segment(&self, control: ViewIx, point: Point) -> Option<usize> {
        let spec =
            (self.tree[control].kind == ViewKind::Segmented).then(|| self.tree.view(control))?;
        let segments = &spec.control.segments;
        let share = self.screen_ref().convert(point, control)?.x / spec.frame.size.width;
        let segment =
            ((share * segments.len() as f64) as usize).min(segments.len().checked_sub(1)?);
        (!segments[segment]).then_some(segment)
    }

    #[inline(always)]
    fn continue_tracking(&mut self, at: usize, control: ViewIx, was_inside: bool, grab: f64) {
        let Touch { gesture, at: point, .. } = self.ongoing.touches[at];
        let node = &self.tree[control];
        if node.tracking == Tracking::UntilMove {
            self.ongoing.touches[at].operating = None;
            let reason = Reason::StopsTracking { control: node.id };
            return self.emit(gesture, Event::Decline { subject: node.id, reason });
        }
        if node.kind == ViewKind::Slider
            && self.slide(control, point, grab)
            && self.tree.view(control).control.continuous
        {
            self.send_control_event(at, control, ControlEvent::ValueChanged, None);
        }
        let inside = self.is_within_slop(control, point);
        self.ongoing.touches[at].operating = Some(Operating::Control { inside, grab });
        let event = match (was_inside, inside) {
            (true, true) => ControlEvent::DragInside,
            (true, false) => ControlEvent::DragExit,
            (false, true) => ControlEvent::DragEnter,
            (false, false) => ControlEvent::DragOutside,
        };
        self.send_control_event(at, control, event, None);
    }

    #[inline]
    pub(super) fn acts_on_moves(&self, view: ViewIx) -> bool {
        let node = &self.tree[view];
        node.kind == ViewKind::Slider
            || node.has_other_actions
            || node.tracking == Tracking::UntilMove
    }

    fn end_tracking(&mut self, at: usize, control: ViewIx) {
        let Touch { gesture, at: point, .. } = self.ongoing.touches[at];
        let (spec, inside) = (self.tree.view(control), self.is_within_slop(control, point));
        if spec.kind == ViewKind::Switch {
            let toggled = if self.screen_ref().value(control) < 0.5 { 1.0 } else { 0.0 };
            self.screen.values.insert(spec.id, toggled);
        }
        let value_changed = match spec.kind {
            ViewKind::Switch => true,
            ViewKind::Slider => !spec.control.continuous,
            ViewKind::Stepper | ViewKind::Segmented => inside,
            _ => false,
        };
        if value_changed {
            self.send_control_event(at, control, ControlEvent::ValueChanged, None);
        }
        let event = if inside { ControlEvent::TouchUpInside } else { ControlEvent::TouchUpOutside };
        self.send_control_event(at, control, event, None);
        if inside && spec.kind == ViewKind::TextField {
            self.focus(Some(gesture), self.tree.directory.link_of(control));
        }
    }

    #[inline(always)]
    fn send_control_event(
        &mut self,
        at: usize,
        control: ViewIx,
        event: ControlEvent,
        reason: Option<Reason>,
    ) {
        let (gesture, node) = (self.ongoing.touches[at].gesture, &self.tree[control]);
        let primary = node.kind.primary_event() == Some(event);
        let has_value = matches!(node.kind, ViewKind::Slider | ViewKind::Switch);
        let value = has_value.then(|| self.screen_ref().value(control));
        self.emit(gesture, Event::Control { view: node.id, event, primary, value, reason });
        if primary || node.has_other_actions {
            self.send_control_actions(gesture, control, event);
        }
    }

    fn send_control_actions(&mut self, gesture: GestureId, control: ViewIx, event: ControlEvent) {
        let spec = self.tree.view(control);
        let sending = Sending::by_view(gesture, spec, control);
        if spec.kind.primary_event() == Some(event) {
            self.send_actions(sending, &spec.control.primary_actions);
        }
        for &(_, action) in spec.control.actions.iter().filter(|(on, _)| *on == event) {
            self.send_actions(sending, &[action]);
        }
    }

    /// Whether a point of the screen is in a view's bounds grown by its slop, or in a hit area that
    /// reaches further still (C5).
    #[inline(always)]
    pub(super) fn is_within_slop(&self, view: ViewIx, point: Point) -> bool {
        let node = &self.tree[view];
        let is_within = |point| node.slop_area.contains(point) || node.area.contains(point);
        self.screen_ref().convert(point, view).is_some_and(is_within)
            || node.hit_test == HitTest::Everywhere
    }

    #[inline]
    pub(super) fn is_on_knob(&self, view: ViewIx, point: Point) -> bool {
        self.beside_knob(view, point).is_some_and(|beside| beside.abs() <= KNOB_WIDTH / 2.0)
    }

    /// How far right of its knob's centre a point is, if the view is a slider or a switch.
    #[inline]
    fn beside_knob(&self, view: ViewIx, point: Point) -> Option<f64> {
        if !matches!(self.tree[view].kind, ViewKind::Slider | ViewKind::Switch) {
            return None;
        }
        let along = self.screen_ref().value(view) * knob_travel(self.tree.view(view).frame.size);
        Some(self.screen_ref().convert(point, view)?.x - (KNOB_WIDTH / 2.0 + along))
    }

    /// Moves a slider's knob with the finger, and says whether the value changed.
    fn slide(&mut self, slider: ViewIx, point: Point, grab: f64) -> bool {
        let spec = self.tree.view(slider);
        let (travel, before) = (knob_travel(spec.frame.size), self.screen_ref().value(slider));
        let Some(local) = self.screen_ref().convert(point, slider).filter(|_| travel > 0.0) else {
            return false;
        };
        let value = ((local.x - grab - KNOB_WIDTH / 2.0) / travel).clamp(0.0, 1.0);
        // Working back from the finger rounds, which must not pass for a change.
        let changed = (value - before).abs() > 1e-9;
        if changed {
            self.screen.values.insert(spec.id, value);
        }
        changed
    }
}

fn knob_travel(control: Size) -> f64 {
    (control.width - KNOB_WIDTH).max(0.0)
}
