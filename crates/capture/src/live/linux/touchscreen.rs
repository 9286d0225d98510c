//! An open touch device: its description, its events and its state.

use std::fs::OpenOptions;
use std::io;
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;
use std::time::UNIX_EPOCH;

// Not `evdev::Device`, which hides SYN_DROPPED and makes up events to cover it.
use evdev::raw_stream::RawDevice;
use evdev::{AttributeSetRef, EvdevEnum, InputEvent, KeyCode};

use super::privacy::KeyFilter;
use super::syscalls;
use crate::codes::*;
use crate::limits::FINGERS;
use crate::live::Error;
use crate::{Axis, Device, Event, SlotState, Snapshot};

pub(super) struct Touchscreen {
    raw: RawDevice,
    filter: KeyFilter,
    pub(super) device: Device,
}

impl Touchscreen {
    pub(super) fn open(path: &Path, grab: bool) -> Result<Self, Error> {
        let failed = |error: io::Error| match error.kind() {
            io::ErrorKind::PermissionDenied => Error::Denied(path.to_owned()),
            io::ErrorKind::ResourceBusy => Error::Grabbed(path.to_owned()),
            _ => Error::Io { path: path.to_owned(), error },
        };
        let file = OpenOptions::new().read(true).custom_flags(libc::O_NONBLOCK).open(path);
        let mut raw = RawDevice::from_fd(file.map_err(failed)?.into())
            .map_err(|_| Error::NotADevice(path.to_owned()))?;
        let mut device = describe(&raw).map_err(failed)?;
        if !device.kind().touches() {
            return Err(Error::NotATouchscreen { path: path.to_owned(), kind: device.kind() });
        }
        syscalls::use_monotonic_clock(raw.as_fd()).map_err(failed)?;
        // Grabbing is also the only way to learn that another program has, and we would get
        // nothing.
        raw.grab().map_err(failed)?;
        if !grab {
            raw.ungrab().map_err(failed)?;
        }
        Ok(Self { raw, filter: KeyFilter::apply_to(&mut device), device })
    }

    /// Appends some of the events that wait in the kernel, and says whether any did.
    pub(super) fn read(&mut self, events: &mut Vec<Event>) -> io::Result<bool> {
        match self.raw.fetch_events() {
            Ok(fetched) => {
                events.extend(fetched.map(convert).filter(|&event| self.filter.passes(event)));
                Ok(true)
            }
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => Ok(false),
            Err(error) => Err(error),
        }
    }

    /// The state now, which is ahead of any events that still wait.
    pub(super) fn state(&self) -> io::Result<Snapshot> {
        let (axes, keys) = (self.raw.get_abs_state()?, self.raw.get_key_state()?);
        let value = |code| axes[usize::from(code)].value;
        let is_down = |code| keys.contains(KeyCode(code));
        Ok(Snapshot {
            slot: value(ABS_MT_SLOT),
            slots: self.slots()?,
            x: value(ABS_X),
            y: value(ABS_Y),
            touching: is_down(BTN_TOUCH) || is_down(BTN_LEFT),
            near: (BTN_TOOL_PEN..=BTN_TOOL_AIRBRUSH).any(is_down),
        })
    }

    fn slots(&self) -> io::Result<Vec<SlotState>> {
        let Some(range) = self.device.axes.get(&ABS_MT_SLOT) else { return Ok(Vec::new()) };
        let values = |code| syscalls::slot_values(self.as_fd(), code);
        let (id, tool) = (values(ABS_MT_TRACKING_ID)?, values(ABS_MT_TOOL_TYPE)?);
        let (x, y) = (values(ABS_MT_POSITION_X)?, values(ABS_MT_POSITION_Y)?);
        let slot = |at: usize| SlotState { id: id[at], x: x[at], y: y[at], tool: tool[at] };
        Ok((0..FINGERS).take(range.span() as usize).map(slot).collect())
    }
}

impl AsFd for Touchscreen {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.raw.as_fd()
    }
}

fn convert(event: InputEvent) -> Event {
    // The crate presents the monotonic time as if it counted from 1970.
    let time = event.timestamp().duration_since(UNIX_EPOCH).unwrap_or_default().as_micros() as u64;
    Event { time, kind: event.event_type().0, code: event.code(), value: event.value() }
}

fn describe(raw: &RawDevice) -> io::Result<Device> {
    let id = raw.input_id();
    let mut device = Device {
        name: raw.name().unwrap_or_default().to_owned(),
        id: [id.bus_type().0, id.vendor(), id.product(), id.version()],
        properties: numbers(Some(raw.properties())).into_iter().collect(),
        ..Device::default()
    };
    let codes = [
        (evdev::EventType::KEY, numbers(raw.supported_keys())),
        (evdev::EventType::RELATIVE, numbers(raw.supported_relative_axes())),
        (evdev::EventType::MISC, numbers(raw.misc_properties())),
        (evdev::EventType::SWITCH, numbers(raw.supported_switches())),
    ];
    for (kind, codes) in codes {
        codes.into_iter().for_each(|code| device.add_code(kind.0, code));
    }
    for (code, info) in raw.get_absinfo()? {
        let axis = [info.minimum(), info.maximum(), info.fuzz(), info.flat(), info.resolution()];
        device.add_axis(code.0, Axis::from(axis));
    }
    Ok(device)
}

fn numbers<T: EvdevEnum>(set: Option<&AttributeSetRef<T>>) -> Vec<u16> {
    set.into_iter().flat_map(AttributeSetRef::iter).map(|code| code.to_index() as u16).collect()
}
