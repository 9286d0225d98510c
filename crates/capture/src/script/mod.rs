//! Gesture scripts: touches written by hand, in layout points.

mod gestures;
mod step;
#[cfg(test)]
mod tests;
mod timeline;

use std::sync::Arc;

use self::step::Step;
use self::timeline::Timeline;
use crate::log::Lines;
use crate::storage::Opened;
use crate::{Contact, Cue, ErrorKind, Frame, Hover, Phase, Totals, Warning, limits};

const CTRL_C: &str = "^C";
const CTRL_Z: &str = "\x1a";

/// A script worked out into frames.
#[derive(Debug, Default)]
pub(crate) struct Script {
    moments: Vec<Moment>,
    contacts: Vec<Contact>,
    cues: Vec<Cue>,
    end_time: u64,
    /// The last frame only cancels what the script left down.
    ends_mid_touch: bool,
    /// Ctrl-C cut the last line, which is left out.
    is_cut_short: bool,
}

/// A frame. Its contacts and cues run up to the next one's.
#[derive(Clone, Copy, Debug)]
struct Moment {
    time: u64,
    first_contact: u32,
    first_cue: u32,
    hover: Option<Hover>,
}

/// Whether a file with these lines is meant as a script, perhaps with a mistake in it.
pub(crate) fn is_script<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let lines = lines.filter(|line| !line.starts_with('#')).skip_while(|it| is_surrounding(it));
    let lines: Vec<_> = lines.take(20).collect();
    let steps = lines.iter().filter(|line| step::is_meant_as_one(line));
    !lines.is_empty() && 2 * steps.count() >= lines.len()
}

/// What a terminal or a web page puts around a file: a prompt, a code fence, an echo of Ctrl-C.
fn is_surrounding(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or_default();
    let before_comment = line.split('#').next().unwrap_or_default();
    matches!(first, "PS" | "λ" | CTRL_C | CTRL_Z)
        || first.contains(['$', '%', '>', '@', '~', '\\', '❯', '➜'])
        || first.starts_with(['(', '[', '`'])
        || (first.contains('-') && first.ends_with('#'))
        || (first.contains(':') && before_comment.contains('$'))
}

impl Script {
    pub(crate) fn read(file: Opened) -> Result<Self, ErrorKind> {
        if file.len() > limits::SCRIPT_BYTES {
            let most = limits::SCRIPT_BYTES >> 20;
            return Err(ErrorKind::Refused(format!("larger than a script's limit of {most} MiB")));
        }
        let mut lines = Lines::new(file.window(), 0)?;
        let mut timeline = Timeline::default();
        let (mut has_begun, mut is_cut_short, mut if_steps_follow) = (false, false, None);
        while let Some(line) = lines.next()? {
            let text = String::from_utf8_lossy(line.text);
            let text = text.trim_start_matches('\u{feff}').trim();
            if text.is_empty() || text.starts_with('#') {
                continue;
            }
            let fault = |problem| ErrorKind::quoting(line.number, problem, text.as_bytes());
            match Step::parse(text) {
                // A prompt may stand above the steps and below them, but not among them.
                Err(problem) if is_surrounding(text) => {
                    if_steps_follow = if_steps_follow.or_else(|| has_begun.then(|| fault(problem)));
                }
                Err(problem) if text.ends_with(CTRL_C) => {
                    if_steps_follow.get_or_insert_with(|| fault(problem));
                    is_cut_short = true;
                }
                // A slip of the hand and a cut look alike here.
                Err(problem) if has_begun && !line.is_terminated() => {
                    let advice = "if the file was cut short here, delete this last line";
                    return Err(fault(format!("{problem} ({advice})")));
                }
                step => {
                    if_steps_follow.take().map_or(Ok(()), Err)?;
                    step.and_then(|step| timeline.perform(step)).map_err(fault)?;
                    has_begun = true;
                }
            }
        }
        Ok(Self { is_cut_short, ..timeline.finish() })
    }

    fn frame(&self, number: usize) -> Option<Frame<'_>> {
        let Moment { time, first_contact, first_cue, hover } = *self.moments.get(number)?;
        let next = self.moments.get(number + 1);
        let contacts_end = next.map_or(self.contacts.len(), |next| next.first_contact as usize);
        let cues_end = next.map_or(self.cues.len(), |next| next.first_cue as usize);
        let contacts = &self.contacts[first_contact as usize..contacts_end];
        Some(Frame { time, contacts, hover, cues: &self.cues[first_cue as usize..cues_end] })
    }
}

/// A place in a script.
#[derive(Clone, Debug)]
pub(crate) struct Playhead {
    script: Arc<Script>,
    next: usize,
    totals: Totals,
}

impl Playhead {
    pub(crate) fn new(script: Arc<Script>) -> Self {
        Self { script, next: 0, totals: Totals::default() }
    }

    pub(crate) fn next_frame(&mut self) -> Option<Frame<'_>> {
        let frame = self.script.frame(self.next)?;
        self.next += 1;
        if !(self.script.ends_mid_touch && self.next == self.script.moments.len()) {
            let downs = frame.contacts.iter().filter(|contact| contact.phase == Phase::Down);
            let events = frame.contacts.len() + frame.cues.len() + frame.hover.iter().len();
            self.totals.touches += downs.count() as u64;
            self.totals.events += events as u64;
            self.totals.frames += 1;
        }
        Some(frame)
    }

    pub(crate) fn totals(&self) -> Totals {
        self.totals
    }

    pub(crate) fn warning(&self) -> Option<Warning> {
        self.script.is_cut_short.then_some(Warning::CutShort)
    }

    pub(crate) fn end_time(&self) -> u64 {
        self.script.end_time
    }

    /// As much of `whole` as has been played of the script.
    pub(crate) fn share_of(&self, whole: u64) -> u64 {
        (whole * self.next as u64).checked_div(self.script.moments.len() as u64).unwrap_or(whole)
    }
}
