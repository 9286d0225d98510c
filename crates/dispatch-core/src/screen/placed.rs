//! Where views are on the screen, for those who draw or measure them.

use kurbo::{Affine, Rect, Size, Vec2};

use super::{ScreenRef, Verdict};
use crate::tree::{Barriers, ViewIx};
use crate::{HitTest, Id, ViewKind};

/// A view as it is now. Its own coordinates start at its top left corner.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placed {
    pub id: Id,
    pub parent: Option<Id>,
    pub kind: ViewKind,
    pub depth: u32,
    pub size: Size,
    /// From its own coordinates.
    pub to_screen: Affine,
    /// The points that count as inside, in its own coordinates: its bounds and its outset.
    pub area: Rect,
    pub hit_test: HitTest,
    pub offset: Vec2,
    /// A slider's or a switch's.
    pub value: f64,
    /// What takes it out of every hit-test, its ancestors apart.
    pub refusal: Option<Verdict>,
    /// Neither it nor an ancestor is hidden, transparent or out of the window.
    pub visible: bool,
    /// Neither it nor an ancestor has a `refusal`.
    pub touchable: bool,
}

impl Placed {
    /// The smallest upright rectangle of the screen around its bounds.
    pub fn bounds(&self) -> Rect {
        self.to_screen.transform_rect_bbox(self.size.to_rect())
    }
}

impl ScreenRef<'_> {
    pub(super) fn all_placed(self) -> Vec<Placed> {
        let mut placed: Vec<Placed> = Vec::new();
        let mut to_place: Vec<_> = self.tree.windows.iter().map(|&window| (window, None)).collect();
        while let Some((view, parent)) = to_place.pop() {
            let node = &self.tree[view];
            if !self.is_absent(node) {
                let children = self.tree.siblings.children(view).iter().rev();
                to_place.extend(children.map(|&child| (child, Some(placed.len()))));
                placed.push(self.place_in(parent.map(|at| &placed[at]), view));
            }
        }
        placed
    }

    pub(super) fn placed(self, view: ViewIx) -> Option<Placed> {
        let path = self.path_to(view).into_iter();
        path.fold(None, |parent, view| Some(self.place_in(parent.as_ref(), view)))
    }

    fn place_in(self, parent: Option<&Placed>, view: ViewIx) -> Placed {
        let node = &self.tree[view];
        let parent_to_screen =
            parent.map_or(Affine::IDENTITY, |it| it.to_screen.pre_translate(-it.offset));
        let refusal = self.refusal(view);
        let unseen = self.is_offstage(node) || self.barriers(node).intersects(Barriers::UNSEEN);
        Placed {
            id: node.id,
            parent: parent.map(|parent| parent.id),
            kind: node.kind,
            depth: node.depth,
            size: match view {
                ViewIx::MAIN_WINDOW => self.state.size,
                _ => self.tree.view(view).frame.size,
            },
            to_screen: parent_to_screen * node.placement.outward(),
            area: self.area(view),
            hit_test: node.hit_test,
            offset: self.offset(node),
            value: self.value(view),
            refusal,
            visible: !unseen && parent.is_none_or(|parent| parent.visible),
            touchable: refusal.is_none() && parent.is_none_or(|parent| parent.touchable),
        }
    }
}
