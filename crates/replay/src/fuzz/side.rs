//! The four ways a view can move, which are also its four edges.

use serde::{Deserialize, Serialize};
use touchtrace_dispatch_core::{Frame, Vec2};

/// A direction in a view's parent, or the edge of the view that faces that way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    Left,
    Right,
    Up,
    Down,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Up, Self::Down];

    pub fn direction(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Up => "up",
            Self::Down => "down",
        }
    }

    pub(super) fn edge(self) -> &'static str {
        match self {
            Self::Up => "top",
            Self::Down => "bottom",
            across => across.direction(),
        }
    }

    pub(super) fn unit(self) -> Vec2 {
        match self {
            Self::Left => Vec2::new(-1.0, 0.0),
            Self::Right => Vec2::new(1.0, 0.0),
            Self::Up => Vec2::new(0.0, -1.0),
            Self::Down => Vec2::new(0.0, 1.0),
        }
    }

    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            Self::Up => Self::Down,
            Self::Down => Self::Up,
        }
    }

    /// The distance from this edge of `frame` to the opposite one.
    pub(super) fn extent(self, frame: Frame) -> f64 {
        match self {
            Self::Left | Self::Right => frame.size.width,
            Self::Up | Self::Down => frame.size.height,
        }
    }

    /// `frame` with this edge moved outward, or inward if `by` is negative.
    pub(super) fn extend(self, frame: Frame, by: f64) -> Frame {
        let [x, y, width, height] = frame.into();
        Frame::from(match self {
            Self::Left => [x - by, y, width + by, height],
            Self::Right => [x, y, width + by, height],
            Self::Up => [x, y - by, width, height + by],
            Self::Down => [x, y, width, height + by],
        })
    }
}
