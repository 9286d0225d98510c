//! Makes ids that nothing else has.

use touchtrace_dispatch_core::{Id, IdMap};

/// Words that mean something else where TOML takes an id.
const RESERVED: [&str; 6] = ["", "window", "application", "delegate", "first-responder", "*"];

/// The ids that are taken, each with the last number that was put after it.
#[derive(Default)]
pub(crate) struct FreshIds(IdMap<usize>);

impl FreshIds {
    pub(crate) fn exactly(&mut self, wanted: &str) -> Option<Id> {
        let id = wanted.into();
        // A scroll view's pan is called after it.
        let is_reserved = RESERVED.contains(&wanted) || wanted.ends_with(".pan");
        (!is_reserved && !self.0.contains_key(&id)).then(|| {
            self.0.insert(id, 1);
            id
        })
    }

    /// `wanted`, or else `wanted#2`, `wanted#3`…
    pub(crate) fn like(&mut self, wanted: &str) -> Id {
        let mut id = self.exactly(wanted);
        loop {
            if let Some(id) = id {
                return id;
            }
            let number = *self.0.entry(wanted.into()).and_modify(|last| *last += 1).or_insert(2);
            id = self.exactly(&format!("{wanted}#{number}"));
        }
    }
}

impl FromIterator<Id> for FreshIds {
    fn from_iter<I: IntoIterator<Item = Id>>(taken: I) -> Self {
        Self(taken.into_iter().map(|id| (id, 1)).collect())
    }
}
