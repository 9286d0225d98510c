//! Tells the formats apart by content, whatever was pasted around it.

use super::{recursive_description, xcuitest, xml};
use crate::LayoutError;
use crate::source::Source;

pub(super) enum Syntax {
    Toml,
    RecursiveDescription,
    XcuiTest,
    Xml { root: usize },
}

pub(super) const XML_ROOTS: [&str; 5] =
    ["<document", "<archive", "<hierarchy", "<AppiumAUT", "<XCUIElementType"];

pub(super) const FORMATS: &str = "give layout TOML, a storyboard or xib, a recursiveDescription, \
    an XCUITest debugDescription, or the XML of Appium, WebDriverAgent or uiautomator";

pub(super) fn syntax(source: &Source) -> Result<Syntax, LayoutError> {
    let text = source.text();
    if text.trim().is_empty() {
        return Err(LayoutError::new(format!("{} is empty", source.name())).help(FORMATS));
    }
    refuse_conflict(source)?;
    if opens_as_toml(source) {
        return Ok(Syntax::Toml);
    }
    // The texts in a layout may hold the marks of any other format, so the first mark decides.
    let toml = source.lines().find(|(_, line)| is_layout_toml(line)).map(|(at, _)| at);
    let xml =
        ["<?xml", "<!DOCTYPE"].iter().chain(&XML_ROOTS).filter_map(|mark| text.find(mark)).min();
    let marks = [
        (toml, Syntax::Toml),
        (xml, Syntax::Xml { root: xml.unwrap_or_default() }),
        (recursive_description::find(source), Syntax::RecursiveDescription),
        (xcuitest::find(source), Syntax::XcuiTest),
    ];
    let is_commented =
        |at: usize| toml.is_some() && text[source.line_around(at)].trim_start().starts_with('#');
    let found = marks
        .into_iter()
        .filter_map(|(at, syntax)| Some((at.filter(|&at| !is_commented(at))?, syntax)));
    let start = text.len() - text.trim_start().len();
    let from = match found.min_by_key(|&(at, _)| at) {
        Some((_, Syntax::Xml { .. })) | None if starts_with_tag(&text[start..]) => start,
        Some((at, Syntax::Xml { .. })) => at,
        Some((_, syntax)) => return Ok(syntax),
        None if source.lines().any(|(_, line)| is_toml(line)) => return Ok(Syntax::Toml),
        None => return Err(foreign(source)),
    };
    let root = xml::first_element(source, from)?;
    root.map(|root| Syntax::Xml { root }).ok_or_else(|| {
        LayoutError::at(source, text.len()..text.len(), "the XML ends before its first element")
            .help("it was cut short; save it again, whole")
    })
}

/// Whether only comments and a version come before a key of layout TOML. The rest of the file need
/// then not be searched for the marks of other formats.
pub(super) fn opens_as_toml(source: &Source) -> bool {
    let is_preamble = |line: &str| {
        line.is_empty() || line.starts_with('#') || line.split([' ', '=']).next() == Some("version")
    };
    let mut lines = source.lines().map(|(_, line)| line.trim_start());
    lines.find(|line| !is_preamble(line)).is_some_and(is_layout_toml)
}

fn refuse_conflict(source: &Source) -> Result<(), LayoutError> {
    let is_marker = |line: &str, marker| {
        line.strip_prefix(marker).is_some_and(|it| it.is_empty() || it.starts_with(' '))
    };
    match source.lines().find(|(_, line)| is_marker(line, "<<<<<<<") || is_marker(line, ">>>>>>>")) {
        Some((at, line)) => Err(LayoutError::at(source, at..at + line.len(), "the file has merge-conflict markers")
            .help("resolve the conflict, or read one side from git: `:2:path` is yours and `:3:path` theirs")),
        None => Ok(()),
    }
}

/// A log's prefix may be in angle brackets too, but has no attributes and no line to itself.
fn starts_with_tag(text: &str) -> bool {
    let is_name =
        |name: &str| name.starts_with(|it: char| it.is_alphabetic() || it == '!' || it == '?');
    let after = text.split_once('>').map_or("", |(_, after)| after);
    text.strip_prefix('<').is_some_and(is_name) && !after.starts_with(':')
}

pub(super) fn is_layout_toml(line: &str) -> bool {
    let line = line.trim_start();
    let key = line.split_once('=').map(|(key, _)| key.trim_end());
    matches!(key, Some("size" | "base" | "view")) || line.starts_with("[[view]]")
}

fn is_toml(line: &str) -> bool {
    let is_key = |key: &str| {
        !key.is_empty() && key.chars().all(|it| it.is_alphanumeric() || "-_.".contains(it))
    };
    let header = line.trim_start().strip_prefix("[[").and_then(|rest| rest.strip_suffix("]]"));
    header.or_else(|| Some(line.split_once('=')?.0.trim())).is_some_and(is_key)
}

fn foreign(source: &Source) -> LayoutError {
    const VERBS: [&str; 7] =
        ["tap ", "down ", "press ", "drag ", "swipe ", "double-tap ", "pinch "];
    const ORDER: &str = "layouts come before recordings";
    let text = source.text().trim_start();
    let has_line =
        |starts: &[&str]| text.lines().any(|line| starts.iter().any(|it| line.starts_with(it)));
    let (what, help) = if text.starts_with("version https://git-lfs") {
        ("it is a Git LFS pointer", "run `git lfs pull`")
    } else if text.starts_with("UI hierchary dumped to") {
        ("it is only uiautomator's message", "fetch the file that it names with `adb pull`")
    } else if has_line(&["# EVEMU", "E: ", "add device "]) || text.contains("ABS_MT_") {
        ("it is a recording", ORDER)
    } else if has_line(&VERBS) {
        ("it is a gesture script", ORDER)
    } else if text.starts_with('{') {
        ("it is JSON", FORMATS)
    } else {
        ("its format is not known", FORMATS)
    };
    LayoutError::new(format!("{} is not a layout: {what}", source.name())).help(help)
}
