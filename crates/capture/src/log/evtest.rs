//! What `evtest` prints. Only its numbers are trusted, since old versions use other names.

use super::device_list::DeviceList;
use super::fields::Fields;
use super::line_kind::{Describer, LineKind};
use crate::Event;
use crate::codes::*;

/// evtest prints `?` for any `EV_SYN` code it has no name for. This is the first of them.
const SYN_UNNAMED: u16 = 4;

pub(super) fn announces(line: &[u8]) -> bool {
    line.starts_with(b"Input driver version is") || matches!(read(line), LineKind::Event(_))
}

pub(super) fn read(line: &[u8]) -> LineKind<'static> {
    let mut fields = Fields(line);
    if fields.eat("Event:") {
        LineKind::of(event(fields))
    } else if fields.at_end() {
        LineKind::Other
    } else if b"Event:".starts_with(line) {
        LineKind::Malformed
    } else {
        LineKind::Foreign
    }
}

fn event(mut fields: Fields) -> Option<Event> {
    let time = fields.expect("time")?.seconds()?;
    if !fields.expect(",")?.eat("type") {
        return syn_code(fields).map(|code| Event::syn(time, code));
    }
    let kind = fields.decimal()?;
    let code = fields.after(",")?.expect("code")?.decimal()?;
    fields.after(",")?.expect("value")?;
    let value = match (kind, code) {
        (EV_MSC, MSC_RAW | MSC_SCAN) => fields.hex::<u32>()?.cast_signed(),
        _ => fields.decimal()?,
    };
    fields.at_remark().then_some(Event { time, kind, code, value })
}

/// A name between two rules, as in `---- SYN_REPORT ----`.
fn syn_code(mut fields: Fields) -> Option<u16> {
    match (fields.word().first()?, fields.word()) {
        (b'>', _) | (_, b"SYN_DROPPED") => Some(SYN_DROPPED),
        // Old versions print "Config Sync" for every code but 0, and only one is ever sent.
        (b'+', _) | (_, b"SYN_MT_REPORT" | b"Config") => Some(SYN_MT_REPORT),
        (_, b"SYN_REPORT" | b"Report" | b"EV_SYN") => Some(SYN_REPORT),
        (_, b"SYN_CONFIG") => Some(SYN_CONFIG),
        (_, b"?") => Some(SYN_UNNAMED),
        _ => None,
    }
}

#[derive(Default)]
pub(super) struct Description {
    kind: u16,
    code: u16,
}

impl Describer for Description {
    fn describe(&mut self, line: &[u8], devices: &mut DeviceList) -> Option<()> {
        let mut fields = Fields(line);
        let device = devices.device();
        if fields.eat("Input device name:") {
            device.set_name(fields.quoted());
        } else if fields.eat("Input device ID:") {
            for number in &mut device.id {
                *number = fields.after("0x")?.hex()?;
            }
        } else if fields.eat("Event type") {
            self.kind = fields.decimal()?;
        } else if fields.eat("Event code") {
            self.code = fields.decimal()?;
            device.add_code(self.kind, self.code);
        } else if fields.eat("Property type") {
            device.add_property(fields.decimal()?);
        } else if self.kind == EV_ABS && fields.eat("Value") {
            devices.current().held.extend(fields.decimal().map(|value| (self.code, value)));
        } else if self.kind == EV_ABS {
            let mut axis = device.axes.get(&self.code).copied().unwrap_or_default();
            let number = match fields.word() {
                b"Min" => &mut axis.min,
                b"Max" => &mut axis.max,
                b"Fuzz" => &mut axis.fuzz,
                b"Flat" => &mut axis.flat,
                b"Resolution" => &mut axis.resolution,
                _ => return Some(()),
            };
            *number = fields.decimal()?;
            device.add_axis(self.code, axis);
        }
        Some(())
    }
}
