//! A first look at a log: which devices it holds, and which of them to read.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::device_list::{DeviceList, LoggedDevice};
use super::line_kind::LineKind;
use super::plan::ReadPlan;
use super::{Dialect, DumpReader, Syntax};
use crate::archive::Header;
use crate::file::lines::Lines;
use crate::file::shell;
use crate::file::storage::Opened;
use crate::model::entry::Stop;
use crate::{Device, DeviceKind, ErrorKind, Warning, limits};

/// So many events show what kind of device sent them.
const SAMPLE: u64 = 1024;

/// Asked after each event: whether the scan may stop.
type IsEnough = fn(&mut DeviceList) -> bool;

pub(crate) struct DeviceScan {
    syntax: Syntax,
    devices: DeviceList,
    untimed: bool,
    bytes: u64,
}

impl DeviceScan {
    /// Reads as far as it must: to the end only if there may be several devices.
    pub(crate) fn of(file: Opened, syntax: Syntax) -> Result<Self, ErrorKind> {
        Self::until(file, syntax, |devices| {
            !devices.open_ended && has_shown_itself(devices.current())
        })
    }

    /// `None` unless the file describes devices and holds no event. It reads no further than one.
    pub(crate) fn of_listing(file: Opened, syntax: Syntax) -> Option<Self> {
        let has_events = |scan: &Self| scan.devices.all.iter().any(|it| it.events > 0);
        Self::until(file, syntax, |_| true).ok().filter(|scan| !has_events(scan))
    }

