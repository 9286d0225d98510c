//! A model of UIKit's touch dispatch that gives the reason for every decision.
//!
//! Describe a [`Layout`], compile it to a [`ViewTree`], and feed frames of [`Input`] to a
//! [`Dispatcher`], which reports to a [`Sink`]. Nothing here reads a file or a clock.
//!
//! ```
//! use touchtrace_dispatch_core::*;
//!
//! let mut layout = Layout::new(390.0, 844.0);
//! layout.views.push(View::new("buy", ViewKind::Button, [20.0, 100.0, 200.0, 44.0]));
//! layout.recognizers.push(Recognizer::new("drawer", RecognizerKind::Pan, "window"));
//! let mut dispatcher = Dispatcher::new(&ViewTree::new(layout)?);
//!
//! // A finger presses the button, and slips 12 points before it lifts.
//! let (finger, mut trace) = (Finger(0), Vec::new());
//! dispatcher.frame(Micros(0), &[Input::Down(finger, Point::new(100.0, 120.0))], &mut trace);
//! dispatcher.frame(Micros(16_000), &[Input::Move(finger, Point::new(112.0, 120.0))], &mut trace);
//! dispatcher.frame(Micros(32_000), &[Input::Up(finger)], &mut trace);
//! dispatcher.finish(&mut trace);
//!
//! let cancelled = trace.iter().find_map(|record| match record.event {
//!     Event::Control { event: ControlEvent::TouchCancel, reason, .. } => reason,
//!     _ => None,
//! }); let Some(Reason::CancelsTouches(win)) = cancelled else { panic!("the button was not
//! cancelled") }; assert_eq!(win.recognizer, "drawer"); assert_eq!(win.evidence,
//! Evidence::Travelled { distance: 12.0, threshold: 10.0 });
//! # Ok::<(), LayoutFault>(())
//! ```
//!
//! The model was never checked on an iOS device. Comments cite its rules by number (G7, H3);
//! `docs/dispatch.md` says of each whether it is documented, observed or assumed.

mod dispatcher;
mod input;
mod invariants;
mod keyword;
#[doc(hidden)]
pub mod limits;
mod model;
mod name;
mod recognizers;
mod screen;
mod time;
mod trace;
mod tree;

pub use kurbo::{Affine, Insets, Point, Rect, Size, Vec2};

pub use crate::dispatcher::Dispatcher;
pub use crate::dispatcher::{Contact, RestState};
pub use crate::input::{Finger, Input, Loss};
#[doc(hidden)]
pub use crate::invariants::{InvariantChecker, Violation};
pub use crate::keyword::Keyword;
pub use crate::model::LayoutEdit;
pub use crate::model::{
    Change, ControlEvent, ControlOptions, Controller, Direction, Edge, Effect, Frame, Handling,
    HitTest, IdSet, Layout, Phase, Recognizer, RecognizerKind, Responder, Scene, ScrollOptions,
    Target, Thresholds, TouchHandling, Tracking, View, ViewKind,
};
pub use crate::name::{Id, Name};
pub use crate::name::{IdMap, NameMap};
pub use crate::screen::Placed;
pub use crate::screen::{Miss, Screen, Step, Verdict};
pub use crate::time::Micros;
pub use crate::trace::{
    Event, Evidence, GestureId, Reason, RecognizerState, Record, Shortfall, Sink, TouchId, Value,
    Win,
};
pub use crate::tree::{Item, Problem, Sort, TreeEditor};
pub use crate::tree::{LayoutFault, ViewTree};
