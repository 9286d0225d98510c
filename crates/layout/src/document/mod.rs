//! A layout that was read from a file.

mod compile_error;
mod open;
pub(crate) mod patch;

use std::path::{Path, PathBuf};

use touchtrace_dispatch_core::{Frame, Id, Item, Layout, ViewTree};

use crate::auto_layout::scene;
use crate::formats::{self, Format, dump};
use crate::parsed::copies::Copies;
use crate::parsed::{Notes, ParsedLayout};
use crate::schema::{references, scenes};
use crate::source::Span;
use crate::{
    Assumption, LayoutError, Markup, Options, Place, Placing, Projects, Quote, ScreenSpec,
    Unattached, auto_layout, schema,
};

/// A layout, with where each part of it was written and what had to be assumed.
#[derive(Clone, Debug)]
pub struct Document {
    name: String,
    format: Format,
    tree: ViewTree,
    pub(crate) notes: Notes,
}

impl Document {
    /// Reads a file, or `REV:path` from git.
    pub fn open(spec: impl AsRef<Path>) -> Result<Self, LayoutError> {
        Options::default().open(spec)
    }

    /// Reads the content of a file, which messages will call `name`. It opens no other file, so
    /// `base` is an error.
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Self, LayoutError> {
        Options::default().parse(name, bytes)
    }

    pub(crate) fn compile(
        name: String,
        format: Format,
        parsed: ParsedLayout,
    ) -> Result<Self, LayoutError> {
        let ParsedLayout { mut layout, notes } = parsed;
        schema::normalize(&mut layout);
        match ViewTree::or_layout(layout) {
            Ok(tree) => Ok(Self { name, format, tree, notes }),
            Err(refused) => Err(compile_error::explain(&refused.0, &name, &refused.1, &notes)),
        }
    }

    /// A dump has no lasting ids, so its views take those of their likes in the `earlier` one.
    pub(crate) fn matched_to(mut self, earlier: &Self) -> Result<Self, LayoutError> {
        if self.notes.identities.is_empty() || earlier.notes.identities.is_empty() {
            return Ok(self);
        }
        let new_ids = dump::shared_ids(&earlier.notes.identities, &self.notes.identities);
        for instance in self.notes.assumptions.iter_mut().flat_map(|it| &mut it.instances) {
            instance.id = instance.id.map(|id| new_ids.get(&id).copied().unwrap_or(id));
        }
        self.edited(|layout| {
            for view in &mut layout.views {
                // A view that was known by its id alone is still to be called what it shows.
                if new_ids.get(&view.id).is_some_and(|&new| new != view.id) {
                    view.name.get_or_insert(view.id.as_str().into());
                }
            }
            references::rename(layout, &new_ids);
        })
    }

    /// The same copy of an embedded screen has the plain ids as in `other`, where it has that copy.
    pub(crate) fn agreeing_with(self, other: &Self) -> Result<Self, LayoutError> {
        let trades = Copies::trades_to_agree(self.layout(), other.layout());
        if trades.is_empty() { Ok(self) } else { self.edited(|it| references::rename(it, &trades)) }
    }

    fn edited(self, edit: impl FnOnce(&mut Layout)) -> Result<Self, LayoutError> {
        let mut layout = self.layout().clone();
        edit(&mut layout);
        Self::compile(self.name, self.format, ParsedLayout { layout, notes: self.notes })
    }

    /// The same scenes, with nothing in them.
    pub(crate) fn emptied(&self) -> Result<Self, LayoutError> {
        let Layout { size, ref scenes, initial_scene, .. } = *self.layout();
        let mut parsed = ParsedLayout::new(Layout::new(size.width, size.height));
        (parsed.layout.scenes, parsed.layout.initial_scene) = (scenes.clone(), initial_scene);
        Self::compile("/dev/null".to_owned(), self.format, parsed)
    }

    /// The file or `REV:path`, as it was named.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The format that its content has.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The layout, ready to dispatch.
    pub fn tree(&self) -> &ViewTree {
        &self.tree
    }

    /// The layout, as plain data.
    pub fn layout(&self) -> &Layout {
        self.tree.layout()
    }

