//! A page on the desktop, as `record --page` shows it.

use std::time::Duration;

use touchtrace_capture::Axis;
use touchtrace_dispatch_core::Size;
use touchtrace_web::{Browser, Page, Settings};

#[test]
#[ignore = "needs a browser and a display: cargo xtask web-tests"]
fn the_middle_of_the_touchscreen_is_near_that_of_the_page() {
    let page = Page::bundled("a.html", &[("a.html", b"<!doctype html>")]);
    let settings = Settings {
        program: None,
        screen: Size::new(1.0, 1.0),
        is_mobile: false,
        allowed_hosts: Vec::new(),
        is_real_pace: true,
        is_shown: true,
    };
    let browser = Browser::start(settings, &[&page]).unwrap();
    let mut window = browser.show(&page).unwrap();
    let placement = window.placement([Axis { max: 4095, ..Axis::default() }; 2]).unwrap();
    window.serve(Duration::from_millis(10)).unwrap();

    // With no window manager it is not quite full screen.
    let [x, y] = placement.to_layout(2048.0, 2048.0);
    assert!((x - 400.0).abs() < 30.0 && (y - 300.0).abs() < 30.0, "{placement:?}");
    assert!(placement.size[0] > 400.0 && placement.size[0] <= 800.0, "{placement:?}");
}
