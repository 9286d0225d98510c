//! Views: where they are, and how they take touches.

use kurbo::{Affine, Insets, Point, Rect, Size, Vec2};

use super::{Responder, Target};
use crate::keyword::keywords;
use crate::{Id, Micros, Name};

/// A view. [`View::new`] gives UIKit's defaults.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// Its id.
    pub id: Id,
    /// What a person calls it.
    pub name: Option<Name>,
    /// Further names by which a script can aim at it, such as its title.
    pub aliases: Vec<Name>,
    /// Its superview, if not the main window. A further window has none.
    pub parent: Option<Id>,
    /// It is in its window only while this scene shows.
    pub scene: Option<Id>,
    /// What kind of view it is.
    pub kind: ViewKind,
    /// Its place in its parent, before `transform`.
    pub frame: Frame,
    /// Applied about its centre.
    pub transform: Affine,
    /// The origin of its bounds, which is a scroll view's content offset.
    pub offset: Vec2,
    /// `isHidden`.
    pub hidden: bool,
    /// Its own opacity.
    pub alpha: f64,
    /// `isUserInteractionEnabled`, if not its kind's default.
    pub interactive: Option<bool>,
    /// `isMultipleTouchEnabled`.
    pub multiple_touch: bool,
    /// `isExclusiveTouch`.
    pub exclusive_touch: bool,
    /// How far beyond its bounds a point counts as inside: `x0` is left, `y0` top, `x1` right and
    /// `y1` bottom.
    pub hit_outset: Insets,
    /// Its override of hit-testing.
    pub hit_test: HitTest,
    /// A further window's level. The main window's is 0.
    pub level: f64,
    /// Its part in the responder chain.
    pub responder: Responder,
    /// What matters if it is a control or a cell.
    pub control: ControlOptions,
    /// What matters if it is a scroll view or a table.
    pub scroll: ScrollOptions,
}

impl View {
    /// A child of the main window, with a frame of x, y, width and height.
    pub fn new(id: impl Into<Id>, kind: ViewKind, frame: impl Into<Frame>) -> Self {
        Self {
            id: id.into(),
            name: None,
            aliases: Vec::new(),
            parent: None,
            scene: None,
            kind,
            frame: frame.into(),
            transform: Affine::IDENTITY,
            offset: Vec2::ZERO,
            hidden: false,
            alpha: 1.0,
            interactive: None,
            multiple_touch: false,
            exclusive_touch: false,
            hit_outset: Insets::ZERO,
            hit_test: HitTest::Standard,
            level: 0.0,
            responder: Responder::default(),
            control: ControlOptions::default(),
            scroll: ScrollOptions::default(),
        }
    }

    /// The same view as a child of `parent`.
    #[must_use]
    pub fn inside(mut self, parent: impl Into<Id>) -> Self {
        self.parent = Some(parent.into());
        self
    }

    /// Whether user interaction is on.
    pub fn is_interactive(&self) -> bool {
        self.interactive.unwrap_or(!matches!(self.kind, ViewKind::Label | ViewKind::Image))
    }

    /// Whether it is too faint to be hit. UIKit keeps alpha as an `f32`, so 0.01 is.
    pub fn is_transparent(&self) -> bool {
        f64::from(self.alpha as f32) < 0.01
    }
}

keywords! {
    /// The UIKit class that a view behaves as.
    ViewKind {
        View = "view",
        Label = "label",
        Image = "image",
        Control = "control",
        Button = "button",
        Switch = "switch",
        Slider = "slider",
        /// Also a page control.
        Stepper = "stepper",
        Segmented = "segmented",
        TextField = "text-field",
        Scroll = "scroll",
        /// Also a collection view.
        Table = "table",
        Cell = "cell",
        /// A window beside the main one.
        Window = "window",
    }
}

impl ViewKind {
    /// Whether it is a `UIControl`.
    pub fn is_control(self) -> bool {
        self.primary_event().is_some()
    }

    /// Whether it is a `UIScrollView`.
    pub fn scrolls(self) -> bool {
        matches!(self, Self::Scroll | Self::Table)
    }

    /// The event on which a control of this kind sends its action.
    pub fn primary_event(self) -> Option<ControlEvent> {
        match self {
            Self::Control | Self::Button | Self::TextField => Some(ControlEvent::TouchUpInside),
            Self::Switch | Self::Slider | Self::Stepper | Self::Segmented => {
                Some(ControlEvent::ValueChanged)
            }
            _ => None,
        }
    }
}

