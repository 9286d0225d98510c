//! From ids to the things they name.

use super::{Item, LayoutFault, LinkIx, Problem, RivalIx, ViewIx};
use crate::{Id, IdMap, Layout};

/// Views, controllers and recognizers share one set of ids. Scenes have a set of their own.
pub(crate) struct Directory {
    entries: IdMap<Entry>,
    scenes: IdMap<()>,
    views: usize,
    controllers: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    item: Item,
    rival: Option<RivalIx>,
}

impl Directory {
    pub(super) fn new(layout: &Layout) -> Result<Self, LayoutFault> {
        let (views, controllers) = (layout.views.len(), layout.controllers.len());
        let mut entries = IdMap::default();
        entries.reserve(3 + views + controllers + layout.recognizers.len());
        let mut enter = |id, item, rival| match entries.insert(id, Entry { item, rival }) {
            Some(_) => Err(item.fault("id", Problem::DuplicateId(id))),
            None => Ok(()),
        };
        let mut rivals = (0..).map(RivalIx::new);

        enter(Id::window(), Item::Window, None)?;
        enter(Id::application(), Item::Application, None)?;
        enter(Id::delegate(), Item::Delegate, None)?;
        for (at, view) in layout.views.iter().enumerate() {
            enter(view.id, Item::View(at), None)?;
            if view.kind.scrolls() {
                enter(view.id.scroll_pan(), Item::View(at), rivals.next())?;
            }
        }
        for (at, controller) in layout.controllers.iter().enumerate() {
            enter(controller.id, Item::Controller(at), None)?;
        }
        for (at, recognizer) in layout.recognizers.iter().enumerate() {
            enter(recognizer.id, Item::Recognizer(at), rivals.next())?;
        }

        let mut scenes = IdMap::default();
        for (at, scene) in layout.scenes.iter().enumerate() {
            if scenes.insert(scene.id, ()).is_some() {
                return Err(Item::Scene(at).fault("id", Problem::DuplicateId(scene.id)));
            }
        }
        Ok(Self { entries, scenes, views, controllers })
    }

    pub(super) fn item(&self, id: Id) -> Option<Item> {
        self.entries.get(&id).map(|entry| entry.item)
    }

    pub(crate) fn view(&self, id: Id) -> Option<ViewIx> {
        self.link(id).filter(|link| link.index() <= self.views).map(|link| ViewIx(link.0))
    }

    /// Responders are numbered: the main window, views, controllers, application, delegate.
    pub(crate) fn link(&self, id: Id) -> Option<LinkIx> {
        let entry = self.entries.get(&id).filter(|entry| entry.rival.is_none())?;
        Some(LinkIx::new(match entry.item {
            Item::Window => 0,
            Item::View(at) => 1 + at,
            Item::Controller(at) => 1 + self.views + at,
            Item::Application => 1 + self.views + self.controllers,
            Item::Delegate => 2 + self.views + self.controllers,
            _ => return None,
        }))
    }

    /// Recognizers are numbered: the pans of scroll views, then the declared ones.
    pub(super) fn rival(&self, id: Id) -> Option<RivalIx> {
        self.entries.get(&id)?.rival
    }

    pub(crate) fn has_scene(&self, id: Id) -> bool {
        self.scenes.contains_key(&id)
    }
}
