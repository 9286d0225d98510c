//! A layout as plain data, to be read, edited and compared. [`crate::ViewTree`] compiles it.

mod edit;
mod effect;
mod recognizer;
mod responder;
mod view;

use kurbo::Size;

pub use self::edit::LayoutEdit;
pub use self::effect::{Change, Effect};
pub(crate) use self::recognizer::with_recognizer_kinds;
pub use self::recognizer::{Direction, Edge, IdSet, Recognizer, RecognizerKind, Thresholds};
pub use self::responder::{Controller, Handling, Phase, Responder, Target, TouchHandling};
pub use self::view::{
    ControlEvent, ControlOptions, Frame, HitTest, ScrollOptions, Tracking, View, ViewKind,
};
use crate::{Id, Name};

/// Everything about an interface that decides where touches go.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The size of the main window, in points.
    pub size: Size,
    /// Among siblings, later views lie on top. A child may be listed before its parent.
    pub views: Vec<View>,
    /// The view controllers.
    pub controllers: Vec<Controller>,
    /// On one view, a later recognizer wins a tie.
    pub recognizers: Vec<Recognizer>,
    /// The screens of which one shows at a time.
    pub scenes: Vec<Scene>,
    /// What actions do to the screen.
    pub effects: Vec<Effect>,
    /// The main window.
    pub window: Responder,
    /// The application.
    pub application: Responder,
    /// The application's delegate.
    pub delegate: Responder,
    /// The first responder at the start.
    pub first_responder: Option<Id>,
    /// The key window at the start, if not the main one.
    pub key_window: Option<Id>,
    /// The scene at the start, if not the first.
    pub initial_scene: Option<Id>,
    /// How large a point is on the glass. It plays no part in dispatch.
    pub points_per_mm: Option<f64>,
    /// By how many degrees a touchscreen must be turned clockwise to lie as this layout does.
    pub panel_rotation: u32,
}

impl Layout {
    /// An empty window.
    pub fn new(width: f64, height: f64) -> Self {
        Self {
            size: Size::new(width, height),
            views: Vec::new(),
            controllers: Vec::new(),
            recognizers: Vec::new(),
            scenes: Vec::new(),
            effects: Vec::new(),
            window: Responder::default(),
            application: Responder::default(),
            delegate: Responder::default(),
            first_responder: None,
            key_window: None,
            initial_scene: None,
            points_per_mm: None,
            panel_rotation: 0,
        }
    }
}

/// One screen of several. Views name the scene they belong to.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scene {
    /// Its id.
    pub id: Id,
    /// What a person calls it.
    pub name: Option<Name>,
    /// The size of the main window while it shows, if not the layout's.
    pub size: Option<Size>,
}

impl Scene {
    /// A scene as large as the layout.
    pub fn new(id: impl Into<Id>) -> Self {
        Self { id: id.into(), name: None, size: None }
    }
}
