//! Where each view can be, whichever of the edits between two layouts are made.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use touchtrace_dispatch_core::{Affine, HitTest, Id, IdMap, Point, Rect, Screen, View, ViewTree};

use super::Edit;
use super::constraints::Displacement;
use crate::schema::Entry;

const EVERYWHERE: Rect = Rect::new(-f64::INFINITY, -f64::INFINITY, f64::INFINITY, f64::INFINITY);
/// Covers the rounding by which these sums differ from the hit-test's, in points.
const ROUNDING: f64 = 0.01;
/// An R-tree takes no infinite number.
const FAR: f64 = 1e30;

/// The touches that some edits are to be tried on.
#[derive(Clone, Copy, Default)]
pub struct Focus<'a> {
    /// The scene that shows.
    pub scene: Option<Id>,
    /// A touch at this point of this screen of the old layout.
    pub landing: Option<(Point, &'a Screen)>,
    /// Any touch on these views, wherever they are, and after any scrolling.
    pub views: &'a [Id],
}

pub(super) struct Extents {
    trees: [ViewTree; 2],
    /// The least and the most that constraints can add to a view's frame.
    displacements: IdMap<[Displacement; 2]>,
    /// By their parent in either layout, and by their scene.
    children: IdMap<Vec<(Option<Id>, Siblings)>>,
}

type Siblings = RTree<GeomWithData<Rectangle<[f64; 2]>, Id>>;

/// In the content of a view's parent.
struct Extent {
    /// Outside it, neither the view nor any inside it can be hit.
    area: Rect,
    /// Holds the origin of its frame.
    origin: Rect,
    /// Holds its content offset at the start.
    offset: Rect,
    scrolls: [bool; 2],
}

impl Extents {
    pub(super) fn new(trees: [ViewTree; 2], edits: &[Edit]) -> Self {
        let mut displacements = IdMap::<[Displacement; 2]>::default();
        for (view, by) in edits.iter().flat_map(|edit| &edit.moves) {
            let [least, most] = displacements.entry(*view).or_default();
            for (at, by) in by.iter().enumerate() {
                (least[at], most[at]) = (least[at] + by.min(0.0), most[at] + by.max(0.0));
            }
        }
        let mut extents = Self { trees, displacements, children: IdMap::default() };
        let mut places: Vec<_> = (extents.trees.iter())
            .flat_map(|tree| &tree.layout().views)
            .flat_map(|view| extents.versions(view.id).map(|it| ((view.group(), it.scene), it.id)))
            .collect();
        places.sort_unstable();
        places.dedup();
        for siblings in places.chunk_by(|a, b| a.0 == b.0) {
            let entry = |&(_, id): &(_, Id)| {
                GeomWithData::new(Rectangle::from_aabb(bounded(extents.of(id).area)), id)
            };
            let ((parent, scene), siblings) =
                (siblings[0].0, RTree::bulk_load(siblings.iter().map(entry).collect()));
            extents.children.entry(parent).or_default().push((scene, siblings));
        }
        extents
    }

    /// The views that a touch in `focus` may meet. `None` if they may be over `most`.
    pub(super) fn views_near(&self, focus: Focus<'_>, most: usize) -> Option<Vec<Id>> {
        let mut search = Search { extents: self, scene: focus.scene, found: Vec::new(), most };
        if let Some((at, screen)) = focus.landing {
            search.descend(Id::window(), Rect::from_points(at, at), None, Some(screen))?;
        }
        for &view in focus.views {
            search.surround(view)?;
        }
        search.found.sort_unstable();
        search.found.dedup();
        Some(search.found)
    }

    fn versions(&self, id: Id) -> impl Iterator<Item = &View> + Clone {
        self.trees.iter().filter_map(move |tree| tree.view(id))
    }

