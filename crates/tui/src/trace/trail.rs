//! Where a finger has been.

use touchtrace_dispatch_core::Point;

/// Where a finger has been.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trail {
    /// Oldest first.
    pub(crate) points: Vec<Point>,
    /// Whether the finger is still on the last of them.
    pub(crate) down: bool,
}

impl Trail {
    /// Once it has `most` points it loses every other one, and so keeps its whole shape.
    pub(crate) fn extend(&mut self, point: Point, most: usize) {
        if self.points.last() == Some(&point) {
            return;
        }
        if self.points.len() == most {
            self.points = self.points.iter().copied().step_by(2).collect();
        }
        self.points.push(point);
    }
}
