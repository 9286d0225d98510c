//! Screens full of buttons.

use touchtrace_dispatch_core::{
    Handling, Layout, Recognizer, RecognizerKind, Scene, Size, View, ViewKind,
};

use super::SCREEN;

/// Columns of rows of buttons.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    columns: u32,
    rows: u32,
    buttons: u32,
}

impl Grid {
    /// 1,011 views, the window included.
    pub const USUAL: Self = Self { columns: 10, rows: 20, buttons: 4 };
    /// 10,021 views.
    pub const TENFOLD: Self = Self { columns: 20, rows: 100, buttons: 4 };

    /// Every view takes touches. A strip of each row shows between its buttons, and each button
    /// has an action of its own.
    pub fn layout(self) -> Layout {
        let mut layout = window();
        let width = layout.size.width / f64::from(self.columns);
        let height = layout.size.height / f64::from(self.rows);
        let pitch = width / f64::from(self.buttons);
        for c in 0..self.columns {
            let frame = [f64::from(c) * width, 0.0, width, layout.size.height];
            let column = container(&format!("c{c}"), frame);
            let column_id = column.id;
            layout.views.push(column);
            for r in 0..self.rows {
                let frame = [0.0, f64::from(r) * height, width, height];
                let row = container(&format!("c{c}-r{r}"), frame).inside(column_id);
                let row_id = row.id;
                layout.views.push(row);
                layout.views.extend((0..self.buttons).map(|b| {
                    let frame = [f64::from(b) * pitch + 1.0, 1.0, pitch - 2.0, height - 2.0];
                    button(&format!("c{c}-r{r}-b{b}"), frame).inside(row_id)
                }));
            }
        }
        layout
    }
}

/// `side` × `side` buttons that tile the window, all of them its children.
pub fn siblings(side: u32) -> Layout {
    let mut layout = window();
    let tile = layout.size / f64::from(side);
    layout.views.extend((0..side * side).map(|n| {
        let [x, y] = [f64::from(n % side) * tile.width, f64::from(n / side) * tile.height];
        button(&format!("b{n}"), [x, y, tile.width, tile.height])
    }));
    layout
}

/// The height of a [`row`].
pub const ROW: f64 = 44.0;

/// Buttons one below the other, in a window with room for one more.
pub fn rows(count: u32) -> Layout {
    let mut layout = Layout::new(390.0, f64::from(count + 1) * ROW);
    layout.views.extend((0..count).map(|n| row(&format!("row{n}"), f64::from(n) * ROW)));
    layout
}

/// A button as wide as [`rows`].
pub fn row(id: &str, top: f64) -> View {
    button(id, [0.0, top, 390.0, ROW])
}

/// Scenes of 10 × 10 buttons, of which only the first ever shows.
pub fn scenes(unreached: u32) -> Layout {
    let mut layout = window();
    for number in 0..=unreached {
        let scene = Scene::new(format!("scene{number}"));
        let mut root =
            container(&format!("root{number}"), [0.0, 0.0, layout.size.width, layout.size.height]);
        root.scene = Some(scene.id);
        let buttons = siblings(10).views.into_iter();
        let buttons = buttons
            .map(|it| button(&format!("{}-{}", scene.id, it.id), it.frame.into()).inside(root.id));
        layout.views.extend(buttons);
        layout.views.push(root);
        layout.scenes.push(scene);
    }
    layout
}

/// Makes each button a plain view that handles its touches, as Qt's widgets do.
pub fn without_controls(mut layout: Layout) -> Layout {
    for view in &mut layout.views {
        let parent = view.parent;
        *view = container(&view.id, view.frame.into());
        view.parent = parent;
    }
    layout
}

/// Puts a tap, a long-press and a pan recognizer above every touch.
pub fn with_recognizers(mut layout: Layout) -> Layout {
    let kinds = [
        ("window-tap", RecognizerKind::Tap),
        ("window-long-press", RecognizerKind::LongPress),
        ("window-pan", RecognizerKind::Pan),
    ];
    layout.recognizers.extend(kinds.map(|(id, kind)| {
        let mut recognizer = Recognizer::new(id, kind, "window");
        recognizer.actions.push(id.into());
        recognizer
    }));
    layout
}

/// Moves all views into one scroll view as large as the window.
pub fn scrolled(mut layout: Layout) -> Layout {
    let Size { width, height } = layout.size;
    let list = View::new("list", ViewKind::Scroll, [0.0, 0.0, width, height]);
    for view in &mut layout.views {
        view.parent.get_or_insert(list.id);
    }
    layout.views.push(list);
    layout
}

fn window() -> Layout {
    Layout::new(SCREEN[0].into(), SCREEN[1].into())
}

fn container(id: &str, frame: [f64; 4]) -> View {
    let mut view = View::new(id, ViewKind::View, frame);
    view.responder.touches = Handling::Handle.into();
    view
}

fn button(id: &str, frame: [f64; 4]) -> View {
    let mut view = View::new(id, ViewKind::Button, frame);
    view.control.primary_actions.push(format!("press-{id}").as_str().into());
    view
}
