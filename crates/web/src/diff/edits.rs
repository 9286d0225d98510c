//! How two pages differ at one moment, and how to undo each difference in the later one.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde::Deserialize;
use serde_json::{Value, json};
use touchtrace_dispatch_core::{Id, Name};
use touchtrace_layout::Edit as ExplainedGesture;

use crate::replay::Run;

/// Properties that only paint, by how their names start.
const PAINTING: [&str; 11] = [
    "color",
    "background",
    "border-color",
    "box-shadow",
    "outline",
    "text-shadow",
    "text-decoration",
    "cursor",
    "fill",
    "stroke",
    "caret-color",
];
/// The likeliest to break a touch.
const SUSPECT: [&str; 12] = [
    ExplainedGesture::ADDED,
    ExplainedGesture::REMOVED,
    "pointer-events",
    "touch-action",
    "inert",
    "disabled",
    "visibility",
    "z-index",
    "position",
    "overflow",
    "transform",
    "display",
];

type Declarations = BTreeMap<String, String>;

/// What a page declares.
#[derive(Deserialize)]
pub(super) struct Declared {
    rules: Vec<Rule>,
    elements: Vec<Element>,
    /// The elements that the gesture has to do with, the likeliest first.
    suspects: Vec<Option<String>>,
}

#[derive(Deserialize)]
struct Rule {
    /// Of the shadow root or the frame that it is in.
    host: Option<String>,
    selector: String,
    matches: Option<String>,
    declarations: Declarations,
}