keywords! {
    /// The common overrides of `hitTest` and `pointInside`.
    HitTest {
        /// No override.
        Standard = "standard",
        /// Every point is inside.
        Everywhere = "everywhere",
        /// Children are tested outside its bounds.
        Overflow = "overflow",
        /// Children can be hit, never itself.
        PassThrough = "pass-through",
        /// Itself, never its children.
        Intercept = "intercept",
    }
}

/// A rectangle kept as written, since adding a width to an origin rounds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frame {
    /// The top left corner.
    pub origin: Point,
    /// The width and height.
    pub size: Size,
}

impl Frame {
    /// As two corners.
    pub fn rect(self) -> Rect {
        Rect::from_origin_size(self.origin, self.size)
    }
}

impl From<[f64; 4]> for Frame {
    fn from([x, y, width, height]: [f64; 4]) -> Self {
        Self { origin: Point::new(x, y), size: Size::new(width, height) }
    }
}

impl From<Frame> for [f64; 4] {
    fn from(Frame { origin, size }: Frame) -> Self {
        [origin.x, origin.y, size.width, size.height]
    }
}

keywords! {
    /// What a control reports as it tracks a touch.
    ControlEvent {
        TouchDown = "touch-down",
        TouchDownRepeat = "touch-down-repeat",
        DragInside = "drag-inside",
        DragOutside = "drag-outside",
        DragEnter = "drag-enter",
        DragExit = "drag-exit",
        TouchUpInside = "touch-up-inside",
        TouchUpOutside = "touch-up-outside",
        TouchCancel = "touch-cancel",
        ValueChanged = "value-changed",
    }
}

keywords! {
    /// What a control answers in `beginTracking` and `continueTracking`.
    Tracking {
        /// Yes to both.
        Always = "always",
        /// No to `continueTracking`.
        UntilMove = "until-move",
        /// No to `beginTracking`.
        Never = "never",
    }
}

/// The settings of a control. A cell uses `enabled`, `primary_actions`, `target` and `slop`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ControlOptions {
    /// A disabled control cannot be hit. A disabled cell can, but refuses to be highlighted.
    pub enabled: bool,
    /// A slider's position from 0 to 1. A switch is off at 0 and on at 1.
    pub value: f64,
    /// Whether a slider reports during a drag, and not only at the lift.
    pub continuous: bool,
    /// Whether each segment of a segmented control is enabled. They are equally wide.
    pub segments: Vec<bool>,
    /// Sent on the primary event. A cell and its table send theirs on selection.
    pub primary_actions: Vec<Name>,
    /// Sent on other events.
    pub actions: Vec<(ControlEvent, Name)>,
    /// Who receives the actions.
    pub target: Target,
    /// How far outside its bounds a tracked touch still counts as inside, in points.
    pub slop: f64,
    /// When it gives up tracking.
    pub tracking: Tracking,
}

impl Default for ControlOptions {
    fn default() -> Self {
        Self {
            enabled: true,
            value: 0.0,
            continuous: true,
            segments: Vec::new(),
            primary_actions: Vec::new(),
            actions: Vec::new(),
            target: Target::Unnamed,
            slop: 70.0,
            tracking: Tracking::Always,
        }
    }
}

/// The settings of a scroll view or a table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ScrollOptions {
    /// It scrolls along each axis on which this exceeds its own size.
    pub content_size: Size,
    /// `isScrollEnabled`.
    pub enabled: bool,
    /// `delaysContentTouches`.
    pub delays_content_touches: bool,
    /// `canCancelContentTouches`.
    pub can_cancel_content_touches: bool,
    /// Makes `touchesShouldCancel` true for controls too.
    pub cancels_controls: bool,
    /// The views that `touchesShouldBegin` refuses.
    pub withholds_touches_from: Vec<Id>,
    /// A table's `allowsSelection`.
    pub allows_selection: bool,
    /// How long it holds a touch back from its content.
    pub content_delay: Micros,
    /// How far a finger moves before it scrolls, in points.
    pub min_distance: f64,
    /// The share of its speed that it keeps each millisecond after the lift: from 0, below 1.
    pub deceleration_rate: f64,
}

impl Default for ScrollOptions {
    fn default() -> Self {
        Self {
            content_size: Size::ZERO,
            enabled: true,
            delays_content_touches: true,
            can_cancel_content_touches: true,
            cancels_controls: false,
            withholds_touches_from: Vec::new(),
            allows_selection: true,
            content_delay: Micros::from_millis(150),
            min_distance: 10.0,
            deceleration_rate: 0.998,
        }
    }
}
