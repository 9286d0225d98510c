//! What `libinput debug-events` prints. A position is in per cent of the panel, then millimetres.

use std::collections::{BTreeMap, HashSet};

use super::Language;
use super::gestures::Point;
use super::step::{self, Step};
use super::timeline::Timeline;
use crate::file::lines::Lines;
use crate::{Axis, DeviceKind, ErrorKind, Format, Space, Warning, limits};

pub(super) const LANGUAGE: Language = Language {
    format: Format::LibinputEvents,
    recognizes,
    read: |lines, options, timeline| read(lines, options.device.as_deref(), timeline).map(Some),
    most_bytes: limits::SCRIPT_BYTES,
};

/// Device units to a millimetre, where the panel's size is known.
const RESOLUTION: i32 = 100;
/// Many resistive panels pass for a mouse that knows where it is, and press its left button.
const POSITION: &str = "POINTER_MOTION_ABSOLUTE";
const BUTTON: &str = "POINTER_BUTTON";

fn recognizes(lines: &[&str]) -> bool {
    let mut kinds = lines.iter().filter_map(|line| split(line)).map(|(_, kind, _)| kind);
    kinds.any(|kind| matches!(kind, "DEVICE_ADDED" | POSITION) || kind.starts_with("TOUCH_"))
}

/// The device, the kind of event, and the rest of a line. A dash marks a change of device.
fn split(line: &str) -> Option<(&str, &str, &str)> {
    let (node, rest) = line
        .trim_start_matches("^C")
        .trim()
        .trim_start_matches('-')
        .split_once(char::is_whitespace)?;
    node.strip_prefix("event")?.parse::<u32>().ok()?;
    let (kind, rest) =
        rest.trim_start().split_once(char::is_whitespace).unwrap_or((rest.trim_start(), ""));
    Some((node, kind, rest.trim_start()))
}

#[derive(Default)]
struct Panel {
    name: String,
    millimetres: Option<Point>,
    touches: Vec<Touch>,
    pointer: Option<Point>,
    is_pressed: bool,
}

struct Touch {
    line: u64,
    /// In microseconds. It may start below 0.
    time: i64,
    slot: i32,
    change: Change,
}

/// Positions are in shares of the panel.
enum Change {
    Down(Point),
    Motion(Point),
    Up,
    Cancel,
}

fn read(
    mut lines: Lines,
    wanted: Option<&str>,
    timeline: &mut Timeline,
) -> Result<Space, ErrorKind> {
    let mut panels = BTreeMap::<String, Panel>::new();
    let mut skipped = None;
    while let Some(line) = lines.next()? {
        let text = String::from_utf8_lossy(line.text);
        let Some((node, kind, rest)) = split(&text) else {
            if ["TOUCH_", POSITION, BUTTON].iter().any(|it| text.contains(it)) {
                skipped.get_or_insert((0, line.number)).0 += 1;
            }
            continue;
        };
        let panel = panels.entry(node.to_owned()).or_default();
        if panel.add(line.number, kind, rest).is_none() {
            if line.is_cut() {
                timeline.warn(Warning::CutShort);
            } else {
                let problem = "not an event like `event4 TOUCH_DOWN +0.5s 0 (0) 25.00/25.00 \
                               (20.00/40.00mm)`; correct or delete the line";
                return Err(ErrorKind::quoting(line.number, problem, line.text));
            }
        }
    }
    if let Some((lines, first)) = skipped {
        timeline.warn(Warning::SkippedLines { lines, first });
    }

    panels.retain(|_, panel| !panel.touches.is_empty());
    if let Some(wanted) = wanted.filter(|_| panels.len() > 1) {
        let all = Vec::from_iter(panels.keys().cloned()).join(", ");
        panels.retain(|node, panel| {
            wanted.rsplit('/').next() == Some(node)
                || panel.name.to_lowercase().contains(&wanted.to_lowercase())
        });
        if panels.is_empty() {
            return Err(ErrorKind::Refused(format!("no device is {wanted:?}; it has {all}")));
        }
    }
    let busiest = panels.iter().max_by_key(|(_, panel)| panel.touches.len());
    let (node, panel) = busiest.ok_or(ErrorKind::NotATouchscreen(DeviceKind::Other))?;
    if panels.len() > 1 {
        timeline.warn(Warning::ChoseDevice(node.clone()));
    }
    panel.play(timeline)
}

impl Panel {
    /// `None` if the line is of a kind that matters, and garbled.
    fn add(&mut self, line: u64, kind: &str, rest: &str) -> Option<()> {
        match kind {
            "DEVICE_ADDED" => self.describe(rest),
            POSITION => self.move_pointer(line, rest)?,
            BUTTON if rest.contains("BTN_LEFT") => self.press_pointer(line, rest)?,
            "TOUCH_FRAME" => {}
            _ if kind.starts_with("TOUCH_") => self.add_touch(line, kind, rest)?,
            _ => {}
        }
        Some(())
    }

