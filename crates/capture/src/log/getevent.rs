//! Android's `getevent`: with or without times, device paths and labels, and its `-p` listing.

use super::device_list::DeviceList;
use super::fields::Fields;
use super::labels;
use super::line_kind::{Describer, LineKind};
use crate::Event;
use crate::codes::EV_ABS;
use crate::model::event::micros;

pub(super) fn announces(line: &[u8]) -> bool {
    let mut fields = Fields(line);
    let lists = fields.eat("add device") && fields.at_digit() || fields.eat("ABS (0003):");
    lists || matches!(read(line), LineKind::Tagged { .. })
}

pub(super) fn read(line: &[u8]) -> LineKind<'_> {
    let mut fields = Fields(line);
    let time = time(&mut fields);
    let node = if fields.rest().starts_with(b"/") { fields.word() } else { &[] };
    let words = [fields.word(), fields.word(), fields.word()];
    let is_whole = fields.at_remark();
    if is_whole && let Some(event) = event(time.unwrap_or(0), words).filter(Event::is_possible) {
        let node = node.strip_suffix(b":").unwrap_or(node);
        return LineKind::Tagged { event, node, timed: time.is_some() };
    }

    let [kind, code, value] = words;
    let is_vendors = kind.starts_with(b"EV_") && !value.is_empty() && number(code, 4).is_none();
    let starts_like_event = match line {
        [b'[', rest @ ..] => rest.trim_ascii_start().first().is_none_or(u8::is_ascii_digit),
        [b'0'..=b'9', ..] => time.is_some() || kind.iter().all(u8::is_ascii_hexdigit),
        _ => line.starts_with(b"EV_") || line.starts_with(b"/dev/input/"),
    };
    let notices = ["add device", "remove device", "could not"];
    if is_vendors {
        // A label that is not the kernel's has no number to keep.
        LineKind::Foreign
    } else if starts_like_event {
        LineKind::Malformed
    } else if line.first().is_none_or(|&first| first.is_ascii_whitespace() || first == b'#')
        || notices.iter().any(|notice| line.starts_with(notice.as_bytes()))
    {
        LineKind::Other
    } else {
        LineKind::Foreign
    }
}

/// `[  53890.813990]`, or from Android 4.0 `53890-8139:`, whose microseconds are not padded.
fn time(fields: &mut Fields) -> Option<u64> {
    let mut ahead = *fields;
    let (time, close) = if ahead.eat("[") {
        (ahead.seconds()?, "]")
    } else {
        (micros(ahead.decimal()?, ahead.expect("-")?.decimal()?)?, ":")
    };
    *fields = *ahead.expect(close)?;
    Some(time)
}

fn event(time: u64, [kind, code, value]: [&[u8]; 3]) -> Option<Event> {
    let (kind, code) = (number(kind, 4)? as u16, number(code, 4)? as u16);
    Some(Event { time, kind, code, value: number(value, 8)?.cast_signed() })
}

/// A label, or exactly so many hex digits.
fn number(word: &[u8], digits: usize) -> Option<u32> {
    let mut fields = Fields(word);
    let hex = (word.len() == digits).then(|| fields.hex()).flatten();
    hex.filter(|_| fields.0.is_empty()).or_else(|| labels::number(word).map(u32::from))
}

#[derive(Default)]
pub(super) struct Description {
    /// What indented lines without a label of their own go on listing.
    listing: Option<Listing>,
}

#[derive(Clone, Copy)]
enum Listing {
    Codes(u16),
    Properties,
}

impl Describer for Description {
    fn describe(&mut self, line: &[u8], devices: &mut DeviceList) -> Option<()> {
        let mut fields = Fields(line);
        let mut ahead = fields;
        let first = ahead.word();
        if fields.eat("add device") {
            devices.select(fields.after(":")?.word());
            self.listing = None;
        } else if fields.eat("name:") {
            devices.device().set_name(fields.quoted());
        } else if fields.eat("input props:") {
            self.listing = Some(Listing::Properties);
        } else if let Some(at) =
            [&b"bus:"[..], b"vendor", b"product", b"version"].iter().position(|&key| key == first)
        {
            devices.device().id[at] = ahead.hex()?;
        } else if let Some(kind) = ahead.expect("(").and_then(Fields::hex)
            && ahead.eat("):")
        {
            self.listing = Some(Listing::Codes(kind));
            self.list(ahead, devices)?;
        } else if line.first().is_some_and(u8::is_ascii_whitespace) && !first.ends_with(b":") {
            self.list(fields, devices)?;
        } else {
            self.listing = None;
        }
        Some(())
    }
}

impl Description {
    fn list(&self, mut fields: Fields, devices: &mut DeviceList) -> Option<()> {
        // A star marks a key that is down.
        let code = |word: &[u8]| Some(number(word.strip_suffix(b"*").unwrap_or(word), 4)? as u16);
        while let Some(listing) = self.listing.filter(|_| !fields.at_end()) {
            match (listing, code(fields.word())) {
                (Listing::Codes(EV_ABS), None) => break,
                (Listing::Codes(EV_ABS), Some(code)) => {
                    let held = { fields }.after("value").and_then(Fields::decimal);
                    devices.current().held.extend(held.map(|value| (code, value)));
                    let min = fields.after("min")?.decimal()?;
                    let max = fields.after("max")?.decimal().filter(|_| !fields.at_cut())?;
                    let mut after = |key| fields.after(key)?.decimal();
                    let [fuzz, flat, resolution] =
                        ["fuzz", "flat", "resolution"].map(|key| after(key).unwrap_or(0));
                    devices.device().add_axis(code, [min, max, fuzz, flat, resolution].into());
                    break;
                }
                (Listing::Codes(kind), Some(code)) => devices.device().add_code(kind, code),
                (Listing::Properties, Some(property)) => devices.device().add_property(property),
                (_, None) => {}
            }
        }
        Some(())
    }
}
