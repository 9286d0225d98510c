//! From ids to the things they name.

use super::{Item, LayoutFault, LinkIx, Problem, RecognizerIx, ViewIx};
use crate::{Id, IdMap, Layout};

/// Views, controllers and recognizers share one set of ids. Scenes have a set of their own.
pub(crate) struct Directory {
    entries: IdMap<Entry>,
    /// Their positions in the layout.
    scenes: IdMap<usize>,
    main_window: LinkIx,
}

#[derive(Clone, Copy)]
struct Entry {
    item: Item,
    recognizer: Option<RecognizerIx>,
}

impl Directory {
    pub(super) fn new(layout: &Layout) -> Result<Self, LayoutFault> {
        let (views, controllers) = (layout.views.len(), layout.controllers.len());
        let mut entries = IdMap::default();
        entries.reserve(3 + views + controllers + layout.recognizers.len());
        let mut enter = |id, item, recognizer| match entries.insert(id, Entry { item, recognizer })
        {
            Some(_) => Err(item.fault("id", Problem::DuplicateId(id))),
            None => Ok(()),
        };
        let mut recognizers = (0..).map(RecognizerIx::new);

        enter(Id::window(), Item::Window, None)?;
        enter(Id::application(), Item::Application, None)?;
        enter(Id::delegate(), Item::Delegate, None)?;
        for (at, view) in layout.views.iter().enumerate() {
            enter(view.id, Item::View(at), None)?;
            if view.kind.scrolls() {
                enter(view.id.scroll_pan(), Item::View(at), recognizers.next())?;
            }
        }
        for (at, controller) in layout.controllers.iter().enumerate() {
            enter(controller.id, Item::Controller(at), None)?;
        }
        for (at, recognizer) in layout.recognizers.iter().enumerate() {
            enter(recognizer.id, Item::Recognizer(at), recognizers.next())?;
        }

        let mut scenes = IdMap::default();
        for (at, scene) in layout.scenes.iter().enumerate() {
            if scenes.insert(scene.id, at).is_some() {
                return Err(Item::Scene(at).fault("id", Problem::DuplicateId(scene.id)));
            }
        }
        Ok(Self { entries, scenes, main_window: LinkIx::of_controller(controllers) })
    }

    /// Enters an id that is not taken.
    pub(super) fn enter(&mut self, id: Id, item: Item, recognizer: Option<RecognizerIx>) {
        self.entries.insert(id, Entry { item, recognizer });
    }

    pub(super) fn forget(&mut self, id: Id) {
        self.entries.remove(&id);
    }

    pub(super) fn item(&self, id: Id) -> Option<Item> {
        self.entries.get(&id).map(|entry| entry.item)
    }

    pub(crate) fn view(&self, id: Id) -> Option<ViewIx> {
        Self::view_of(self.responder(id)?)
    }

    fn view_of(item: Item) -> Option<ViewIx> {
        match item {
            Item::Window => Some(ViewIx::MAIN_WINDOW),
            Item::View(at) => Some(ViewIx::new(1 + at)),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn link(&self, id: Id) -> Option<LinkIx> {
        match self.responder(id)? {
            Item::Application => Some(LinkIx::APPLICATION),
            Item::Delegate => Some(LinkIx::DELEGATE),
            Item::Controller(at) => Some(LinkIx::of_controller(at)),
            item => Self::view_of(item).map(|view| self.link_of(view)),
        }
    }

    #[inline]
    pub(crate) fn link_of(&self, view: ViewIx) -> LinkIx {
        LinkIx(self.main_window.0 + view.0)
    }

    fn responder(&self, id: Id) -> Option<Item> {
        self.entries.get(&id).filter(|entry| entry.recognizer.is_none()).map(|entry| entry.item)
    }

    /// Recognizers are numbered: the pans of scroll views, then the declared ones.
    pub(super) fn recognizer(&self, id: Id) -> Option<RecognizerIx> {
        self.entries.get(&id)?.recognizer
    }

    pub(super) fn scene(&self, id: Id) -> Option<usize> {
        self.scenes.get(&id).copied()
    }
}
