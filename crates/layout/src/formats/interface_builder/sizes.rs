//! Intrinsic sizes. There are no fonts here, so a view's stored size mostly stands in for its own.

use touchtrace_dispatch_core::{Insets, Size};

use super::file::File;
use super::names;
use super::node::{Node, keyed};
use super::variations::Traits;

/// The width of a letter, and the height of a line, in font sizes.
const LETTER: f64 = 0.55;
const LINE: f64 = 1.2;
/// A stored width this many times the text's estimate was stretched.
const STRETCHED: f64 = 1.25;

pub(super) fn text_width(text: &str, font_size: f64) -> f64 {
    let letters =
        |line: &str| line.chars().map(|it| if it < '\u{2e80}' { LETTER } else { 1.0 }).sum();
    (text.lines().map(letters).fold(0.0, f64::max) * font_size).ceil()
}

/// The size of the text in a label, a button or a field.
pub(super) fn font_size(node: Node, traits: &Traits) -> Option<f64> {
    let usual = match node.tag_name().name() {
        "label" => 17.0,
        "button" => 15.0,
        "textField" | "textView" => 14.0,
        _ => return None,
    };
    let font = traits.versions(node).find_map(|it| keyed(it, "fontDescription"));
    let of_style = |style: &str| match style.trim_start_matches("UICTFontTextStyle") {
        "Title0" => 34.0,
        "Title1" => 28.0,
        "Title2" => 22.0,
        "Title3" => 20.0,
        "Callout" => 16.0,
        "Subhead" => 15.0,
        "Footnote" => 13.0,
        "Caption1" => 12.0,
        "Caption2" => 11.0,
        _ => 17.0,
    };
    let given =
        font.and_then(|font| length(font, "pointSize").or(font.attribute("style").map(of_style)));
    Some(given.filter(|&it| it > 0.0).unwrap_or(usual))
}

pub(super) fn is_multiline(node: Node) -> bool {
    node.has_tag_name("textView")
        || node.attribute("numberOfLines").is_some_and(|lines| lines != "1")
}

/// From a view's frame to the rectangle that constraints hold.
pub(super) fn alignment(node: Node) -> Insets {
    match node.tag_name().name() {
        "switch" => Insets::new(0.0, 0.0, 2.0, 0.0),
        "slider" => Insets::new(2.0, 0.0, 2.0, 1.0),
        "segmentedControl" => Insets::new(0.0, 0.0, 0.0, 1.0),
        _ => Insets::ZERO,
    }
}

/// An attribute that is a sane number of points. Any other counts as absent.
pub(super) fn length(node: Node, name: &str) -> Option<f64> {
    node.attribute(name)?
        .parse()
        .ok()
        .filter(|it: &f64| it.abs() <= crate::source::limits::CONSTANT)
}

impl<'a> File<'a> {
    /// The width and the height that a view asks for, on each axis where it asks.
    pub(super) fn intrinsic_size(&self, node: Node<'a>, stored: Option<Size>) -> [Option<f64>; 2] {
        let [width, height] = self.estimate(node);
        let own = match stored {
            None => [width, height],
            Some(stored) => {
                let fonts = font_size(node, &self.traits).zip(font_size(node, &self.stored_traits));
                let stored = stored * fonts.map_or(1.0, |(is, was)| is / was);
                let is_text = fonts.is_some() && self.picture(node).is_none();
                // There is no estimate of styled text, nor of what code will write.
                let is_plain = names::written_title(node).is_some_and(|it| !it.is_empty())
                    && keyed(node, "attributedText").is_none();
                let is_single = !is_multiline(node);
                let cap = |stored: f64, estimate: f64, slack: f64| {
                    if stored > estimate * slack { estimate } else { stored }
                };
                match node.tag_name().name() {
                    "imageView" => [width, height],
                    "label" if !is_plain => [Some(stored.width), Some(stored.height)],
                    "label" | "button" | "textField" if is_text => [
                        width.map(|it| cap(stored.width, it, STRETCHED)),
                        height.map(|it| {
                            if is_single {
                                cap(stored.height, it, STRETCHED)
                            } else {
                                stored.height
                            }
                        }),
                    ],
                    "button" => [
                        width.map(|it| stored.width.min(it)),
                        height.map(|it| stored.height.min(it)),
                    ],
                    _ => [width.map(|_| stored.width), height.map(|_| stored.height)],
                }
            }
        };
        let placeholder = |name, own| match node.attribute(name) {
            Some(_) => length(node, name).filter(|&it| it >= 0.0),
            None => own,
        };
        [
            placeholder("placeholderIntrinsicWidth", own[0]),
            placeholder("placeholderIntrinsicHeight", own[1]),
        ]
    }

    fn estimate(&self, node: Node<'a>) -> [Option<f64>; 2] {
        let font_size = font_size(node, &self.traits).unwrap_or_default();
        let text = names::written_title(node);
        let (width, line) = (
            text.map_or(0.0, |it| text_width(it, font_size)),
            (font_size * LINE * 2.0).ceil() / 2.0,
        );
        let both = |width, height| [Some(width), Some(height)];
        match node.tag_name().name() {
            "label" => both(width, if width > 0.0 { line } else { 0.0 }),
            "button" => {
                let inset = |name| keyed(node, "contentEdgeInsets").and_then(|it| length(it, name));
                let is_configured = keyed(node, "configuration").is_some();
                let padding = Size::new(
                    inset("minX")
                        .zip(inset("maxX"))
                        .map_or(if is_configured { 24.0 } else { 0.0 }, |(a, b)| a + b),
                    inset("minY").zip(inset("maxY")).map_or(0.0, |(a, b)| a + b),
                );
                match self.picture(node) {
                    Some(image) => both(
                        image.width + width + padding.width,
                        image.height.max(22.0) + padding.height,
                    ),
                    None => both(
                        (width + padding.width).max(30.0),
                        line + if padding.height > 0.0 { padding.height } else { 12.0 },
                    ),
                }
            }
            "textField" => both(
                width + 28.0,
                if node.has_attribute("borderStyle") { 34.0 } else { line + 1.5 },
            ),
            "imageView" => self.picture(node).map_or([None; 2], |it| both(it.width, it.height)),
            "switch" => both(51.0, 31.0),
            "stepper" => both(94.0, 32.0),
            "segmentedControl" => both(121.0, 32.0),
            "pageControl" => both(39.0, 37.0),
            "activityIndicatorView" => both(20.0, 20.0),
            "pickerView" | "datePicker" => both(320.0, 216.0),
            "slider" => [None, Some(31.0)],
            "progressView" => [None, Some(4.0)],
            "navigationBar" | "toolbar" => [None, Some(44.0)],
            "tabBar" => [None, Some(49.0)],
            "searchBar" => [None, Some(56.0)],
            "textView" if node.attribute("scrollEnabled") == Some("NO") => {
                [None, Some(line + 16.0)]
            }
            _ => [None; 2],
        }
    }

    /// The size of the image in an image view or a button.
    fn picture(&self, node: Node<'a>) -> Option<Size> {
        let holders = [Some(node), keyed(node, "normal"), keyed(node, "configuration")];
        let name = holders.into_iter().flatten().find_map(|holder| {
            holder.attribute("image").or_else(|| keyed(holder, "image")?.attribute("image"))
        })?;
        let image = *self.images.get(name)?;
        // A symbol is listed at the size of its preview, and drawn at that of the text.
        if image.attribute("catalog") == Some("system") {
            return Some(Size::new(22.0, 22.0));
        }
        Some(Size::new(length(image, "width")?, length(image, "height")?))
    }
}
