//! The workloads are what the figures say they are, and an outcome notices a change.

use touchtrace_capture::{Options, Recording};

use crate::job::{Digest, Inputs, Job};
use crate::workload::layouts::{self, Grid};
use crate::workload::{Folder, panel, touches};

#[test]
fn the_grids_have_their_stated_number_of_views() {
    let views = [Grid::USUAL, Grid::TENFOLD].map(|grid| grid.layout().views.len() + 1);
    assert_eq!(views, [1011, 10_021]);
}

#[test]
fn a_log_and_an_archive_decode_to_the_seeded_touches() -> anyhow::Result<()> {
    let scratch = tempfile::tempdir()?;
    let (folder, touches) = (Folder::at(scratch.path())?, || touches::seeded(7, 40));
    let expected: Vec<_> = touches().flatten().map(|sample| sample.at.map(f64::from)).collect();
    for file in [folder.log("a", touches())?, folder.archive("a", touches())?] {
        let mut frames = Recording::open(file, &Options::default())?.frames()?;
        let mut places = Vec::new();
        while let Some(frame) = frames.next_frame()? {
            places.extend(frame.contacts.iter().map(|contact| [contact.x, contact.y]));
        }
        assert_eq!(places, expected);
        assert_eq!(frames.totals().events as usize, 40 * panel::EVENTS_PER_TOUCH);
        assert!(frames.warnings().is_empty());
    }
    Ok(())
}

#[test]
fn an_outcome_repeats_for_the_same_touches_and_differs_for_others() -> anyhow::Result<()> {
    let scratch = tempfile::tempdir()?;
    let folder = Folder::at(scratch.path())?;
    let layout = folder.layout("buttons", &layouts::siblings(3))?;
    let outcome = |job: Job, seed| {
        let recordings = vec![folder.archive(&format!("{seed}"), touches::seeded(seed, 12))?];
        Digest::of(&mut job.prepare(&Inputs { layout: layout.clone(), recordings })?)
    };
    for job in [Job::Import, Job::Decode, Job::HitTest, Job::Dispatch, Job::Replay, Job::Blame] {
        assert_eq!(outcome(job, 1)?, outcome(job, 1)?, "{job}");
        assert_ne!(outcome(job, 1)?, outcome(job, 2)?, "{job}");
    }
    Ok(())
}
