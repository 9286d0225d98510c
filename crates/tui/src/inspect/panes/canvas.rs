//! The layout with the fingers on it.

use ratatui::layout::Rect;

use super::Scene;
use crate::canvas::{Canvas, Mark, Viewport};
use crate::inspect::Target;
use crate::{chrome, theme};

pub(in crate::inspect) fn draw(scene: &mut Scene<'_>, area: Rect) -> Viewport {
    let Scene { inspector, moment, .. } = *scene;
    let (screen, progress) = (moment.dispatcher.screen(), &moment.progress);
    let name = screen.scene().map_or_else(|| "Screen".to_owned(), |it| scene.wording().label(it));
    let room = chrome::pane(&inspector.zoom.caption(&name), area, scene.buffer);

    let finger = progress.current_touch().and_then(|touch| touch.trail.points.last().copied());
    let focus = inspector.probe.or(finger).unwrap_or(screen.size().to_rect().center());
    let viewport = Viewport::zoomed(screen.size(), room, inspector.zoom, focus);

    let hit = inspector.subject(moment).and_then(|(point, screen)| screen.hit_test(point));
    let outlines =
        [(hit, theme::GOOD), (inspector.selected.filter(|&it| Some(it) != hit), theme::CAUTION)];
    let outlines =
        outlines.into_iter().filter_map(|(view, style)| Some((view?, Mark::Outlined(style))));
    let marks: Vec<_> =
        outlines.chain(progress.lit.iter().map(|&view| (view, Mark::Lit))).collect();
    let trails: Vec<_> = progress.touches.iter().map(|touch| touch.trail.clone()).collect();
    let canvas =
        Canvas { marks: &marks, trails: &trails, probe: inspector.probe, ..Canvas::of(screen) };
    canvas.draw(&viewport, scene.buffer);
    scene.targets.add(viewport.area, Target::Canvas);
    viewport
}
