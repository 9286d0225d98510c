//! evemu's format: a letter and a colon start each line.

use super::device_list::DeviceList;
use super::fields::Fields;
use super::line_kind::{Describer, LineKind};
use crate::Event;
use crate::codes::EV_MAX;

pub(super) fn announces(line: &[u8]) -> bool {
    let mut fields = Fields(line);
    let is_id = fields.eat("I:") && id(&mut fields).is_some() && fields.at_end();
    is_id || line.starts_with(b"# EVEMU ") || matches!(read(line), LineKind::Event(_))
}

pub(super) fn read(line: &[u8]) -> LineKind<'_> {
    let mut fields = Fields(line);
    if fields.eat("E:") {
        // apt's complaints start the same way, and end up in pasted sessions.
        let is_sentence = fields.rest().first().is_some_and(u8::is_ascii_alphabetic);
        let is_sentence = is_sentence && !line.contains(&b'0');
        return if is_sentence { LineKind::Foreign } else { LineKind::of(event(fields)) };
    }
    match fields.rest() {
        [] | [b'#', ..] | [b'N' | b'I' | b'P' | b'B' | b'A' | b'L' | b'S', b':', ..] => {
            LineKind::Other
        }
        b"E" => LineKind::Malformed,
        _ => LineKind::Foreign,
    }
}

fn event(mut fields: Fields) -> Option<Event> {
    let (time, kind, code) = (fields.seconds()?, fields.hex()?, fields.hex()?);
    let value = fields.decimal()?;
    fields.at_remark().then_some(Event { time, kind, code, value })
}

fn id(fields: &mut Fields) -> Option<[u16; 4]> {
    Some([fields.hex()?, fields.hex()?, fields.hex()?, fields.hex()?])
}

/// Bit masks carry on from line to line, so each remembers how many bits it has had.
#[derive(Default)]
pub(super) struct Description {
    property_bits: u16,
    code_bits: [u16; EV_MAX as usize + 1],
    /// The axis that the comments are about.
    axis: Option<u16>,
}

impl Describer for Description {
    fn describe(&mut self, line: &[u8], devices: &mut DeviceList) -> Option<()> {
        let mut fields = Fields(line);
        let logged = devices.current();
        let device = &mut logged.device;
        if fields.eat("#") {
            if fields.eat("Event code") {
                self.axis = fields.decimal().filter(|_| fields.eat("(ABS_"));
            } else if fields.eat("Value") {
                logged.held.extend(self.axis.zip(fields.decimal()));
            }
        } else if fields.eat("N:") {
            device.set_name(fields.rest().trim_ascii_end());
        } else if fields.eat("I:") {
            device.id = id(&mut fields)?;
        } else if fields.eat("P:") {
            mask(fields, &mut self.property_bits, |bit| device.add_property(bit))?;
        } else if fields.eat("B:") {
            let kind: u16 = fields.hex()?;
            let bits = self.code_bits.get_mut(usize::from(kind))?;
            mask(fields, bits, |bit| device.add_code(kind, bit))?;
        } else if fields.eat("A:") {
            let code = fields.hex()?;
            let mut numbers = [fields.decimal()?, fields.decimal()?, 0, 0, 0];
            if fields.at_cut() {
                return None;
            }
            for number in &mut numbers[2..] {
                *number = if fields.at_end() { 0 } else { fields.decimal()? };
            }
            device.add_axis(code, numbers.into());
        }
        Some(())
    }
}

fn mask(mut fields: Fields, bits: &mut u16, mut set: impl FnMut(u16)) -> Option<()> {
    while !fields.at_end() {
        let (byte, first): (u8, _) = (fields.hex()?, *bits);
        *bits = bits.checked_add(8)?;
        (0..8).filter(|bit| byte >> bit & 1 == 1).for_each(|bit| set(first + bit));
    }
    Some(())
}
