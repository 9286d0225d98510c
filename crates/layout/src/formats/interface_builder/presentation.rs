//! Where a scene's view stands on a screen, among the bars of the controllers that hold it.

use std::collections::{HashMap, VecDeque};

use roxmltree::NodeId;
use touchtrace_dispatch_core::{Frame, Insets, Size};

use super::Screen;
use super::file::File;
use super::node::{Node, keyed};
use crate::ScreenSpec;

/// The status bar of a file that names no device.
const STATUS_BAR: f64 = 20.0;
/// What a large title adds to a navigation bar.
const LARGE_TITLE: f64 = 52.0;
const ROW: f64 = 44.0;
const TAB_BAR: f64 = 49.0;

/// The controllers that a controller is shown in.
#[derive(Clone, Copy, Default)]
pub(super) struct Hosts<'a> {
    navigation: Option<Node<'a>>,
    pub(super) tabs: Option<Node<'a>>,
    pub(super) is_pushed: bool,
    is_embedded: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Bar {
    pub(super) height: f64,
    /// Whether the scene's view goes on under it.
    is_translucent: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Bars {
    pub(super) navigation: Option<Bar>,
    pub(super) toolbar: Option<Bar>,
    pub(super) tabs: Option<Bar>,
}

pub(super) struct Presentation {
    pub(super) window: Size,
    pub(super) root: Frame,
    pub(super) safe_area: Insets,
    pub(super) bars: Bars,
}

/// The hosts of each controller that has any, by the first way that leads to it.
pub(super) fn hosts<'a>(file: &File<'a>) -> HashMap<NodeId, Hosts<'a>> {
    let mut outgoing = HashMap::<NodeId, Vec<Node>>::new();
    for &segue in &file.segues {
        let objects = segue.ancestors().find(|it| it.has_tag_name("objects"));
        let source = objects
            .and_then(|it| it.children().find(|it| it.tag_name().name().ends_with("Controller")));
        source.into_iter().for_each(|source| outgoing.entry(source.id()).or_default().push(segue));
    }
    let mut hosts = HashMap::<NodeId, Hosts>::new();
    // Tabs come first, so that a navigation controller knows of them when its turn comes.
    for tag in ["tabBarController", "navigationController"] {
        let mut queue: VecDeque<_> =
            file.containers.iter().copied().filter(|it| it.has_tag_name(tag)).collect();
        while let Some(source) = queue.pop_front() {
            let own = hosts.get(&source.id()).copied().unwrap_or_default();
            for segue in outgoing.get(&source.id()).into_iter().flatten() {
                let Some(next) = file.destination(*segue) else { continue };
                let inherited = match (segue.attribute("kind"), source.tag_name().name()) {
                    (Some("relationship"), "tabBarController") => {
                        Hosts { tabs: Some(source), ..own }
                    }
                    (Some("relationship"), "navigationController") => {
                        Hosts { navigation: Some(source), ..own }
                    }
                    (Some("push" | "show"), _)
                        if own.navigation.is_some()
                            && !next.has_tag_name("navigationController") =>
                    {
                        let hides_tabs = next.attribute("hidesBottomBarWhenPushed") == Some("YES");
                        Hosts { is_pushed: true, tabs: own.tabs.filter(|_| !hides_tabs), ..own }
                    }
                    _ => continue,
                };
                hosts.entry(next.id()).or_insert_with(|| {
                    queue.push_back(next);
                    inherited
                });
            }
        }
    }
    let embeds = file.segues.iter().filter(|segue| segue.attribute("kind") == Some("embed"));
    for controller in
        embeds.filter_map(|segue| file.screen_shown_by(segue.attribute("destination")?)?.controller)
    {
        hosts.entry(controller.id()).or_default().is_embedded = true;
    }
    hosts
}

/// Whether it is a small phone on its side, where bars are lower.
fn is_low(on: ScreenSpec) -> bool {
    !on.size_classes().is_tall && !on.size_classes().is_wide
}

fn row_height(on: ScreenSpec) -> f64 {
    match on {
        _ if on.is_pad() => 50.0,
        _ if is_low(on) => 32.0,
        _ => ROW,
    }
}

