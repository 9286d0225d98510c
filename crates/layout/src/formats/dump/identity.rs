//! Ids for elements, made of what is least likely to change when others come and go.

use std::collections::HashMap;

use touchtrace_dispatch_core::{Id, Name};

use super::{Element, Role, inside_tappable, shortened};
use crate::parsed::identity::Identity;
use crate::schema::ids::FreshIds;
use crate::source::spelling::without_package;

/// The most characters of a label that go into an id.
const LABEL_IN_ID: usize = 40;

/// An id is the first of these that is unique: the identifier or else the label; either with the
/// other, as `Button:Save`; the class under the nearest such ancestor, as `Save/Image#2`.
pub(crate) fn identify(elements: &[Element]) -> Vec<Identity> {
    let labels = labels(elements);
    let inside = inside_tappable(elements);
    // A wrapper repeats the labels of its content, and the text in a button repeats the button's.
    let own_label = |index: usize| {
        let role = elements[index].role;
        let has_children = elements.get(index + 1).is_some_and(|it| it.parent == Some(index));
        let repeats =
            (role == Role::Group && has_children) || (inside[index] && !role.is_tappable());
        labels[index].filter(|_| !repeats).map(|label| shortened(label.chars(), LABEL_IN_ID))
    };
    let noun = |index: usize| {
        without_package(elements[index].identifier.unwrap_or(elements[index].class).as_str())
    };

    let mut fresh = FreshIds::default();
    let mut ids = vec![None; elements.len()];
    claim_unique(&mut ids, &mut fresh, |index| Some(elements[index].identifier?.to_string()));
    claim_unique(&mut ids, &mut fresh, |index| {
        own_label(index).filter(|_| elements[index].identifier.is_none())
    });
    claim_unique(&mut ids, &mut fresh, |index| {
        Some(format!("{}:{}", noun(index), own_label(index)?))
    });

    let mut anchors: Vec<Option<Id>> = Vec::with_capacity(elements.len());
    let identity = |(index, element): (usize, &Element)| {
        let anchor = element.parent.and_then(|parent| anchors[parent]);
        anchors.push(ids[index].or(anchor));
        let id = ids[index].unwrap_or_else(|| match anchor {
            Some(anchor) => {
                fresh.like(&format!("{}/{}", without_package(anchor.as_str()), noun(index)))
            }
            None => fresh.like(noun(index)),
        });
        let Element { parent, class, identifier, frame, .. } = *element;
        Identity {
            id,
            parent,
            class,
            identifier,
            label: labels[index],
            frame: frame.unwrap_or_default(),
        }
    };
    elements.iter().enumerate().map(identity).collect()
}

/// Gives each element that has no id yet the one it wants, if no other wants it too.
fn claim_unique(
    ids: &mut [Option<Id>],
    fresh: &mut FreshIds,
    wanted: impl Fn(usize) -> Option<String>,
) {
    let mut claimants = HashMap::new();
    for index in (0..ids.len()).filter(|&index| ids[index].is_none()) {
        if let Some(id) = wanted(index) {
            claimants.entry(id).and_modify(|sole| *sole = None).or_insert(Some(index));
        }
    }
    for (id, sole) in claimants {
        if let Some(index) = sole {
            ids[index] = fresh.exactly(&id);
        }
    }
}

fn labels(elements: &[Element]) -> Vec<Option<Name>> {
    // Words say more than the count or the symbol that may come before them.
    let has_words = |label: Option<Name>| label.is_some_and(|it| it.contains(char::is_alphabetic));
    let mut held = vec![None; elements.len()];
    for (index, element) in elements.iter().enumerate().rev() {
        let label = element.label.or(held[index]);
        if let (Some(parent), Some(_)) = (element.parent, label)
            && (has_words(label) || !has_words(held[parent]))
        {
            held[parent] = label;
        }
    }
    let label = |(element, held): (&Element, Option<Name>)| {
        element.label.or(held.filter(|_| element.role.is_tappable()))
    };
    elements.iter().zip(held).map(label).collect()
}
