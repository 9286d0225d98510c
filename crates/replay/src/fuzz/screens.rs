//! The recordings on the other screens that a storyboard is shown on.

use serde::{Deserialize, Serialize};
use touchtrace_layout::{Document, LayoutError, Projects};

use crate::regions::Scenes;
use crate::wording::{DiffWording, Length, placing};
use crate::{Aim, Comparison, Kind, Source};

/// What becomes of the recorded gestures on one screen, when each follows its view there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OnScreen {
    /// As `--screen` takes it.
    pub screen: String,
    /// How many no longer do what they did.
    pub broken: usize,
    /// For each way in which they break: what is lost, why, and the constraints behind it.
    pub findings: Vec<Vec<String>>,
}

/// Tries each screen that the layout's application supports. Only a storyboard or a xib has any.
pub fn try_screens(document: &Document, sources: &[Source]) -> Result<Vec<OnScreen>, LayoutError> {
    let on_screen = |screen| {
        let solved = document.on_screen(Some(screen))?;
        let diff = Comparison::new(document, &solved)
            .aim(Aim::Follow)
            .scenes(Scenes::Initial)
            .run(sources);
        let diff_wording = DiffWording::new(&diff, Length::Brief);
        let (mut broken, mut findings) = (0, Vec::new());
        for group in &diff.groups {
            let is_break = |at: usize| {
                diff.changes[at].kind <= Kind::Rerouted && !diff.changes[at].is_displaced()
            };
            for (at, symptom) in
                group.symptoms.iter().enumerate().filter(|(_, it)| is_break(it.changes[0]))
            {
                let first = &diff.changes[symptom.changes[0]];
                let why = first.why.iter().map(|why| diff_wording.wording.why(first.shape, why));
                let placings = group.placings.iter().filter(|_| at == 0).map(placing);
                findings.push(
                    [diff_wording.symptom(symptom)]
                        .into_iter()
                        .chain(why)
                        .chain(placings)
                        .collect(),
                );
                broken += symptom.changes.len();
            }
        }
        Ok(OnScreen { screen: screen.to_string(), broken, findings })
    };
    document.other_screens(&Projects::default()).into_iter().map(on_screen).collect()
}
