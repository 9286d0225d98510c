//! The events of one device in a text log.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::corrections::{AssumedPace, Rescaling};
use super::device_list::DeviceList;
use super::evemu_lines::UsualLines;
use super::line_kind::LineKind;
use super::{Dialect, ReadPlan};
use crate::codes::EV_SYN;
use crate::file::lines::{Line, Lines};
use crate::file::shell;
use crate::file::storage::Opened;
use crate::model::entry::Stop;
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
    suspects: Option<Box<SuspectLines>>,
    skipped: Option<Warning>,
}

#[derive(Clone, Debug, Default)]
struct SuspectLines {
    malformed: Option<(u64, Vec<u8>)>,
    malformed_lines: u64,
    first_foreign: u64,
    foreign_lines: u64,

    /// The description of a later run.
    header: Vec<Vec<u8>>,
    header_bytes: usize,
}

impl TextReader {
    pub(crate) fn open(
        file: Opened,
        dialect: Dialect,
        plan: &ReadPlan,
        device: &Device,
    ) -> Result<Self, ErrorKind> {
        Ok(Self {
            lines: Lines::new(file.window_on(plan.part.clone()), plan.lines_before)?,
            dialect,
            node: plan.node.clone(),
            device: Arc::new(device.clone()),
            pace: Box::new(AssumedPace::new(device)),
            is_timeless: plan.is_timeless,
            rescaling: None,
            unsent: plan.unsent.clone(),
            events: 0,
            suspects: None,
            skipped: None,
        })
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
                LineKind::Event(event) if !may_be_cut(&line, event) => event,
                LineKind::Tagged { node, .. } if !node.is_empty() && node != self.node => continue,
                LineKind::Tagged { event, timed: true, .. } => event,
                LineKind::Tagged { event, timed: false, .. } if self.is_timeless => event,
                LineKind::Tagged { event, timed: false, .. } => self.pace.stamp(event),
                LineKind::Other | LineKind::Foreign
                    if self.suspects.as_ref().is_some_and(|it| !it.header.is_empty())
                        || (self.events > 0 && self.dialect.starts_header(line.text)) =>
                {
                    let suspects = self.suspects.get_or_insert_default();
                    suspects.header_bytes += line.text.len();
                    if suspects.header_bytes <= HEADER_BYTES || suspects.header.is_empty() {
                        suspects.header.push(line.text.to_vec());
                    }
                    continue;
                }
                LineKind::Other => continue,
                LineKind::ControlFlow => return Err(shell::control_flow_at(&line)),
                LineKind::Event(_) | LineKind::Malformed => {
                    let suspects = self.suspects.get_or_insert_default();
                    suspects.malformed.get_or_insert_with(|| (line.number, line.text.to_vec()));
                    suspects.malformed_lines += 1;
                    continue;
                }
                kind @ (LineKind::Foreign | LineKind::Quoting) => {
                    let suspects = self.suspects.get_or_insert_default();
                    // Any text may stand above a log, as long as no event is lost in it.
                    if kind == LineKind::Foreign && self.events == 0 {
                        continue;
                    }
                    if suspects.foreign_lines == 0 {
                        suspects.first_foreign = line.number;
                    }
                    suspects.foreign_lines += 1;
                    continue;
                }
            };
            if self.suspects.is_some() {
                self.settle_suspects()?;
            }
            self.events += 1;
            let event = self.rescaling.as_ref().map_or(event, |it| it.apply(event));
            let event = if self.is_timeless { self.pace.stamp(event) } else { event };
            if sink(event).is_break() {
                return Ok(Stop::Asked);
            }
        }
        // Ctrl-C cuts one line, never two.
        if self.suspects.as_ref().is_some_and(|suspects| suspects.malformed_lines > 1) {
            self.settle_suspects()?;
        }
        Ok(Stop::End)
    }

    /// Takes a shorter way through the lines that need no correction.
    #[inline(always)]
    fn feed_usual_lines(
        &mut self,
        sink: &mut impl FnMut(Event) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let is_corrected = self.suspects.is_some() || self.rescaling.is_some() || self.is_timeless;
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
    fn settle_suspects(&mut self) -> Result<(), ErrorKind> {
        let SuspectLines { malformed, first_foreign, foreign_lines, header, .. } =
            *self.suspects.take().unwrap_or_default();
        if let Some((number, text)) = malformed {
            let example = self.dialect.example();
            let problem = format!("not an event like `{example}`; correct or delete the line");
            return Err(ErrorKind::quoting(number, problem, &text));
        }
        if !header.is_empty() {
            let (mut describer, mut devices) = (self.dialect.describer(), DeviceList::default());
            if header.iter().any(|line| describer.describe(line, &mut devices).is_none()) {
                let problem = "the header of a second run ends here, and cannot be read; keep each run in a file of its own";
                return Err(ErrorKind::Line { line: self.lines.number(), problem: problem.into() });
            }
            self.rescaling = Rescaling::between(devices.device(), &self.device);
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
        let cut = self.suspects.as_ref().is_some_and(|suspects| suspects.malformed.is_some());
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
