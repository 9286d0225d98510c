//! What an archive says about its device. It stands at the start, and once more at the end.

use std::io;
use std::ops::ControlFlow;

use rkyv::util::AlignedVec;
use rkyv::{Archive, Serialize};

use super::Reader;
use super::block::{self, Block, Kind};
use crate::file::storage::Map;
use crate::limits::CHUNK_EVENTS;
use crate::model::entry::Stop;
use crate::{Axis, Device, ErrorKind, Placement};

/// All that an archive holds beside its events.
#[derive(Clone, Debug)]
pub struct Header {
    pub(crate) device: Device,
    pub(crate) placement: Option<Placement>,
    /// The events came without timestamps, so theirs are made up.
    pub(crate) untimed: bool,
}

/// The stored form, which stays as it is when the types above grow.
#[derive(Archive, Serialize)]
struct Stored {
    name: String,
    id: [u16; 4],
    properties: Vec<u16>,
    codes: Vec<[u16; 2]>,
    axes: Vec<(u16, [i32; 5])>,
    placement: Option<([f64; 6], [f64; 2])>,
    inferred: bool,
    untimed: bool,
}

impl Header {
    /// The header for a recording of `device`.
    pub fn new(device: Device) -> Self {
        Self { device, placement: None, untimed: false }
    }

    /// Says where the layout was drawn.
    #[must_use]
    pub fn placed(self, placement: Placement) -> Self {
        Self { placement: Some(placement), ..self }
    }

    pub(super) fn serialize(&self, buffer: &mut AlignedVec) -> io::Result<()> {
        let Self { device, placement, untimed } = self;
        let numbers = |it: &Axis| [it.min, it.max, it.fuzz, it.flat, it.resolution];
        let stored = Stored {
            name: device.name.clone(),
            id: device.id,
            properties: device.properties.iter().copied().collect(),
            codes: device.codes.iter().map(|&pair| pair.into()).collect(),
            axes: device.axes.iter().map(|(&code, axis)| (code, numbers(axis))).collect(),
            placement: placement.map(|placement| (placement.transform, placement.size)),
            inferred: device.inferred,
            untimed: *untimed,
        };
        block::serialize(&stored, buffer)
    }

    /// Either copy will do. If both are lost, the first events say what they can.
    pub(crate) fn read(map: Map) -> Result<Self, ErrorKind> {
        let bytes = map.reachable();
        block::check_version(bytes)?;
        let first = Block::at(bytes, block::PREAMBLE_BYTES).or_else(|| Block::find(bytes, 0));
        let header = (first.into_iter().chain(Block::last(bytes, 3)))
            .filter(|block| block.is(Kind::Header))
            .find_map(|block| block.read(bytes, |stored: &ArchivedStored, _| stored.header()));
        Ok(header.unwrap_or_else(|| Self::new(infer_device(Reader::starting_at(map, 0)))))
    }
}

fn infer_device(mut reader: Reader) -> Device {
    let mut device = Device { inferred: true, ..Device::default() };
    while reader.events_read() < CHUNK_EVENTS as u64 {
        let stop = reader.feed(|event| {
            device.add_code(event.kind, event.code);
            ControlFlow::Break(())
        });
        if stop == Stop::End {
            break;
        }
    }
    device
}

impl ArchivedStored {
    fn header(&self) -> Header {
        let id = self.id.map(u16::from);
        let mut device = Device { id, inferred: self.inferred, ..Device::default() };
        device.set_name(self.name.as_bytes());
        for &property in self.properties.iter() {
            device.add_property(property.into());
        }
        for &[kind, code] in self.codes.iter() {
            device.add_code(kind.into(), code.into());
        }
        for axis in self.axes.iter() {
            device.add_axis(axis.0.into(), axis.1.map(i32::from).into());
        }
        let placement = self.placement.as_ref();
        let placement =
            placement.map(|it| Placement::new(it.0.map(f64::from), it.1.map(f64::from)));
        Header { device, placement: placement.filter(Placement::is_usable), untimed: self.untimed }
    }
}
