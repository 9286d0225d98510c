//! What a recording's positions are measured in.

use crate::Axis;

/// What a recording's positions are measured in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Space {
    /// Layout points, as in a gesture script.
    Points,
    /// Device units. Values may lie outside the ranges.
    Device {
        /// The range across.
        x: Axis,
        /// The range down.
        y: Axis,
    },
    /// Device units, from an archive that knows where the layout was drawn.
    Placed(Placement),
}

/// Where on a touchscreen a layout was drawn.
///
/// ```
/// let placement = touchtrace_capture::Placement::new([0.5, 0., 0., 0.5, -10., 0.], [390., 844.]);
/// assert_eq!(placement.to_layout(100., 100.), [40., 50.]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// `[a, b, c, d, tx, ty]`, from device units to layout points.
    pub transform: [f64; 6],
    /// The width and height of that layout, in points.
    pub size: [f64; 2],
}

impl Placement {
    /// A layout of `size` whose points are x′ = a·x + c·y + tx, y′ = b·x + d·y + ty.
    pub fn new(transform: [f64; 6], size: [f64; 2]) -> Self {
        Self { transform, size }
    }

    /// The layout point under a device position.
    pub fn to_layout(&self, x: f64, y: f64) -> [f64; 2] {
        let [a, b, c, d, tx, ty] = self.transform;
        [a * x + c * y + tx, b * x + d * y + ty]
    }

    pub(crate) fn is_usable(&self) -> bool {
        let finite = self.transform.iter().chain(&self.size).all(|number| number.is_finite());
        finite && self.size.iter().all(|&side| side > 0.0)
    }
}
