//! A finding of `lint` as a diff, so that the browser can show it: the layout as fixed, then as it
//! is.

use std::sync::Arc;

use touchtrace_dispatch_core::{Screen, ViewTree};

use super::{Diff, Finding, Group, Probe, Why};
use crate::judgement::{gestures, play};
use crate::lint::{self, Problem};
use crate::{Fact, Kind, Outcome, Outcomes, Shape};

impl Diff {
    /// `words` are the finding's, and `summary` those of the whole run.
    #[doc(hidden)]
    pub fn of_finding(finding: &lint::Finding, words: Finding, summary: String) -> Self {
        let as_tried = |tree| as_tried(tree, &finding.screen);
        let after = as_tried(finding.screen.tree());
        let before = finding.fix.as_ref().map_or(after.clone(), |fix| as_tried(&fix.tree));
        let tapped = |tree, at| {
            let mut outcomes = Outcomes::default();
            if finding.told.is_none() {
                play(&Screen::showing(tree, finding.scene), &gestures::tap(at), &mut outcomes);
            }
            outcomes
                .drain()
                .next()
                .map_or(Outcome::from_iter([Fact::Hit(Some(finding.view))]), |it| it.outcome)
        };
        let probe = finding.at().map(|at| Probe {
            scene: finding.scene,
            at,
            shape: Shape::Tap,
            kind: Kind::Lost,
            before: tapped(&before, at),
            after: tapped(&after, at),
            why: if let Problem::Missed { miss, .. } = finding.problem {
                Some(Why::Misses { view: finding.view, at, miss })
            } else {
                None
            },
            area: None,
            moved: None,
            unreachable: None,
            cured_by_following: false,
        });
        let group = Group {
            probes: Vec::from_iter(probe),
            stated: Some(words.into()),
            ..Group::new(Arc::default(), Kind::Lost)
        };
        Self {
            groups: vec![group],
            stated: Some(summary),
            is_observed: finding.told.is_some(),
            ..Self::between([before, after])
        }
    }
}

/// `tree`, scrolled and shown as `screen` is.
fn as_tried(tree: &ViewTree, screen: &Screen) -> ViewTree {
    let mut layout = tree.layout().clone();
    for view in &mut layout.views {
        if let Some(placed) = screen.place(view.id).filter(|it| it.visible) {
            (view.offset, view.hidden, view.alpha) = (placed.offset, false, 1.0);
        }
    }
    ViewTree::new(layout).unwrap_or_else(|_| tree.clone())
}
