//! What dumps of a running screen share: a tree of elements that have no lasting ids.

pub(crate) mod accessible;
mod identity;
mod matching;

use touchtrace_dispatch_core::{Name, Rect, View, ViewKind};

pub(crate) use self::identity::identify;
pub use self::matching::shared_ids;
use crate::parsed::identity::Identity;
use crate::source::Span;
use crate::source::spelling::without_package;

/// The most characters kept of a label.
const LABEL: usize = 80;
/// The most words by which one view is known. A real one has a handful.
const WORDS: usize = 32;

/// One element of a dump. A tree is a list of them, each followed by its descendants.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    /// Its position in the list.
    pub(crate) parent: Option<usize>,
    pub(crate) class: Name,
    /// What its programmer calls it.
    pub(crate) identifier: Option<Name>,
    /// What it shows or says.
    pub(crate) label: Option<Name>,
    /// Any further texts, such as the hint of a field that has a label.
    pub(crate) other_labels: Vec<Name>,
    /// Where it is on the screen.
    pub(crate) frame: Option<Rect>,
    pub(crate) role: Role,
    pub(crate) enabled: bool,
    pub(crate) visible: bool,
    /// Of a switch or a slider, from 0 to 1.
    pub(crate) value: f64,
    /// It lies over siblings with a lower one, and over earlier ones with the same.
    pub(crate) z: i32,
    pub(crate) span: Option<Span>,
}

/// What an element does with touches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Holds other elements, and lets the touches that miss them through.
    Group,
    Text,
    Image,
    Control(ViewKind),
    Cell,
    Table,
    Scroll,
    Window,
    /// Lies over its siblings wherever it is listed, as a navigation bar does.
    Bar,
    /// Keeps every touch from what lies under it, as an alert does.
    Modal,
}

impl Element {
    pub(crate) fn new(parent: Option<usize>, class: impl Into<Name>, role: Role) -> Self {
        Self {
            parent,
            class: class.into(),
            identifier: None,
            label: None,
            other_labels: Vec::new(),
            frame: None,
            role,
            enabled: true,
            visible: true,
            value: 0.0,
            z: 0,
            span: None,
        }
    }

    /// The first of these is its label.
    pub(crate) fn labelled(self, texts: impl IntoIterator<Item = Name>) -> Self {
        let mut texts = texts.into_iter();
        Self { label: texts.next(), other_labels: texts.collect(), ..self }
    }

    /// All that a test could call it.
    pub(crate) fn words(&self) -> impl Iterator<Item = Name> {
        let short = self.identifier.map(|it| without_package(it.as_str()).into());
        [short, self.label].into_iter().flatten().chain(self.other_labels.iter().copied())
    }
}

impl Role {
    pub(crate) fn of(kind: ViewKind) -> Self {
        match kind {
            ViewKind::Label => Self::Text,
            ViewKind::Image => Self::Image,
            ViewKind::Cell => Self::Cell,
            ViewKind::Table => Self::Table,
            ViewKind::Scroll => Self::Scroll,
            kind if kind.is_control() => Self::Control(kind),
            _ => Self::Group,
        }
    }

    fn kind(self) -> ViewKind {
        match self {
            Self::Text => ViewKind::Label,
            Self::Image => ViewKind::Image,
            Self::Cell => ViewKind::Cell,
            Self::Table => ViewKind::Table,
            Self::Scroll => ViewKind::Scroll,
            Self::Control(kind) => kind,
            Self::Group | Self::Window | Self::Bar | Self::Modal => ViewKind::View,
        }
    }

    fn is_tappable(self) -> bool {
        matches!(self, Self::Control(_) | Self::Cell)
    }
}

/// A label on one line and of a length fit for a report, unless it is blank.
pub(crate) fn text(raw: &str) -> Option<Name> {
    let spaced = raw.split_whitespace().flat_map(|word| std::iter::once(' ').chain(word.chars()));
    let line = shortened(spaced.skip(1), LABEL);
    (!line.is_empty()).then(|| line.into())
}

/// Makes aliases of the words that a view does not go by yet.
pub(crate) fn add_aliases(view: &mut View, words: impl IntoIterator<Item = Name>) {
    for word in words.into_iter().take(WORDS) {
        let is_known = word == without_package(view.id.as_str())
            || view.name == Some(word)
            || view.aliases.contains(&word);
        if !is_known {
            view.aliases.push(word);
        }
    }
}

fn shortened(mut characters: impl Iterator<Item = char>, length: usize) -> String {
    let mut short: String = characters.by_ref().take(length).collect();
    short.extend(characters.next().map(|_| '…'));
    short
}

/// For each element, whether a control or a cell holds it.
fn inside_tappable(elements: &[Element]) -> Vec<bool> {
    let mut inside = Vec::with_capacity(elements.len());
    for element in elements {
        inside.push(element.parent.is_some_and(|it| inside[it] || elements[it].role.is_tappable()));
    }
    inside
}

/// The children of each element, and last those of none.
pub(crate) fn children(parents: impl ExactSizeIterator<Item = Option<usize>>) -> Vec<Vec<usize>> {
    let top = parents.len();
    let mut children = vec![Vec::new(); top + 1];
    for (index, parent) in parents.enumerate() {
        children[parent.unwrap_or(top)].push(index);
    }
    children
}
