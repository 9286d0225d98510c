//! Finds the edits that change a gesture, by undoing them in the live page and replaying it.

use serde_json::json;
use touchtrace_layout::Place;

use super::edits::{self, Declared, Edit, EditKind};
use crate::replay::{Obstacle, Patch, Plan, Played, Player, Run};
use crate::{Browser, Error, Page};

/// So many of the likeliest edits are tried alone.
const SINGLES: usize = 5;
const MOST_EDITS: usize = 500;
const MOST_CAUSES: usize = 4;

pub(super) type Blamed = Vec<(Edit, Option<Place>)>;

/// The last gesture of a plan, which has changed.
pub(super) struct Trial<'a> {
    pub(super) browser: &'a Browser,
    pub(super) pages: [&'a Page; 2],
    pub(super) plan: Plan<'a>,
    pub(super) before: &'a Played,
    pub(super) after: &'a Played,
}

/// The patches that undo some edits from a gesture on. Removals go first, since a shorthand that
/// is removed takes its longhands with it.
pub(super) fn undoing<'a>(edits: impl Iterator<Item = &'a Edit>, from: usize) -> Vec<Patch> {
    let mut edits: Vec<_> = edits.collect();
    edits.sort_by_key(|it| it.values[0].is_some());
    edits.into_iter().map(|it| (from, it.undo.clone())).collect()
}

impl<'a> Trial<'a> {
    /// Empty if undoing every edit does not bring the gesture back. `known` causes are tried first.
    pub(super) fn blame(&self, known: &[Blamed]) -> Result<Blamed, Error> {
        for blamed in known {
            if self.is_restored_by(blamed.iter().map(|it| &it.0))? {
                return Ok(blamed.clone());
            }
        }
        let as_it_was = Plan { follows: false, patches: &[], ..self.plan };
        let (before, after) = rayon::join(
            || self.ready(self.pages[0], as_it_was),
            || self.ready(self.pages[1], self.plan),
        );
        let ((mut before, was), (mut after, is)) = (before?, after?);
        let mut edits = Vec::from_iter(self.prevention(&after.run));
        edits.extend(edits::between(&was, &is, &after.run));
        edits.truncate(MOST_EDITS);
        for edit in edits.iter_mut().filter(|it| it.undo["op"] == "insert") {
            edit.undo["html"] =
                before.tab.markup(&edit.id)?.map(|it| it.html).unwrap_or_default().into();
        }
        let placed = |edit: &Edit| Ok((edit.clone(), self.place(edit, &mut before, &mut after)?));
        self.fewest(&edits)?.into_iter().map(placed).collect()
    }

    /// A page just before the gesture lands, and what it declares then.
    fn ready(&self, page: &'a Page, plan: Plan<'a>) -> Result<(Player<'a>, Declared), Error> {
        let mut player = Player::start(self.browser, page, plan)?;
        player.play_until(plan.recorded.len() - 1)?;
        let landing = player.begin()?;
        let declared = player.tab.ask(
            "declared",
            json!({ "at": [landing.at().x, landing.at().y], "expected": landing.victim }),
        )?;
        Ok((player, declared))
    }

    /// Listeners cannot be listed, but what one has begun to do can be seen.
    fn prevention(&self, run: &Run) -> Option<Edit> {
        let Some(Obstacle::Prevented { listener, by, .. }) = &self.after.obstacle else {
            return None;
        };
        Some(Edit {
            id: run.shared(by.as_deref().unwrap_or("html")),
            property: listener.as_str().into(),
            values: [None, None],
            kind: EditKind::Prevention,
            undo: json!({ "op": "mute", "id": by, "listener": listener }),
        })
    }

    fn fewest<'e>(&self, edits: &'e [Edit]) -> Result<Vec<&'e Edit>, Error> {
        for edit in edits.iter().take(SINGLES) {
            if self.is_restored_by([edit].into_iter())? {
                return Ok(vec![edit]);
            }
        }
        if edits.len() < 2 || !self.is_restored_by(edits.iter())? {
            return Ok(Vec::new());
        }
        // The last edit of the shortest start of the list that is enough is a needed one.
        let (mut needed, mut enough) = (Vec::new(), edits.len());
        while needed.len() < MOST_CAUSES && enough > 0 {
            let mut too_few = 0;
            while enough - too_few > 1 {
                let middle = too_few.midpoint(enough);
                let is_restored =
                    self.is_restored_by(edits[..middle].iter().chain(needed.iter().copied()))?;
                *(if is_restored { &mut enough } else { &mut too_few }) = middle;
            }
            enough -= 1;
            needed.insert(0, &edits[enough]);
            if self.is_restored_by(needed.iter().copied())? {
                return Ok(needed);
            }
        }
        Ok(Vec::new())
    }

    fn is_restored_by<'e>(&self, edits: impl Iterator<Item = &'e Edit>) -> Result<bool, Error> {
        let last = self.plan.recorded.len() - 1;
        let patches = [self.plan.patches, &undoing(edits, last)].concat();
        let run = Run::of(self.browser, self.pages[1], Plan { patches: &patches, ..self.plan })?;
        Ok(!self.before.differs_from(&run.played[last]))
    }

    /// In the new page, unless it is gone from there.
    fn place(
        &self,
        edit: &Edit,
        before: &mut Player<'a>,
        after: &mut Player<'a>,
    ) -> Result<Option<Place>, Error> {
        if let (
            EditKind::Prevention,
            Some(Obstacle::Prevented { url: Some(url), line: Some(line), .. }),
        ) = (&edit.kind, &self.after.obstacle)
        {
            return Ok(Some(Place::new(&self.pages[1].name_of(url), *line)));
        }
        let is_gone = matches!(edit.kind, EditKind::Rule { .. }) && edit.values[1].is_none();
        let (tab, id) = match after.run.own(edit.id).filter(|_| !is_gone) {
            Some(own) => (&mut after.tab, own),
            None => (&mut before.tab, edit.id),
        };
        match &edit.kind {
            EditKind::Rule { selector } => {
                tab.declaration_place(&id, Some(selector), &edit.property)
            }
            _ => Ok(tab.element_quote(&id)?.map(|it| it.place)),
        }
    }
}
