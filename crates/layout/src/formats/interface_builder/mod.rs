//! Interface Builder's storyboards and xibs.

mod attributes;
mod bars;
mod connections;
mod constraints;
mod elements;
mod file;
mod markup;
mod names;
mod node;
mod presentation;
mod recognizers;
mod sizes;
mod solving;
mod variations;
mod views;

use std::collections::{HashMap, HashSet};

use roxmltree::NodeId;
use touchtrace_dispatch_core::{Change, Id, Layout, Name, Scene, Size};

use self::file::{File, is_view};
use self::node::{Node, keyed};
use self::presentation::{Hosts, PresentedScene};
use self::solving::SceneParts;
use self::variations::Traits;
use self::views::Embedding;
use super::Format;
use super::xml::Xml;
use crate::parsed::ParsedLayout;
use crate::parsed::copies::Copies;
use crate::schema::ids::FreshIds;
use crate::schema::{references, scenes};
use crate::{Assumed, LayoutError, Needed, Options};

/// The canvas that Xcode 8.0 showed while it saved no frames.
const USUAL_SIZE: Size = Size::new(375.0, 667.0);

pub(super) fn read(xml: &Xml, options: &Options) -> Result<(Format, ParsedLayout), LayoutError> {
    let root = xml.root();
    let is_storyboard = node::child(root, "scenes").is_some();
    let format = if is_storyboard { Format::Storyboard } else { Format::Xib };
    check_platform(xml, format)?;

    let screen = options.screen.filter(|_| !options.stored_frames);
    let traits = screen
        .map(|it| Traits::new(options.size_classes.unwrap_or(it.size_classes()), it.is_pad()));
    let file = File::new(xml, traits);
    let mut builder = Builder {
        file: &file,
        options,
        hosts: presentation::hosts(&file),
        needed: None,
        parsed: ParsedLayout::new(Layout::new(0.0, 0.0)),
        scene: SceneParts::default(),
        bounces: HashMap::new(),
        placed: HashSet::new(),
        segues: HashMap::new(),
        view_ids: FreshIds::default(),
        copies: 0,
    };
    let notes = &mut builder.parsed.notes;
    notes.assume(if screen.is_some() { Assumed::Solved } else { Assumed::StoredFrames });
    (notes.screen, notes.stored_screen) = (screen, variations::stored_screen(root));
    notes.is_launch_screen = root.attribute("launchScreen") == Some("YES");
    let initial = root.attribute("initialViewController").and_then(|id| file.screen_shown_by(id));
    builder.parsed.layout.initial_scene = initial.map(|screen| screen.scene);
    builder.add_scenes()?;
    builder.note_left_out();

    let mut parsed = builder.parsed;
    let scenes = &parsed.layout.scenes;
    let start =
        scenes.iter().find(|it| Some(it.id) == parsed.layout.initial_scene).or(scenes.first());
    let size =
        start.map_or(screen.or(parsed.notes.stored_screen).map(|it| it.size()), |it| it.size);
    if start.is_none() {
        let place = xml.span(root).place();
        let why = "its screens are built in code or kept in other files";
        parsed.notes.warnings.push(format!("{place}: this {format} has no view; {why}"));
    }
    parsed.layout.size = size.unwrap_or(USUAL_SIZE);
    // An action may be sent to an object that is no responder.
    references::drop_dangling(&mut parsed.layout);
    let trades = Copies::trades_for_start(&parsed.layout);
    references::rename(&mut parsed.layout, &trades);
    Ok((format, parsed))
}

fn check_platform(xml: &Xml, format: Format) -> Result<(), LayoutError> {
    let platform = match xml.root().attribute("targetRuntime").unwrap_or_default() {
        runtime if runtime.starts_with("iOS.CocoaTouch") => return Ok(()),
        runtime if runtime.starts_with("watchKit") => "watchOS",
        runtime if runtime.starts_with("MacOSX") => "macOS",
        runtime if runtime.starts_with("AppleTV") => "tvOS",
        runtime => runtime,
    };
    let error = xml
        .attribute_span(xml.root(), "targetRuntime")
        .error(format!("this is a {platform} {format}"))
        .unsupported();
    Err(error.help("only those for iOS have views that UIKit sends touches to"))
}

/// A view that can be shown alone: a controller's, or one at the top of a xib.
#[derive(Clone, Copy)]
struct Screen<'a> {
    scene: Id,
    view: Node<'a>,
    /// In a xib this may be the File's Owner.
    controller: Option<Node<'a>>,
}

struct Builder<'a> {
    file: &'a File<'a>,
    options: &'a Options,
    hosts: HashMap<NodeId, Hosts<'a>>,
    /// The scenes to solve, if not all.
    needed: Option<HashSet<Id>>,
    parsed: ParsedLayout,
    /// Of the scene that is being read.
    scene: SceneParts<'a>,
    /// By the position of each scroll view, what its content has beyond its frame.
    bounces: HashMap<usize, Size>,
    /// The views and recognizers that are in the layout.
    placed: HashSet<NodeId>,
    /// What the action that stands for each segue does.
    segues: HashMap<Name, Option<Change>>,
    view_ids: FreshIds,
    /// How many views were copied into container views.
    copies: usize,
}

