//! From a device's positions to a layout's points.

use std::fmt;

use touchtrace_capture::{Axis, Placement, Space};
use touchtrace_dispatch_core::{Affine, Point, Size, Vec2};

/// Stretching one axis this much more than the other turns circles into visible ovals.
const DISTORTING: f64 = 1.25;

/// How a touchscreen is laid over a layout. Scripts, and archives that store where the layout was
/// drawn, need none.
///
/// ```
/// use touchtrace_replay::{Fit, Mapping, Rotation};
///
/// let sideways = Mapping::default().rotate(Rotation::Quarter).fit(Fit::Contain);
/// assert_ne!(sideways, Mapping::default());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mapping {
    fit: Fit,
    rotation: Option<Rotation>,
    swaps_axes: bool,
    mirrored: [bool; 2],
}

/// What to do when the touchscreen and the layout differ in shape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fit {
    /// The layout fills the touchscreen.
    #[default]
    Stretch,
    /// The layout is centred, undistorted. Touches beside it hit nothing.
    Contain,
}

/// How far the touchscreen is turned clockwise before it is fitted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rotation {
    /// Not at all.
    #[default]
    Upright,
    /// By 90 degrees: its top left corner becomes the top right.
    Quarter,
    /// By 180 degrees.
    Half,
    /// By 270 degrees.
    ThreeQuarters,
}

/// A reason to doubt where a recording's touches land.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Misfit {
    /// Gestures are stretched out of shape.
    #[non_exhaustive]
    Distorted {
        /// How many times more along one axis than along the other.
        factor: f64,
        /// Whether a quarter turn would end it.
        sideways: bool,
    },
    /// The archive was recorded on a layout of another size.
    #[non_exhaustive]
    OtherSize {
        /// That layout's.
        recorded: Size,
    },
}

impl fmt::Display for Misfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Distorted { factor, sideways } => write!(
                f,
                "the touchscreen and the layout differ in shape, so stretching distorts gestures \
                 {factor:.1} to 1; {}--fit contain keeps their shape",
                if sideways { "--rotate 90 or 270 would match them, and " } else { "" }
            ),
            Self::OtherSize { recorded: Size { width, height } } => write!(
                f,
                "recorded on a layout of another size, {width}×{height}; touches keep their \
                 positions in points"
            ),
        }
    }
}

/// A mapping worked out for one recording and one layout.
///
/// It divides last, so that a position exactly on a view's edge is not rounded across it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Projection {
    numerator: Affine,
    divisor: Vec2,
}

impl Projection {
    fn of(transform: Affine) -> Self {
        Self { numerator: transform, divisor: Vec2::new(1.0, 1.0) }
    }

    pub(crate) fn placed(placement: Placement) -> Self {
        Self::of(Affine::new(placement.transform))
    }

    #[inline]
    pub(crate) fn point(&self, x: f64, y: f64) -> Point {
        let Point { x, y } = self.numerator * Point::new(x, y);
        Point::new(x / self.divisor.x, y / self.divisor.y)
    }
}

impl Mapping {
    /// With this fit.
    #[must_use]
    pub fn fit(self, fit: Fit) -> Self {
        Self { fit, ..self }
    }

    /// With this rotation, in place of the layout's own.
    #[must_use]
    pub fn rotate(self, rotation: Rotation) -> Self {
        Self { rotation: Some(rotation), ..self }
    }

    /// For a panel whose X and Y have changed places. This comes first.
    #[must_use]
    pub fn swap_axes(self, swaps_axes: bool) -> Self {
        Self { swaps_axes, ..self }
    }

    /// For a panel whose X or Y runs the other way. This comes before the rotation.
    #[must_use]
    pub fn mirror(self, x: bool, y: bool) -> Self {
        Self { mirrored: [x, y], ..self }
    }

    pub(crate) fn or_turned(self, degrees: u32) -> Self {
        self.rotate(self.rotation.unwrap_or(match degrees {
            90 => Rotation::Quarter,
            180 => Rotation::Half,
            270 => Rotation::ThreeQuarters,
            _ => Rotation::Upright,
        }))
    }

    pub(crate) fn project(self, space: Space, layout: Size) -> (Projection, Option<Misfit>) {
        match space {
            Space::Points => (Projection::of(Affine::IDENTITY), None),
            Space::Placed(placement) => {
                let recorded = Size::new(placement.size[0], placement.size[1]);
                let misfit = (recorded != layout).then_some(Misfit::OtherSize { recorded });
                (Projection::placed(placement), misfit)
            }
            Space::Device { x, y } => self.project_device(x, y, layout),
        }
    }

    fn project_device(self, x: Axis, y: Axis, layout: Size) -> (Projection, Option<Misfit>) {
        let (swap, x, y) = if self.swaps_axes {
            (Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0]), y, x)
        } else {
            (Affine::IDENTITY, x, y)
        };
        let [left, right, top, bottom] = [x.min, x.max, y.min, y.max].map(f64::from);
        let (a, tx) = if self.mirrored[0] { (-1.0, left + right) } else { (1.0, 0.0) };
        let (d, ty) = if self.mirrored[1] { (-1.0, top + bottom) } else { (1.0, 0.0) };
        let wiring = Affine::new([a, 0.0, 0.0, d, tx, ty]) * swap;
        let (turn, across, down) = match self.rotation.unwrap_or_default() {
            Rotation::Upright => ([1.0, 0.0, 0.0, 1.0, -left, -top], x, y),
            Rotation::Quarter => ([0.0, 1.0, -1.0, 0.0, bottom, -left], y, x),
            Rotation::Half => ([-1.0, 0.0, 0.0, -1.0, right, bottom], x, y),
            Rotation::ThreeQuarters => ([0.0, -1.0, 1.0, 0.0, -top, right], y, x),
        };
        let glass = glass(across, down);
        let covered = match self.fit {
            Fit::Stretch => layout,
            Fit::Contain => glass * (layout.width / glass.width).max(layout.height / glass.height),
        };
        let divisor = Vec2::new(across.span(), down.span());
        let margin = (layout - covered) / 2.0;
        let numerator = (Affine::new(turn) * wiring)
            .then_scale_non_uniform(covered.width, covered.height)
            .then_translate(Vec2::new(margin.width * divisor.x, margin.height * divisor.y));

        let factor = distortion(glass, covered);
        let sideways = distortion(Size::new(glass.height, glass.width), covered) < DISTORTING;
        let misfit = (factor >= DISTORTING).then_some(Misfit::Distorted { factor, sideways });
        (Projection { numerator, divisor }, misfit)
    }
}

/// The shape of the glass: in millimetres if the device says, else its units are taken as square.
fn glass(across: Axis, down: Axis) -> Size {
    if across.resolution > 0 && down.resolution > 0 {
        let millimetres = |axis: Axis| axis.span() / f64::from(axis.resolution);
        Size::new(millimetres(across), millimetres(down))
    } else {
        Size::new(across.span(), down.span())
    }
}

fn distortion(from: Size, to: Size) -> f64 {
    let ratio = (to.width / from.width) / (to.height / from.height);
    ratio.max(ratio.recip())
}
