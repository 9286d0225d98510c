//! Finds the same element in two dumps, in time linear in their size.
//!
//! What is unique in both is matched first, wherever it is. Parents follow their children, and
//! the remaining children of matched parents are matched by ever weaker likeness.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use touchtrace_dispatch_core::{Id, IdMap, Rect};

use super::{Identity, children};
use crate::schema::ids::FreshIds;

/// New ids for the elements of `after`: a matched one takes its id from `before`, and no other
/// does.
pub fn shared_ids(before: &[Identity], after: &[Identity]) -> IdMap<Id> {
    let mut matching = Matching { old: Side::new(before), new: Side::new(after) };
    matching.by_unique(|it| it.identifier.map(|identifier| (it.class, identifier, it.label)));
    matching.by_unique(|it| it.identifier);
    matching.by_unique(|it| it.label.map(|label| (it.class, it.identifier, label)));
    matching.parents();
    matching.children();
    // What was put into a new wrapper, or taken out of an old one.
    matching.by_unique(|it| Some((it.class, it.identifier, it.label, bits(it.frame))));
    matching.children();

    let old_ids: HashSet<Id> = before.iter().map(|it| it.id).collect();
    let mut fresh: FreshIds = before.iter().chain(after).map(|it| it.id).collect();
    let renamed = after.iter().zip(matching.new.partners).map(|(element, partner)| match partner {
        Some(old) => (element.id, before[old].id),
        None if old_ids.contains(&element.id) => (element.id, fresh.like(unnumbered(&element.id))),
        None => (element.id, element.id),
    });
    renamed.collect()
}

struct Matching<'a> {
    old: Side<'a>,
    new: Side<'a>,
}

struct Side<'a> {
    elements: &'a [Identity],
    children: Vec<Vec<usize>>,
    /// A hash of the classes and texts of each element and of all that it holds.
    contents: Vec<u64>,
    partners: Vec<Option<usize>>,
}

impl<'a> Side<'a> {
    fn new(elements: &'a [Identity]) -> Self {
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        let mut contents = vec![0; elements.len()];
        for (index, it) in elements.iter().enumerate().rev() {
            contents[index] = hasher.hash_one((it.class, it.identifier, it.label, contents[index]));
            if let Some(parent) = it.parent {
                contents[parent] = hasher.hash_one((contents[parent], contents[index]));
            }
        }
        let children = children(elements.iter().map(|it| it.parent));
        Self { elements, children, contents, partners: vec![None; elements.len()] }
    }

    /// Each key of the unmatched elements, with the one that has it, unless several do.
    fn by_key<K: Eq + Hash>(
        &self,
        key: impl Fn(&Identity) -> Option<K>,
    ) -> HashMap<K, Option<usize>> {
        let mut owners = HashMap::new();
        for index in (0..self.elements.len()).filter(|&index| self.partners[index].is_none()) {
            if let Some(key) = key(&self.elements[index]) {
                owners.entry(key).and_modify(|sole| *sole = None).or_insert(Some(index));
            }
        }
        owners
    }

    fn unmatched_children(&self, parent: usize) -> Vec<usize> {
        self.children[parent].iter().copied().filter(|&it| self.partners[it].is_none()).collect()
    }
}

impl Matching<'_> {
    fn join(&mut self, old: usize, new: usize) {
        self.old.partners[old] = Some(new);
        self.new.partners[new] = Some(old);
    }

    fn by_unique<K: Eq + Hash>(&mut self, key: impl Fn(&Identity) -> Option<K>) {
        let old = self.old.by_key(&key);
        for (key, new) in self.new.by_key(&key) {
            if let (Some(&Some(old)), Some(new)) = (old.get(&key), new) {
                self.join(old, new);
            }
        }
    }

    /// An element is the one that held most of its matched children.
    fn parents(&mut self) {
        for new in (0..self.new.elements.len()).rev() {
            let element = &self.new.elements[new];
            let is_free_and_alike = |&old: &usize| {
                let other = &self.old.elements[old];
                self.old.partners[old].is_none()
                    && (other.class, other.identifier) == (element.class, element.identifier)
            };
            let were = self.new.children[new].iter().filter_map(|&child| self.new.partners[child]);
            let mut votes: Vec<_> = were
                .filter_map(|old| self.old.elements[old].parent)
                .filter(is_free_and_alike)
                .collect();
            votes.sort_unstable();
            let winner = votes.chunk_by(PartialEq::eq).max_by_key(|same| same.len());
            if let (None, Some(&[old, ..])) = (self.new.partners[new], winner) {
                self.join(old, new);
            }
        }
    }

    fn children(&mut self) {
        self.children_of(self.old.elements.len(), self.new.elements.len());
        for new in 0..self.new.elements.len() {
            if let Some(old) = self.new.partners[new] {
                self.children_of(old, new);
            }
        }
    }

    fn children_of(&mut self, old: usize, new: usize) {
        let parents = (old, new);
        self.in_order(parents, |it, contents| Some((contents, bits(it.frame))));
        self.in_order(parents, |_, contents| Some(contents));
        self.in_order(parents, |it, _| it.label.map(|label| (it.class, it.identifier, label)));
        self.in_order(parents, |it, _| Some((it.class, it.identifier, bits(it.frame))));
        // Text that changes often changes its width too.
        self.in_order(parents, |it, _| {
            Some((it.class, it.identifier, bits(it.frame.with_size((0.0, it.frame.height())))))
        });
        self.in_order(parents, |it, _| {
            (it.identifier.is_some() || it.label.is_none()).then_some((it.class, it.identifier))
        });
    }

    /// Matches the first unmatched child that has a key with the first that has it too, and so on.
    fn in_order<K: Eq + Hash>(
        &mut self,
        (old, new): (usize, usize),
        key: impl Fn(&Identity, u64) -> Option<K>,
    ) {
        let key = |side: &Side, index: usize| key(&side.elements[index], side.contents[index]);
        let mut waiting = HashMap::<K, Vec<usize>>::new();
        for old in self.old.unmatched_children(old).into_iter().rev() {
            if let Some(key) = key(&self.old, old) {
                waiting.entry(key).or_default().push(old);
            }
        }
        for new in self.new.unmatched_children(new) {
            if let Some(old) = key(&self.new, new).and_then(|key| waiting.get_mut(&key)?.pop()) {
                self.join(old, new);
            }
        }
    }
}

fn bits(Rect { x0, y0, x1, y1 }: Rect) -> [u64; 4] {
    [x0, y0, x1, y1].map(f64::to_bits)
}

/// `Other` of `Other#3`.
fn unnumbered(id: &str) -> &str {
    id.rsplit_once('#')
        .filter(|(_, number)| number.parse::<usize>().is_ok())
        .map_or(id, |(stem, _)| stem)
}
