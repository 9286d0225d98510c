//! The edits that are tried to fix a touch.

use std::mem::discriminant;

use touchtrace_dispatch_core::{
    Frame, HitTest, Id, IdMap, IdSet, Insets, Layout, Recognizer, View, ViewTree,
};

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

    /// The view or recognizer that it changes.
    fn subject(self) -> Id {
        match self {
            Self::Overflow(id)
            | Self::Outset(id, _)
            | Self::PassThrough(id)
            | Self::NotInteractive(id)
            | Self::PutBehind { view: id, .. }
            | Self::PutInFront { view: id, .. }
            | Self::IgnoreView { recognizer: id, .. }
            | Self::DoNotCancel(id)
            | Self::DoNotDelay(id)
            | Self::RequireFailure { recognizer: id, .. }
            | Self::Simultaneous { recognizer: id, .. }
            | Self::CancelControls(id)
            | Self::Interactive(id)
            | Self::AllowSelection(id)
            | Self::Reframe(id, _) => id,
        }
    }

    /// Drops repeats. Of two outsets of one view, each side keeps the larger.
    pub(crate) fn merged(candidates: Vec<Self>) -> Vec<Self> {
        let (mut merged, mut places) = (Vec::<Self>::new(), IdMap::<Vec<usize>>::default());
        for candidate in candidates {
            let places = places.entry(candidate.subject()).or_default();
            if !places.iter().any(|&at| merged[at].absorb(candidate)) {
                places.push(merged.len());
                merged.push(candidate);
            }
        }
        merged
    }

    /// Whether it now stands for `other`, which has the same subject, too.
    fn absorb(&mut self, other: Self) -> bool {
        let (Self::Outset(_, old), Self::Outset(_, new)) = (&mut *self, other) else {
            return *self == other;
        };
        let Insets { x0, y0, x1, y1 } = *old;
        *old = Insets::new(x0.max(new.x0), y0.max(new.y0), x1.max(new.x1), y1.max(new.y1));
        true
    }

    /// `tree` with all `candidates`. `None` if one has nothing to apply to.
    pub(crate) fn applied(candidates: &[Self], tree: &ViewTree) -> Option<ViewTree> {
        let mut layout = tree.layout().clone();
        let places = layout.views.iter().enumerate().map(|(at, view)| (view.id, at)).collect();
        let mut edited = EditedLayout { layout: &mut layout, places };
        candidates.iter().try_for_each(|&candidate| edited.apply(candidate))?;
        ViewTree::new(layout).ok()
    }
}

struct EditedLayout<'a> {
    layout: &'a mut Layout,
    /// Where each view is in `layout.views`.
    places: IdMap<usize>,
}

impl EditedLayout<'_> {
    fn apply(&mut self, candidate: CandidateFix) -> Option<()> {
        use CandidateFix::*;
        match candidate {
            Overflow(id) => self.plain_view(id)?.hit_test = HitTest::Overflow,
            PassThrough(id) => self.plain_view(id)?.hit_test = HitTest::PassThrough,
            NotInteractive(id) => self.view(id)?.interactive = Some(false),
            Interactive(id) => self.view(id)?.interactive = Some(true),
            AllowSelection(id) => self.view(id)?.scroll.allows_selection = true,
            Reframe(id, frame) => self.view(id)?.frame = frame,
            CancelControls(id) => self.view(id)?.scroll.cancels_controls = true,
            Outset(id, more) => {
                let outset = &mut self.view(id)?.hit_outset;
                let Insets { x0, y0, x1, y1 } = *outset;
                *outset = Insets::new(x0 + more.x0, y0 + more.y0, x1 + more.x1, y1 + more.y1);
            }
            PutBehind { view, sibling } => self.reorder(view, sibling, 0)?,
            PutInFront { view, sibling } => self.reorder(view, sibling, 1)?,
            DoNotCancel(id) => self.recognizer(id)?.cancels_touches = false,
            DoNotDelay(id) => self.recognizer(id)?.delays_began = false,
            IgnoreView { recognizer, view } => {
                include(&mut self.recognizer(recognizer)?.ignores_views, view);
            }
            RequireFailure { recognizer, of } => {
                include(&mut self.recognizer(recognizer)?.requires_failure_of, of);
            }
            Simultaneous { recognizer, with } => {
                include(&mut self.recognizer(recognizer)?.simultaneous_with, with);
            }
        }
        Some(())
    }

    fn view(&mut self, id: Id) -> Option<&mut View> {
        Some(&mut self.layout.views[*self.places.get(&id)?])
    }

    /// A view with no override of hit-testing that a fix would replace.
    fn plain_view(&mut self, id: Id) -> Option<&mut View> {
        self.view(id).filter(|view| view.hit_test == HitTest::Standard)
    }

    fn recognizer(&mut self, id: Id) -> Option<&mut Recognizer> {
        self.layout.recognizers.iter_mut().find(|recognizer| recognizer.id == id)
    }

    /// Puts `view` just before `sibling`, or `past` it.
    fn reorder(&mut self, view: Id, sibling: Id, past: usize) -> Option<()> {
        let (from, sibling) = (*self.places.get(&view)?, *self.places.get(&sibling)?);
        let to = sibling - usize::from(from < sibling) + past;
        let (first, views) = (from.min(to), &mut self.layout.views);
        let shifted = views.get_mut(first..=from.max(to))?;
        if from < to {
            shifted.rotate_left(1)
        } else {
            shifted.rotate_right(1)
        }
        self.places.extend(shifted.iter().map(|view| view.id).zip(first..));
        Some(())
    }
}

fn include(set: &mut IdSet, id: Id) {
    if let IdSet::Only(ids) = set {
        ids.push(id);
    }
}

#[cfg(test)]
mod tests {
    use touchtrace_dispatch_core::ViewKind;

    use super::CandidateFix::*;
    use super::*;

    #[test]
    fn outsets_of_one_view_become_one_and_repeats_go() {
        let [a, b] = ["a", "b"].map(Id::from);
        let outset = |id, x0, y1| Outset(id, Insets::new(x0, 0.0, 0.0, y1));
        let all = vec![outset(a, 3.0, 1.0), Overflow(b), outset(a, 1.0, 5.0), Overflow(b)];
        assert_eq!(CandidateFix::merged(all), [outset(a, 3.0, 5.0), Overflow(b)]);
    }

    #[test]
    fn each_fix_finds_its_views_after_others_have_reordered_them() {
        let ids @ [a, b, c, d] = ["a", "b", "c", "d"].map(Id::from);
        let mut layout = Layout::new(100.0, 100.0);
        layout.views.extend(ids.map(|id| View::new(id, ViewKind::View, [0.0, 0.0, 9.0, 9.0])));
        let fixes = [
            PutInFront { view: a, sibling: c },
            PutBehind { view: d, sibling: b },
            PutBehind { view: b, sibling: a },
            PutInFront { view: a, sibling: d },
            NotInteractive(c),
        ];
        let fixed = CandidateFix::applied(&fixes, &ViewTree::new(layout).unwrap()).unwrap();
        let views = fixed.layout().views.iter().map(|view| (view.id, view.interactive));
        assert!(views.eq([(d, None), (a, None), (c, Some(false)), (b, None)]));
    }
}
