//! The tables and keys of a layout, as TOML names them.

pub(crate) mod ids;
mod properties;
pub(crate) mod references;
pub(crate) mod scenes;
mod setting;
mod value;

use touchtrace_dispatch_core::{
    Controller, Effect, Frame, Id, Item, Layout, Name, Recognizer, RecognizerKind, Responder,
    Scene, View, ViewKind,
};

pub(crate) use self::properties::{LAYOUT, Property, RESPONDER};
pub(crate) use self::setting::Setting;
pub(crate) use self::value::{Mismatch, Value};

/// An item of one of a layout's lists: a `[[table]]` in TOML.
pub(crate) trait Entry: Clone + 'static {
    const TABLE: &'static str;
    const ID_KEY: &'static str = "id";
    const PROPERTIES: &'static [Property<Self>];

    /// One with nothing set.
    fn blank(id: Id) -> Self;
    fn id(&self) -> Id;
    fn name(&self) -> Option<Name>;
    /// Order matters only among the entries of one group.
    fn group(&self) -> Id;
    fn item(index: usize) -> Item;
    fn list(layout: &Layout) -> &[Self];
    fn list_mut(layout: &mut Layout) -> &mut Vec<Self>;
}

macro_rules! listed_in {
    ($list:ident as $item:ident) => {
        fn item(index: usize) -> Item {
            Item::$item(index)
        }

        fn list(layout: &Layout) -> &[Self] {
            &layout.$list
        }

        fn list_mut(layout: &mut Layout) -> &mut Vec<Self> {
            &mut layout.$list
        }
    };
    ($list:ident as $item:ident, with id and name) => {
        listed_in!($list as $item);

        fn id(&self) -> Id {
            self.id
        }

        fn name(&self) -> Option<Name> {
            self.name
        }
    };
}

impl Entry for View {
    const TABLE: &'static str = "view";
    const PROPERTIES: &'static [Property<Self>] = properties::VIEW;
    listed_in!(views as View, with id and name);

    fn blank(id: Id) -> Self {
        Self::new(id, ViewKind::View, Frame::default())
    }

    fn group(&self) -> Id {
        self.parent.unwrap_or_else(Id::window)
    }
}

impl Entry for Controller {
    const TABLE: &'static str = "controller";
    const PROPERTIES: &'static [Property<Self>] = properties::CONTROLLER;
    listed_in!(controllers as Controller, with id and name);

    fn blank(id: Id) -> Self {
        Self::new(id, Id::window())
    }

    fn group(&self) -> Id {
        self.id
    }
}

impl Entry for Recognizer {
    const TABLE: &'static str = "recognizer";
    const PROPERTIES: &'static [Property<Self>] = properties::RECOGNIZER;
    listed_in!(recognizers as Recognizer, with id and name);

    fn blank(id: Id) -> Self {
        Self::new(id, RecognizerKind::Tap, Id::window())
    }

    fn group(&self) -> Id {
        self.view
    }
}

impl Entry for Scene {
    const TABLE: &'static str = "scene";
    const PROPERTIES: &'static [Property<Self>] = properties::SCENE;
    listed_in!(scenes as Scene, with id and name);

    fn blank(id: Id) -> Self {
        Self::new(id)
    }

    fn group(&self) -> Id {
        Id::window()
    }
}

impl Entry for Effect {
    const TABLE: &'static str = "effect";
    const ID_KEY: &'static str = "action";
    const PROPERTIES: &'static [Property<Self>] = properties::EFFECT;
    listed_in!(effects as Effect);

    fn blank(action: Id) -> Self {
        Self::new(action.as_str(), [])
    }

    fn id(&self) -> Id {
        self.action.as_str().into()
    }

    fn name(&self) -> Option<Name> {
        None
    }

    fn group(&self) -> Id {
        self.id()
    }
}

/// A responder that every layout has. Its id is also its table.
pub(crate) struct BuiltIn {
    pub(crate) id: &'static str,
    pub(crate) item: Item,
    pub(crate) of: fn(&Layout) -> &Responder,
    pub(crate) of_mut: fn(&mut Layout) -> &mut Responder,
}

macro_rules! built_in {
    ($field:ident as $item:ident) => {
        BuiltIn {
            id: stringify!($field),
            item: Item::$item,
            of: |layout| &layout.$field,
            of_mut: |layout| &mut layout.$field,
        }
    };
}

pub(crate) const BUILT_IN: &[BuiltIn] = &[
    built_in!(window as Window),
    built_in!(application as Application),
    built_in!(delegate as Delegate),
];

/// Everything that has an id. An effect has none: it goes by its action.
pub(crate) fn ids(layout: &Layout) -> impl Iterator<Item = (Id, Item)> {
    fn of<T: Entry>(layout: &Layout) -> impl Iterator<Item = (Id, Item)> {
        T::list(layout).iter().enumerate().map(|(index, entry)| (entry.id(), T::item(index)))
    }
    let built_in = BUILT_IN.iter().map(|responder| (responder.id.into(), responder.item));
    let responders = built_in.chain(of::<View>(layout)).chain(of::<Controller>(layout));
    responders.chain(of::<Recognizer>(layout)).chain(of::<Scene>(layout))
}

pub(crate) fn id_of(layout: &Layout, item: Item) -> Option<Id> {
    match item {
        Item::Effect(index) => layout.effects.get(index).map(Entry::id),
        _ => ids(layout).find(|&(_, other)| other == item).map(|(id, _)| id),
    }
}

pub(crate) fn name_of(layout: &Layout, item: Item) -> Option<Name> {
    match item {
        Item::View(index) => layout.views[index].name,
        Item::Controller(index) => layout.controllers[index].name,
        Item::Recognizer(index) => layout.recognizers[index].name,
        Item::Scene(index) => layout.scenes[index].name,
        _ => None,
    }
}

/// Leaves one spelling of each setting, so that what dispatches the same compares equal.
pub(crate) fn normalize(layout: &mut Layout) {
    let window = Id::window();
    for view in &mut layout.views {
        view.parent.take_if(|parent| *parent == window);
        let stated = view.interactive.take();
        view.interactive = stated.filter(|&stated| stated != view.is_interactive());
        view.control.actions.sort_by_key(|&(event, _)| event);
    }
}