#[derive(Deserialize)]
struct Element {
    id: String,
    parent: Option<String>,
    attributes: Declarations,
    style: Declarations,
    text: Option<String>,
    listeners: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Edit {
    /// As both pages know the element.
    pub(super) id: Id,
    pub(super) property: Name,
    /// Before and after.
    pub(super) values: [Option<String>; 2],
    pub(super) kind: EditKind,
    /// The patch for the agent.
    pub(super) undo: Value,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum EditKind {
    Rule { selector: String },
    InlineStyle,
    Attribute,
    Structure,
    Text,
    Listener,
    Prevention,
}

/// The likeliest first. `run` is that of the page `after`.
pub(super) fn between(before: &Declared, after: &Declared, run: &Run) -> Vec<Edit> {
    let mut edits = rule_edits(before, after, run);
    edits.extend(element_edits(before, after, run));
    let is_painting = |it: &Edit| {
        matches!(it.kind, EditKind::Rule { .. } | EditKind::InlineStyle)
            && PAINTING.iter().any(|start| it.property.starts_with(start))
    };
    edits.retain(|it| !is_painting(it));
    let now = after.suspects.iter().flatten().map(|it| run.shared(it));
    let suspects: Vec<_> =
        now.chain(before.suspects.iter().flatten().map(|it| it.as_str().into())).collect();
    edits.sort_by_cached_key(|edit| {
        let likelihood =
            SUSPECT.iter().position(|it| edit.property.starts_with(it)).unwrap_or(SUSPECT.len());
        let nearness = suspects.iter().position(|&it| it == edit.id);
        (nearness.is_none(), likelihood, nearness)
    });
    edits
}

/// Each name whose value differs, with both values.
fn changed<'a>(
    before: &'a Declarations,
    after: &'a Declarations,
) -> impl Iterator<Item = (&'a String, [Option<String>; 2])> {
    let names: BTreeSet<_> = before.keys().chain(after.keys()).collect();
    names
        .into_iter()
        .map(move |name| (name, [before, after].map(|it| it.get(name).cloned())))
        .filter(|(_, [was, is])| was != is)
}

fn rule_edits(before: &Declared, after: &Declared, run: &Run) -> Vec<Edit> {
    let mut rules = BTreeMap::<_, ([Declarations; 2], Option<Id>)>::new();
    for (side, declared) in [before, after].into_iter().enumerate() {
        let shared = |id: &String| if side == 0 { id.as_str().into() } else { run.shared(id) };
        for rule in &declared.rules {
            let (declarations, matches) = rules
                .entry((rule.host.as_ref().map(|it| shared(it).as_str()), &rule.selector))
                .or_default();
            declarations[side].extend(rule.declarations.clone());
            *matches = rule.matches.as_ref().map(shared).or(*matches);
        }
    }
    let mut edits = Vec::new();
    for ((host, selector), ([before, after], matches)) in &rules {
        let host = host.map(|it| run.own(it.into()).map_or(it, |it| it.as_str()));
        edits.extend(changed(before, after).map(|(property, values)| Edit {
            id: matches.unwrap_or(selector.as_str().into()),
            property: property.as_str().into(),
            undo: json!({
                "op": "rule",
                "id": host,
                "selector": selector,
                "property": property,
                "value": values[0],
            }),
            values,
            kind: EditKind::Rule { selector: selector.to_string() },
        }));
    }
    edits
}

fn element_edits(before: &Declared, after: &Declared, run: &Run) -> Vec<Edit> {
    let old: HashMap<Id, _> =
        before.elements.iter().map(|it| (it.id.as_str().into(), it)).collect();
    let new: HashMap<Id, _> = after.elements.iter().map(|it| (run.shared(&it.id), it)).collect();
    let (mut old_children, mut new_children) =
        (HashMap::<Id, Vec<Id>>::new(), HashMap::<Id, Vec<Id>>::new());
    for element in &before.elements {
        old_children
            .entry(element.parent.as_deref().unwrap_or_default().into())
            .or_default()
            .push(element.id.as_str().into());
    }
    for element in &after.elements {
        new_children
            .entry(run.shared(element.parent.as_deref().unwrap_or_default()))
            .or_default()
            .push(run.shared(&element.id));
    }
    let structure = |id, property: &str, undo| Edit {
        id,
        property: property.into(),
        values: [None, None],
        kind: EditKind::Structure,
        undo,
    };
    let mut edits = Vec::new();
    for is in &after.elements {
        let id = run.shared(&is.id);
        let Some(was) = old.get(&id) else { continue };
        edits.extend(own_edits(id, was, is));
        let [had, has] =
            [&old_children, &new_children].map(|it| it.get(&id).map_or(&[][..], Vec::as_slice));
        for &added in has.iter().filter(|it| !old.contains_key(it)) {
            let is_wrapper =
                new_children.get(&added).is_some_and(|it| it.iter().any(|it| old.contains_key(it)));
            edits.push(structure(
                added,
                ExplainedGesture::ADDED,
                json!({ "op": if is_wrapper { "unwrap" } else { "remove" }, "id": new[&added].id }),
            ));
        }
        for (at, &removed) in had.iter().enumerate().filter(|(_, it)| !new.contains_key(it)) {
            let next = had[at..].iter().find_map(|it| new.get(it)).map(|it| &it.id);
            edits.push(structure(
                removed,
                ExplainedGesture::REMOVED,
                json!({ "op": "insert", "id": is.id, "next": next }),
            ));
        }
        let [had, has] = [(had, &new), (has, &old)]
            .map(|(own, other)| own.iter().filter(|it| other.contains_key(it)).collect::<Vec<_>>());
        if let Some((_, moved)) =
            had.iter().zip(&has).find(|(was, is)| was != is).filter(|_| had.len() == has.len())
        {
            let children: Vec<_> = had.iter().map(|it| &new[it].id).collect();
            edits.push(structure(
                **moved,
                ExplainedGesture::ORDER,
                json!({ "op": "order", "id": is.id, "children": children }),
            ));
        }
    }
    edits
}

fn own_edits(id: Id, was: &Element, is: &Element) -> Vec<Edit> {
    let edit = |kind, property: &str, values, undo| Edit {
        id,
        property: property.into(),
        values,
        kind,
        undo,
    };
    let mut edits = Vec::new();
    for (name, values) in changed(&was.attributes, &is.attributes).filter(|it| it.0 != "style") {
        let undo = json!({ "op": "attribute", "id": is.id, "name": name, "value": values[0] });
        edits.push(edit(EditKind::Attribute, name, values, undo));
    }
    for (property, values) in changed(&was.style, &is.style) {
        let undo = json!({ "op": "style", "id": is.id, "property": property, "value": values[0] });
        edits.push(edit(EditKind::InlineStyle, property, values, undo));
    }
    if was.text != is.text && was.text.is_some() && is.text.is_some() {
        edits.push(edit(
            EditKind::Text,
            "text",
            [was.text.clone(), is.text.clone()],
            json!({ "op": "text", "id": is.id, "text": was.text }),
        ));
    }
    for listener in was.listeners.iter().filter(|it| !is.listeners.contains(it)) {
        edits.push(edit(
            EditKind::Listener,
            listener,
            [None, None],
            json!({ "op": "listen", "id": is.id, "listener": listener }),
        ));
    }
    edits
}

impl Edit {
    /// `subject` is what its element is called.
    pub(super) fn told(&self, subject: &str) -> ExplainedGesture {
        let (property, [was, is]) =
            (self.property, self.values.each_ref().map(|it| it.as_deref().map(short)));
        let change = match (was, is) {
            (Some(was), Some(is)) => format!("{was} → {is}"),
            (None, Some(is)) => format!("{is}, added"),
            (was, None) => format!("{}, removed", was.unwrap_or_default()),
        };
        let words = match &self.kind {
            EditKind::Rule { selector } => {
                format!("{} {{ {property} }}  {change}", short(selector))
            }
            EditKind::InlineStyle => format!("the style of {subject}, {property}  {change}"),
            EditKind::Attribute | EditKind::Text => format!("{property} of {subject}  {change}"),
            EditKind::Structure if property == ExplainedGesture::ORDER => {
                format!("{subject} moved among its siblings")
            }
            EditKind::Structure => format!("{subject} {property}"),
            EditKind::Listener => format!("{subject} no longer listens for {property}"),
            EditKind::Prevention => {
                format!("a {property} listener on {subject} now prevents the default")
            }
        };
        ExplainedGesture::stated(self.id, property.as_str(), self.values.clone(), words)
    }

