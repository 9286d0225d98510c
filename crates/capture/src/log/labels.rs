//! The kernel's names for types, codes and values, as `getevent -l` prints them.

use std::collections::HashMap;
use std::sync::LazyLock;

/// getevent cuts a label to the width of its column.
const WIDTH: usize = 20;

static NUMBERS: LazyLock<HashMap<&[u8], u16>> = LazyLock::new(|| {
    // Backwards, so that of two names that are cut alike, the first wins.
    let labels = include_str!("labels.txt").split_whitespace().rev().filter_map(|entry| {
        let (name, number) = entry.split_once('=')?;
        Some((cut(name.as_bytes()), u16::from_str_radix(number, 16).ok()?))
    });
    labels.collect()
});

pub(super) fn number(label: &[u8]) -> Option<u16> {
    NUMBERS.get(cut(label)).copied()
}

fn cut(label: &[u8]) -> &[u8] {
    &label[..label.len().min(WIDTH)]
}
