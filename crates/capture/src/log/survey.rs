//! A first look at a log: which devices it holds, and which of them to read.

use std::cmp::Reverse;
use std::ops::{ControlFlow, Range};

use super::corrections::AssumedPace;
use super::dialect::Meaning;
use super::roster::{Member, Roster};
use super::{Dialect, DumpReader, Lines, Syntax, TextReader};
use crate::archive::Header;
use crate::entries::{Source, Stop};
use crate::storage::Opened;
use crate::{Device, DeviceKind, ErrorKind, Event, Warning, limits};

/// So many events show what kind of device sent them.
const SAMPLE: u64 = 1024;

/// Asked after each event: whether the survey may stop.
type IsEnough = fn(&mut Roster) -> bool;

pub(crate) struct Survey {
    syntax: Syntax,
    roster: Roster,
    untimed: bool,
    bytes: u64,
}

/// How to read one device's events from a log.
#[derive(Debug)]
pub(crate) struct Plan {
    syntax: Syntax,
    pub(crate) node: Vec<u8>,
    pub(crate) has_events: bool,
    part: Range<u64>,
    lines_before: u64,
    pub(super) is_timeless: bool,
    /// To be read before its first event.
    pub(super) unsent: Vec<Event>,
}

impl Plan {
    pub(crate) fn source(&self, file: Opened, header: &Header) -> Result<Source, ErrorKind> {
        let window = file.window_on(self.part.clone());
        Ok(match self.syntax {
            Syntax::Dump(layout) => {
                let pace = self.is_timeless.then(|| AssumedPace::new(&header.device));
                Source::Dump(DumpReader::new(window, layout, pace))
            }
            Syntax::Text(dialect) => {
                let lines = Lines::new(window, self.lines_before)?;
                Source::Text(TextReader::new(lines, dialect, self, &header.device))
            }
        })
    }
}

impl Survey {
    /// Reads as far as it must: to the end only if there may be several devices.
    pub(crate) fn of(file: Opened, syntax: Syntax) -> Result<Self, ErrorKind> {
        Self::until(file, syntax, |roster| !roster.open_ended && has_shown_itself(roster.current()))
    }

    /// `None` unless the file describes devices and holds no event. It reads no further than one.
    pub(crate) fn of_listing(file: Opened, syntax: Syntax) -> Option<Self> {
        let has_events = |survey: &Self| survey.roster.members.iter().any(|it| it.events > 0);
        Self::until(file, syntax, |_| true).ok().filter(|survey| !has_events(survey))
    }

    fn until(file: Opened, syntax: Syntax, is_enough: IsEnough) -> Result<Self, ErrorKind> {
        let roster = Roster::default();
        let mut survey = Self { syntax, roster, untimed: false, bytes: file.len() };
        match syntax {
            Syntax::Text(dialect) => {
                survey.read_text(Lines::new(file.window(), 0)?, dialect, is_enough)?
            }
            Syntax::Dump(layout) => {
                survey.read_dump(DumpReader::new(file.window(), layout, None), is_enough)?
            }
        }
        survey.roster.current();
        Ok(survey)
    }

    fn read_text(
        &mut self,
        mut lines: Lines,
        mut dialect: Dialect,
        is_enough: IsEnough,
    ) -> Result<(), ErrorKind> {
        let mut describer = dialect.describer();
        loop {
            let offset = lines.offset();
            let Some(line) = lines.next()? else { return Ok(()) };
            self.roster.place = (offset, line.number - 1);
            let event = match dialect.read(line.text) {
                Meaning::Event(event) => Some(event),
                Meaning::Tagged { event, node, timed } => {
                    self.untimed |= !timed;
                    if !node.is_empty() {
                        self.roster.open_ended = true;
                        self.roster.select(node);
                    } else if self.roster.members.len() > 1 {
                        // One device's log under the listing of all: nothing says whose it is.
                        self.roster.select(node);
                    }
                    Some(event)
                }
                // The reader will say so. Until then, it counts as the event it was meant to be.
                Meaning::Malformed if line.is_terminated() => {
                    self.roster.current().events += 1;
                    None
                }
                Meaning::Malformed | Meaning::Quoting => None,
                // A second run's header, which is the reader's business.
                _ if matches!(dialect, Dialect::Evemu | Dialect::Evtest)
                    && self.roster.current().events > 0 =>
                {
                    None
                }
                Meaning::Other | Meaning::Foreign => {
                    let read = describer.describe(line.text, &mut self.roster).is_some();
                    if !read && !line.is_cut() {
                        let problem = "cannot read this line of the device's description";
                        return Err(ErrorKind::quoting(line.number, problem, line.text));
                    }
                    None
                }
            };
            if self.roster.members.len() > limits::DEVICES {
                let problem = format!("more devices than the limit of {}", limits::DEVICES);
                return Err(ErrorKind::Line { line: line.number, problem });
            }
            if let Some(event) = event {
                self.roster.current().saw(event);
                if is_enough(&mut self.roster) {
                    return Ok(());
                }
            }
        }
    }