    /// What the file does not say, and was taken to be so.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.notes.assumptions
    }

    /// What looks like a mistake in the file, but did not stop it from being read.
    pub fn warnings(&self) -> &[String] {
        &self.notes.warnings
    }

    /// The files on disk that it was read from, bases included.
    pub fn files(&self) -> &[PathBuf] {
        &self.notes.files
    }

    /// Where a TOML `key` of the view, controller, recognizer or scene `id` is set. For a key that
    /// is not written, this is where the item starts.
    pub fn place(&self, id: Id, key: &str) -> Option<Place> {
        let scene = || self.layout().scenes.iter().position(|it| it.id == id).map(Item::Scene);
        self.place_of(self.tree.item(id).or_else(scene)?, key)
    }

    pub(crate) fn place_of(&self, item: Item, key: &str) -> Option<Place> {
        self.notes.origins.span(item, key).map(|span| span.place())
    }

    /// The scene that has `query` as its id, name, storyboard identifier, title or class.
    pub fn find_scene(&self, query: &str) -> Result<Id, LayoutError> {
        scenes::find(&self.name, self.layout(), &self.notes.aliases, query)
    }

    /// The same layout, starting in the scene that [`Self::find_scene`] finds.
    pub fn with_scene(self, query: &str) -> Result<Self, LayoutError> {
        let scene = self.find_scene(query)?;
        self.edited(|layout| {
            scenes::start_in(layout, scene);
            let trades = Copies::trades_for_start(layout);
            references::rename(layout, &trades);
        })
    }

    /// The screen that its constraints were solved for, if one was asked for.
    #[doc(hidden)]
    pub fn screen(&self) -> Option<ScreenSpec> {
        self.notes.screen
    }

    /// The device that Xcode stored its frames for.
    #[doc(hidden)]
    pub fn stored_screen(&self) -> Option<ScreenSpec> {
        self.notes.stored_screen
    }

    /// Whether it is a storyboard or a xib, or is based on one, and was not read as stored.
    #[doc(hidden)]
    pub fn is_solvable(&self) -> bool {
        !self.notes.constraints.is_empty()
    }

    /// The screens that its application runs on, besides the one that it is laid out for.
    #[doc(hidden)]
    pub fn other_screens(&self, projects: &Projects) -> Vec<ScreenSpec> {
        if !self.is_solvable() {
            return Vec::new();
        }
        let file = self
            .files()
            .first()
            .map_or(Path::new(self.name.rsplit(':').next().unwrap_or_default()), |it| it);
        let mut screens = projects.other_screens(file, self.stored_screen().or(self.screen()));
        screens.retain(|&it| Some(it) != self.screen());
        screens
    }

    /// The same file in the same scene, solved for another screen or, with `None`, as stored.
    #[doc(hidden)]
    pub fn on_screen(&self, screen: Option<ScreenSpec>) -> Result<Self, LayoutError> {
        let Some(reading) =
            self.notes.reading.as_ref().filter(|_| self.is_solvable() && screen != self.screen())
        else {
            return Ok(self.clone());
        };
        let options = match reading.options.screen.and(screen) {
            Some(_) => Options { screen, ..reading.options.clone() },
            None => reading.options.clone().screen(screen, None, None),
        };
        let (format, mut parsed) = formats::read(&reading.source, &options, &reading.chain)?;
        parsed.notes.files.clone_from(&self.notes.files);
        let document = Self::compile(self.name.clone(), format, parsed)?;
        match self.tree.initial_scene().filter(|&it| Some(it) != document.tree.initial_scene()) {
            Some(scene) => document.with_scene(&scene)?.agreeing_with(self),
            None => document.agreeing_with(self),
        }
    }

    /// The same screen, with every frame in these scenes solved. It shows which stored ones are
    /// stale.
    #[doc(hidden)]
    pub fn solved_in_place(&self, scenes: &[Id]) -> Option<ViewTree> {
        let mut layout = self.layout().clone();
        for scene in self.notes.constraints.iter().filter(|it| scenes.contains(&it.scene)) {
            let solved = scene.model.elements.iter().zip(scene.solved()?.frames).skip(1);
            solved.for_each(|(element, frame)| layout.views[element.view].frame = frame);
        }
        ViewTree::new(layout).ok()
    }

    /// Solves a scene's constraints once more, for a benchmark.
    #[doc(hidden)]
    pub fn solve_again(&self, scene: Id) -> Option<Vec<Frame>> {
        let scene = self.notes.constraints.iter().find(|it| it.scene == scene)?;
        auto_layout::solve_in_time(&scene.model, scene.canvas).map(|solution| solution.frames)
    }

    /// What a storyboard says of a view or a recognizer, besides how it takes touches.
    #[doc(hidden)]
    pub fn markup(&self, id: Id) -> Markup {
        self.tree
            .item(id)
            .and_then(|item| self.notes.markups.get(&item))
            .copied()
            .unwrap_or_default()
    }

    /// The recognizers that are left out because no view has them.
    #[doc(hidden)]
    pub fn unattached_recognizers(&self) -> &[Unattached] {
        &self.notes.unattached
    }

    /// Whether the system shows it as a picture while the application starts.
    #[doc(hidden)]
    pub fn is_launch_screen(&self) -> bool {
        self.notes.is_launch_screen
    }

    /// The line on which a view or a recognizer starts.
    #[doc(hidden)]
    pub fn quote(&self, id: Id) -> Option<Quote> {
        self.span(id, "").map(|span| span.quote())
    }

    pub(crate) fn span(&self, id: Id, key: &str) -> Option<Span> {
        self.notes.origins.span(self.tree.item(id)?, key)
    }

    /// The chief constraints that put a view where it is, down the screen or across it.
    #[doc(hidden)]
    pub fn placing(&self, view: Id, is_vertical: bool) -> Vec<Placing> {
        scene::placing(&self.notes.constraints, &self.tree, view, is_vertical)
    }

    /// As [`crate::to_toml`], keeping every name by which a scene can be chosen.
    pub fn to_toml(&self) -> String {
        formats::toml::with_aliases(self.layout(), &self.notes.aliases)
    }
}
