//! The inspector, drawing into memory.

use touchtrace_tui::Offscreen;

use super::{Inputs, Work};

const LARGE_TERMINAL: [u16; 2] = [160, 48];

/// Opens the files and draws the first screen.
pub fn open(inputs: &Inputs) -> anyhow::Result<Offscreen> {
    let (tree, sources) = inputs.sources()?;
    Ok(Offscreen::new(&tree, &sources, LARGE_TERMINAL)?)
}

/// Keys that go to the end and step back by gesture, frame and event, `laps` times each, and then
/// likewise forwards from the start.
pub fn tour(laps: usize) -> Vec<char> {
    format!("G{}g{}", "k,h".repeat(laps), "j.l".repeat(laps)).chars().collect()
}

/// Pictures have snapshot tests, so its outcome is only whether each key changed the screen.
pub(super) fn steps(inputs: &Inputs) -> anyhow::Result<Work> {
    let (mut inspector, keys) = (open(inputs)?, tour(2));
    inspector.settle();
    Ok(Box::new(move |mut digest| {
        for &key in &keys {
            let before = digest.is_some().then(|| inspector.text());
            inspector.press(key);
            if let Some(digest) = &mut digest {
                digest.note(before == Some(inspector.text()));
            }
        }
        Ok(keys.len())
    }))
}
