//! Interface Builder's storyboards and xibs.

mod attributes;
mod bars;
mod connections;
mod file;
mod names;
mod recognizers;
mod variations;
mod views;

use std::collections::{HashMap, HashSet};

use roxmltree::NodeId;
use touchtrace_dispatch_core::{Change, Id, Layout, Name, Scene, Size};

use self::file::{File, Node, is_view, keyed};
use self::views::Stage;
use super::Format;
use super::xml::Xml;
use crate::copies::Copies;
use crate::draft::Draft;
use crate::ids::FreshIds;
use crate::{Assumed, LayoutError, references};

/// The canvas that Xcode 8.0 showed while it saved no frames.
const USUAL_SIZE: Size = Size::new(375.0, 667.0);

pub(super) fn read(xml: &Xml) -> Result<(Format, Draft), LayoutError> {
    let root = xml.root();
    let is_storyboard = file::child(root, "scenes").is_some();
    let format = if is_storyboard { Format::Storyboard } else { Format::Xib };
    check_platform(xml, format)?;

    let file = File::new(xml);
    let mut builder = Builder {
        file: &file,
        draft: Draft::new(Layout::new(0.0, 0.0)),
        placed: HashSet::new(),
        segues: HashMap::new(),
        view_ids: FreshIds::default(),
        copies: 0,
    };
    builder.draft.notes.assume(Assumed::StoredFrames);
    for &screen in &file.screens {
        builder.add_scene(screen)?;
    }
    builder.add_aliases();
    builder.note_left_out();

    let mut draft = builder.draft;
    let Some(first) = draft.layout.scenes.first() else {
        let error = xml.span(root).error(format!("this {format} has no view"));
        return Err(error
            .help("its screens are built in code or kept in other files; open those, or a dump"));
    };
    let initial = root.attribute("initialViewController").and_then(|id| file.screen_shown_by(id));
    let initial =
        initial.and_then(|screen| draft.layout.scenes.iter().find(|it| it.id == screen.scene));
    draft.layout.size = initial.unwrap_or(first).size.unwrap_or(USUAL_SIZE);
    draft.layout.initial_scene = initial.map(|scene| scene.id);
    // An action may be sent to an object that is no responder.
    references::drop_dangling(&mut draft.layout);
    let trades = Copies::trades_for_start(&draft.layout);
    references::rename(&mut draft.layout, &trades);
    Ok((format, draft))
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
        .error(format!("this is a {platform} {format}"));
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
    draft: Draft,
    /// The views and recognizers that are in the layout.
    placed: HashSet<NodeId>,
    /// What the action that stands for each segue does.
    segues: HashMap<Name, Option<Change>>,
    view_ids: FreshIds,
    /// How many views were copied into container views.
    copies: usize,
}

impl<'a> Builder<'a> {
    fn add_scene(&mut self, screen: Screen<'a>) -> Result<(), LayoutError> {
        let owner = screen.controller.unwrap_or(screen.view);
        let mut scene = Scene::new(screen.scene);
        scene.name = Some(self.file.name(owner));
        let size = self.size_of(screen)?;
        scene.size = Some(size);
        self.draft.add(scene, self.file.xml.span(owner));
        self.add_screen(screen, size, &Stage::scene(screen.scene))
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
            self.draft.layout.scenes.iter().filter_map(|scene| Some((scene.id, scene.name?)));
        let ids = self.draft.layout.scenes.iter().map(|scene| (scene.id, scene.id.as_str().into()));
        let mut seen: HashSet<_> = names.chain(ids).collect();
        for (scene, aliases) in all {
            let new = aliases.into_iter().filter(|&alias| seen.insert((scene, alias)));
            self.draft.notes.aliases.entry(scene).or_default().extend(new);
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
            }
        }
    }

    fn assume(&mut self, kind: Assumed, id: Option<Id>, node: Node<'a>) {
        let span = self.file.xml.span(node);
        self.draft.notes.assume_of(kind, id, self.file.description(node), Some(&span));
    }
}
