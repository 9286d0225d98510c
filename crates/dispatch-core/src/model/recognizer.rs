//! Gesture recognizers as a layout declares them.

use kurbo::Vec2;

use super::{Target, ViewKind};
use crate::keyword::keywords;
use crate::{Id, Micros, Name};

/// A gesture recognizer. [`Recognizer::new`] gives UIKit's defaults.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recognizer {
    /// Its id.
    pub id: Id,
    /// What a person calls it.
    pub name: Option<Name>,
    /// The view or window it is attached to.
    pub view: Id,
    /// The gesture it looks for.
    pub kind: RecognizerKind,
    /// Sent in every state but failed.
    pub actions: Vec<Name>,
    /// Who receives the actions.
    pub target: Target,
    /// `isEnabled`.
    pub enabled: bool,
    /// The taps a tap needs.
    pub taps: u32,
    /// The taps that must come before a long press.
    pub taps_before: u32,
    /// The fingers a tap, long press or swipe needs, and the fewest a pan needs.
    pub fingers: u32,
    /// The most fingers a pan follows.
    pub max_fingers: Option<u32>,
    /// The ways a swipe may go.
    pub directions: Vec<Direction>,
    /// Where an edge pan may start.
    pub edges: Vec<Edge>,
    /// Distances and times that differ from the defaults of its kind.
    pub thresholds: Thresholds,
    /// `cancelsTouchesInView`.
    pub cancels_touches: bool,
    /// `delaysTouchesBegan`.
    pub delays_began: bool,
    /// `delaysTouchesEnded`.
    pub delays_ended: bool,
    /// Its delegate's answer to `gestureRecognizerShouldBegin`.
    pub should_begin: bool,
    /// It recognizes only once these have failed.
    pub requires_failure_of: IdSet,
    /// It may recognize together with these. One side's word is enough.
    pub simultaneous_with: IdSet,
    /// It does not make these fail.
    pub cannot_prevent: IdSet,
    /// These do not make it fail.
    pub cannot_be_prevented_by: IdSet,
    /// It does not receive touches that hit these views.
    pub ignores_views: IdSet,
    /// It does not receive touches that hit views of these kinds.
    pub ignores_kinds: Vec<ViewKind>,
}

impl Recognizer {
    /// A recognizer on `view`.
    pub fn new(id: impl Into<Id>, kind: RecognizerKind, view: impl Into<Id>) -> Self {
        Self {
            id: id.into(),
            name: None,
            view: view.into(),
            kind,
            actions: Vec::new(),
            target: Target::Unnamed,
            enabled: true,
            taps: 1,
            taps_before: 0,
            fingers: 1,
            max_fingers: None,
            directions: vec![Direction::Right],
            edges: vec![Edge::Left],
            thresholds: Thresholds::default(),
            cancels_touches: true,
            delays_began: false,
            delays_ended: true,
            should_begin: true,
            requires_failure_of: IdSet::default(),
            simultaneous_with: IdSet::default(),
            cannot_prevent: IdSet::default(),
            cannot_be_prevented_by: IdSet::default(),
            ignores_views: IdSet::default(),
            ignores_kinds: Vec::new(),
        }
    }
}

/// Hands `$user` a row for each kind: its keyword, whether it is discrete, and its file in
/// `recognizers/`, where a type of the kind's name implements it.
macro_rules! with_recognizer_kinds {
    ($user:ident) => {
        $user! {
            Tap = "tap", discrete: true, in tap;
            LongPress = "long-press", discrete: false, in long_press;
            Pan = "pan", discrete: false, in pan;
            Swipe = "swipe", discrete: true, in swipe;
            Pinch = "pinch", discrete: false, in pinch;
            Rotation = "rotation", discrete: false, in rotation;
            EdgePan = "edge-pan", discrete: false, in edge_pan;
            Hover = "hover", discrete: false, in hover;
        }
    };
}

pub(crate) use with_recognizer_kinds;

macro_rules! recognizer_kind {
    ($($kind:ident = $word:literal, discrete: $is_discrete:literal, in $file:ident;)+) => {
        keywords! {
            /// The gesture a recognizer looks for.
            RecognizerKind { $($kind = $word,)+ }
        }

        impl RecognizerKind {
            /// Whether it goes straight to ended, with no began.
            pub fn is_discrete(self) -> bool {
                match self {
                    $(Self::$kind => $is_discrete,)+
                }
            }
        }
    };
}

with_recognizer_kinds!(recognizer_kind);

keywords! {
    /// The way a swipe goes.
    Direction {
        Left = "left",
        Right = "right",
        Up = "up",
        Down = "down",
    }
}

impl Direction {
    pub(crate) fn unit(self) -> Vec2 {
        match self {
            Self::Left => Vec2::new(-1.0, 0.0),
            Self::Right => Vec2::new(1.0, 0.0),
            Self::Up => Vec2::new(0.0, -1.0),
            Self::Down => Vec2::new(0.0, 1.0),
        }
    }
}

keywords! {
    /// A side of the screen.
    Edge {
        Left = "left",
        Right = "right",
        Top = "top",
        Bottom = "bottom",
    }
}

/// A recognizer's thresholds. `None` is the default of its kind. Distances are in points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Thresholds {
    /// How far a finger may stray: tap 45, long press 10, swipe 50 off its line.
    pub max_movement: Option<f64>,
    /// How far fingers must go: pan 10, swipe 50, edge pan 15, pinch 8 apart or together.
    pub min_distance: Option<f64>,
    /// How long a long press takes: 0.5 s.
    pub min_duration: Option<Micros>,
    /// How long it may take: one tap 1.5 s, a swipe 0.5 s.
    pub max_duration: Option<Micros>,
    /// From one tap's lift to the next one's landing: 0.35 s.
    pub max_gap: Option<Micros>,
    /// How far a rotation must turn: 10 degrees.
    pub min_angle: Option<f64>,
    /// How near its edge an edge pan must start: a tenth of the screen's width.
    pub edge_zone: Option<f64>,
}

/// Some ids, or all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum IdSet {
    /// These.
    Only(Vec<Id>),
    /// Every one, spelled `["*"]`.
    All,
}

impl IdSet {
    /// Whether `id` is in the set.
    pub fn contains(&self, id: Id) -> bool {
        match self {
            Self::Only(ids) => ids.contains(&id),
            Self::All => true,
        }
    }

    /// The ids that are named one by one.
    pub fn listed(&self) -> &[Id] {
        match self {
            Self::Only(ids) => ids,
            Self::All => &[],
        }
    }
}

impl Default for IdSet {
    fn default() -> Self {
        Self::Only(Vec::new())
    }
}