    /// How to say that it is undone. `None` if its patch only pretends to undo it.
    pub(super) fn told_undone(&self, subject: &str) -> Option<ExplainedGesture> {
        let (property, was) = (self.property, self.values[0].as_deref().map(short));
        let words = match (&self.kind, was) {
            (EditKind::Rule { selector }, Some(was)) => {
                format!("{} {{ {property}: {was} }}", short(selector))
            }
            (EditKind::Rule { selector }, None) => {
                format!("taking {property} out of {}", short(selector))
            }
            (EditKind::InlineStyle, Some(was)) => format!("{property}: {was} on {subject}"),
            (EditKind::Attribute | EditKind::Text, Some(was)) => {
                format!("{property}={was} on {subject}")
            }
            (EditKind::InlineStyle | EditKind::Attribute | EditKind::Text, None) => {
                format!("taking {property} off {subject}")
            }
            (EditKind::Structure, _) if property == ExplainedGesture::ADDED => {
                format!("taking {subject} out")
            }
            (EditKind::Structure, _) => format!("putting {subject} back"),
            (EditKind::Prevention, _) => {
                format!("not calling preventDefault on {property} for {subject}")
            }
            (EditKind::Listener, _) => return None,
        };
        Some(ExplainedGesture::stated(
            self.id,
            property.as_str(),
            [self.values[1].clone(), self.values[0].clone()],
            words,
        ))
    }
}

fn short(text: &str) -> String {
    const LONGEST: usize = 60;
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None if text.is_empty() => "\"\"".to_owned(),
        None => text,
    }
}
