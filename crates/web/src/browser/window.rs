//! A page as a person sees it: on the screen, or as a picture.

use std::time::{Duration, Instant};

use serde_json::json;
use touchtrace_capture::{Axis, Placement};

use super::{Browser, Tab};
use crate::{Error, Page};

/// A page that is open on the desktop.
pub struct Window<'a>(Tab<'a>);

impl Browser {
    pub fn show<'a>(&'a self, page: &'a Page) -> Result<Window<'a>, Error> {
        Tab::open(self, page).map(Window)
    }

    /// The page as it starts, as a `data:` URL.
    pub fn screenshot(&self, page: &Page) -> Result<String, Error> {
        let picture = Tab::open(self, page)?
            .call("Page.captureScreenshot", json!({ "format": "jpeg", "quality": 85 }))?;
        Ok(format!("data:image/jpeg;base64,{}", picture["data"].as_str().unwrap_or_default()))
    }
}

impl Window<'_> {
    /// Where the page lies on a touchscreen that covers its screen, the same way up.
    pub fn placement(&mut self, [x, y]: [Axis; 2]) -> Result<Placement, Error> {
        let numbers = self.0.evaluate(
            "[screenX % screen.width, screenY % screen.height + outerHeight - innerHeight, \
              innerWidth, innerHeight, screen.width, screen.height].join()",
        )?;
        let numbers: Vec<f64> =
            numbers["value"].as_str().unwrap_or_default().split(',').flat_map(str::parse).collect();
        let [left, top, width, height, screen_width, screen_height] = numbers[..] else {
            return Err(self.0.failure("the browser does not say where its window is"));
        };
        let (a, d) = (screen_width / x.span(), screen_height / y.span());
        Ok(Placement::new(
            [a, 0.0, 0.0, d, -a * f64::from(x.min) - left, -d * f64::from(y.min) - top],
            [width, height],
        ))
    }

    /// Answers the page's requests for so long. Fails once the window is closed.
    pub fn serve(&mut self, duration: Duration) -> Result<(), Error> {
        self.0.news.clear();
        self.0.serve_until(Instant::now() + duration)?;
        self.0.settle()
    }
}
