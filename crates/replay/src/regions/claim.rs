//! The part of the screen in which a view takes any touch that no view in front of it has taken.

use std::rc::Rc;

use touchtrace_dispatch_core::{Affine, HitTest, Id, Placed, Point, Rect};

#[derive(Clone, Debug)]
pub(super) struct Claim {
    view: Id,
    shape: Shape,
}

/// An upright rectangle, less whatever lies outside any of some slanted ones.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    rect: Rect,
    slants: Rc<[Slant]>,
}

/// The area of a rotated or skewed view.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Slant {
    from_screen: Affine,
    area: Rect,
}

/// The claims of a screen's views on `whole`, back to front.
pub(super) fn on_screen(views: &[Placed], whole: Rect) -> Vec<Claim> {
    let mut claims = Vec::new();
    let mut openings: Vec<Option<Shape>> = vec![Some(whole.into())];
    for view in views {
        openings.truncate(view.depth as usize + 1);
        let (claim, opening) = enter(view, openings.last().and_then(Option::as_ref));
        claims.extend(claim);
        openings.push(opening);
    }
    claims
}

/// What a view claims of the `opening` that its parent leaves it, and what it leaves its children.
pub(super) fn enter(view: &Placed, opening: Option<&Shape>) -> (Option<Claim>, Option<Shape>) {
    let is_flat = !view.to_screen.inverse().is_finite();
    let Some(opening) = opening.filter(|_| view.touchable && !is_flat) else { return (None, None) };
    let inside = match view.hit_test {
        HitTest::Everywhere => Some(opening.clone()),
        _ => opening.within(view.area, view.to_screen),
    };
    let (own, children) = match view.hit_test {
        HitTest::PassThrough => (None, inside),
        HitTest::Intercept => (inside, None),
        HitTest::Overflow => (inside, Some(opening.clone())),
        _ => (inside.clone(), inside),
    };
    (own.map(|shape| Claim { view: view.id, shape }), children)
}

impl From<Rect> for Shape {
    fn from(rect: Rect) -> Self {
        Self { rect: snapped(rect), slants: Rc::default() }
    }
}

impl Shape {
    /// What is left of it inside a view's `area`.
    fn within(&self, area: Rect, to_screen: Affine) -> Option<Self> {
        let rect = self.rect.intersect(snapped(to_screen.transform_rect_bbox(area)));
        // An outset may be negative enough to turn the area inside out.
        if !has_area(area) || !has_area(rect) {
            return None;
        }
        let slants = if is_upright(to_screen) {
            Rc::clone(&self.slants)
        } else {
            let own = Slant { from_screen: to_screen.inverse(), area };
            self.slants.iter().copied().chain([own]).collect()
        };
        Some(Self { rect, slants })
    }
}

impl Claim {
    pub(super) fn view(&self) -> Id {
        self.view
    }

    /// The upright rectangle around it.
    pub(super) fn bounds(&self) -> Rect {
        self.shape.rect
    }

    pub(super) fn contains(&self, point: Point) -> bool {
        let inside = |slant: &Slant| slant.area.contains(slant.from_screen * point);
        self.bounds().contains(point) && self.shape.slants.iter().all(inside)
    }

    pub(super) fn fills(&self, cell: Rect) -> bool {
        self.bounds().contains_rect(cell)
            && self.slanted(cell).all(|(area, cell)| area.contains_rect(cell))
    }

    pub(super) fn may_touch(&self, cell: Rect) -> bool {
        has_area(self.bounds().intersect(cell))
            && self.slanted(cell).all(|(area, cell)| has_area(area.intersect(cell)))
    }

    /// Whether the same view claims the same part of `cell`.
    pub(super) fn agrees_with(&self, other: &Self, cell: Rect) -> bool {
        self.view == other.view
            && self.bounds().intersect(cell) == other.bounds().intersect(cell)
            && self.shape.slants == other.shape.slants
    }

    /// Each slanted area, with the bounds of `cell` in that area's coordinates.
    fn slanted(&self, cell: Rect) -> impl Iterator<Item = (Rect, Rect)> {
        self.shape.slants.iter().map(move |it| (it.area, it.from_screen.transform_rect_bbox(cell)))
    }
}

fn has_area(rect: Rect) -> bool {
    rect.x0 < rect.x1 && rect.y0 < rect.y1
}

/// Scaling, mirroring and quarter turns keep a rectangle upright.
fn is_upright(transform: Affine) -> bool {
    let [a, b, c, d, ..] = transform.as_coeffs().map(f64::abs);
    let (straight, crossed) = (a.max(d), b.max(c));
    straight.min(crossed) <= straight.max(crossed) * 1e-12
}

/// Rounds to a millionth of a point, so that 0.1 + 0.2 and 0.3 leave no sliver between them.
pub(super) fn snapped(rect: Rect) -> Rect {
    // Adding zero turns -0 into 0.
    let snap = |edge: f64| (edge * 1e6).round() / 1e6 + 0.0;
    Rect::new(snap(rect.x0), snap(rect.y0), snap(rect.x1), snap(rect.y1))
}
