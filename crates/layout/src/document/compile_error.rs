//! Words for a layout that does not compile.

use touchtrace_dispatch_core::{Id, Item, Layout, LayoutFault, Problem, Sort, ViewKind};

use crate::parsed::Notes;
use crate::source::nearest::did_you_mean;
use crate::{LayoutError, schema};

/// The most links of a cycle that a message spells out.
const LINKS: usize = 8;

pub(crate) fn explain(
    fault: &LayoutFault,
    file: &str,
    layout: &Layout,
    notes: &Notes,
) -> LayoutError {
    let (message, help) = wording(fault, layout, notes);
    let error = match (notes.origins.span(fault.item, fault.key), &fault.problem) {
        (Some(span), Problem::UnknownId(id, _)) => span.narrowed_to(id).error(message),
        (Some(span), _) => span.error(message),
        (None, _) => LayoutError::new(format!("{file}: {message}")),
    };
    help.into_iter().fold(error, LayoutError::help)
}

fn wording(fault: &LayoutFault, layout: &Layout, notes: &Notes) -> (String, Option<String>) {
    let key = fault.key;
    let setting = match schema::id_of(layout, fault.item) {
        Some(id) => format!("`{key}` of {id:?}"),
        None => format!("`{key}`"),
    };
    let must = |rule: &str| (format!("{setting} must {rule}"), None);
    match &fault.problem {
        Problem::DuplicateId(id) => (
            format!("the id {id:?} is used twice"),
            Some(other_use(*id, fault.item, layout, notes)),
        ),
        Problem::UnknownId(id, sort) => (
            format!("{setting} names {id:?}, but no {} has that id", noun(*sort)),
            suggestion(*id, *sort, layout),
        ),
        Problem::Cycle(ids) => (
            format!("{setting} makes a cycle: {}", cycle(ids)),
            Some(format!("change `{key}` on one of them")),
        ),
        Problem::NotFinite => must("be finite"),
        Problem::Negative => must("not be negative"),
        Problem::NotPositive => must("be more than 0"),
        Problem::NotAFraction if key == "deceleration-rate" => must("be from 0 to less than 1"),
        Problem::NotAFraction => must("be from 0 to 1"),
        Problem::Empty => must("not be empty"),
        Problem::NestedWindow => must("be left out, since a window has no parent"),
        Problem::SecondController(first) => (
            format!("{setting} is already the view of the controller {first:?}"),
            Some("give each controller a view of its own".to_owned()),
        ),
        Problem::PastLimit(limit) => (past_limit(fault, *limit), None),
        problem => (format!("{setting} is not valid: {problem:?}"), None),
    }
}

fn past_limit(fault: &LayoutFault, limit: usize) -> String {
    match (fault.item, fault.key) {
        (Item::Layout, key) => format!("the layout has more than {limit} {key}s, the limit"),
        (_, "parent") => format!("views are nested more than {limit} deep, the limit"),
        (_, "view") => format!("more than {limit} recognizers compete for a touch, the limit"),
        (_, key) => format!("`{key}` is past its limit of {limit}"),
    }
}

fn other_use(id: Id, item: Item, layout: &Layout, notes: &Notes) -> String {
    let is_scene = |item| matches!(item, Item::Scene(_));
    let other = schema::ids(layout)
        .find(|&(other, at)| other == id && at != item && is_scene(at) == is_scene(item));
    match other.map(|(_, other)| (other, notes.origins.span(other, "id"))) {
        Some((
            Item::View(_) | Item::Controller(_) | Item::Recognizer(_) | Item::Scene(_),
            Some(span),
        )) => {
            format!("it is also used at {}; rename one of them", span.place())
        }
        _ => "it is built in; choose another".to_owned(),
    }
}

fn cycle(ids: &[Id]) -> String {
    let mut links: Vec<_> = ids.iter().take(LINKS).map(Id::as_str).collect();
    if ids.len() > LINKS {
        links.push("…");
    }
    if ids.len() == 1 || links.first() != links.last() {
        links.extend(ids.first().map(Id::as_str));
    }
    links.join(" → ")
}

fn noun(sort: Sort) -> &'static str {
    match sort {
        Sort::View => "view",
        Sort::Window => "window",
        Sort::Controller => "controller",
        Sort::Responder => "view or controller",
        Sort::Recognizer => "recognizer",
        Sort::ViewOrRecognizer => "view or recognizer",
        Sort::Scene => "scene",
        _ => "item",
    }
}

fn suggestion(id: Id, sort: Sort, layout: &Layout) -> Option<String> {
    let fits = |item| match (sort, item) {
        (Sort::Window, Item::View(index)) => layout.views[index].kind == ViewKind::Window,
        (Sort::View | Sort::Responder | Sort::ViewOrRecognizer, Item::View(_) | Item::Window)
        | (Sort::Window, Item::Window)
        | (Sort::Responder, Item::Application | Item::Delegate)
        | (Sort::Responder | Sort::Controller, Item::Controller(_))
        | (Sort::Recognizer | Sort::ViewOrRecognizer, Item::Recognizer(_))
        | (Sort::Scene, Item::Scene(_)) => true,
        _ => false,
    };
    let ids = schema::ids(layout).filter(|&(_, item)| fits(item));
    did_you_mean(id, ids.map(|(id, item)| (id, schema::name_of(layout, item))).collect())
}