    fn of(&self, id: Id) -> Extent {
        let versions = self.versions(id);
        let around = |point: fn(&View) -> Point| {
            let points = versions.clone().map(|it| Rect::from_points(point(it), point(it)));
            points.reduce(|a, b| a.union(b)).unwrap_or(EVERYWHERE)
        };
        let [least, most] = self.displacements.get(&id).copied().unwrap_or_default();
        let mut origin =
            plus(around(|it| it.frame.origin), Rect::new(least[0], least[1], most[0], most[1]));
        let size = around(|it| it.frame.size.to_vec2().to_point());
        let near = around(|it| Point::new(it.hit_outset.x0, it.hit_outset.y0));
        let far = around(|it| Point::new(it.hit_outset.x1, it.hit_outset.y1));
        let own = Rect::new(
            -near.x1.max(0.0),
            -near.y1.max(0.0),
            size.x1 + most[2] + far.x1.max(0.0),
            size.y1 + most[3] + far.y1.max(0.0),
        );
        if versions.clone().any(|it| it.transform != Affine::IDENTITY) {
            origin = EVERYWHERE;
        }
        let is_open = |it: &View| matches!(it.hit_test, HitTest::Everywhere | HitTest::Overflow);
        let area = if versions.clone().any(is_open) { EVERYWHERE } else { plus(origin, own) };
        Extent {
            area: area.inflate(ROUNDING, ROUNDING),
            origin,
            offset: around(|it| it.offset.to_point()),
            scrolls: self
                .trees
                .each_ref()
                .map(|it| it.view(id).is_some_and(|it| it.kind.scrolls())),
        }
    }
}

struct Search<'a> {
    extents: &'a Extents,
    scene: Option<Id>,
    found: Vec<Id>,
    most: usize,
}

impl Search<'_> {
    /// Finds what lies in an `area` of a view's content, but for one child that is dealt with.
    /// Without a `screen`, a scroll view may have any offset.
    fn descend(
        &mut self,
        view: Id,
        area: Rect,
        except: Option<Id>,
        screen: Option<&Screen>,
    ) -> Option<()> {
        let (extents, mut pending) = (self.extents, vec![(view, area)]);
        while let Some((parent, area)) = pending.pop() {
            let lists = extents.children.get(&parent).into_iter().flatten();
            let shown = lists.filter(|(scene, _)| scene.is_none() || *scene == self.scene);
            let met =
                shown.flat_map(|(_, list)| list.locate_in_envelope_intersecting(bounded(area)));
            for child in met.map(|it| it.data).filter(|&it| Some(it) != except) {
                // This also ends the round of two views that each hold the other in one layout.
                if self.found.len() == self.most {
                    return None;
                }
                self.found.push(child);
                let extent = extents.of(child);
                let offset = self.offset(child, &extent, screen);
                pending.push((child, plus(minus(area, extent.origin), offset)));
            }
        }
        Some(())
    }

    fn offset(&self, view: Id, extent: &Extent, screen: Option<&Screen>) -> Rect {
        if extent.scrolls == [false; 2] {
            return extent.offset;
        }
        let Some(screen) = screen else { return EVERYWHERE };
        let initial = screen.tree().view(view).map(|it| it.offset);
        match screen.place(view).map(|it| it.offset).filter(|&now| Some(now) != initial) {
            Some(now) if extent.scrolls == [true; 2] => Rect::ZERO + now,
            Some(now) => extent.offset.union_pt(now.to_point()),
            None => extent.offset,
        }
    }

    /// Finds what lies inside a view, and over or under it at each level up to the window.
    fn surround(&mut self, view: Id) -> Option<()> {
        self.descend(view, EVERYWHERE, None, None)?;
        let (mut view, mut area) = (view, self.extents.of(view).area);
        while view != Id::window() {
            let mut places = self.extents.versions(view).map(|it| (it.group(), it.scene));
            let (parent, scene) = places.next()?;
            if places.any(|other| other != (parent, scene)) || self.found.len() == self.most {
                return None;
            }
            self.found.push(view);
            self.descend(parent, area, Some(view), None)?;
            let extent = self.extents.of(parent);
            let offset = self.offset(parent, &extent, None);
            (view, area) = (parent, plus(minus(area, offset), extent.origin));
        }
        Some(())
    }
}

/// Holds every sum of a point of each.
fn plus(a: Rect, b: Rect) -> Rect {
    Rect::new(a.x0 + b.x0, a.y0 + b.y0, a.x1 + b.x1, a.y1 + b.y1)
}

fn minus(a: Rect, b: Rect) -> Rect {
    plus(a, Rect::new(-b.x1, -b.y1, -b.x0, -b.y0))
}

/// An edge that overflow has made NaN goes outwards.
fn bounded(rect: Rect) -> AABB<[f64; 2]> {
    let (near, far) = ([rect.x0, rect.y0], [rect.x1, rect.y1]);
    AABB::from_corners(
        near.map(|edge| if edge.is_nan() { -FAR } else { edge.clamp(-FAR, FAR) }),
        far.map(|edge| if edge.is_nan() { FAR } else { edge.clamp(-FAR, FAR) }),
    )
}
