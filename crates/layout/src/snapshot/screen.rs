//! How large the screen is. AT-SPI cannot say: its desktop always claims 1024 by 768.

use touchtrace_dispatch_core::Rect;
use x11rb::connection::Connection;

/// The X screen, which XWayland has too, or else as much as `windows` need.
pub(super) fn whole(windows: Rect, warnings: &mut Vec<String>) -> Rect {
    let Ok((display, index)) = x11rb::connect(None) else {
        warnings.push(
            "no X display tells the size of the screen, so it ends with the windows; give \
             --screen WIDTHxHEIGHT"
                .to_owned(),
        );
        return Rect::new(0.0, 0.0, windows.x1.max(1.0), windows.y1.max(1.0));
    };
    let screen = &display.setup().roots[index];
    Rect::new(0.0, 0.0, screen.width_in_pixels.into(), screen.height_in_pixels.into())
}

pub(super) fn doubt_about_position(windows: Rect, monitor: Rect) -> Option<String> {
    let on_wayland = std::env::var_os("WAYLAND_DISPLAY").is_some();
    let doubt = if windows.intersect(monitor).is_zero_area() {
        "the application's windows lie outside the screen, so no touch reaches them"
    } else if on_wayland
        && windows.x0 <= 0.0
        && windows.y0 <= 0.0
        && !windows.contains_rect(monitor)
    {
        "Wayland does not tell a window where it is, so it is placed in the top left corner; make \
         it full screen, or start it with GDK_BACKEND=x11 or QT_QPA_PLATFORM=xcb"
    } else {
        return None;
    };
    Some(doubt.to_owned())
}
