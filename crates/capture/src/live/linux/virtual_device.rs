//! The virtual device that stands in for a recording's.

use std::io;

use evdev::uinput::VirtualDevice;
use evdev::{
    AbsInfo, AbsoluteAxisCode, AttributeSet, BusType, InputId, KeyCode, MiscCode, PropType,
    RelativeAxisCode, UinputAbsSetup,
};

use crate::codes::*;
use crate::limits::FINGERS;
use crate::{Axis, Device, DeviceKind};

/// What the evdev crate accepts of uinput's 80 bytes.
const NAME_BYTES: usize = 78;
const UNKNOWN_RANGE: Axis = Axis { min: 0, max: 0xffff, fuzz: 0, flat: 0, resolution: 0 };

/// Adds what a log left unsaid but a desktop needs to see a touchscreen.
pub(super) fn complete(device: &mut Device, has_slots: bool) {
    if device.name.is_empty() {
        device.name = "touchtrace playback".to_owned();
    }
    if device.inferred {
        if device.kind() == DeviceKind::Touchscreen {
            device.add_code(EV_KEY, BTN_TOUCH);
        }
        device.properties.insert(INPUT_PROP_DIRECT);
        if let Some([across, down]) = device.position_axes() {
            device.add_axis(ABS_X, across);
            device.add_axis(ABS_Y, down);
        }
    }
    let slots = Axis { max: FINGERS as i32 - 1, ..Axis::default() };
    let needs_slots = has_slots && (device.inferred || device.has(EV_ABS, ABS_MT_SLOT));
    match device.axes.get_mut(&ABS_MT_SLOT) {
        Some(range) => *range = Axis { max: range.max.clamp(0, slots.max), ..slots },
        None if needs_slots => device.add_axis(ABS_MT_SLOT, slots),
        None => {}
    }
}

pub(super) fn create(device: &Device) -> io::Result<VirtualDevice> {
    // A file may list codes that the kernel, and the crate's sets, have no room for.
    let codes = |kind, count: usize| {
        device.codes.range((kind, 0)..(kind, count as u16)).map(|&(_, code)| code)
    };
    let [bus, vendor, product, version] = device.id;
    let name = &device.name[..device.name.floor_char_boundary(NAME_BYTES)];
    let properties: AttributeSet<_> = device.properties.iter().copied().map(PropType).collect();
    let keys: AttributeSet<_> = codes(EV_KEY, libc::KEY_CNT).map(KeyCode).collect();
    let mut builder = VirtualDevice::builder()?
        .name(name)
        .input_id(InputId::new(BusType(bus), vendor, product, version))
        .with_properties(&properties)?
        .with_keys(&keys)?;
    let relative: AttributeSet<_> = codes(EV_REL, libc::REL_CNT).map(RelativeAxisCode).collect();
    if relative.iter().next().is_some() {
        builder = builder.with_relative_axes(&relative)?;
    }
    let miscellany: AttributeSet<_> = codes(EV_MSC, libc::MSC_CNT).map(MiscCode).collect();
    if miscellany.iter().next().is_some() {
        builder = builder.with_msc(&miscellany)?;
    }
    for code in codes(EV_ABS, libc::ABS_CNT) {
        let known = device.axes.get(&code).filter(|axis| axis.min <= axis.max);
        let Axis { min, max, resolution, .. } = *known.unwrap_or(&UNKNOWN_RANGE);
        // No fuzz: the values were smoothed once already, when they were recorded.
        let info = AbsInfo::new(0, min, max, 0, 0, resolution);
        builder = builder.with_absolute_axis(&UinputAbsSetup::new(AbsoluteAxisCode(code), info))?;
    }
    builder.build()
}
