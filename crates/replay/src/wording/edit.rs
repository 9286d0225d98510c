//! The edits between two layouts.

use std::collections::HashSet;

use touchtrace_dispatch_core::{Id, ViewTree};
use touchtrace_layout::{Edit, is_xcode_id};

use super::{Wording, list, printable, rect};

impl Wording {
    /// `panel.frame  [0, 60, 390, 240] → [0, 100, 390, 200]`, `view "toast" added, 390×80 at (0, 690)`.
    pub fn edit(&self, edit: &Edit) -> String {
        if let Some(words) = &edit.words {
            return printable(words).into_owned();
        }
        if let Some(equation) = &edit.equation {
            let change = match (&edit.before, &edit.after) {
                (Some(was), _) if edit.property == "relation" => format!("which was {was}"),
                (Some(was), Some(is)) => format!("{} {was} → {is}", edit.property),
                _ => edit.property.to_owned(),
            };
            return printable(&format!("constraint {equation}, {change}")).into_owned();
        }
        let what = || match edit.table {
            "recognizer" => self.subject(edit.id),
            "view" => format!("{} {}", self.kind_of(edit.id), self.name(edit.id)),
            table => format!("{table} {}", self.name(edit.id)),
        };
        match edit.property {
            Edit::ADDED => match self.trees[0].view(edit.id).filter(|_| edit.table == "view") {
                Some(view) => format!("{} added, {}", what(), rect(view.frame.rect())),
                None => format!("{} added", what()),
            },
            Edit::REMOVED => format!("{} removed", what()),
            Edit::ORDER => format!("{} moved {}", what(), self.new_order(edit.id)),
            key => {
                let value = |value: &Option<String>| match value {
                    Some(value) => printable(&rounded(value)).into_owned(),
                    None => "unset".to_owned(),
                };
                let key = match edit.table {
                    "layout" => key.to_owned(),
                    "effect" => format!("effect {}.{key}", printable(&edit.id)),
                    _ => self.key(edit.id, key),
                };
                format!("{key}  {} → {}", value(&edit.before), value(&edit.after))
            }
        }
    }

    /// An edit as an instruction: `panel.hit-test = "overflow"`.
    pub fn setting(&self, edit: &Edit) -> String {
        match (edit.property, &edit.after) {
            _ if edit.words.is_some() => self.edit(edit),
            (Edit::ORDER, _) => {
                format!("moving {} {}", self.name(edit.id), self.new_order(edit.id))
            }
            (key, Some(value)) => format!("{} = {}", self.key(edit.id, key), printable(value)),
            (key, None) => format!("leaving out {}", self.key(edit.id, key)),
        }
    }

    /// `in front of "toast"`: the siblings that a view has passed.
    fn new_order(&self, view: Id) -> String {
        let [(now_behind, now_ahead), (was_behind, was_ahead)] =
            self.trees.each_ref().map(|tree| siblings(tree, view));
        let passed = |was: &[Id], now: &[Id]| {
            let now: HashSet<_> = now.iter().collect();
            list(was.iter().filter(|id| now.contains(id)).map(|&id| self.name(id)), 2)
        };
        match (passed(&was_ahead, &now_behind), passed(&was_behind, &now_ahead)) {
            (overtaken, _) if !overtaken.is_empty() => format!("in front of {overtaken}"),
            (_, covering) if !covering.is_empty() => format!("behind {covering}"),
            _ => "in the order".to_owned(),
        }
    }

    /// `panel.frame`, or `"Pay now".frame` where the id was made up by a program.
    pub fn key(&self, id: Id, key: &str) -> String {
        match self.given_name(id) {
            Some(_) if is_generated(&id) => format!("{}.{key}", self.name(id)),
            _ => format!("{}.{key}", printable(&id)),
        }
    }

    fn kind_of(&self, view: Id) -> String {
        let kind = self.trees.iter().find_map(|tree| tree.view(view)).map(|view| view.kind);
        kind.map_or_else(|| "view".to_owned(), |kind| kind.to_string().replace('-', " "))
    }
}

/// A value in TOML, with its numbers as short as a person would write them.
fn rounded(value: &str) -> String {
    let short = |word: &str| {
        let digits = word.trim_matches(['[', ']', ',']);
        let number =
            digits.parse::<f64>().ok().filter(|it| it.abs() >= 1.0 && !value.contains('"'));
        number.map_or(word.to_owned(), |it| {
            word.replace(digits, &((it * 100.0).round() / 100.0).to_string())
        })
    };
    value.split(' ').map(short).collect::<Vec<_>>().join(" ")
}

/// Interface Builder's ids are `8bC-Xf-vdC`, or in old files a number.
fn is_generated(id: &str) -> bool {
    is_xcode_id(id) || id.bytes().all(|byte| byte.is_ascii_digit())
}

/// Those behind a view, and those in front of it.
fn siblings(tree: &ViewTree, view: Id) -> (Vec<Id>, Vec<Id>) {
    let parent = tree.view(view).map(|view| view.parent);
    let all = tree.layout().views.iter().filter(|it| Some(it.parent) == parent);
    let mut ids = all.map(|it| it.id);
    (ids.by_ref().take_while(|&id| id != view).collect(), ids.collect())
}
