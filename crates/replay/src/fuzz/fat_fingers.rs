//! How many of the taps aimed at a control reach it, and who takes the rest.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use touchtrace_dispatch_core::{
    Dispatcher, Event, Finger, Id, Input, Micros, Phase, Point, Reason, RecognizerState, Record,
    Sink, Size, Vec2, ViewTree,
};

use super::report::{Reach, Taker};
use super::reveal::reveal;
use crate::wording::Wording;

/// A recent iPhone's, for a layout that does not state its own.
pub(super) const DEFAULT_POINTS_PER_MM: f64 = 6.0;
const TAPS: u32 = 2000;
const TAP_DURATION: Micros = Micros::from_millis(80);

/// Taps a control many times. `None` if nothing in the layout ever brings it into view.
pub(super) fn reach(
    tree: &ViewTree,
    wording: &Wording,
    control: Id,
    points_per_mm: f64,
) -> Option<Reach> {
    let (ready, target) = reveal(tree, control)?;
    let size_mm = target.size() / points_per_mm;
    let spread = tappy_deviation(size_mm) * points_per_mm;

    let mut strays = BTreeMap::<_, u32>::new();
    for Vec2 { x, y } in (0..TAPS).map(standard_normal) {
        let at = target.center() + Vec2::new(x * spread.x, y * spread.y);
        if let Some(taker) = tap(ready.clone(), control, at) {
            *strays.entry(taker).or_default() += 1;
        }
    }

    let percent = |taps: u32| f64::from(taps * 100) / f64::from(TAPS);
    let taker = |(&(id, acts), &taps): (&(Option<Id>, bool), _)| Taker {
        id: id.map(|id| id.to_string()),
        acts,
        percent: percent(taps),
    };
    let mut takers: Vec<_> = strays.iter().map(taker).collect();
    takers.sort_by(|a, b| b.percent.total_cmp(&a.percent));
    let obstacle = ready.screen().why_not(control, target.center());
    Some(Reach {
        view: control,
        size_mm: [size_mm.width, size_mm.height].map(|mm| (mm * 100.0).round() / 100.0),
        percent: percent(TAPS - strays.values().sum::<u32>()),
        takers,
        obstacle: obstacle
            .map(|miss| format!("a tap on its middle {}", wording.miss(control, miss))),
    })
}

/// How far taps scatter around a target, in millimetres, by the Tappy model of Usuba and others.
fn tappy_deviation(Size { width, height }: Size) -> Vec2 {
    let across = 0.0091 * width * width + 1.0949;
    let down = 0.0149 * height * height + 0.9414;
    Vec2::new(across.sqrt(), down.sqrt())
}

/// One of [`TAPS`] points that are spread as a bell curve is. They lie on a sunflower's spiral,
/// which is far more even than chance, so few are needed and no seed is.
fn standard_normal(index: u32) -> Vec2 {
    let golden_turn = (5f64.sqrt() - 1.0) / 2.0;
    let share_further_out = (f64::from(index) + 0.5) / f64::from(TAPS);
    Vec2::from_angle(TAU * golden_turn * f64::from(index)) * (-2.0 * share_further_out.ln()).sqrt()
}

/// Who takes a tap that does not reach `control`, and whether it then does something.
fn tap(mut dispatcher: Dispatcher, control: Id, at: Point) -> Option<(Option<Id>, bool)> {
    let mut fate = TapResult { control, hit: None, reached: false, off_knob: false, actor: None };
    let now = dispatcher.now();
    dispatcher.frame(now, &[Input::Down(Finger(0), at)], &mut fate);
    dispatcher.frame(now + TAP_DURATION, &[Input::Up(Finger(0))], &mut fate);
    dispatcher.finish(&mut fate);
    (!fate.reached || fate.off_knob).then_some((fate.actor.or(fate.hit), fate.actor.is_some()))
}

/// What becomes of one tap.
struct TapResult {
    control: Id,
    hit: Option<Id>,
    reached: bool,
    off_knob: bool,
    /// The first other control, cell or recognizer that acts on it.
    actor: Option<Id>,
}

impl Sink for TapResult {
    fn record(&mut self, record: Record) {
        match record.event {
            Event::Hit { view, .. } => self.hit = view,
            Event::Touch { responder, phase: Phase::Ended, .. } if responder == self.control => {
                self.reached |= self.hit == Some(responder);
            }
            Event::Decline { reason: Reason::OffKnob { .. }, .. } => self.off_knob = true,
            Event::Recognizer {
                state: RecognizerState::Began | RecognizerState::Ended,
                reason: Some(Reason::Recognized(win)),
                ..
            } => {
                self.reached |= win.view == self.control;
                self.actor.get_or_insert(win.recognizer);
            }
            Event::Control { view, primary: true, .. } | Event::Select { view, .. } => {
                self.actor.get_or_insert(view);
            }
            _ => {}
        }
    }
}
