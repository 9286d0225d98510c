//! Where each item of a layout, and each of its keys, is written.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use touchtrace_dispatch_core::Item;

use crate::source::{Source, Span};

/// Stands for the item itself.
const NO_KEY: &str = "";

/// A large layout has half a million places, so each takes only a [`Mark`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Origins {
    sources: Vec<Arc<Source>>,
    keys: Vec<&'static str>,
    marks: Vec<Mark>,
    /// The last mark of each item.
    last: FxHashMap<Item, u32>,
}

/// The limits on a file and on its bases keep each number in range.
#[derive(Clone, Copy, Debug)]
struct Mark {
    source: u16,
    key: u16,
    start: u32,
    end: u32,
    /// Of the same item. Its first mark is where it starts, and leads to itself.
    earlier: u32,
}

impl Origins {
    /// The first place given for an item stands: an overlay adds only keys.
    pub(crate) fn locate(&mut self, item: Item, span: &Span) {
        if !self.last.contains_key(&item) {
            self.locate_key(item, NO_KEY, span);
        }
    }

    pub(crate) fn locate_key(&mut self, item: Item, key: &'static str, span: &Span) {
        let (source, range) = span.parts();
        let source = position(&mut self.sources, source, Arc::ptr_eq);
        let (key, own) = (position(&mut self.keys, &key, |a, b| a == b), self.marks.len() as u32);
        let earlier = self.last.insert(item, own).unwrap_or(own);
        self.marks.push(Mark {
            source,
            key,
            start: range.start as u32,
            end: range.end as u32,
            earlier,
        });
    }

    /// Where `key` was last set, or else where the item starts.
    pub(crate) fn span(&self, item: Item, key: &str) -> Option<Span> {
        let mut at = *self.last.get(&item)?;
        loop {
            let mark = self.marks[at as usize];
            if self.keys[usize::from(mark.key)] == key || mark.earlier == at {
                let source = &self.sources[usize::from(mark.source)];
                return Some(source.span(mark.start as usize..mark.end as usize));
            }
            at = mark.earlier;
        }
    }
}

/// Adds it to the list if need be.
fn position<T: Clone>(list: &mut Vec<T>, wanted: &T, is_same: fn(&T, &T) -> bool) -> u16 {
    let found = list.iter().position(|it| is_same(it, wanted));
    found.unwrap_or_else(|| {
        list.push(wanted.clone());
        list.len() - 1
    }) as u16
}
