//! XCTest's element types, which XCUITest and WebDriverAgent both print.

use touchtrace_dispatch_core::{Frame, Rect, Size, ViewKind};

use super::dump::accessible::{self, Platform};
use super::dump::{Element, Role};
use super::outline;
use crate::parsed::ParsedLayout;
use crate::source::Span;
use crate::{Assumed, LayoutError};

pub(super) fn role(element_type: &str) -> Role {
    match element_type {
        "Button" | "Link" | "Key" | "Tab" | "Icon" | "MenuItem" | "MenuButton" | "PopUpButton"
        | "RadioButton" | "CheckBox" | "ToolbarButton" | "DisclosureTriangle" => {
            Role::Control(ViewKind::Button)
        }
        "Switch" | "Toggle" => Role::Control(ViewKind::Switch),
        "Slider" => Role::Control(ViewKind::Slider),
        "Stepper" | "PageIndicator" => Role::Control(ViewKind::Stepper),
        "SegmentedControl" => Role::Control(ViewKind::Segmented),
        "TextField" | "SecureTextField" | "SearchField" | "TextView" => {
            Role::Control(ViewKind::TextField)
        }
        "DatePicker" | "PickerWheel" | "ColorWell" | "Map" => Role::Control(ViewKind::Control),
        "StaticText" => Role::Text,
        "Image" | "ActivityIndicator" | "ProgressIndicator" => Role::Image,
        "Cell" => Role::Cell,
        "Table" | "CollectionView" => Role::Table,
        "ScrollView" | "WebView" => Role::Scroll,
        "Window" => Role::Window,
        "NavigationBar" | "TabBar" | "Toolbar" | "StatusBar" | "Keyboard" => Role::Bar,
        "Alert" | "Sheet" | "Popover" => Role::Modal,
        _ => Role::Group,
    }
}

/// A switch's `1`, or a slider's `35%`.
pub(super) fn value(text: &str) -> f64 {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |percent| (percent, 100.0));
    number.trim().parse().map_or(0.0, |number: f64| number / whole)
}

pub(super) fn frame(numbers: [f64; 4]) -> Option<Rect> {
    outline::is_somewhere(&numbers).then(|| Frame::from(numbers).rect())
}

/// The screen is as large as the application, or else as its first window.
pub(super) fn parsed(
    mut elements: Vec<Element>,
    start: &Span,
) -> Result<ParsedLayout, LayoutError> {
    let with_area =
        || elements.iter().filter_map(|it| Some((it, it.frame.filter(|it| !it.is_zero_area())?)));
    let Some((outermost, frame)) = with_area().next() else {
        return Err(start
            .error("the dump has no element with a frame")
            .help("dump the screen again"));
    };
    let is_whole_screen = outermost.class == "Application" || outermost.role == Role::Window;
    let extent =
        if is_whole_screen { frame } else { with_area().fold(frame, |all, (_, it)| all.union(it)) };
    let screen = Size::new(extent.x1, extent.y1);
    for application in elements.iter_mut().filter(|element| element.class == "Application") {
        application.frame.get_or_insert(screen.to_rect());
    }
    let mut parsed = accessible::parsed(elements, Platform::Ios, screen);
    if !is_whole_screen {
        parsed.notes.assume(Assumed::ScreenSize);
    }
    Ok(parsed)
}
