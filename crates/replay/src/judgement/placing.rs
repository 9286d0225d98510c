//! The constraints behind a miss.

use touchtrace_dispatch_core::{Id, Miss, Screen, Verdict};
use touchtrace_layout::{Document, Placing};

use crate::scene_of;

/// The constraints that put `view` out of a touch's way, or put something else in it.
pub fn constraints_behind(document: &Document, view: Id, miss: Miss) -> Vec<Placing> {
    match miss {
        Miss::Refused { verdict: Verdict::Outside { by }, .. } => {
            document.placing(view, by.y.abs() >= by.x.abs())
        }
        Miss::Covered { layer, over, .. } => {
            let screen = Screen::showing(document.tree(), scene_of(document.tree(), view));
            let (Some(under), Some(cover)) = (screen.place(view), screen.place(layer)) else {
                return Vec::new();
            };
            // The way out is the shorter one.
            let (under, cover) = (under.bounds(), cover.bounds());
            let across = (under.x1 - cover.x0).min(cover.x1 - under.x0);
            let is_vertical = (under.y1 - cover.y0).min(cover.y1 - under.y0) <= across;
            let mut both: Vec<_> = [view, layer, over]
                .into_iter()
                .filter_map(|it| document.placing(it, is_vertical).into_iter().next())
                .collect();
            both.dedup();
            both.truncate(2);
            both
        }
        _ => Vec::new(),
    }
}
