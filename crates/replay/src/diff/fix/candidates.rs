//! The edits that may fix a touch that no longer arrives.

use touchtrace_dispatch_core::{Event, Id, Insets, Miss, Reason, Vec2, Verdict, ViewTree, Win};

use crate::diff::Why;
use crate::judgement::candidate_fix::CandidateFix;

/// A hit area that has to grow by more than half a fingertip is in the wrong place.
const LARGEST_OUTSET: f64 = 22.0;

impl CandidateFix {
    /// What may help a gesture that first hit `view`, the gentlest first.
    pub(super) fn all_for(tree: &ViewTree, why: &Why, view: Option<Id>) -> Vec<Self> {
        match *why {
            Why::Misses { view, miss, .. } => for_miss(tree, view, miss),
            Why::Decides(event) => for_decision(event, view),
            _ => Vec::new(),
        }
    }
}

fn for_miss(tree: &ViewTree, view: Id, miss: Miss) -> Vec<CandidateFix> {
    match miss {
        Miss::Refused { by, verdict: Verdict::Outside { by: gap } } => {
            // What a scroll view cuts off is not drawn, so nobody would aim at it.
            let clips = tree.view(by).is_some_and(|by| by.kind.scrolls());
            let overflow = (by != view).then_some(CandidateFix::Overflow(by));
            let outset = outset_over(gap).map(|outset| CandidateFix::Outset(by, outset));
            overflow.into_iter().chain(outset).filter(|_| !clips).collect()
        }
        Miss::Covered { by, layer, over } => vec![
            CandidateFix::PassThrough(by),
            CandidateFix::NotInteractive(layer),
            CandidateFix::PutBehind { view: layer, sibling: over },
            CandidateFix::PutInFront { view: over, sibling: layer },
        ],
        Miss::TakenByDescendant { by } => {
            vec![CandidateFix::PassThrough(by), CandidateFix::NotInteractive(by)]
        }
        _ => Vec::new(),
    }
}

/// The whole points that take in a touch at this `gap`. Far edges lie outside, hence the one more.
fn outset_over(gap: Vec2) -> Option<Insets> {
    let on_edge = gap == Vec2::ZERO;
    let near = |gap: f64| (-gap).ceil().max(0.0) + 0.0;
    let far = |gap: f64| if gap > 0.0 || on_edge { gap.floor() + 1.0 } else { 0.0 };
    (gap.x.abs().max(gap.y.abs()) <= LARGEST_OUTSET)
        .then(|| Insets::new(near(gap.x), near(gap.y), far(gap.x), far(gap.y)))
}

fn for_decision(event: Event, hit: Option<Id>) -> Vec<CandidateFix> {
    let ignore = |Win { recognizer, view: own, .. }| {
        hit.filter(|&view| view != own).map(|view| CandidateFix::IgnoreView { recognizer, view })
    };
    let (first, others) = match (event.reason(), event) {
        (Some(Reason::CancelsTouches(win)), _) => {
            (ignore(win), vec![CandidateFix::DoNotCancel(win.recognizer)])
        }
        (Some(Reason::DiscardsDelayed(win)), _) => {
            (ignore(win), vec![CandidateFix::DoNotDelay(win.recognizer)])
        }
        (Some(Reason::Prevented(win)), Event::Recognizer { recognizer: loser, .. }) => {
            let recognizer = win.recognizer;
            let yields = CandidateFix::RequireFailure { recognizer, of: loser };
            (ignore(win), vec![yields, CandidateFix::Simultaneous { recognizer, with: loser }])
        }
        (Some(Reason::KeptByControl { scroller, .. }), _) => {
            (None, vec![CandidateFix::CancelControls(scroller)])
        }
        _ => (None, Vec::new()),
    };
    first.into_iter().chain(others).collect()
}
