//! The events of one device in a text log.

use std::ops::ControlFlow;

use super::dialect::Meaning;
use super::lines::Line;
use super::{Dialect, Lines};
use crate::codes::EV_SYN;
use crate::entries::Stop;
use crate::{Decoder, Device, ErrorKind, Event, Warning};

#[derive(Clone, Debug)]
pub(crate) struct TextReader {
    lines: Lines,
    dialect: Dialect,
    node: Vec<u8>,
    pace: Box<AssumedPace>,
    events: u64,
    /// Lines since the last event that were none. They are harmless if no other event follows.
    doubts: Option<Box<Doubts>>,
    skipped: Option<Warning>,
}

#[derive(Clone, Debug, Default)]
struct Doubts {
    malformed: Option<(u64, Vec<u8>)>,
    malformed_lines: u64,
    first_foreign: u64,
    foreign_lines: u64,
}

impl TextReader {
    pub(super) fn new(lines: Lines, dialect: Dialect, node: &[u8], device: &Device) -> Self {
        let pace = Box::new(AssumedPace { decoder: Decoder::new(device), time: 0 });
        Self { lines, dialect, node: node.to_vec(), pace, events: 0, doubts: None, skipped: None }
    }

    #[inline(never)]
    pub(crate) fn feed(
        &mut self,
        mut sink: impl FnMut(Event) -> ControlFlow<()>,
    ) -> Result<Stop, ErrorKind> {
        while let Some(line) = self.lines.next()? {
            let event = match self.dialect.read(line.text) {
                Meaning::Event(event) if !may_be_cut(&line, event) => event,
                Meaning::Tagged { node, .. } if !node.is_empty() && node != self.node => continue,
                Meaning::Tagged { event, timed: true, .. } => event,
                Meaning::Tagged { event, timed: false, .. } => self.pace.stamp(event),
                Meaning::Other => continue,
                Meaning::Event(_) | Meaning::Malformed => {
                    let doubts = self.doubts.get_or_insert_default();
                    doubts.malformed.get_or_insert_with(|| (line.number, line.text.to_vec()));
                    doubts.malformed_lines += 1;
                    continue;
                }
                Meaning::Foreign => {
                    let doubts = self.doubts.get_or_insert_default();
                    if doubts.foreign_lines == 0 {
                        doubts.first_foreign = line.number;
                    }
                    doubts.foreign_lines += 1;
                    continue;
                }
            };
            if self.doubts.is_some() {
                self.settle_doubts()?;
            }
            self.events += 1;
            if sink(event).is_break() {
                return Ok(Stop::Asked);
            }
        }
        // Ctrl-C cuts one line, never two.
        if self.doubts.as_ref().is_some_and(|doubts| doubts.malformed_lines > 1) {
            self.settle_doubts()?;
        }
        Ok(Stop::End)
    }

    #[cold]
    fn settle_doubts(&mut self) -> Result<(), ErrorKind> {
        let Doubts { malformed, first_foreign, foreign_lines, .. } =
            *self.doubts.take().unwrap_or_default();
        if let Some((number, text)) = malformed {
            let example = self.dialect.example();
            let problem = format!("not an event like `{example}`; mend or delete the line");
            return Err(ErrorKind::quoting(number, problem, &text));
        }
        match &mut self.skipped {
            _ if self.events == 0 => {}
            Some(Warning::SkippedLines { lines, .. }) => *lines += foreign_lines,
            none => {
                *none = Some(Warning::SkippedLines { lines: foreign_lines, first: first_foreign })
            }
        }
        Ok(())
    }

    pub(crate) fn events_read(&self) -> u64 {
        self.events
    }

    pub(crate) fn offset(&self) -> u64 {
        self.lines.offset()
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        let cut = self.doubts.as_ref().is_some_and(|doubts| doubts.malformed.is_some());
        self.skipped.clone().into_iter().chain(cut.then_some(Warning::CutShort))
    }
}

/// A value that runs to the very end of the file may have lost digits.
#[inline]
fn may_be_cut(line: &Line, event: Event) -> bool {
    !line.is_terminated()
        && line.text.last().is_some_and(u8::is_ascii_hexdigit)
        && event.kind != EV_SYN
        && !line.text.contains(&b'#')
}

/// Times for a log without any: frames at a usual rate, and a pause that keeps gestures apart.
#[derive(Clone, Debug)]
struct AssumedPace {
    decoder: Decoder,
    time: u64,
}

impl AssumedPace {
    const FRAME: u64 = 10_000;
    const PAUSE: u64 = 500_000;

    fn stamp(&mut self, event: Event) -> Event {
        let event = Event { time: self.time, ..event };
        if let Some(changed) = self.decoder.push(event).map(|frame| !frame.contacts.is_empty()) {
            let all_lifted = changed && self.decoder.fingers_down() == 0;
            self.time += if all_lifted { Self::PAUSE } else { Self::FRAME };
        }
        event
    }
}
