//! Hands each format to its reader.

mod detect;
pub(crate) mod dump;
mod element_types;
mod interface_builder;
mod outline;
mod pasted;
mod recursive_description;
pub(crate) mod toml;
mod uiautomator;
mod webdriveragent;
mod xcuitest;
mod xml;

use std::fmt;
use std::sync::Arc;

use touchtrace_dispatch_core::limits::VIEWS;

use self::detect::Syntax;
use self::xml::Xml;
use crate::parsed::{ParsedLayout, Reading};
use crate::source::{Location, Source, Span};
use crate::{LayoutError, Options};

/// A format that layouts are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// touchtrace's own TOML.
    Toml,
    /// An Interface Builder storyboard.
    Storyboard,
    /// An Interface Builder xib.
    Xib,
    /// UIKit's `recursiveDescription`.
    RecursiveDescription,
    /// XCUITest's `debugDescription`.
    XcuiTest,
    /// The XML of WebDriverAgent, or of Appium on iOS.
    WebDriverAgent,
    /// The XML of Android's uiautomator, or of Appium on Android.
    UiAutomator,
    /// The accessibility tree of a running Linux application.
    #[doc(hidden)]
    Snapshot,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Toml => "layout TOML",
            Self::Storyboard => "storyboard",
            Self::Xib => "xib",
            Self::RecursiveDescription => "recursiveDescription",
            Self::XcuiTest => "XCUITest debugDescription",
            Self::WebDriverAgent => "WebDriverAgent XML",
            Self::UiAutomator => "uiautomator XML",
            Self::Snapshot => "AT-SPI snapshot",
        })
    }
}

/// `overlays` are the files that led here through `base`.
pub(crate) fn open(
    location: &Location,
    options: &Options,
    overlays: &[Location],
) -> Result<(Format, ParsedLayout), LayoutError> {
    let source = Source::decode(&location.name(), &location.read()?)?;
    let chain = [overlays, std::slice::from_ref(location)].concat();
    let (format, mut parsed) = read(&source, options, &chain)?;
    if let Location::File(path) = location {
        parsed.notes.files.push(path.clone());
    }
    Ok((format, parsed))
}

/// `chain` ends with where `source` is kept, and is empty if it is kept nowhere.
pub(crate) fn read(
    source: &Arc<Source>,
    options: &Options,
    chain: &[Location],
) -> Result<(Format, ParsedLayout), LayoutError> {
    let reading =
        Reading { source: source.clone(), options: options.clone(), chain: chain.to_vec() };
    let source = &pasted::restored(source);
    let (format, mut parsed) = match detect::syntax(source)? {
        Syntax::Toml => (Format::Toml, toml::read(source, options, chain)?),
        Syntax::RecursiveDescription => {
            (Format::RecursiveDescription, recursive_description::read(source)?)
        }
        Syntax::XcuiTest => (Format::XcuiTest, xcuitest::read(source)?),
        Syntax::Xml { root } => read_xml(source, root, options)?,
    };
    parsed.notes.reading = Some(reading);
    Ok((format, parsed))
}

fn read_xml(
    source: &Arc<Source>,
    root: usize,
    options: &Options,
) -> Result<(Format, ParsedLayout), LayoutError> {
    let name = xml::name_at(source.text(), root);
    let refusal = |message: &str| LayoutError::at(source, root..root + 1 + name.len(), message);
    let foreign = || {
        refusal(&format!("this XML is not a layout: its root is <{name:.60}>"))
            .help(detect::FORMATS)
    };
    if name == "archive" {
        return Err(refusal("this is an old <archive> xib, from before Xcode 5")
            .unsupported()
            .help("open it in Xcode and save it, which converts it"));
    }
    if !detect::XML_ROOTS.iter().any(|root| name.starts_with(&root[1..])) {
        return Err(foreign());
    }
    let source = &pasted::with_last_tag(source, name);
    let xml = Xml::parse(source, root)?;
    let (format, mut parsed) = match name {
        "document" if xml.root().has_attribute("targetRuntime") => {
            interface_builder::read(&xml, options)?
        }
        "hierarchy" => (Format::UiAutomator, uiautomator::read(&xml, options.density)?),
        _ if name == "AppiumAUT" || name.starts_with("XCUIElementType") => {
            (Format::WebDriverAgent, webdriveragent::read(&xml)?)
        }
        _ => return Err(foreign()),
    };
    let further = source.text()[xml.end()..].matches(&format!("<{name}")).count();
    parsed
        .notes
        .warnings
        .extend((further > 0).then(|| outline::one_of_several(source, further + 1, root)));
    Ok((format, parsed))
}

/// Refuses one view more if `count` have been read and that is the limit.
fn check_count(count: usize, span: &Span) -> Result<(), LayoutError> {
    if count < VIEWS {
        return Ok(());
    }
    Err(span.error(format!("the layout has more than {VIEWS} views, the limit")))
}
