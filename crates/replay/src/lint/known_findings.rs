//! Tells the findings that an earlier revision already had from the new ones.

use std::collections::HashMap;

use touchtrace_dispatch_core::{Id, Name};
use touchtrace_layout::is_xcode_id;

use super::{Finding, Level, Linted, Problem};

/// A finding is the same if its view has the same id, or the same name in the same scene.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Identity {
    /// With the file, unless the id is one that Xcode made unique.
    Id(Id, Option<String>),
    Name(Option<Name>, Name, String),
}

/// The findings of an earlier revision.
#[derive(Default)]
pub(super) struct Known(HashMap<(Identity, &'static str), Level>);

impl Known {
    /// Adds those of what the file called `name` was.
    pub(super) fn add(&mut self, name: &str, linted: &Linted) {
        for finding in &linted.findings {
            for identity in identities(name, finding) {
                let level = self.0.entry((identity, kind(finding))).or_insert(finding.level);
                *level = finding.level.max(*level);
            }
        }
    }

    /// Whether it was there, and as grave.
    pub(super) fn has(&self, name: &str, finding: &Finding) -> bool {
        let has_shrunk = matches!(finding.problem, Problem::Small { was: Some(_), .. });
        let mut levels =
            identities(name, finding).filter_map(|it| self.0.get(&(it, kind(finding))));
        !has_shrunk && levels.any(|&level| level >= finding.level)
    }
}

/// Another stored device turns `other-screen` into the rule behind it, and back.
fn kind(finding: &Finding) -> &'static str {
    match finding.rule.name {
        "other-screen" | "covered" | "outside-parent" => "out of reach",
        name => name,
    }
}

fn identities(file: &str, finding: &Finding) -> impl Iterator<Item = Identity> {
    let (tree, id) = (finding.screen.tree(), finding.written_id());
    let is_unique = is_xcode_id(&id);
    let scene = finding.scene.and_then(|scene| tree.name(scene));
    let by_name = tree.name(finding.view).filter(|name| !name.starts_with("UI"));
    let by_name = by_name.map(|name| Identity::Name(scene, name, file.to_owned()));
    by_name.into_iter().chain([Identity::Id(id, (!is_unique).then(|| file.to_owned()))])
}
