//! The known cures for a touch that no longer arrives.

use std::mem::discriminant;

use touchtrace_dispatch_core::{
    Event, HitTest, Id, IdSet, Insets, Layout, Miss, Reason, Recognizer, Vec2, Verdict, View,
    ViewTree, Win,
};

use super::Why;

/// A hit area that has to grow by more than half a fingertip is in the wrong place.
const LARGEST_OUTSET: f64 = 22.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cure {
    Overflow(Id),
    /// By this much more.
    Outset(Id, Insets),
    PassThrough(Id),
    NotInteractive(Id),
    PutBehind {
        view: Id,
        sibling: Id,
    },
    PutInFront {
        view: Id,
        sibling: Id,
    },
    IgnoreView {
        recognizer: Id,
        view: Id,
    },
    DoNotCancel(Id),
    DoNotDelay(Id),
    RequireFailure {
        recognizer: Id,
        of: Id,
    },
    Simultaneous {
        recognizer: Id,
        with: Id,
    },
    CancelControls(Id),
}

impl Cure {
    /// What may help a gesture that first hit `view`, the gentlest first.
    pub(super) fn all_for(tree: &ViewTree, why: &Why, view: Option<Id>) -> Vec<Self> {
        match *why {
            Why::Misses { view, miss, .. } => for_miss(tree, view, miss),
            Why::Decides(event) => for_decision(event, view),
            _ => Vec::new(),
        }
    }

    /// Whether the two are one remedy, perhaps for different views.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        discriminant(self) == discriminant(other)
    }

    /// Adds it to `cures`. Of two outsets of one view, each side keeps the larger.
    pub(super) fn join(self, cures: &mut Vec<Self>) {
        for known in cures.iter_mut() {
            match (known, self) {
                (Self::Outset(view, old), Self::Outset(same, new)) if *view == same => {
                    let Insets { x0, y0, x1, y1 } = *old;
                    *old =
                        Insets::new(x0.max(new.x0), y0.max(new.y0), x1.max(new.x1), y1.max(new.y1));
                    return;
                }
                (known, new) if *known == new => return,
                _ => {}
            }
        }
        cures.push(self);
    }

    /// `None` if the layout has nothing to apply it to.
    pub(super) fn apply(self, layout: &mut Layout) -> Option<()> {
        match self {
            Self::Overflow(id) => plain_view(layout, id)?.hit_test = HitTest::Overflow,
            Self::PassThrough(id) => plain_view(layout, id)?.hit_test = HitTest::PassThrough,
            Self::NotInteractive(id) => view(layout, id)?.interactive = Some(false),
            Self::CancelControls(id) => view(layout, id)?.scroll.cancels_controls = true,
            Self::Outset(id, more) => {
                let outset = &mut view(layout, id)?.hit_outset;
                let Insets { x0, y0, x1, y1 } = *outset;
                *outset = Insets::new(x0 + more.x0, y0 + more.y0, x1 + more.x1, y1 + more.y1);
            }
            Self::PutBehind { view, sibling } => reorder(layout, view, sibling, 0)?,
            Self::PutInFront { view, sibling } => reorder(layout, view, sibling, 1)?,
            Self::DoNotCancel(id) => recognizer(layout, id)?.cancels_touches = false,
            Self::DoNotDelay(id) => recognizer(layout, id)?.delays_began = false,
            Self::IgnoreView { recognizer: id, view } => {
                include(&mut recognizer(layout, id)?.ignores_views, view);
            }
            Self::RequireFailure { recognizer: id, of } => {
                include(&mut recognizer(layout, id)?.requires_failure_of, of);
            }
            Self::Simultaneous { recognizer: id, with } => {
                include(&mut recognizer(layout, id)?.simultaneous_with, with);
            }
        }
        Some(())
    }
}

fn for_miss(tree: &ViewTree, view: Id, miss: Miss) -> Vec<Cure> {
    match miss {
        Miss::Refused { by, verdict: Verdict::Outside { by: gap } } => {
            // What a scroll view cuts off is not drawn, so nobody would aim at it.
            let clips = tree.view(by).is_some_and(|by| by.kind.scrolls());
            let overflow = (by != view).then_some(Cure::Overflow(by));
            let outset = outset_over(gap).map(|outset| Cure::Outset(by, outset));
            overflow.into_iter().chain(outset).filter(|_| !clips).collect()
        }
        Miss::Covered { by, layer, over } => vec![
            Cure::PassThrough(by),
            Cure::NotInteractive(layer),
            Cure::PutBehind { view: layer, sibling: over },
            Cure::PutInFront { view: over, sibling: layer },
        ],
        Miss::TakenByDescendant { by } => vec![Cure::PassThrough(by), Cure::NotInteractive(by)],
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

fn for_decision(event: Event, hit: Option<Id>) -> Vec<Cure> {
    let ignore = |Win { recognizer, view: own, .. }| {
        hit.filter(|&view| view != own).map(|view| Cure::IgnoreView { recognizer, view })
    };
    let (first, others) = match (event.reason(), event) {
        (Some(Reason::CancelsTouches(win)), _) => {
            (ignore(win), vec![Cure::DoNotCancel(win.recognizer)])
        }
        (Some(Reason::DiscardsDelayed(win)), _) => {
            (ignore(win), vec![Cure::DoNotDelay(win.recognizer)])
        }
        (Some(Reason::Prevented(win)), Event::Recognizer { recognizer: loser, .. }) => {
            let recognizer = win.recognizer;
            let yields = Cure::RequireFailure { recognizer, of: loser };
            (ignore(win), vec![yields, Cure::Simultaneous { recognizer, with: loser }])
        }
        (Some(Reason::KeptByControl { scroller, .. }), _) => {
            (None, vec![Cure::CancelControls(scroller)])
        }
        _ => (None, Vec::new()),
    };
    first.into_iter().chain(others).collect()
}

fn view(layout: &mut Layout, id: Id) -> Option<&mut View> {
    layout.views.iter_mut().find(|view| view.id == id)
}

/// A view with no override of hit-testing that a cure would replace.
fn plain_view(layout: &mut Layout, id: Id) -> Option<&mut View> {
    view(layout, id).filter(|view| view.hit_test == HitTest::Standard)
}

fn recognizer(layout: &mut Layout, id: Id) -> Option<&mut Recognizer> {
    layout.recognizers.iter_mut().find(|recognizer| recognizer.id == id)
}

fn reorder(layout: &mut Layout, view: Id, sibling: Id, past: usize) -> Option<()> {
    let position = |views: &[View], id| views.iter().position(|view| view.id == id);
    let moved = layout.views.remove(position(&layout.views, view)?);
    layout.views.insert(position(&layout.views, sibling)? + past, moved);
    Some(())
}

fn include(set: &mut IdSet, id: Id) {
    if let IdSet::Only(ids) = set {
        ids.push(id);
    }
}
