//! The two layouts side by side, with the touch and the changed regions.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};
use touchtrace_dispatch_core::{self as core, Id};
use touchtrace_replay::Group;

use super::{Scene, gravity};
use crate::browse::evidence::Evidence;
use crate::browse::{Pane, Target};
use crate::canvas::{Canvas, Mark, Viewport};
use crate::keys::browse::Version;
use crate::{chrome, theme};

pub(in crate::browse) fn draw(scene: &mut Scene<'_>, area: Rect) {
    let browser = scene.browser;
    scene.targets.add(area, Target::Pane(Pane::Screens));
    let halves: [Rect; 2] = area.layout(&Layout::horizontal([Fill(1); 2]).spacing(2));
    for (version, half) in Version::BOTH.into_iter().zip(halves) {
        let room = chrome::pane(
            &browser.zoom.caption(version.title(browser.report.as_ref())),
            half,
            scene.buffer,
        );
        let (Some(evidence), Some((report, topic, case))) = (&browser.evidence, browser.chosen())
        else {
            continue;
        };
        let (side, is_after) = (version as usize, version == Version::After);
        let (screen, victim) = (&evidence.screens[side], case.victim(&report.diff));

        let tree = screen.tree();
        let edited =
            topic.causes.iter().map(|&(id, _)| tree.recognizer(id).map_or(id, |it| it.view));
        let style = if is_after { gravity(&topic.finding) } else { theme::GOOD };
        let marks = edited
            .map(|view| (view, Mark::Edited))
            .chain(victim.map(|it| (it, Mark::Outlined(style))));

        let middle_of_victim = || Some(screen.place(victim?)?.bounds().center());
        let focus = evidence.landing(side).or_else(middle_of_victim).unwrap_or_default();
        let canvas = Canvas {
            marks: &marks.collect::<Vec<_>>(),
            trails: &evidence.trails[side],
            regions: &if is_after {
                own_regions(evidence, &report.diff.groups[browser.topic], victim)
            } else {
                Vec::new()
            },
            ..Canvas::of(screen)
        };
        canvas.draw(&Viewport::zoomed(screen.size(), room, browser.zoom, focus), scene.buffer);
    }
}

/// The changed regions that this group is about, and not those of other edits.
fn own_regions(evidence: &Evidence, group: &Group, victim: Option<Id>) -> Vec<core::Rect> {
    let blamed = group.causes.iter().map(|cause| cause.id);
    let views: Vec<_> = blamed.chain(victim).map(Some).collect();
    let handovers: Vec<_> = group.probes.iter().filter_map(|probe| probe.area).collect();
    let own = evidence.regions.iter().filter(|region| {
        let targets = [region.before, region.after];
        targets.iter().any(|target| views.contains(target))
            || handovers.iter().any(|it| [it.before, it.after] == targets)
    });
    own.map(|region| region.rect).collect()
}
