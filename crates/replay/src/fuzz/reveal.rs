//! Brings a view into sight as a person would: by its scene, by scrolling, and by effects.

use touchtrace_dispatch_core::{
    Change, Dispatcher, Id, Input, Placed, Point, Rect, Screen, Size, Vec2, Verdict, ViewKind,
    ViewTree,
};

use crate::hierarchy::{lineage, scene_of};

const KNOB_WIDTH: f64 = 31.0;

/// A dispatcher on whose screen `view` is in sight and enabled, and the area a person aims at.
pub(super) fn reveal(tree: &ViewTree, view: Id) -> Option<(Dispatcher, Rect)> {
    let scene = scene_of(tree, view).or(tree.initial_scene());
    let mut screen = Screen::showing(tree, scene);
    for scroller in tree.ancestors(view) {
        if let Some(offset) = offset_showing(&screen, scroller, view) {
            screen.scroll(scroller, offset);
        }
    }

    let mut dispatcher = Dispatcher::on(screen);
    for member in lineage(tree, view) {
        if is_switched_off(&dispatcher.screen().place(member)?) {
            for change in revealing(tree, member)? {
                dispatcher.frame(dispatcher.now(), &[Input::Change(change)], &mut ());
            }
        }
    }

    let screen = dispatcher.screen();
    let placed = screen.place(view)?;
    let (target, sight) = (aimed_at(&placed), screen.size().to_rect());
    let in_sight = placed.visible && sight.contains(target.center()) && !target.is_zero_area();
    in_sight.then_some((dispatcher, target.intersect(sight)))
}

/// The part of a slider or a switch that can be dragged, in its own coordinates.
pub(super) fn knob(slider: &Placed) -> Rect {
    let left = slider.value * (slider.size.width - KNOB_WIDTH);
    Rect::from_origin_size(Point::new(left, 0.0), Size::new(KNOB_WIDTH, slider.size.height))
}

fn aimed_at(view: &Placed) -> Rect {
    match view.kind {
        ViewKind::Slider => view.to_screen.transform_rect_bbox(knob(view)),
        _ => view.bounds(),
    }
}

/// Whether a person can see that it takes no taps, as they cannot of one with interaction off.
fn is_switched_off(view: &Placed) -> bool {
    matches!(view.refusal, Some(Verdict::Hidden | Verdict::Transparent { .. } | Verdict::Disabled))
}

/// What the first effect that shows or enables `view` does, short of leaving the scene.
fn revealing(tree: &ViewTree, view: Id) -> Option<impl Iterator<Item = Change>> {
    let reveals = [Change::Show(view), Change::Toggle(view), Change::Enable(view)];
    let mut effects = tree.layout().effects.iter();
    let effect = effects.find(|effect| effect.changes.iter().any(|it| reveals.contains(it)))?;
    Some(effect.changes.iter().copied().filter(|it| !matches!(it, Change::Scene(_) | Change::Back)))
}

/// The offset that brings `view` as near the middle of `scroller` as it goes, unless it is in
/// sight.
fn offset_showing(screen: &Screen, scroller: Id, view: Id) -> Option<Vec2> {
    let settings = &screen.tree().view(scroller).filter(|it| it.kind.scrolls())?.scroll;
    let port = screen.place(scroller)?;
    let to_port = port.to_screen.inverse();
    let bounds = to_port.transform_rect_bbox(screen.place(view)?.bounds());
    let sight = port.size.to_rect().intersect(to_port.transform_rect_bbox(screen.size().to_rect()));
    if !settings.enabled || sight.contains_rect(bounds) {
        return None;
    }
    let wanted = port.offset + (bounds.center() - sight.center());
    let room = (settings.content_size - port.size).to_vec2();
    let along =
        |now: f64, wanted: f64, room: f64| if room > 0.0 { wanted.clamp(0.0, room) } else { now };

    Some(Vec2::new(along(port.offset.x, wanted.x, room.x), along(port.offset.y, wanted.y, room.y)))
}
