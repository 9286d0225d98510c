//! Works out where a layout is drawn on a touchscreen from two touches on two marks.

use touchtrace_capture::{Contact, Device, Phase, Placement};
use touchtrace_dispatch_core::{Affine, Point, Size};

/// Touches that are nearer than this share of the glass, along either axis, missed a mark.
const NEAREST: f64 = 0.04;

#[derive(Clone, Debug, Default)]
pub(super) struct Calibration {
    /// The finger that is on the current mark.
    finger: Option<u32>,
    /// Where the first mark was touched, in device units.
    first: Option<Point>,
    /// Whether the last attempt was thrown away.
    pub(super) missed: bool,
}

impl Calibration {
    /// Which mark to touch: 0 or 1.
    pub(super) fn step(&self) -> usize {
        usize::from(self.first.is_some())
    }

    /// Follows a finger. A touch counts where it lifts, so it can be corrected until then.
    ///
    /// `marks` are in layout points, the second below and to the right of the first.
    pub(super) fn follow(
        &mut self,
        contact: &Contact,
        device: &Device,
        marks: [Point; 2],
        layout: Size,
    ) -> Option<Placement> {
        if contact.phase == Phase::Down {
            self.finger.get_or_insert(contact.finger);
        }
        if self.finger != Some(contact.finger) || matches!(contact.phase, Phase::Down | Phase::Move)
        {
            return None;
        }
        self.finger = None;
        let touched = (contact.phase == Phase::Up).then(|| Point::new(contact.x, contact.y))?;
        let Some(first) = self.first.take() else {
            (self.first, self.missed) = (Some(touched), false);
            return None;
        };
        let [across, down] =
            device.position_axes().map_or([1.0; 2], |axes| axes.map(|it| it.span()));
        let apart = touched - first;
        self.missed = apart.x.abs() < across * NEAREST || apart.y.abs() < down * NEAREST;
        (!self.missed).then(|| {
            Placement::new(
                solve([first, touched], marks).as_coeffs(),
                [layout.width, layout.height],
            )
        })
    }
}

/// The map that takes each touch to its mark. Two points cannot tell a turn from a mirror image, so
/// the panel is taken to be turned, which those of tablets often are.
fn solve(touches: [Point; 2], marks: [Point; 2]) -> Affine {
    let (felt, drawn) = (touches[1] - touches[0], marks[1] - marks[0]);
    let linear = if felt.x.signum() == felt.y.signum() {
        [drawn.x / felt.x, 0.0, 0.0, drawn.y / felt.y, 0.0, 0.0]
    } else {
        [0.0, drawn.y / felt.x, drawn.x / felt.y, 0.0, 0.0, 0.0]
    };
    Affine::new(linear).pre_translate(-touches[0].to_vec2()).then_translate(marks[0].to_vec2())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panel_is_calibrated_whichever_way_it_is_turned() {
        let marks = [Point::new(-300.0, 40.0), Point::new(700.0, 800.0)];
        for quarters in 0..4 {
            let to_panel = Affine::scale_non_uniform(3.0, 1.7)
                .then_rotate(f64::from(quarters) * std::f64::consts::FRAC_PI_2)
                .then_translate((5000.0, 4000.0).into());
            let solved = solve(marks.map(|mark| to_panel * mark), marks);
            let elsewhere = Point::new(380.0, 12.0);
            assert!(
                (solved * (to_panel * elsewhere)).distance(elsewhere) < 1e-6,
                "{quarters} quarters"
            );
        }
    }
}
