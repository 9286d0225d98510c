//! A view as hit-testing and tracking need it, in fewer cache lines than a [`View`].

use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::order::support_first;
use super::{Directory, HitMapIx, Item, LayoutFault, Problem, RecognizerIx, ViewIx};
use crate::{HitTest, Id, Layout, Tracking, View, ViewKind, limits};

/// A view's own coordinates start at its top left corner. Its children's add `offset`.
pub(crate) struct Node {
    pub(crate) id: Id,
    pub(crate) kind: ViewKind,
    pub(crate) barriers: Barriers,
    pub(crate) hit_test: HitTest,
    pub(crate) scene: Option<Id>,
    pub(crate) placement: Placement,
    /// The points that count as inside, in its own coordinates.
    pub(crate) area: Rect,
    /// Its bounds grown by its slop.
    pub(crate) slop_area: Rect,
    pub(crate) tracking: Tracking,
    /// Whether it has actions for other events than its primary one.
    pub(crate) has_other_actions: bool,
    pub(crate) offset: Vec2,
    /// Its origin on the screen, if no transform or scroll view has a say in that.
    pub(crate) fixed_origin: Option<Vec2>,
    pub(crate) parent: Option<ViewIx>,
    pub(crate) window: ViewIx,
    pub(crate) depth: u32,
    /// The nearest scroll view above it.
    pub(crate) scroller: Option<ViewIx>,
    /// The first recognizer on it or above it.
    pub(crate) first_recognizer: Option<RecognizerIx>,
    pub(super) hit_map: Option<HitMapIx>,
}

bitflags::bitflags! {
    /// What keeps a view from taking touches.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Barriers: u8 {
        const REMOVED = 1;
        const HIDDEN = 1 << 1;
        const TRANSPARENT = 1 << 2;
        const NOT_INTERACTIVE = 1 << 3;
        const DISABLED = 1 << 4;
        /// A disabled cell, which can still be hit.
        const UNSELECTABLE = 1 << 5;

        const UNSEEN = Self::REMOVED.bits() | Self::HIDDEN.bits() | Self::TRANSPARENT.bits();
    }
}

impl Barriers {
    /// What disabling a view of this kind means.
    pub(crate) fn disabling(kind: ViewKind) -> Self {
        match kind {
            ViewKind::Cell => Self::UNSELECTABLE,
            kind if kind.is_control() => Self::DISABLED,
            _ => Self::NOT_INTERACTIVE,
        }
    }

    #[inline]
    pub(crate) fn keep_touches_out(self) -> bool {
        !(self - Self::UNSELECTABLE).is_empty()
    }

    fn of(view: &View) -> Self {
        let mut barriers = Self::empty();
        barriers.set(Self::HIDDEN, view.hidden);
        barriers.set(Self::TRANSPARENT, view.is_transparent());
        barriers.set(Self::NOT_INTERACTIVE, !view.is_interactive());
        if !view.control.enabled {
            barriers |= Self::disabling(view.kind) - Self::NOT_INTERACTIVE;
        }
        barriers
    }
}

/// Where a view lies in its parent.
pub(crate) enum Placement {
    /// Its origin. Subtracting it keeps edges exact, which a general transform would not.
    Upright(Vec2),
    Transformed(Box<Transform>),
}

pub(crate) struct Transform {
    centre: Point,
    half_size: Vec2,
    forward: Affine,
    /// None if it flattens the view.
    inverse: Option<Affine>,
}

impl Placement {
    fn of(view: &View) -> Self {
        if view.transform == Affine::IDENTITY {
            return Self::Upright(view.frame.origin.to_vec2());
        }
        let half_size = view.frame.size.to_vec2() / 2.0;
        Self::Transformed(Box::new(Transform {
            centre: view.frame.origin + half_size,
            half_size,
            forward: view.transform,
            inverse: Some(view.transform.inverse()).filter(Affine::is_finite),
        }))
    }

    pub(super) fn upright_origin(&self) -> Option<Vec2> {
        match self {
            Self::Upright(origin) => Some(*origin),
            Self::Transformed(_) => None,
        }
    }

    /// A point of the parent in the view's own coordinates (H6).
    #[inline]
    pub(crate) fn inward(&self, point: Point) -> Option<Point> {
        match self {
            Self::Upright(origin) => Some(point - *origin),
            Self::Transformed(it) => {
                Some(it.inverse? * (point - it.centre).to_point() + it.half_size)
            }
        }
    }

    /// From the view's own coordinates to its parent's.
    pub(crate) fn outward(&self) -> Affine {
        match self {
            Self::Upright(origin) => Affine::translate(*origin),
            Self::Transformed(it) => {
                it.forward.pre_translate(-it.half_size).then_translate(it.centre.to_vec2())
            }
        }
    }
}

impl Node {
    #[inline]
    pub(crate) fn is_offstage(&self, showing: Option<Id>) -> bool {
        self.scene.is_some() && self.scene != showing
    }

