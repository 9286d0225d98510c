//! What a view answered in a hit-test, and why one missed.

use touchtrace_dispatch_core::{Id, Miss, Vec2, Verdict};
use touchtrace_layout::Placing;

use super::{Wording, points, printable};

/// A view's answer, to stand beside its name: `hidden`, `the point is 15 pt above it`.
pub fn verdict(verdict: Verdict) -> String {
    match verdict {
        Verdict::Hit => "takes the touch".to_owned(),
        Verdict::DescendantHit => "a view inside it takes the touch".to_owned(),
        Verdict::Outside { by } => format!("the point is {} it", direction(by)),
        Verdict::PassedThrough => "passes the touch through".to_owned(),
        refusal => state(refusal),
    }
}

/// `placed by "Pay".top = safe area.top + 700  (Main.storyboard:41)`.
pub fn placing(placing: &Placing) -> String {
    printable(&format!("placed by {}  ({})", placing.equation, placing.place)).into_owned()
}

/// Follows "is".
fn state(verdict: Verdict) -> String {
    match verdict {
        Verdict::Hidden => "hidden".to_owned(),
        Verdict::Transparent { alpha } => format!("transparent (alpha {alpha})"),
        Verdict::NotInteractive => "not interactive".to_owned(),
        Verdict::Disabled => "disabled".to_owned(),
        Verdict::PassedThrough => "set to pass touches through".to_owned(),
        Verdict::Flattened => "flattened by its transform".to_owned(),
        Verdict::Removed => "removed from its window".to_owned(),
        Verdict::Offstage { scene } => {
            format!("in scene {}, which is not showing", printable(&scene))
        }
        unworded => format!("{unworded:?}"),
    }
}

/// Goes before a name: `15 pt above`, `3 pt left of`.
fn direction(by: Vec2) -> String {
    let side = |distance: f64, before: &str, after: &str| {
        let side = if distance < 0.0 { before } else { after };
        (distance != 0.0).then(|| format!("{} {side}", points(distance.abs())))
    };
    match (side(by.y, "above", "below"), side(by.x, "left of", "right of")) {
        (Some(down), Some(across)) => format!("{down} and {across}"),
        (Some(one), None) | (None, Some(one)) => one,
        (None, None) => "on the far edge, just outside".to_owned(),
    }
}

impl Wording {
    /// Why `view` does not get a touch. It follows "the point" or "the tap at (110, 85)":
    /// `is inside "close" but 15 pt above its parent "panel"`.
    pub fn miss(&self, view: Id, miss: Miss) -> String {
        let name = self.name(view);
        match miss {
            Miss::NoSuchView => format!("cannot reach {name}, which is not in the layout"),
            Miss::Refused { by, verdict: Verdict::Outside { by: gap } } if by == view => {
                format!("is {} {name}", direction(gap))
            }
            Miss::Refused { by, verdict: Verdict::Outside { by: gap } } => {
                format!("is inside {name} but {} {}", direction(gap), self.relative(by, view))
            }
            Miss::Refused { verdict: Verdict::Offstage { scene }, .. } => {
                format!("cannot reach {name}, whose scene {} is not showing", self.name(scene))
            }
            Miss::Refused { by, verdict } if by == view => {
                format!("cannot reach {name}, which is {}", state(verdict))
            }
            Miss::Refused { by, verdict } => {
                format!("cannot reach {name}: {} is {}", self.relative(by, view), state(verdict))
            }
            Miss::Intercepted { by } => {
                format!("is inside {name}, but {} intercepts it", self.relative(by, view))
            }
            Miss::TakenByDescendant { by } => {
                format!("is inside {name}, but its subview {} takes it", self.name(by))
            }
            Miss::Covered { by, layer, over } => {
                let part =
                    if layer == by { String::new() } else { format!(", in {},", self.name(layer)) };
                let covered =
                    if over == view { "it".to_owned() } else { self.relative(over, view) };
                format!("is inside {name}, but {}{part} covers {covered}", self.name(by))
            }
            unworded => format!("misses {name}: {}", printable(&format!("{unworded:?}"))),
        }
    }

    fn relative(&self, ancestor: Id, view: Id) -> String {
        if ancestor == Id::window() {
            return "the window".to_owned();
        }
        let relation = if self.is_parent(ancestor, view) { "parent" } else { "ancestor" };
        format!("its {relation} {}", self.name(ancestor))
    }
}
