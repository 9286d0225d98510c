use touchtrace_dispatch_core::{Handling, Size, ViewKind};
use touchtrace_layout::{Assumed, Options};

use crate::{ANDROID, APPIUM, RECURSIVE_DESCRIPTION, XCUITEST, assumed, hit, parse, view};

#[test]
fn a_description_counts_from_the_content_offset_and_ignores_nested_fields() {
    let document = parse(RECURSIVE_DESCRIPTION);
    assert_eq!(document.layout().views.len(), 7);
    assert_eq!(
        [hit(&document, 30, 130), hit(&document, 210, 130)],
        ["Let's go; 1 < 2", "Two lines"]
    );
    assert_eq!(view(&document, "Let's go; 1 < 2").kind, ViewKind::Button);
    assert_eq!(view(&document, "Feed").scroll.content_size, Size::new(390.0, 1500.0));
}

#[test]
fn a_transformed_view_covers_its_printed_frame() {
    let document = parse(RECURSIVE_DESCRIPTION);
    assert_eq!(view(&document, "Ribbon").frame.size, Size::new(100.0, 20.0));
    assert_eq!([hit(&document, 310, 790), hit(&document, 290, 750)], ["Ribbon", "UIWindow"]);
}

#[test]
fn further_windows_lie_on_top_but_the_keyboards_lets_touches_through() {
    let keyboard = "<UITextEffectsWindow: 0x1; frame = (0 0; 390 844); layer = <CALayer: 0x2>>\n";
    let document = parse(format!("{RECURSIVE_DESCRIPTION}{keyboard}"));
    assert_eq!(assumed(&document, Assumed::PassThrough), ["UITextEffectsWindow"]);
    assert_eq!(hit(&document, 210, 130), "Two lines");
}

#[test]
fn quotes_commas_and_line_breaks_in_a_label_are_not_fields() {
    let document = parse(XCUITEST);
    let (pay, long) = (view(&document, "pay"), view(&document, "Two lines, Disabled"));
    assert_eq!((pay.name.unwrap().as_str(), pay.control.enabled), ("Pay, it's 'safe'", false));
    assert!(long.control.enabled);
    assert_eq!(view(&document, "tip").control.value, 0.25);
    assert_eq!(document.layout().views.len(), 12);
}

#[test]
fn older_xcode_prints_the_same_tree() {
    let document = parse(
        "Element subtree:\n →Application 0x1: {{0.0, 0.0}, {375.0, 667.0}}, label: 'Shop'\n    \
         Window 0x2: Main Window, {{0.0, 0.0}, {375.0, 667.0}}\n      \
         Button 0x3: traits: 8589934593, {{10.0, 10.0}, {50.0, 50.0}}, label: 'Pay'\n",
    );
    assert_eq!(hit(&document, 20, 20), "Pay");
}

#[test]
fn bars_lie_on_top_and_empty_layers_and_a_buttons_text_take_nothing() {
    let document = parse(XCUITEST);
    assert_eq!([hit(&document, 20, 60), hit(&document, 200, 60)], ["Back", "Cart"]);
    assert_eq!(hit(&document, 40, 320), "Two lines, Disabled");
}

#[test]
fn a_presented_screen_and_an_alert_cover_what_is_under_them() {
    let with = |lines: &str| {
        parse(XCUITEST.replace("Path to element:", &format!("{lines}\nPath to element:")))
    };
    let sheet = with(
        "      Other, 0x1, {{0.0, 0.0}, {390.0, 844.0}}, identifier: 'sheet'\n        \
         StaticText, 0x2, {{0.0, 700.0}, {390.0, 44.0}}, label: 'Wait'",
    );
    assert_eq!([hit(&sheet, 20, 60), hit(&sheet, 20, 710)], ["sheet", "Wait"]);
    let alert = with("        Alert, 0x1, {{60.0, 350.0}, {270.0, 140.0}}, label: 'Sure?'");
    assert_eq!(hit(&alert, 20, 60), "Sure?");
}

#[test]
fn text_hides_no_control_and_a_keyboards_window_only_its_keys() {
    let document = parse(APPIUM);
    assert_eq!([hit(&document, 320, 710), hit(&document, 320, 690)], ["pay", "Sale"]);
    assert_eq!(hit(&document, 100, 800), "Keyboard");
    assert_eq!(view(&document, hit(&document, 50, 130)).kind, ViewKind::Cell);
}

#[test]
fn only_what_is_invisible_where_it_could_be_seen_is_hidden() {
    assert_eq!(assumed(&parse(APPIUM), Assumed::Invisible), ["covered"]);
}

#[test]
fn on_android_a_touch_goes_to_the_topmost_view_that_wants_it() {
    let document = parse(ANDROID);
    assert_eq!([hit(&document, 100, 100), hit(&document, 100, 500)], ["shop:id/pay", "Card"]);
    assert_eq!([hit(&document, 100, 700), hit(&document, 100, 1800)], ["Apples", "Home"]);
    assert_eq!(hit(&document, 100, 1400), "window");
}

#[test]
fn a_disabled_android_button_keeps_the_touch() {
    let document = parse(ANDROID);
    assert_eq!(hit(&document, 600, 500), "Undo");
    assert_eq!(view(&document, "Undo").responder.touches, Handling::Handle.into());
}

#[test]
fn a_density_turns_pixels_into_points() {
    let document = Options::default().density(3.0).parse("dump", ANDROID.as_bytes()).unwrap();
    assert_eq!(document.layout().size, Size::new(360.0, 640.0));
    assert_eq!([hit(&document, 179, 30), hit(&document, 180, 30)], ["shop:id/pay", "Card"]);
}

#[test]
fn a_label_may_be_a_built_in_id() {
    assert_eq!(hit(&parse(ANDROID.replace("Home", "window")), 100, 1800), "TextView:window");
}

#[test]
fn a_view_with_the_null_rectangle_has_no_frame() {
    let document = parse(RECURSIVE_DESCRIPTION.replace("(200 220; 100 44)", "(inf inf; 0 0)"));
    assert_eq!(assumed(&document, Assumed::Frameless), ["Two lines"]);
}