    fn describe(&mut self, rest: &str) {
        self.name = rest.split(" seat").next().unwrap_or_default().trim().to_owned();
        self.millimetres =
            rest.split_once(" size ").and_then(|(_, size)| pair(size.split_once("mm")?.0, 'x'));
    }

    fn move_pointer(&mut self, line: u64, rest: &str) -> Option<()> {
        let (time, percent) = split_time(rest)?;
        let at = *self.pointer.insert(pair(percent, '/')?.map(|it| it / 100.0));
        if self.is_pressed {
            self.touches.push(Touch { line, time, slot: 0, change: Change::Motion(at) });
        }
        Some(())
    }

    /// A real mouse gives no position, so its clicks are passed over.
    fn press_pointer(&mut self, line: u64, rest: &str) -> Option<()> {
        let Some(at) = self.pointer else { return Some(()) };
        let (time, state) = split_time(rest)?;
        self.is_pressed = state.contains("pressed");
        let change = match self.is_pressed {
            true => Change::Down(at),
            false => state.contains("released").then_some(Change::Up)?,
        };
        self.touches.push(Touch { line, time, slot: 0, change });
        Some(())
    }

    fn add_touch(&mut self, line: u64, kind: &str, rest: &str) -> Option<()> {
        let (time, rest) = split_time(rest)?;
        // Old versions give no slot at a lift.
        let (slot, rest) = match rest.split_once('(').and_then(|(_, rest)| rest.split_once(')')) {
            Some((seat_slot, rest)) => (seat_slot.trim().parse().ok()?, rest),
            None if rest.trim().is_empty()
                && self.touches.iter().rev().take(8).all(|it| it.slot == 0) =>
            {
                (0, "")
            }
            None => return None,
        };
        let mut position = || {
            let (percent, millimetres) = rest.split_once('(')?;
            let (shares, millimetres) = (
                pair(percent, '/')?.map(|it| it / 100.0),
                pair(millimetres.split_once("mm)")?.0, '/')?,
            );
            if self.millimetres.is_none() && shares.iter().all(|&share| share > 0.02) {
                self.millimetres = Some([0, 1].map(|axis| millimetres[axis] / shares[axis]));
            }
            Some(shares)
        };
        let change = match kind {
            "TOUCH_DOWN" => Change::Down(position()?),
            "TOUCH_MOTION" => Change::Motion(position()?),
            "TOUCH_UP" => Change::Up,
            "TOUCH_CANCEL" => Change::Cancel,
            _ => return None,
        };
        self.touches.push(Touch { line, time, slot, change });
        Some(())
    }

    fn play(&self, timeline: &mut Timeline) -> Result<Space, ErrorKind> {
        let size = self.millimetres.filter(|size| size.iter().all(|&side| side >= 1.0));
        let [x, y] = size.unwrap_or([100.0; 2]).map(|side| Axis {
            resolution: if size.is_some() { RESOLUTION } else { 0 },
            ..Axis::counting((side * f64::from(RESOLUTION)).round() as u32)
        });
        let place = |[across, down]: Point| [across * x.span(), down * y.span()];
        let (mut now, mut down) = (None, HashSet::new());
        for &Touch { line, time, slot, ref change } in &self.touches {
            let mut perform =
                |step| timeline.perform(step).map_err(|problem| ErrorKind::Line { line, problem });
            let (finger, before) = (slot.to_string(), now.replace(time).unwrap_or(time));
            if time > before {
                perform(Step::Wait(time.abs_diff(before)))?;
            }
            match *change {
                Change::Down(at) => {
                    if !down.insert(slot) {
                        perform(Step::Cancel(&finger))?;
                    }
                    perform(Step::Down(&finger, place(at)))?;
                }
                _ if !down.contains(&slot) => timeline.warn(Warning::BeganMidTouch),
                Change::Motion(to) => perform(Step::Move(&finger, place(to)))?,
                Change::Up | Change::Cancel => {
                    down.remove(&slot);
                    perform(if matches!(change, Change::Up) {
                        Step::Up(&finger, None)
                    } else {
                        Step::Cancel(&finger)
                    })?;
                }
            }
            if time < before {
                timeline.warn(Warning::TimeWentBack);
            }
        }
        Ok(Space::Device { x, y })
    }
}

/// The time in microseconds, and what follows it. Newer versions count repeated events before it.
fn split_time(text: &str) -> Option<(i64, &str)> {
    let (time, rest) = text.split_once('s')?;
    let seconds = step::number(time.split_whitespace().last()?).ok()?;
    Some(((seconds * 1e6).round() as i64, rest))
}

fn pair(text: &str, separator: char) -> Option<Point> {
    let (first, second) = text.split_once(separator)?;
    let number = |text: &str| step::number(&text.trim().replace(',', ".")).ok();
    Some([number(first)?, number(second)?])
}
