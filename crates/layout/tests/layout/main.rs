//! Layouts of every format, judged by what a touch hits in them. The samples are synthetic.

mod auto_layout;
mod damaged;
mod dumps;
mod edits;
mod excerpts;
mod interface_builder;
mod matching;
mod pasted;
mod toml;

use touchtrace_dispatch_core::{Point, Screen, View};
use touchtrace_layout::{Assumed, Document, Options};

const STORYBOARD: &str = include_str!("samples/shop.storyboard");
const XIB: &str = include_str!("samples/tile.xib");
const RECURSIVE_DESCRIPTION: &str = include_str!("samples/window.txt");
const XCUITEST: &str = include_str!("samples/app.txt");
const APPIUM: &str = include_str!("samples/appium.xml");
const ANDROID: &str = include_str!("samples/android.xml");
const TOML: &str = "size = [390, 844]\n\n[[view]]\nid = \"crème\"\nframe = [0, 0, 100, 100]\n";
const SAMPLES: [&str; 7] =
    [TOML, STORYBOARD, XIB, RECURSIVE_DESCRIPTION, XCUITEST, APPIUM, ANDROID];

#[track_caller]
fn parse(text: impl AsRef<[u8]>) -> Document {
    Document::parse("sample", text.as_ref()).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn as_stored(text: &str) -> Document {
    Options::default().stored_frames(true).parse("sample", text.as_bytes()).unwrap()
}

/// Two versions of a layout, read from files called `before` and `after`.
fn pair(before: &str, after: &str) -> (Document, Document) {
    let folder = tempfile::tempdir().unwrap();
    let [before, after] = [("before", before), ("after", after)].map(|(name, text)| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    });
    Options::default().open_pair(before, after).unwrap()
}

/// Asserts that the text is refused with a message that holds each of `words`.
#[track_caller]
fn refused(text: impl AsRef<[u8]>, words: &[&str]) {
    let message = Document::parse("sample", text.as_ref()).expect_err("it was read").to_string();
    for word in words {
        assert!(message.contains(word), "no {word:?} in:\n{message}");
    }
}

/// The id of the view at a point, or `-`.
fn hit(document: &Document, x: u32, y: u32) -> &'static str {
    let point = Point::new(x.into(), y.into());
    Screen::new(document.tree()).hit_test(point).map_or("-", |id| id.as_str())
}

#[track_caller]
fn view<'a>(document: &'a Document, id: &str) -> &'a View {
    document.tree().view(id.into()).unwrap_or_else(|| panic!("no {id} in:\n{}", document.to_toml()))
}

/// The ids that an assumption is about.
fn assumed(document: &Document, kind: Assumed) -> Vec<&'static str> {
    let instances =
        document.assumptions().iter().filter(|it| it.kind == kind).flat_map(|it| &it.instances);
    instances.filter_map(|instance| Some(instance.id?.as_str())).collect()
}
