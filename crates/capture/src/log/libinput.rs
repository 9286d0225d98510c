//! The YAML of `libinput record`, scanned by line: a YAML parser would take twenty times as long.

use super::device_list::DeviceList;
use super::fields::Fields;
use super::line_kind::{Describer, LineKind};
use crate::Event;
use crate::model::event::micros;

pub(super) fn announces(line: &[u8]) -> bool {
    let mut fields = Fields(line);
    matches!(line, b"# libinput record" | b"- evdev:")
        || fields.eat("ndevices:") && fields.at_digit()
}

/// Rows are events under `- evdev:`, and something else under `- hid:` and its like.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rows {
    are_events: bool,
}

impl Rows {
    pub(super) fn read(&mut self, line: &[u8]) -> LineKind<'static> {
        let mut fields = Fields(line);
        let is_item = fields.eat("-");
        if is_item && fields.eat("[") {
            return if self.are_events { LineKind::of(event(fields)) } else { LineKind::Other };
        }
        if is_item && fields.word().ends_with(b":") {
            self.are_events = Fields(line).expect("-").is_some_and(|item| item.eat("evdev:"));
        }
        LineKind::Other
    }
}

fn event(mut fields: Fields) -> Option<Event> {
    let time = micros(fields.decimal()?, fields.expect(",")?.decimal()?)?;
    let (kind, code) = (fields.expect(",")?.decimal()?, fields.expect(",")?.decimal()?);
    let value = fields.expect(",")?.decimal()?;
    fields.eat("]").then_some(Event { time, kind, code, value })
}

#[derive(Default)]
pub(super) struct Description {
    /// The indentation of `evdev:`, while its keys are being read. `udev:` has `properties` too.
    evdev: Option<usize>,
    /// The key under `evdev:` that numbered lines belong to.
    table: Vec<u8>,
    is_only_device: bool,
}

impl Describer for Description {
    fn describe(&mut self, line: &[u8], devices: &mut DeviceList) -> Option<()> {
        let mut fields = Fields(line);
        if fields.at_end() {
            return Some(());
        }
        let indentation = line.len() - fields.rest().len();
        self.evdev = self.evdev.filter(|&evdev| indentation > evdev);
        if self.evdev.is_some() {
            self.describe_evdev(fields, devices)?;
        } else if fields.eat("ndevices:") {
            self.is_only_device = fields.decimal() == Some(1);
        } else if fields.eat("evdev:") {
            self.evdev = Some(indentation);
        } else if fields.eat("-") && fields.eat("node:") {
            devices.open_ended = !self.is_only_device;
            devices.introduce(Fields(fields.word()).quoted());
        }
        Some(())
    }
}

impl Description {
    fn describe_evdev(&mut self, mut fields: Fields, devices: &mut DeviceList) -> Option<()> {
        let device = devices.device();
        let mut numbers = Vec::new();
        if !fields.at_digit() {
            self.table = fields.word().to_vec();
            match &self.table[..] {
                b"name:" => device.set_name(fields.quoted()),
                b"properties:" => fields.list(|property| device.add_property(property))?,
                b"id:" => {
                    fields.list(|number| numbers.push(number))?;
                    device.id = <[i32; 4]>::try_from(numbers).ok()?.map(|number| number as u16);
                }
                _ => {}
            }
        } else if self.table == b"codes:" {
            let kind = fields.decimal()?;
            fields.expect(":")?.list(|code| device.add_code(kind, code))?;
        } else if self.table == b"absinfo:" {
            let code = fields.decimal()?;
            fields.expect(":")?.list(|number| numbers.push(number))?;
            device.add_axis(code, (*numbers.first_chunk::<5>()?).into());
        }
        Some(())
    }
}
