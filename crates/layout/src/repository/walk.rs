//! Finds the layouts under a folder.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use crate::LayoutError;
use crate::source::decoded;
use crate::source::spelling::is_interface_builders;

/// Where package managers keep other people's code.
const DEPENDENCIES: [&str; 3] = ["Pods", "Carthage", "node_modules"];
/// How much of a file is read to tell whether it is a layout, in bytes.
const SAMPLE: u64 = 8 << 10;

/// Every storyboard, xib, layout TOML and view dump that git does not ignore, sorted, and what
/// could not be looked into.
#[doc(hidden)]
pub fn find_layouts(folder: &Path) -> (Vec<PathBuf>, Vec<LayoutError>) {
    let mut walk = WalkBuilder::new(folder);
    walk.filter_entry(|entry| {
        entry.depth() == 0 || !DEPENDENCIES.iter().any(|it| entry.file_name() == *it)
    });
    let (mut found, mut errors) = (Vec::new(), Vec::new());
    for entry in walk.build() {
        match entry {
            Ok(entry)
                if entry.file_type().is_some_and(|it| it.is_file()) && is_layout(entry.path()) =>
            {
                found.push(entry.path().strip_prefix(".").unwrap_or(entry.path()).to_owned());
            }
            Ok(_) => {}
            Err(error) => errors.push(LayoutError::new(error)),
        }
    }
    found.sort();
    (found, errors)
}

/// A repository has many files of text. Only those whose lines start as a layout's do count.
fn is_layout(path: &Path) -> bool {
    let is_mark: fn(&str) -> bool = match path.extension().and_then(|it| it.to_str()) {
        _ if is_interface_builders(path) => return true,
        Some("toml") => |line| {
            line == "[[view]]"
                || (line.starts_with("base")
                    && [".storyboard\"", ".xib\""].iter().any(|it| line.ends_with(it)))
        },
        Some("xml" | "uix") => |line| {
            ["<hierarchy ", "<hierarchy>", "<AppiumAUT", "<XCUIElementTypeApplication"]
                .iter()
                .any(|it| line.contains(it))
        },
        Some("txt") | None => |line| {
            line == "Element subtree:" || (line.starts_with("| <") && line.contains("; frame = ("))
        },
        _ => return false,
    };
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(SAMPLE).read_to_end(&mut start));
    let text = read.ok().and_then(|_| decoded("", &start).ok()).unwrap_or_default();
    let has_views = path.extension().is_none_or(|it| it != "toml")
        || text.contains("frame")
        || text.contains("base");
    has_views && text.lines().map(str::trim).any(is_mark)
}
