//! How today's outcomes differ from the accepted ones.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

use touchtrace_layout::TextFile;

use super::accepted::{Accepted, Baseline};
use super::replayed::Replayed;
use crate::wording::{Wording, clock, count};
use crate::{Gesture, Kind, Outcome, Why};

/// What is checked.
#[derive(Clone, Debug)]
pub struct Subject {
    pub name: String,
    pub layout: PathBuf,
    /// The file of its accepted outcomes.
    pub baseline: PathBuf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Passed,
    Failed,
    /// Not all could be compared.
    Incomplete,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Recording(#[from] touchtrace_capture::Error),
    #[error("nothing was accepted for \"{0}\", since a recording could not be read")]
    Unread(String),
    #[error(
        "the outcomes of \"{0}\" take more than {most} MiB; share its recordings among several checks",
        most = TextFile::MAX_BYTES >> 20
    )]
    TooLong(String),
}

pub struct Verdict {
    pub check: Subject,
    /// `None` if it did not get as far as a comparison.
    pub replayed: Option<Replayed>,
    /// The recordings that were compared, with how many gestures each has.
    pub compared: BTreeMap<String, usize>,
    /// The worst first.
    pub symptoms: Vec<Symptom>,
    pub errors: Vec<String>,
    /// Today's outcomes have just become the accepted ones.
    pub is_accepted: bool,
}

/// Gestures that changed in the same way.
pub struct Symptom {
    pub kind: Kind,
    /// By recording, then by time. There is at least one.
    pub changes: Vec<Change>,
    /// What stands in the first one's way.
    pub why: Option<Why>,
}

pub struct Change {
    pub recording: String,
    pub accepted: Outcome,
    pub gesture: Gesture,
}

impl Verdict {
    pub fn of_error(check: Subject, error: String) -> Self {
        let (replayed, compared, symptoms, is_accepted) = Default::default();
        Self { check, replayed, compared, symptoms, errors: vec![error], is_accepted }
    }

    pub fn new(
        check: Subject,
        replayed: Replayed,
        Baseline { recordings: mut accepted, .. }: Baseline,
    ) -> Result<Self, Error> {
        let (mut compared, mut changes, mut stale) = (BTreeMap::new(), Vec::new(), Vec::new());
        for (name, recorded) in &replayed.recordings {
            let Some(accepted) = accepted.remove(name) else {
                stale.push(format!("{name} has no accepted outcomes"));
                continue;
            };
            if let Some(mismatch) = mismatch(&accepted, &recorded.gestures) {
                stale.push(format!("{name} is not the recording that was accepted: {mismatch}"));
                continue;
            }
            compared.insert(name.clone(), accepted.len());
            let pairs = accepted.into_iter().zip(&recorded.gestures);
            changes.extend(pairs.filter(|(was, is)| was.outcome != is.outcome).map(|(was, is)| {
                Change { recording: name.clone(), accepted: was.outcome, gesture: is.clone() }
            }));
        }

        let mut errors = Vec::new();
        if replayed.is_whole {
            stale.extend(
                accepted.keys().map(|name| format!("{name} is no longer among the recordings")),
            );
        } else {
            errors.push(format!("\"{}\" could not read all of its recordings", check.name));
        }
        if !stale.is_empty() {
            errors.push(format!(
                "{} is out of date\n{}\nhelp: if that is meant, run `touchtrace check --accept`",
                check.baseline.display(),
                stale.join("\n")
            ));
        }
        let mut symptoms = grouped(changes, &Wording::new(&replayed.tree));
        explain(&mut symptoms, &replayed)?;
        Ok(Self { check, replayed: Some(replayed), compared, symptoms, errors, is_accepted: false })
    }

    /// Takes today's outcomes as the accepted ones, and says what changed since the `earlier` ones.
    /// Beside it comes the text of their file, if that has to be written.
    pub fn accept(
        check: Subject,
        replayed: Replayed,
        earlier: Baseline,
    ) -> Result<(Self, Option<String>), Error> {
        if !replayed.is_whole {
            return Err(Error::Unread(check.name));
        }
        let text =
            Some(replayed.baseline()).filter(|today| *today != earlier).map(|it| it.to_string());
        if text.as_ref().is_some_and(|text| text.len() > TextFile::MAX_BYTES) {
            return Err(Error::TooLong(check.name));
        }
        let verdict = Self::new(check, replayed, earlier)?;
        Ok((Self { errors: Vec::new(), is_accepted: true, ..verdict }, text))
    }

    /// `fails` says which kinds of change count.
    pub fn status(&self, fails: impl Fn(Kind) -> bool) -> Status {
        if !self.errors.is_empty() {
            Status::Incomplete
        } else if self.symptoms.iter().any(|symptom| fails(symptom.kind)) {
            Status::Failed
        } else {
            Status::Passed
        }
    }
}

/// When a gesture starts depends on the recording alone, so other times mean another recording.
fn mismatch(accepted: &[Accepted], gestures: &[Gesture]) -> Option<String> {
    if accepted.len() != gestures.len() {
        return Some(format!(
            "it has {}, not {}",
            count(gestures.len(), "gesture"),
            accepted.len()
        ));
    }
    let mut times = accepted.iter().zip(gestures).map(|(was, is)| (&was.time, clock(is.time)));
    times
        .find(|(was, is)| *was != is)
        .map(|(was, is)| format!("a gesture starts at {is}, not {was}"))
}

/// Changes that would be told in the same words are told once.
fn grouped(changes: Vec<Change>, wording: &Wording) -> Vec<Symptom> {
    let (mut symptoms, mut positions) = (Vec::new(), HashMap::new());
    for change in changes {
        let Some(kind) = Kind::of(&change.accepted, &change.gesture.outcome) else { continue };
        let gist = wording.change(&change.accepted, &change.gesture.outcome);
        let position = *positions.entry((kind, gist)).or_insert_with(|| {
            symptoms.push(Symptom { kind, changes: Vec::new(), why: None });
            symptoms.len() - 1
        });
        symptoms[position].changes.push(change);
    }
    symptoms.sort_by_key(|symptom| (symptom.kind, Reverse(symptom.changes.len())));
    symptoms
}

fn explain(symptoms: &mut [Symptom], replayed: &Replayed) -> Result<(), Error> {
    let mut by_recording: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for symptom in symptoms {
        by_recording.entry(symptom.changes[0].recording.clone()).or_default().push(symptom);
    }
    for (name, symptoms) in by_recording {
        if let Some(reasons) = &replayed.recordings[&name].reasons {
            for symptom in symptoms {
                symptom.why = reasons[symptom.changes[0].gesture.id.0 as usize]
                    .as_deref()
                    .map(|it| Why::Stated(it.into()));
            }
            continue;
        }
        let mut wanted: Vec<_> = symptoms.iter().map(|it| it.changes[0].gesture.id).collect();
        wanted.sort_unstable();
        let sides = replayed.recordings[&name].retrace(&replayed.tree, &wanted)?;
        for symptom in symptoms {
            let Change { accepted, gesture, .. } = &symptom.changes[0];
            let side = sides.get(&gesture.id);
            symptom.why = side.and_then(|side| Why::against(accepted, &gesture.outcome, side));
        }
    }
    Ok(())
}
