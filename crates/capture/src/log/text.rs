//! The events of one device in a text log.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::corrections::{AssumedPace, Rescaling};
use super::dialect::Meaning;
use super::evemu_lines::UsualLines;
use super::lines::Line;
use super::roster::Roster;
use super::{Dialect, Lines, Plan};
use crate::codes::EV_SYN;
use crate::entries::Stop;
use crate::{Device, ErrorKind, Event, Warning};

/// More than any description of a device has.
const HEADER_BYTES: usize = 256 << 10;

#[derive(Clone, Debug)]
pub(crate) struct TextReader {
    lines: Lines,
    dialect: Dialect,
    node: Vec<u8>,
    device: Arc<Device>,
    pace: Box<AssumedPace>,
    is_timeless: bool,
    rescaling: Option<Rescaling>,
    unsent: Vec<Event>,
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

    /// The description of a later run.
    header: Vec<Vec<u8>>,
    header_bytes: usize,
}

impl TextReader {
    pub(super) fn new(lines: Lines, dialect: Dialect, plan: &Plan, device: &Device) -> Self {
        Self {
            lines,
            dialect,
            node: plan.node.clone(),
            device: Arc::new(device.clone()),
            pace: Box::new(AssumedPace::new(device)),
            is_timeless: plan.is_timeless,
            rescaling: None,
            unsent: plan.unsent.clone(),
            events: 0,
            doubts: None,
            skipped: None,
        }
    }

    #[inline(never)]
    pub(crate) fn feed(
        &mut self,
        mut sink: impl FnMut(Event) -> ControlFlow<()>,
    ) -> Result<Stop, ErrorKind> {
        while let Some(event) = self.unsent.pop() {
            if sink(event).is_break() {
                return Ok(Stop::Asked);
            }
        }
        loop {
            if self.feed_usual_lines(&mut sink).is_break() {
                return Ok(Stop::Asked);
            }
            let Some(line) = self.lines.next()? else { break };
            let event = match self.dialect.read(line.text) {
                Meaning::Event(event) if !may_be_cut(&line, event) => event,
                Meaning::Tagged { node, .. } if !node.is_empty() && node != self.node => continue,
                Meaning::Tagged { event, timed: true, .. } => event,
                Meaning::Tagged { event, timed: false, .. } if self.is_timeless => event,
                Meaning::Tagged { event, timed: false, .. } => self.pace.stamp(event),
                Meaning::Other | Meaning::Foreign
                    if self.doubts.as_ref().is_some_and(|it| !it.header.is_empty())
                        || (self.events > 0 && self.dialect.starts_header(line.text)) =>
                {
                    let doubts = self.doubts.get_or_insert_default();
                    doubts.header_bytes += line.text.len();
                    if doubts.header_bytes <= HEADER_BYTES || doubts.header.is_empty() {
                        doubts.header.push(line.text.to_vec());
                    }
                    continue;
                }
                Meaning::Other => continue,
                Meaning::Event(_) | Meaning::Malformed => {
                    let doubts = self.doubts.get_or_insert_default();
                    doubts.malformed.get_or_insert_with(|| (line.number, line.text.to_vec()));
                    doubts.malformed_lines += 1;
                    continue;
                }
                meaning @ (Meaning::Foreign | Meaning::Quoting) => {
                    let doubts = self.doubts.get_or_insert_default();
                    // Any text may stand above a log, as long as no event is lost in it.
                    if meaning == Meaning::Foreign && self.events == 0 {
                        continue;
                    }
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
            let event = self.rescaling.as_ref().map_or(event, |it| it.apply(event));
            let event = if self.is_timeless { self.pace.stamp(event) } else { event };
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

    /// Takes a shorter way through the lines that need no correction.
    #[inline(always)]
    fn feed_usual_lines(
        &mut self,
        sink: &mut impl FnMut(Event) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let is_corrected = self.doubts.is_some() || self.rescaling.is_some() || self.is_timeless;
        if is_corrected || !matches!(self.dialect, Dialect::Evemu) {
            return ControlFlow::Continue(());
        }
        let (text, mut events) = (self.lines.fetched(), 0);
        let mut lines = UsualLines::new(text);
        let mut flow = ControlFlow::Continue(());
        while flow.is_continue()
            && let Some(event) = lines.next()
        {
            (flow, events) = (sink(event), events + 1);
        }
        let bytes = text.len() - lines.rest.len();
        self.lines.skip(events, bytes);
        self.events += events;
        flow
    }

    #[cold]
    fn settle_doubts(&mut self) -> Result<(), ErrorKind> {
        let Doubts { malformed, first_foreign, foreign_lines, header, .. } =
            *self.doubts.take().unwrap_or_default();
        if let Some((number, text)) = malformed {
            let example = self.dialect.example();
            let problem = format!("not an event like `{example}`; mend or delete the line");
            return Err(ErrorKind::quoting(number, problem, &text));
        }
        if !header.is_empty() {
            let (mut describer, mut roster) = (self.dialect.describer(), Roster::default());
            if header.iter().any(|line| describer.describe(line, &mut roster).is_none()) {
                let problem = "the header of a second run ends here, and cannot be read; keep each run in a file of its own";
                return Err(ErrorKind::Line { line: self.lines.number(), problem: problem.into() });
            }
            self.rescaling = Rescaling::between(roster.device(), &self.device);
        }
        match &mut self.skipped {
            _ if foreign_lines == 0 => {}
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