    fn read_dump(&mut self, mut reader: DumpReader, is_enough: IsEnough) -> Result<(), ErrorKind> {
        let _: Stop = reader.feed(|event| {
            self.roster.current().saw(event);
            if is_enough(&mut self.roster) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        Ok(())
    }

    /// The device that is `wanted`, or else the touchscreen with the most events.
    pub(crate) fn choose(
        self,
        wanted: Option<&str>,
        warnings: &mut Vec<Warning>,
    ) -> Result<(Header, Plan), ErrorKind> {
        let mut ranked = self.matching(wanted)?;
        ranked.sort_by_key(|(member, device)| {
            let kind = device.kind();
            let touched = kind.touches() && member.events > 0;
            Reverse((touched, kind == DeviceKind::Touchscreen, member.events))
        });
        let touched = ranked.iter().filter(|(it, device)| it.events > 0 && device.kind().touches());
        let several = touched.count() > 1;
        let (member, mut device) = ranked.swap_remove(0);
        warnings.extend(several.then(|| Warning::ChoseDevice(label(member))));
        if device.inferred
            && let Ok(listed) = self.describing(&device, &member.node, wanted)
            && !listed.inferred
            && member.node.is_empty()
        {
            device = Device { codes: &listed.codes | &device.codes, ..listed };
        }

        if device.name.is_empty() && self.roster.members.len() > 1 {
            device.set_name(&member.node);
        }

        // libinput writes one device after the other; getevent mixes them, and names each line.
        let (mut part, mut lines_before) = (0..self.bytes, 0);
        if matches!(self.syntax, Syntax::Text(Dialect::Libinput(_))) {
            (part.start, lines_before) = member.introduced;
            let starts = self.roster.members.iter().map(|member| member.introduced.0);
            part.end = starts.filter(|&start| start > part.start).min().unwrap_or(part.end);
        }
        let (node, has_events) = (member.node.clone(), member.events > 0);
        let (is_timeless, unsent) = (member.is_timeless(), member.unsent_position());
        let plan =
            Plan { syntax: self.syntax, node, has_events, part, lines_before, is_timeless, unsent };
        Ok((Header { untimed: self.untimed || is_timeless, ..Header::new(device) }, plan))
    }

    /// The device here that best fits one that another log has `seen` at `node`.
    pub(crate) fn describing(
        &self,
        seen: &Device,
        node: &[u8],
        wanted: Option<&str>,
    ) -> Result<Device, ErrorKind> {
        let fit = |(member, device): &(&Member, Device)| {
            Reverse((
                device.position_axes().is_some(),
                !seen.name.is_empty() && seen.name == device.name,
                !node.is_empty() && node == member.node,
                seen.codes.is_subset(&device.codes),
                device.kind() == DeviceKind::Touchscreen,
            ))
        };
        let mut ranked = self.matching(wanted)?;
        ranked.sort_by_key(fit);
        if let [best, second, ..] = &ranked[..]
            && fit(best) == fit(second)
            && best.1.position_axes() != second.1.position_axes()
        {
            let (best, second) = (label(best.0), label(second.0));
            let problem = format!("both {best} and {second} fit; choose one with --device");
            return Err(ErrorKind::Refused(problem));
        }
        Ok(ranked.swap_remove(0).1)
    }

    /// Never empty. Where there is no choice, `wanted` is meant for another file.
    fn matching(&self, wanted: Option<&str>) -> Result<Vec<(&Member, Device)>, ErrorKind> {
        let members = &self.roster.members;
        let mut chosen: Vec<_> = members.iter().collect();
        if let Some(wanted) = wanted.filter(|_| members.len() > 1) {
            let (path_end, in_name) = (format!("/{wanted}"), wanted.to_lowercase());
            chosen.retain(|member| {
                member.node == wanted.as_bytes()
                    || member.node.ends_with(path_end.as_bytes())
                    || member.device.name.to_lowercase().contains(&in_name)
            });
            if chosen.is_empty() {
                let all = members.iter().map(label).collect::<Vec<_>>().join(", ");
                return Err(ErrorKind::Refused(format!("no device is {wanted:?}; it has {all}")));
            }
        }
        Ok(chosen.into_iter().map(|member| (member, member.completed())).collect())
    }
}

/// A device without a description may type for long before it is touched.
fn has_shown_itself(member: &Member) -> bool {
    member.events.is_multiple_of(SAMPLE) && {
        let device = member.completed();
        !device.inferred || device.kind().touches()
    }
}

fn label(member: &Member) -> String {
    let node = String::from_utf8_lossy(&member.node);
    match member.device.name.as_str() {
        "" => node.into_owned(),
        name => format!("\"{name}\" ({node})"),
    }
}