    /// The part of its parent outside which neither it nor any view below it can be hit. Its edges
    /// count as inside.
    pub(super) fn reach(&self) -> Rect {
        const EVERYWHERE: Rect =
            Rect::new(f64::NEG_INFINITY, f64::NEG_INFINITY, f64::INFINITY, f64::INFINITY);

        let bounds = match self.placement {
            Placement::Upright(origin) => self.area.abs() + origin,
            ref turned => turned.outward().transform_rect_bbox(self.area),
        };
        // The exact test rounds differently, so leave it a margin.
        let margin = 1e-7 * (bounds.x0.abs() + bounds.x1.abs() + bounds.y0.abs() + bounds.y1.abs());
        let bounds = bounds.inflate(margin, margin);
        if self.clips() && bounds.is_finite() { bounds } else { EVERYWHERE }
    }

    /// Whether only the points in its area get to it and its children.
    pub(super) fn clips(&self) -> bool {
        !matches!(self.hit_test, HitTest::Everywhere | HitTest::Overflow)
    }

    /// Takes from its parent what follows from that. The parent must have done so.
    pub(super) fn inherit(nodes: &mut [Self], view: ViewIx) -> Result<(), LayoutFault> {
        let origin = nodes[view.index()].placement.upright_origin();
        let Some(parent) = nodes[view.index()].parent else {
            nodes[view.index()].fixed_origin = origin;
            return Ok(());
        };
        let Self { window, depth, kind, scroller, fixed_origin, offset, .. } =
            nodes[parent.index()];
        if depth as usize >= limits::DEPTH {
            let problem = Problem::PastLimit(limits::DEPTH);
            return Err(Item::View(view.index() - 1).fault("parent", problem));
        }
        let node = &mut nodes[view.index()];
        node.fixed_origin =
            fixed_origin.zip(origin).filter(|_| !kind.scrolls()).map(|(a, b)| a - offset + b);
        node.window = window;
        node.depth = depth + 1;
        node.scroller = if kind.scrolls() { Some(parent) } else { scroller };
        Ok(())
    }

    pub(super) fn new(view: &View, own: ViewIx, parent: Option<ViewIx>) -> Self {
        let (Size { width, height }, outset) = (view.frame.size, view.hit_outset);
        Self {
            id: view.id,
            kind: view.kind,
            barriers: Barriers::of(view),
            hit_test: view.hit_test,
            scene: view.scene,
            placement: Placement::of(view),
            area: Rect::new(-outset.x0, -outset.y0, width + outset.x1, height + outset.y1),
            slop_area: view.frame.size.to_rect().inflate(view.control.slop, view.control.slop),
            tracking: view.control.tracking,
            has_other_actions: !view.control.actions.is_empty(),
            offset: view.offset,
            fixed_origin: None,
            parent,
            window: own,
            depth: 0,
            scroller: None,
            first_recognizer: None,
            hit_map: None,
        }
    }
}

/// The nodes, and an order of them in which parents come before their children.
pub(super) fn compile(
    layout: &Layout,
    main_window: &View,
    directory: &Directory,
) -> Result<(Vec<Node>, Vec<usize>), LayoutFault> {
    let mut nodes = Vec::with_capacity(1 + layout.views.len());
    nodes.push(Node::new(main_window, ViewIx::MAIN_WINDOW, None));
    for (at, view) in layout.views.iter().enumerate() {
        let parent = match (view.kind, view.parent) {
            (ViewKind::Window, None) => None,
            (ViewKind::Window, Some(_)) => {
                return Err(Item::View(at).fault("parent", Problem::NestedWindow));
            }
            (_, None) => Some(ViewIx::MAIN_WINDOW),
            (_, Some(parent)) => directory.view(parent),
        };
        nodes.push(Node::new(view, ViewIx::new(1 + at), parent));
    }

    let parents_first = support_first(nodes.len(), |at| nodes[at].parent.map(ViewIx::index))
        .map_err(|cycle| {
            let ids = cycle.iter().map(|&at| nodes[at].id).collect();
            Item::View(cycle[0] - 1).fault("parent", Problem::Cycle(ids))
        })?;
    for &at in &parents_first {
        Node::inherit(&mut nodes, ViewIx::new(at))?;
    }
    Ok((nodes, parents_first))
}

/// Higher levels first, and within a level the last shown (E4).
pub(super) fn windows_front_to_back(layout: &Layout) -> Vec<ViewIx> {
    let further = layout.views.iter().enumerate().filter(|(_, view)| view.kind == ViewKind::Window);
    let mut windows = vec![(0.0, ViewIx::MAIN_WINDOW)];
    // Adding zero turns -0 into 0, which `total_cmp` would tell apart.
    windows.extend(further.map(|(at, view)| (view.level + 0.0, ViewIx::new(1 + at))));
    windows.sort_by(|a, b| a.0.total_cmp(&b.0));
    windows.into_iter().rev().map(|(_, window)| window).collect()
}
