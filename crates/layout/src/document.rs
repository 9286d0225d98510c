//! A layout that was read from a file.

use std::path::{Path, PathBuf};

use touchtrace_dispatch_core::{Id, Item, Layout, ViewTree};

use crate::copies::Copies;
use crate::draft::{Draft, Notes};
use crate::formats::{self, Format};
use crate::source::{Location, Source, Span};
use crate::{Assumption, LayoutError, Place, dump, fault, references, scenes, schema};

/// A layout, with where each part of it was written and what had to be assumed.
#[derive(Clone, Debug)]
pub struct Document {
    name: String,
    format: Format,
    tree: ViewTree,
    notes: Notes,
}

/// How to read what a file leaves open.
///
/// ```
/// use touchtrace_layout::Options;
///
/// let dump = br#"<hierarchy><node bounds="[0,0][1080,1920]"/></hierarchy>"#;
/// let document = Options::default().density(3.0).parse("window_dump.xml", dump)?;
///
/// assert_eq!(document.layout().size.width, 360.0);
/// # Ok::<(), touchtrace_layout::LayoutError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) density: Option<f64>,
}

impl Options {
    /// The pixels to a point in an Android dump. Without it, a pixel is a point.
    #[must_use]
    pub fn density(mut self, pixels_per_point: f64) -> Self {
        self.density = Some(pixels_per_point);
        self
    }

    /// [`Document::open`] with these options.
    pub fn open(&self, spec: impl AsRef<Path>) -> Result<Document, LayoutError> {
        let location = Location::new(Path::new(""), spec.as_ref());
        let (format, draft) = formats::open(&location, self, &[])?;
        Document::compile(location.name(), format, draft)
    }

    /// [`Document::parse`] with these options.
    pub fn parse(&self, name: &str, bytes: &[u8]) -> Result<Document, LayoutError> {
        let (format, draft) = formats::read(&Source::decode(name, bytes)?, self, &[])?;
        Document::compile(name.to_owned(), format, draft)
    }

    /// Opens two versions of a layout, so that one view has one id in both. Either may be
    /// `/dev/null`, which stands for an empty window.
    pub fn open_pair(
        &self,
        before: impl AsRef<Path>,
        after: impl AsRef<Path>,
    ) -> Result<(Document, Document), LayoutError> {
        let (before, after) = (before.as_ref(), after.as_ref());
        if is_null(before) {
            let after = self.open(after)?;
            return Ok((after.emptied()?, after));
        }
        let before = self.open(before)?;
        let after = if is_null(after) { before.emptied()? } else { self.open(after)? };
        let after = after.matched_to(&before)?.agreeing_with(&before)?;
        Ok((before.agreeing_with(&after)?, after))
    }
}

/// Whether this is what git hands a difftool for a file that was added or deleted.
fn is_null(spec: &Path) -> bool {
    spec == Path::new("/dev/null") || (cfg!(windows) && spec == Path::new("nul"))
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

    pub(crate) fn compile(name: String, format: Format, draft: Draft) -> Result<Self, LayoutError> {
        let Draft { mut layout, notes } = draft;
        schema::normalize(&mut layout);
        match ViewTree::new(layout.clone()) {
            Ok(tree) => Ok(Self { name, format, tree, notes }),
            Err(fault) => Err(fault::explain(&fault, &name, &layout, &notes)),
        }
    }

    /// A dump has no lasting ids, so its views take those of their likes in the `earlier` one.
    fn matched_to(mut self, earlier: &Self) -> Result<Self, LayoutError> {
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
    fn agreeing_with(self, other: &Self) -> Result<Self, LayoutError> {
        let trades = Copies::trades_to_agree(self.layout(), other.layout());
        if trades.is_empty() { Ok(self) } else { self.edited(|it| references::rename(it, &trades)) }
    }

    fn edited(self, edit: impl FnOnce(&mut Layout)) -> Result<Self, LayoutError> {
        let mut layout = self.layout().clone();
        edit(&mut layout);
        Self::compile(self.name, self.format, Draft { layout, notes: self.notes })
    }

    /// The same scenes, with nothing in them.
    fn emptied(&self) -> Result<Self, LayoutError> {
        let Layout { size, ref scenes, initial_scene, .. } = *self.layout();
        let mut draft = Draft::new(Layout::new(size.width, size.height));
        (draft.layout.scenes, draft.layout.initial_scene) = (scenes.clone(), initial_scene);
        Self::compile("/dev/null".to_owned(), self.format, draft)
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
        self.notes.span(item, key).map(Span::place)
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

    /// As [`crate::to_toml`], keeping every name by which a scene can be chosen.
    pub fn to_toml(&self) -> String {
        formats::toml::with_aliases(self.layout(), &self.notes.aliases)
    }
}