impl<'a> Builder<'a> {
    fn add_scenes(&mut self) -> Result<(), LayoutError> {
        for screen in &self.file.screens {
            let owner = screen.controller.unwrap_or(screen.view);
            let mut scene = Scene::new(screen.scene);
            scene.name = Some(self.file.name(owner));
            self.parsed.add(scene, self.file.xml.span(owner));
        }
        self.add_aliases();
        self.needed = match &self.options.needed {
            Needed::All => None,
            Needed::Only(query) => self.start(query).map(|start| HashSet::from([start])),
            Needed::From(query) => self.start(query).map(|start| self.reachable_from(start)),
        };
        for (at, &screen) in self.file.screens.iter().enumerate() {
            self.parsed.layout.scenes[at].size = Some(self.fill_scene(screen)?);
        }
        Ok(())
    }

    /// `None` if the name is not this file's, but perhaps that of a layout based on it.
    fn start(&self, query: &Option<String>) -> Option<Id> {
        let ParsedLayout { layout, notes } = &self.parsed;
        match query {
            Some(query) => scenes::find("", layout, &notes.aliases, query).ok(),
            None => layout.initial_scene.or(layout.scenes.first().map(|scene| scene.id)),
        }
    }

    /// Adds a scene's views and bars, and gives the size of its window.
    fn fill_scene(&mut self, screen: Screen<'a>) -> Result<Size, LayoutError> {
        let (stored_size, embedding) = (self.size_of(screen)?, Embedding::scene(screen.scene));
        self.scene = SceneParts::default();
        let mut claims = self.add_screen(screen, stored_size, &embedding)?;
        let mut window = stored_size;
        if !self.options.stored_frames {
            let hosts = screen
                .controller
                .and_then(|it| self.hosts.get(&it.id()).copied())
                .unwrap_or_default();
            let stored_screen = self.parsed.notes.stored_screen;
            let shown =
                self.lay_out(&PresentedScene { screen, hosts, stored_size, stored_screen })?;
            self.place_bars(screen, hosts, &shown)?;
            window = shown.window;
        }
        if let Some(controller) = screen.controller {
            claims.extend(self.add_bar_items(screen, controller, &embedding)?);
            if let Some((rows, back)) = self.scene.item_rows {
                self.place_items(controller, rows, back)?;
            }
        }
        self.add_recognizers(&claims, &embedding)?;
        Ok(window)
    }

    fn size_of(&mut self, screen: Screen<'a>) -> Result<Size, LayoutError> {
        let has_area = |size: &Size| size.width > 0.0 && size.height > 0.0;
        let stored = self.file.frame(screen.view, Size::ZERO)?.map(|(frame, _)| frame.size);
        let freeform = screen.controller.and_then(|controller| keyed(controller, "freeformSize"));
        let freeform = freeform.map(|size| self.file.size(size)).transpose()?;
        Ok(stored.filter(has_area).or(freeform.filter(has_area)).unwrap_or_else(|| {
            self.assume(Assumed::ScreenSize, None, screen.view);
            USUAL_SIZE
        }))
    }

    /// A scene answers to the names of its controller and of those that lead to it.
    fn add_aliases(&mut self) {
        let own = self.file.screens.iter().flat_map(|screen| {
            let xib_view = Some(screen.view).filter(|view| !view.has_attribute("key"));
            screen
                .controller
                .into_iter()
                .chain(xib_view)
                .map(|node| (screen.scene, names::aliases(node)))
        });
        let mut all: Vec<_> = own.collect();
        let taken: HashSet<Name> = all.iter().flat_map(|(_, aliases)| aliases).copied().collect();
        for &controller in &self.file.containers {
            let aliases = names::aliases(controller).into_iter().filter(|it| !taken.contains(it));
            let shown = controller.attribute("id").and_then(|id| self.file.screen_shown_by(id));
            all.extend(shown.map(|screen| (screen.scene, aliases.collect())));
        }
        let names =
            self.parsed.layout.scenes.iter().filter_map(|scene| Some((scene.id, scene.name?)));
        let ids =
            self.parsed.layout.scenes.iter().map(|scene| (scene.id, scene.id.as_str().into()));
        let mut seen: HashSet<_> = names.chain(ids).collect();
        for (scene, aliases) in all {
            let new = aliases.into_iter().filter(|&alias| seen.insert((scene, alias)));
            self.parsed.notes.aliases.entry(scene).or_default().extend(new);
        }
    }

    fn note_left_out(&mut self) {
        for node in self.file.xml.root().descendants().filter(Node::is_element) {
            let tag = node.tag_name().name();
            let takes_touches = is_view(node)
                || (matches!(tag, "barButtonItem" | "tabBarItem") && !bars::is_space(node))
                || (tag.ends_with("estureRecognizer") && node.has_attribute("id"));
            if takes_touches && !self.placed.contains(&node.id()) {
                self.assume(Assumed::LeftOut, node.attribute("id").map(Id::from), node);
                if tag.ends_with("estureRecognizer") {
                    self.note_unattached(node);
                }
            }
        }
    }

    fn assume(&mut self, kind: Assumed, id: Option<Id>, node: Node<'a>) {
        let span = self.file.xml.span(node);
        self.parsed.notes.assume_of(kind, id, self.file.description(node), Some(&span));
    }
}
