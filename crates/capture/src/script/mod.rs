//! Recordings that list gestures, and not a device's events.

mod android_input;
mod document;
mod gestures;
mod language;
mod libinput_events;
mod maestro;
mod native;
mod step;
#[cfg(test)]
mod tests;
mod timeline;
mod webdriver;

use std::sync::Arc;

pub(crate) use self::language::Language;
use crate::{Contact, Cue, Frame, Hover, Phase, Space, Totals, Warning};

/// A text is in the first of these that recognizes it.
const LANGUAGES: &[Language] = &[
    GESTURES,
    libinput_events::LANGUAGE,
    android_input::LANGUAGE,
    webdriver::LANGUAGE,
    maestro::LANGUAGE,
];
pub(crate) const GESTURES: Language = native::LANGUAGE;

/// That of a text whose first lines that are not blank are these.
pub(crate) fn language_of(lines: &[&str]) -> Option<Language> {
    LANGUAGES.iter().copied().find(|language| (language.recognizes)(lines))
}

/// A script worked out into frames.
#[derive(Debug, Default)]
pub(crate) struct Script {
    moments: Vec<ScriptFrame>,
    contacts: Vec<Contact>,
    cues: Vec<Cue>,
    end_time: u64,
    /// The last frame only cancels what the script left down.
    ends_mid_touch: bool,
    space: Option<Space>,
    warnings: Vec<Warning>,
}

/// A frame. Its contacts and cues run up to the next one's.
#[derive(Clone, Copy, Debug)]
struct ScriptFrame {
    time: u64,
    first_contact: u32,
    first_cue: u32,
    hover: Option<Hover>,
}

impl Script {
    /// `None` if it is in the pixels of a screen of unknown size.
    pub(crate) fn space(&self) -> Option<Space> {
        self.space
    }

    pub(crate) fn is_anchored(&self) -> bool {
        self.cues.iter().any(|cue| matches!(cue, Cue::Anchor(_)))
    }

    fn frame(&self, number: usize) -> Option<Frame<'_>> {
        let ScriptFrame { time, first_contact, first_cue, hover } = *self.moments.get(number)?;
        let next = self.moments.get(number + 1);
        let contacts_end = next.map_or(self.contacts.len(), |next| next.first_contact as usize);
        let cues_end = next.map_or(self.cues.len(), |next| next.first_cue as usize);
        let contacts = &self.contacts[first_contact as usize..contacts_end];
        Some(Frame { time, contacts, hover, cues: &self.cues[first_cue as usize..cues_end] })
    }
}

/// A place in a script.
#[derive(Clone, Debug)]
pub(crate) struct ScriptReader {
    script: Arc<Script>,
    next: usize,
    totals: Totals,
}

impl ScriptReader {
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

    pub(crate) fn warnings(&self) -> &[Warning] {
        &self.script.warnings
    }

    pub(crate) fn end_time(&self) -> u64 {
        self.script.end_time
    }

    /// As much of `whole` as has been played of the script.
    pub(crate) fn share_of(&self, whole: u64) -> u64 {
        (whole * self.next as u64).checked_div(self.script.moments.len() as u64).unwrap_or(whole)
    }
}
