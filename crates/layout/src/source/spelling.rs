//! What the mere spelling of an id, a path or a text tells.

use std::path::Path;

/// Whether it has the shape of Interface Builder's ids, such as `k7D-2m-QZa`.
pub fn is_xcode_id(id: &str) -> bool {
    id.split('-').map(str::len).eq([3, 2, 3])
}

/// `save` of Android's `com.example:id/save`.
pub fn without_package(id: &str) -> &str {
    id.split_once(":id/").map(|(_, name)| name).filter(|name| !name.is_empty()).unwrap_or(id)
}

/// Whether a character controls a terminal, or the direction of the text around it.
pub fn steers_terminals(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

pub(crate) fn is_interface_builders(path: &Path) -> bool {
    path.extension().is_some_and(|it| it == "storyboard" || it == "xib")
}
