//! Lists devices from sysfs, which needs no permission and opens no keyboard.

use std::path::Path;
use std::{fs, io};

use super::privacy;
use crate::Device;
use crate::codes::{EV_ABS, EV_KEY, EV_REL};
use crate::live::{Error, Node};

const CLASS: &str = "/sys/class/input";

/// Every input device, in the order of its number.
pub fn nodes() -> Result<Vec<Node>, Error> {
    let entries = match fs::read_dir(CLASS) {
        Ok(entries) => entries,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        Err(error) => return Err(Error::Io { path: CLASS.into(), error }),
    };
    let number =
        |entry: fs::DirEntry| entry.file_name().to_str()?.strip_prefix("event")?.parse().ok();
    let mut numbers: Vec<u32> = entries.flatten().filter_map(number).collect();
    numbers.sort_unstable();
    // One that cannot be described has just been unplugged.
    Ok(numbers.into_iter().filter_map(|number| describe(number).ok()).collect())
}

fn describe(number: u32) -> io::Result<Node> {
    let folder = Path::new(CLASS).join(format!("event{number}/device"));
    let bitmap = |file| fs::read_to_string(folder.join(file)).map(|text| set_bits(&text));
    let mut device = Device::default();
    device.set_name(fs::read(folder.join("name"))?.trim_ascii_end());
    device.properties.extend(bitmap("properties")?);
    let capabilities =
        [(EV_KEY, "capabilities/key"), (EV_REL, "capabilities/rel"), (EV_ABS, "capabilities/abs")];
    for (kind, file) in capabilities {
        bitmap(file)?.into_iter().for_each(|code| device.add_code(kind, code));
    }
    Ok(Node {
        path: format!("/dev/input/event{number}").into(),
        kind: device.kind(),
        has_keys: privacy::has_keys(&device),
        name: device.name,
    })
}

/// The kernel prints a bitmap as hexadecimal `long`s of the reader's size, the highest first.
fn set_bits(text: &str) -> Vec<u16> {
    const WORD: u16 = libc::c_ulong::BITS as u16;
    let words =
        text.split_whitespace().rev().map(|word| u64::from_str_radix(word, 16).unwrap_or(0));
    let bits = |(word, index): (u64, u16)| {
        (0..WORD).filter(move |bit| word >> bit & 1 == 1).map(move |bit| index * WORD + bit)
    };
    words.zip(0..).flat_map(bits).collect()
}
