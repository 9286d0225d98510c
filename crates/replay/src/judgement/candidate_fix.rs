//! The edits that are tried to fix a touch.

use std::mem::discriminant;

use touchtrace_dispatch_core::{Frame, HitTest, Id, IdSet, Insets, Layout, Recognizer, View};

#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub enum CandidateFix {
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
    Interactive(Id),
    AllowSelection(Id),
    Reframe(Id, Frame),
}

impl CandidateFix {
    /// Whether the two are one fix, perhaps for different views.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        discriminant(self) == discriminant(other)
    }

    /// Adds it to `candidates`. Of two outsets of one view, each side keeps the larger.
    pub(crate) fn join(self, candidates: &mut Vec<Self>) {
        for known in candidates.iter_mut() {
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
        candidates.push(self);
    }

    /// `None` if the layout has nothing to apply it to.
    pub(crate) fn apply(self, layout: &mut Layout) -> Option<()> {
        match self {
            Self::Overflow(id) => plain_view(layout, id)?.hit_test = HitTest::Overflow,
            Self::PassThrough(id) => plain_view(layout, id)?.hit_test = HitTest::PassThrough,
            Self::NotInteractive(id) => view(layout, id)?.interactive = Some(false),
            Self::Interactive(id) => view(layout, id)?.interactive = Some(true),
            Self::AllowSelection(id) => view(layout, id)?.scroll.allows_selection = true,
            Self::Reframe(id, frame) => view(layout, id)?.frame = frame,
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

fn view(layout: &mut Layout, id: Id) -> Option<&mut View> {
    layout.views.iter_mut().find(|view| view.id == id)
}

/// A view with no override of hit-testing that a fix would replace.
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