/// It is higher above the home indicator of an upright phone, which shows in the bottom `inset`.
pub(super) fn toolbar_height(on: ScreenSpec, inset: f64) -> f64 {
    if inset == 34.0 || inset == 34.0 + TAB_BAR {
        row_height(on).max(TAB_BAR)
    } else {
        row_height(on)
    }
}

impl Bars {
    /// Those that the hosts give, unless the file's simulated metrics say otherwise.
    fn of(screen: Screen, hosts: Hosts, on: Option<ScreenSpec>) -> Self {
        let owner =
            screen.controller.filter(|it| !it.has_tag_name("placeholder")).unwrap_or(screen.view);
        let is_yes = |node: Node, name| node.attribute(name) == Some("YES");
        let bar = |metrics: Node, edge, height| {
            let extends = keyed(owner, "edgesForExtendedLayout").is_none_or(|it| is_yes(it, edge));
            let is_clear = metrics.attribute("translucent") != Some("NO")
                || is_yes(owner, "extendedLayoutIncludesOpaqueBars");
            Bar { height, is_translucent: extends && is_clear }
        };
        let [top, bottom] =
            ["simulatedTopBarMetrics", "simulatedBottomBarMetrics"].map(|it| keyed(owner, it));
        let hosted =
            |host: Option<Node<'_>>, key| host.map(|host| keyed(host, key).unwrap_or(host).id());
        let node = |id: Option<NodeId>| id.and_then(|id| owner.document().get_node(id));
        let choose = |simulated: Option<Node<'_>>, tag, hosted: Option<NodeId>| {
            node(simulated.map_or(hosted, |it| it.has_tag_name(tag).then_some(it.id())))
        };
        let with_bar = hosts.navigation.filter(|&it| !is_yes(it, "navigationBarHidden"));
        let with_toolbar =
            hosts.navigation.filter(|it| it.attribute("toolbarHidden") == Some("NO"));
        let (row, is_low) = (on.map_or(ROW, row_height), on.is_some_and(is_low));
        let title = |metrics: Node| {
            let mode =
                keyed(owner, "navigationItem").and_then(|it| it.attribute("largeTitleDisplayMode"));
            let is_tall = on.is_none_or(|it| it.size_classes().is_tall);
            if is_yes(metrics, "largeTitles") && mode != Some("never") && is_tall {
                LARGE_TITLE
            } else {
                0.0
            }
        };
        Self {
            navigation: choose(
                top,
                "simulatedNavigationBarMetrics",
                hosted(with_bar, "navigationBar"),
            )
            .map(|it| bar(it, "top", row + title(it))),
            toolbar: choose(bottom, "simulatedToolbarMetrics", hosted(with_toolbar, "toolbar"))
                .map(|it| {
                    bar(it, "bottom", on.map_or(ROW, |it| toolbar_height(it, it.insets().y1)))
                }),
            tabs: choose(bottom, "simulatedTabBarMetrics", hosted(hosts.tabs, "tabBar"))
                .map(|it| bar(it, "bottom", if is_low { row } else { TAB_BAR })),
        }
    }

    /// The height of the part of a navigation bar that holds its items.
    pub(super) fn item_row(navigation: Bar) -> f64 {
        if navigation.height > 2.0 * 32.0 {
            navigation.height - LARGE_TITLE
        } else {
            navigation.height
        }
    }
}

/// A scene, with what the file says of how it is shown.
pub(super) struct PresentedScene<'a> {
    pub(super) screen: Screen<'a>,
    pub(super) hosts: Hosts<'a>,
    pub(super) stored_size: Size,
    pub(super) stored_screen: Option<ScreenSpec>,
}

