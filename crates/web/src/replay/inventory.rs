//! Every element that a page has had, as it was when it first appeared.

use serde::Deserialize;
use touchtrace_dispatch_core::{Id, IdMap, Keyword, Layout, Rect, Size, View, ViewKind, ViewTree};
use touchtrace_layout::{Identity, shared_ids};

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Element {
    id: String,
    parent: Option<String>,
    tag: String,
    identifier: Option<String>,
    label: Option<String>,
    frame: [f64; 4],
    kind: String,
    is_shown: bool,
    is_positioned: bool,
    takes_touches: bool,
    /// Roughly how far in front it is drawn.
    layer: i64,
}

/// For what the matching of dumps leaves over: a control whose id or tag was changed, one that was
/// reworded a little, and anything that has its old selector.
const LIKENESSES: [fn(&Element, &Element) -> bool; 3] = [
    |old, new| old.control_label().is_some_and(|it| Some(it) == new.control_label()),
    |old, new| {
        old.control_label()
            .zip(new.control_label())
            .is_some_and(|(old, new)| old.starts_with(new) || new.starts_with(old))
    },
    |old, new| old.id == new.id,
];

impl Element {
    fn kind(&self) -> ViewKind {
        ViewKind::from_keyword(&self.kind).unwrap_or(ViewKind::View)
    }

    fn control_label(&self) -> Option<&str> {
        self.label.as_deref().filter(|_| self.kind().is_control())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Inventory {
    elements: Vec<Element>,
    positions: IdMap<usize>,
}

impl Inventory {
    /// One that comes under a known id takes its place, as when a list is rendered anew.
    pub(crate) fn extend(&mut self, elements: impl IntoIterator<Item = Element>) {
        let is_first = self.elements.is_empty();
        for element in elements {
            self.positions.entry(element.id.as_str().into()).or_insert_with(|| {
                self.elements.push(Element { is_shown: element.is_shown && is_first, ..element });
                self.elements.len() - 1
            });
        }
    }

    /// Adds another's elements, under these ids.
    pub(crate) fn merge(&mut self, other: &Self, ids: &IdMap<Id>) {
        let rename = |it: &Element| Element {
            id: ids.get(&it.id.as_str().into()).map_or(it.id.clone(), Id::to_string),
            ..it.clone()
        };
        self.extend(other.elements.iter().map(rename));
    }

    pub(crate) fn len(&self) -> usize {
        self.elements.len()
    }

    /// For each of its ids, that of the same element in `earlier`, or else one that is not there.
    pub(crate) fn ids_in(&self, earlier: &Self) -> IdMap<Id> {
        let mut ids = shared_ids(&earlier.identities(), &self.identities());
        let mut unmatched = earlier.positions.clone();
        ids.values().for_each(|id| _ = unmatched.remove(id));
        for is_alike in LIKENESSES {
            for new in &self.elements {
                let own = new.id.as_str().into();
                if ids.get(&own).is_some_and(|shared| earlier.positions.contains_key(shared)) {
                    continue;
                }
                let alike = unmatched
                    .iter()
                    .filter(|(_, at)| is_alike(&earlier.elements[**at], new))
                    .map(|it| *it.0);
                if let [only] = alike.take(2).collect::<Vec<_>>()[..] {
                    unmatched.remove(&only);
                    ids.insert(own, only);
                }
            }
        }
        ids
    }

    fn identities(&self) -> Vec<Identity> {
        let identity = |it: &Element| {
            let [x, y, width, height] = it.frame;
            Identity {
                id: it.id.as_str().into(),
                parent: it.parent.as_deref().and_then(|id| self.positions.get(&id.into())).copied(),
                class: it.tag.as_str().into(),
                identifier: it.identifier.as_deref().map(Into::into),
                label: it.label.as_deref().map(Into::into),
                frame: Rect::from_origin_size((x, y), (width, height)),
            }
        };
        self.elements.iter().map(identity).collect()
    }

    /// What the page shows at its start, side by side in the window. The rest is hidden.
    pub(crate) fn layout(&self, screen: Size) -> Layout {
        let mut elements: Vec<_> = self.elements.iter().collect();
        elements.sort_by_key(|it| it.layer);
        let view = |it: &Element| {
            let kind = it.kind();
            let mut view = View::new(
                it.id.as_str(),
                kind,
                it.frame.map(|it| (it.clamp(-1e6, 1e6) * 100.0).round() / 100.0),
            );
            let is_mere_wrapper =
                kind == ViewKind::View && it.identifier.is_none() && !it.is_positioned;
            (view.name, view.hidden) =
                (it.label.as_deref().map(Into::into), !it.is_shown || is_mere_wrapper);
            view.interactive = Some(
                it.takes_touches
                    && (kind.is_control() || (it.is_positioned && kind == ViewKind::View)),
            );
            view
        };
        let mut layout = Layout::new(screen.width, screen.height);
        // A custom element may be called as something that every layout has.
        layout.views.extend(
            elements
                .into_iter()
                .filter(|it| !["window", "application", "delegate"].contains(&&*it.id))
                .map(view),
        );
        layout
    }

    /// For drawing and naming its elements.
    pub(crate) fn tree(&self, screen: Size) -> ViewTree {
        ViewTree::new(self.layout(screen))
            .or_else(|_| ViewTree::new(Layout::new(screen.width, screen.height)))
            .expect("a screen has a size")
    }
}
