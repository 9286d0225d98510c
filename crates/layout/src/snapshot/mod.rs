//! The layout of a running Linux application, read over AT-SPI and placed on its screen.

mod bus;
mod roles;
mod screen;
mod walk;

use futures_lite::future::block_on;
use touchtrace_dispatch_core::Rect;

pub use self::bus::Application;
use self::bus::Bus;
use crate::formats::dump::Element;
use crate::formats::dump::accessible::{self, Platform};
use crate::{Document, Format, LayoutError};

const HOW_TO_BE_SEEN: &str = "\
GTK 3 applications are always listed. Start a Qt one with QT_LINUX_ACCESSIBILITY_ALWAYS_ON=1, \
Firefox with GNOME_ACCESSIBILITY=1, and Chromium or Electron with ACCESSIBILITY_ENABLED=1 and \
--force-renderer-accessibility";

/// The applications of this desktop session that can be read.
pub fn applications() -> Result<Vec<Application>, LayoutError> {
    block_on(async { Bus::connect().await?.applications().await })
}

/// Reads the application that has `query` as its process id, its name or a part of its name.
///
/// `monitor` is the part of the desktop that the touchscreen covers. Without it, that is the whole.
pub fn take(query: &str, monitor: Option<Rect>) -> Result<Document, LayoutError> {
    let (name, walk::Walked { mut elements, mut warnings }) = block_on(async {
        let bus = Bus::connect().await?;
        let application = find(bus.applications().await?, query)?;
        if bus.is_gtk_4(&application).await {
            let error = LayoutError::new(format!(
                "{application} uses GTK 4, which does not tell where its widgets are on the screen"
            ));
            return Err(error.help("describe its window in layout TOML"));
        }
        let walked = walk::walk(&bus, &application.root, &application.to_string()).await?;
        Ok::<_, LayoutError>((application.name, walked))
    })?;
    let Some(windows) = extent_of_windows(&elements) else {
        let error = LayoutError::new(format!("{name} shows no window"));
        return Err(error.help("bring its window to the screen, and try again"));
    };

    let monitor = monitor.unwrap_or_else(|| screen::whole(windows, &mut warnings));
    warnings.extend(screen::doubt_about_position(windows, monitor));
    for frame in elements.iter_mut().filter_map(|element| element.frame.as_mut()) {
        *frame = *frame - monitor.origin().to_vec2();
    }
    let mut parsed = accessible::parsed(elements, Platform::Desktop, monitor.size());
    parsed.notes.warnings.extend(warnings);
    Document::compile(name, Format::Snapshot, parsed)
}

fn extent_of_windows(elements: &[Element]) -> Option<Rect> {
    let windows = elements.iter().filter(|element| element.parent.is_none() && element.visible);
    windows.filter_map(|window| window.frame).reduce(|all, window| all.union(window))
}

fn find(mut running: Vec<Application>, query: &str) -> Result<Application, LayoutError> {
    let folded = query.to_lowercase();
    let ways: [&dyn Fn(&Application) -> bool; 3] = [
        &|it| it.process.is_some_and(|process| query.parse() == Ok(process)),
        &|it| it.name.to_lowercase() == folded,
        &|it| it.name.to_lowercase().contains(&folded),
    ];
    let listed =
        |all: &[Application]| all.iter().map(|it| format!("\n    {it}")).collect::<String>();
    let Some(matches) = ways.iter().find(|matches| running.iter().any(matches)) else {
        let others = if running.is_empty() { ", nor any other" } else { "; these are:" };
        let message =
            format!("no application \"{query}\" is accessible{others}{}", listed(&running));
        return Err(LayoutError::new(message).help(HOW_TO_BE_SEEN));
    };
    running.retain(matches);
    if running.len() > 1 {
        let message = format!("several applications fit \"{query}\":{}", listed(&running));
        return Err(LayoutError::new(message).help("name one by its process id"));
    }
    Ok(running.remove(0))
}
