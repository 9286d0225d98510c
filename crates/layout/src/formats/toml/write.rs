//! Prints a layout as TOML.

use std::fmt::Write;

use touchtrace_dispatch_core::{
    Controller, Effect, IdMap, Layout, Name, Recognizer, Responder, Scene, View,
};

use super::{ALIASES, VERSION};
use crate::schema::{BUILT_IN, Entry, LAYOUT, Property, RESPONDER, Setting, Value};

/// The layout as TOML, with defaults left out.
///
/// ```
/// use touchtrace_dispatch_core::Layout;
///
/// let toml = touchtrace_layout::to_toml(&Layout::new(390.0, 844.0));
/// assert_eq!(toml, "version = 1\nsize = [390, 844]\n");
/// ```
pub fn to_toml(layout: &Layout) -> String {
    with_aliases(layout, &IdMap::default())
}

pub(crate) fn with_aliases(layout: &Layout, aliases: &IdMap<Vec<Name>>) -> String {
    let mut toml = format!("version = {VERSION}\n");
    write_keys(&mut toml, LAYOUT, layout, &Layout::new(0.0, 0.0));
    for built_in in BUILT_IN {
        let responder = (built_in.of)(layout);
        if *responder != Responder::default() {
            let _ = write!(toml, "\n[{}]\n", built_in.id);
            write_keys(&mut toml, RESPONDER, responder, &Responder::default());
        }
    }
    for scene in &layout.scenes {
        write_entry::<Scene>(&mut toml, scene);
        let aliases = aliases.get(&scene.id).filter(|aliases| !aliases.is_empty());
        write_key(&mut toml, ALIASES, aliases.and_then(Setting::write));
    }
    write_list::<View>(&mut toml, layout);
    write_list::<Controller>(&mut toml, layout);
    write_list::<Recognizer>(&mut toml, layout);
    write_list::<Effect>(&mut toml, layout);
    toml
}

fn write_list<T: Entry>(toml: &mut String, layout: &Layout) {
    T::list(layout).iter().for_each(|entry| write_entry(toml, entry));
}

fn write_entry<T: Entry>(toml: &mut String, entry: &T) {
    let _ = write!(toml, "\n[[{}]]\n", T::TABLE);
    write_key(toml, T::ID_KEY, entry.id().write());
    write_keys(toml, T::PROPERTIES, entry, &T::blank(entry.id()));
}

fn write_keys<T>(toml: &mut String, properties: &[Property<T>], item: &T, blank: &T) {
    for property in properties {
        if property.required || !(property.same)(item, blank) {
            write_key(toml, property.key, (property.get)(item));
        }
    }
}

fn write_key(toml: &mut String, key: &str, value: Option<Value>) {
    if let Some(value) = value {
        let _ = writeln!(toml, "{key} = {value}");
    }
}
