//! How a layout is read.

use crate::{SafeArea, ScreenSpec, SizeClasses};

/// How to read what a file leaves open.
///
/// ```
/// use touchtrace_layout::Options;
///
/// let dump = br#"<hierarchy><node bounds="[0,0][1080,1920]"/></hierarchy>"#;
/// let document = Options::default().density(3.0).parse("window_dump.xml", dump)?;
///
/// assert_eq!(document.layout().size.width, 360.0);
/// # Ok::<(), touchtrace_layout::LayoutError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) density: Option<f64>,
    pub(crate) screen: Option<ScreenSpec>,
    pub(crate) safe_area: Option<SafeArea>,
    pub(crate) size_classes: Option<SizeClasses>,
    pub(crate) stored_frames: bool,
    pub(crate) needed: Needed,
}

/// The scenes of a storyboard that are worth solving. A scene is named as for
/// [`Document::find_scene`], or is the initial one.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub enum Needed {
    #[default]
    All,
    Only(Option<String>),
    /// It, and those that its segues lead to.
    From(Option<String>),
}

impl Options {
    /// The pixels to a point in an Android dump. Without it, a pixel is a point.
    #[must_use]
    pub fn density(mut self, pixels_per_point: f64) -> Self {
        self.density = Some(pixels_per_point);
        self
    }

    /// Solves a storyboard's constraints for this screen.
    #[doc(hidden)]
    #[must_use]
    pub fn screen(
        self,
        screen: Option<ScreenSpec>,
        safe_area: Option<SafeArea>,
        size_classes: Option<SizeClasses>,
    ) -> Self {
        Self { screen, safe_area, size_classes, ..self }
    }

    /// Takes a storyboard's frames as they are stored: no constraint is solved and no bar is
    /// placed.
    #[must_use]
    pub fn stored_frames(self, stored_frames: bool) -> Self {
        Self { stored_frames, ..self }
    }

    /// The other scenes keep their stored frames.
    #[doc(hidden)]
    #[must_use]
    pub fn solving(self, needed: Needed) -> Self {
        Self { needed, ..self }
    }
}