impl PresentedScene<'_> {
    /// The view alone, at this size. Its bars end where its safe area starts.
    pub(super) fn bare(
        &self,
        size: Size,
        safe_area: Insets,
        on: Option<ScreenSpec>,
    ) -> Presentation {
        let bars = Bars::of(self.screen, self.hosts, on);
        Presentation { window: size, root: Frame { size, ..Frame::default() }, safe_area, bars }
    }

    /// The safe area that its frames were most likely stored for.
    pub(super) fn usual_safe_area(&self) -> Insets {
        let shown = match self.stored_screen {
            Some(stored) => {
                self.filling(stored.size(), stored.insets(), self.sheet_top(stored), Some(stored))
            }
            None => {
                self.filling(self.stored_size, Insets::new(0.0, STATUS_BAR, 0.0, 0.0), 0.0, None)
            }
        };
        let is_whole = self.stored_screen.is_none() || shown.root.size == self.stored_size;
        if is_whole && self.fills_screen() { shown.safe_area } else { Insets::ZERO }
    }

    pub(super) fn on_device(&self, on: ScreenSpec, insets: Insets) -> Presentation {
        if self.fills_screen() {
            return self.filling(on.size(), insets, self.sheet_top(on), Some(on));
        }
        // A cell, or a view as wide as the screen, still follows its width.
        let is_cell = self.screen.view.has_tag_name("tableViewCell");
        let follows = is_cell
            || self.stored_screen.is_some_and(|it| it.size().width == self.stored_size.width);
        let width = if follows { on.size().width } else { self.stored_size.width };
        self.bare(Size::new(width, self.stored_size.height), Insets::ZERO, Some(on))
    }

    /// Whether it is shown as a whole screen, and not as a cell, a panel or part of another scene.
    pub(super) fn fills_screen(&self) -> bool {
        let Screen { view, controller, .. } = self.screen;
        let metrics = controller
            .into_iter()
            .chain([view])
            .find_map(|it| keyed(it, "simulatedDestinationMetrics"));
        let is_freeform = metrics.is_some_and(|it| it.has_tag_name("freeformSimulatedSizeMetrics"));
        let as_device = self.stored_screen.map(|stored| {
            let Size { width, height } = stored.size();
            let least = if is_freeform || self.hosts.is_embedded { height } else { height * 0.6 };
            width == self.stored_size.width && (least..=height).contains(&self.stored_size.height)
        });
        let is_part = is_freeform || self.hosts.is_embedded || controller.is_none();
        !view.tag_name().name().ends_with("Cell") && as_device.unwrap_or(!is_part)
    }

    /// How far down it starts on a screen, if it was stored as a sheet.
    fn sheet_top(&self, on: ScreenSpec) -> f64 {
        let top = |screen: ScreenSpec| {
            screen
                .device()
                .filter(|_| !screen.is_landscape() && !screen.is_pad())
                .map(|it| it.sheet_top())
        };
        let is_sheet = self.stored_screen.is_some_and(|stored| {
            let missing = stored.size().height - self.stored_size.height;
            // Xcode has drawn the top of one phone at 44 points and at 48.
            top(stored).is_some_and(|top| (top..=top + 4.0).contains(&missing))
        });
        top(on).filter(|_| is_sheet).unwrap_or(0.0)
    }

    /// A translucent bar adds to the safe area's inset, and an opaque one shortens the view.
    fn filling(
        &self,
        window: Size,
        mut insets: Insets,
        sheet_top: f64,
        on: Option<ScreenSpec>,
    ) -> Presentation {
        let mut bars = Bars::of(self.screen, self.hosts, on);
        if sheet_top > 0.0 {
            insets.y0 = 0.0;
            bars.navigation.iter_mut().for_each(|bar| bar.height += 12.0);
        }
        let (mut top, mut bottom) = (sheet_top, 0.0);
        let take = |bar: Option<Bar>, inset: &mut f64, outside: &mut f64| {
            *inset += bar.map_or(0.0, |bar| bar.height);
            if bar.is_some_and(|bar| !bar.is_translucent) {
                *outside += std::mem::take(inset);
            }
        };
        take(bars.navigation, &mut insets.y0, &mut top);
        take(bars.tabs, &mut insets.y1, &mut bottom);
        take(bars.toolbar, &mut insets.y1, &mut bottom);
        let root = [0.0, top, window.width, (window.height - top - bottom).max(1.0)].into();
        Presentation { window, root, safe_area: insets, bars }
    }
}