    fn until(file: Opened, syntax: Syntax, is_enough: IsEnough) -> Result<Self, ErrorKind> {
        let devices = DeviceList::default();
        let mut scan = Self { syntax, devices, untimed: false, bytes: file.len() };
        match syntax {
            Syntax::Text(dialect) => {
                scan.read_text(Lines::new(file.window(), 0)?, dialect, is_enough)?
            }
            Syntax::Dump(layout) => {
                scan.read_dump(DumpReader::new(file.window(), layout, None), is_enough)?
            }
        }
        scan.devices.current();
        Ok(scan)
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
            self.devices.place = (offset, line.number - 1);
            let event = match dialect.read(line.text) {
                LineKind::Event(event) => Some(event),
                LineKind::Tagged { event, node, timed } => {
                    self.untimed |= !timed;
                    if !node.is_empty() {
                        self.devices.open_ended = true;
                        self.devices.select(node);
                    } else if self.devices.all.len() > 1 {
                        // One device's log under the listing of all: nothing says whose it is.
                        self.devices.select(node);
                    }
                    Some(event)
                }
                // The reader will say so. Until then, it counts as the event it was meant to be.
                LineKind::Malformed if line.is_terminated() => {
                    self.devices.current().events += 1;
                    None
                }
                LineKind::Malformed | LineKind::Quoting => None,
                LineKind::ControlFlow => return Err(shell::control_flow_at(&line)),
                // A second run's header, which is the reader's business.
                _ if matches!(dialect, Dialect::Evemu | Dialect::Evtest)
                    && self.devices.current().events > 0 =>
                {
                    None
                }
                LineKind::Other | LineKind::Foreign => {
                    let read = describer.describe(line.text, &mut self.devices).is_some();
                    if !read && !line.is_cut() {
                        let problem = "cannot read this line of the device's description";
                        return Err(ErrorKind::quoting(line.number, problem, line.text));
                    }
                    None
                }
            };
            if self.devices.all.len() > limits::DEVICES {
                let problem = format!("more devices than the limit of {}", limits::DEVICES);
                return Err(ErrorKind::Line { line: line.number, problem });
            }
            if let Some(event) = event {
                self.devices.current().saw(event);
                if is_enough(&mut self.devices) {
                    return Ok(());
                }
            }
        }
    }

    fn read_dump(&mut self, mut reader: DumpReader, is_enough: IsEnough) -> Result<(), ErrorKind> {
        let _: Stop = reader.feed(|event| {
            self.devices.current().saw(event);
            if is_enough(&mut self.devices) {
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
    ) -> Result<(Header, ReadPlan), ErrorKind> {
        let mut ranked = self.matching(wanted)?;
        ranked.sort_by_key(|(logged, device)| {
            let kind = device.kind();
            let touched = kind.touches() && logged.events > 0;
            Reverse((touched, kind == DeviceKind::Touchscreen, logged.events))
        });
        let touched = ranked.iter().filter(|(it, device)| it.events > 0 && device.kind().touches());
        let several = touched.count() > 1;
        let (logged, mut device) = ranked.swap_remove(0);
        warnings.extend(several.then(|| Warning::ChoseDevice(label(logged))));
        if device.inferred
            && let Ok(listed) = self.describing(&device, &logged.node, wanted)
            && !listed.inferred
            && logged.node.is_empty()
        {
            device = Device { codes: &listed.codes | &device.codes, ..listed };
        }

        if device.name.is_empty() && self.devices.all.len() > 1 {
            device.set_name(&logged.node);
        }

        // libinput writes one device after the other; getevent mixes them, and names each line.
        let (mut part, mut lines_before) = (0..self.bytes, 0);
        if matches!(self.syntax, Syntax::Text(Dialect::Libinput(_))) {
            (part.start, lines_before) = logged.introduced;
            let starts = self.devices.all.iter().map(|logged| logged.introduced.0);
            part.end = starts.filter(|&start| start > part.start).min().unwrap_or(part.end);
        }
        let (node, has_events) = (logged.node.clone(), logged.events > 0);
        let (is_timeless, unsent) = (logged.is_timeless(), logged.unsent_position());
        let plan = ReadPlan {
            syntax: self.syntax,
            node,
            has_events,
            part,
            lines_before,
            is_timeless,
            unsent,
        };
        Ok((Header { untimed: self.untimed || is_timeless, ..Header::new(device) }, plan))
    }

    /// The device here that best fits one that another log has `seen` at `node`.
    pub(crate) fn describing(
        &self,
        seen: &Device,
        node: &[u8],
        wanted: Option<&str>,
    ) -> Result<Device, ErrorKind> {
        let fit = |(logged, device): &(&LoggedDevice, Device)| {
            Reverse((
                device.position_axes().is_some(),
                !seen.name.is_empty() && seen.name == device.name,
                !node.is_empty() && node == logged.node,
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
    fn matching(&self, wanted: Option<&str>) -> Result<Vec<(&LoggedDevice, Device)>, ErrorKind> {
        let all = &self.devices.all;
        let mut chosen: Vec<_> = all.iter().collect();
        if let Some(wanted) = wanted.filter(|_| all.len() > 1) {
            let (path_end, in_name) = (format!("/{wanted}"), wanted.to_lowercase());
            chosen.retain(|logged| {
                logged.node == wanted.as_bytes()
                    || logged.node.ends_with(path_end.as_bytes())
                    || logged.device.name.to_lowercase().contains(&in_name)
            });
            if chosen.is_empty() {
                let all = all.iter().map(label).collect::<Vec<_>>().join(", ");
                return Err(ErrorKind::Refused(format!("no device is {wanted:?}; it has {all}")));
            }
        }
        Ok(chosen.into_iter().map(|logged| (logged, logged.completed())).collect())
    }
}

/// A device without a description may type for long before it is touched.
fn has_shown_itself(logged: &LoggedDevice) -> bool {
    logged.events.is_multiple_of(SAMPLE) && {
        let device = logged.completed();
        !device.inferred || device.kind().touches()
    }
}

fn label(logged: &LoggedDevice) -> String {
    let node = String::from_utf8_lossy(&logged.node);
    match logged.device.name.as_str() {
        "" => node.into_owned(),
        name => format!("\"{name}\" ({node})"),
    }
}
