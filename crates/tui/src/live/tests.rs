//! The live view, from messages to cells and to its archive.

use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use ratatui::crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;
use tempfile::TempDir;
use touchtrace_capture::live::{Destination, Reading, SyntheticFinger};
use touchtrace_capture::{Event, Options, Recording};
use touchtrace_dispatch_core::{Point, ViewTree};
use touchtrace_layout::Document;
use touchtrace_replay::{Mapping, Outcomes, Source};

use super::LiveSession;
use super::state::LiveView;
use crate::keys::Key;
use crate::terminal::{App, Message};

const SHOP: &str = r#"size = [390, 660]
view = [
    { id = "photo", frame = [15, 15, 360, 120] },
    { id = "list", kind = "scroll", frame = [15, 150, 360, 360], content-size = [360, 2400] },
    { id = "tea", parent = "list", kind = "button", frame = [15, 30, 330, 90], action = "add-tea" },
    { id = "jam", parent = "list", kind = "button", frame = [15, 390, 330, 90], action = "add-jam" },
    { id = "pay", kind = "button", frame = [15, 540, 360, 90], action = "checkout" },
]
recognizer = [{ id = "hold", view = "photo", kind = "long-press", action = "preview" }]
"#;
const WIDE: &str = r#"size = [1200, 600]
view = [{ id = "go", kind = "button", frame = [450, 210, 300, 150], action = "start" }]
"#;

const PAY: Point = Point::new(100.0, 585.0);
const PHOTO: Point = Point::new(200.0, 75.0);
const SIZES: [[u16; 2]; 2] = [[80, 24], [160, 48]];

/// A studio with a clock that only the test moves.
struct Bench {
    view: LiveView,
    tree: ViewTree,
    buffer: Buffer,
    start: Instant,
    elapsed: Duration,
    panel: SyntheticFinger,
    folder: TempDir,
}

impl Bench {
    fn new(
        layout: &str,
        [width, height]: [u16; 2],
        open: impl FnOnce(LiveSession, Instant) -> LiveView,
    ) -> Self {
        let tree = Document::parse("shop.toml", layout.as_bytes()).unwrap().tree().clone();
        let (folder, start) = (tempfile::tempdir().unwrap(), Instant::now());
        let destination = Destination::claim(&folder.path().join("out.touch"), false).unwrap();
        let session = LiveSession {
            title: "shop.toml".into(),
            tree: tree.clone(),
            destination,
            duration: None,
        };
        let (view, buffer) = (open(session, start), Buffer::empty(Rect::new(0, 0, width, height)));
        let panel = SyntheticFinger::default();
        let mut bench = Self { view, tree, buffer, start, elapsed: Duration::ZERO, panel, folder };
        bench.wait(0);
        bench
    }

    fn with_mouse(layout: &str, size: [u16; 2]) -> Self {
        Self::new(layout, size, |session, now| LiveView::with_mouse(session, now).unwrap())
    }

    fn with_panel(size: [u16; 2]) -> Self {
        let device = SyntheticFinger::device([2000.0, 1200.0]);
        Self::new(SHOP, size, |session, now| LiveView::with_device(session, device, now))
    }

    fn tell(&mut self, message: Message<Reading>) {
        assert!(self.view.handle(message, self.start + self.elapsed).is_continue());
        self.buffer.reset();
        self.view.draw(&mut self.buffer);
    }

    fn wait(&mut self, millis: u64) {
        self.elapsed += Duration::from_millis(millis);
        self.tell(Message::Tick(Duration::ZERO));
    }

    fn mouse(&mut self, kind: fn(MouseButton) -> MouseEventKind, at: Point) {
        let Position { x: column, y: row } = self.view.drawn.viewport.cell_at(at).unwrap();
        let kind = kind(MouseButton::Left);
        self.tell(Message::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
        self.wait(40);
    }

    fn click(&mut self, at: Point) {
        self.mouse(MouseEventKind::Down, at);
        self.mouse(MouseEventKind::Up, at);
    }

    fn send(&mut self, events: Vec<Event>) {
        events.into_iter().for_each(|event| self.tell(Message::News(Reading::Event(event))));
    }

    /// The terminal lies off-centre on the panel. The lift is stamped 50 ms after the landing, and
    /// read `late` milliseconds after it.
    fn touch(&mut self, cell: Position, late: u64) {
        let time = self.elapsed.as_micros() as u64;
        let landing = self
            .panel
            .press(time, [300.0 + 9.0 * f64::from(cell.x), 90.0 + 19.0 * f64::from(cell.y)]);
        self.send(landing);
        self.wait(late);
        let lift = self.panel.lift(time + 50_000);
        self.send(lift);
    }

    fn calibrate(&mut self) {
        for _ in 0..2 {
            self.touch(self.mark(), 50);
        }
    }

    fn mark(&self) -> Position {
        self.buffer.area.positions().find(|&cell| self.buffer[cell].symbol() == "✚").unwrap()
    }

    fn cell(&self, at: Point) -> Position {
        self.view.drawn.viewport.cell_at(at).unwrap()
    }

    fn is_lit(&self, at: Point) -> bool {
        self.buffer[self.cell(at)].modifier.contains(Modifier::REVERSED)
    }

    fn text(&self) -> String {
        let row =
            |row: Rect| row.positions().map(|cell| self.buffer[cell].symbol()).collect::<String>();
        self.buffer.area.rows().map(|it| row(it).trim_end().to_owned() + "\n").collect()
    }

    /// Finishes the archive, and gives the actions that it replays to.
    fn replayed(self) -> Vec<String> {
        self.view.finish().unwrap().unwrap();
        let recording =
            Recording::open(self.folder.path().join("out.touch"), &Options::default()).unwrap();
        let mut outcomes = Outcomes::default();
        let source = Source::new(&recording, &self.tree, Mapping::default()).unwrap();
        source.replay(&self.tree, &mut outcomes).unwrap();
        outcomes.drain().flat_map(|it| it.outcome.actions()).map(|name| name.to_string()).collect()
    }
}

#[test]
fn calibration_screen() {
    for size @ [width, height] in SIZES {
        let mut bench = Bench::with_panel(size);
        bench.touch(bench.mark(), 50);
        insta::assert_snapshot!(format!("calibrating_{width}x{height}"), bench.text());
    }
}

#[test]
fn recording_screen() {
    for size @ [width, height] in SIZES {
        let mut bench = Bench::with_mouse(SHOP, size);
        bench.click(Point::new(200.0, 225.0));
        bench.click(PHOTO);
        bench.mouse(MouseEventKind::Down, PAY);
        bench.mouse(MouseEventKind::Drag, Point::new(300.0, 585.0));
        insta::assert_snapshot!(format!("recording_{width}x{height}"), bench.text());
    }
}

#[test]
fn a_wide_layout_takes_the_whole_screen() {
    let mut bench = Bench::with_mouse(WIDE, SIZES[0]);
    bench.click(Point::new(480.0, 290.0));
    insta::assert_snapshot!(bench.text());
}

#[test]
fn a_button_is_lit_while_the_mouse_holds_it_and_replays_to_its_action() {
    let (mut bench, beside) = (Bench::with_mouse(SHOP, SIZES[0]), Point::new(300.0, 585.0));
    bench.mouse(MouseEventKind::Down, PAY);
    assert!(bench.is_lit(beside));
    bench.mouse(MouseEventKind::Up, PAY);
    assert!(!bench.is_lit(beside) && bench.text().contains("fires checkout"));
    assert_eq!(bench.replayed(), ["checkout"]);
}

#[test]
fn a_flung_list_glides_and_then_nothing_asks_to_be_woken() {
    let mut bench = Bench::with_mouse(SHOP, SIZES[0]);
    assert_eq!(bench.view.next_tick(), None);
    bench.mouse(MouseEventKind::Down, Point::new(200.0, 480.0));
    for y in [420.0, 360.0, 300.0] {
        bench.mouse(MouseEventKind::Drag, Point::new(200.0, y));
    }
    bench.mouse(MouseEventKind::Up, Point::new(200.0, 300.0));
    assert!(bench.text().contains("jam") && !bench.text().contains("│tea"), "{}", bench.text());

    let mut ticks = 0;
    while let Some(wait) = bench.view.next_tick() {
        bench.wait(wait.as_millis() as u64 + 1);
        ticks += 1;
        assert!(ticks < 1000, "it never rests");
    }
    assert!(ticks > 10 && bench.text().contains("scrolls \"list\""), "{ticks}\n{}", bench.text());
}

#[test]
fn a_timer_fires_under_a_still_finger() {
    let mut bench = Bench::with_mouse(SHOP, SIZES[0]);
    bench.mouse(MouseEventKind::Down, PHOTO);
    assert_eq!(bench.view.next_tick(), Some(Duration::from_millis(460)));
    assert!(!bench.text().contains("preview"));
    bench.wait(460);
    assert!(bench.text().contains("fires preview"), "{}", bench.text());
}

#[test]
fn a_lift_that_is_read_late_still_beats_the_timer() {
    let mut bench = Bench::with_panel(SIZES[0]);
    bench.calibrate();
    bench.touch(bench.cell(PHOTO), 900);
    assert!(bench.text().contains("does nothing") && !bench.text().contains("preview"));
    assert_eq!(bench.replayed(), [""; 0]);
}

#[test]
fn a_calibrated_archive_replays_to_what_was_touched() {
    for size in SIZES {
        let mut bench = Bench::with_panel(size);
        bench.calibrate();
        bench.touch(bench.cell(Point::new(40.0, 200.0)), 50);
        bench.wait(500);
        bench.touch(bench.cell(Point::new(360.0, 615.0)), 50);
        assert!(bench.text().contains("2 touches"), "the marks are no part of the recording");
        assert_eq!(bench.replayed(), ["add-tea", "checkout"]);
    }
}

#[test]
fn touching_one_mark_twice_starts_over_and_leaves_no_file() {
    let mut bench = Bench::with_panel(SIZES[0]);
    let first = bench.mark();
    bench.touch(first, 50);
    bench.touch(first, 50);
    assert!(bench.text().contains("too close together") && bench.mark() == first);

    assert!(bench.view.handle(Message::Key(Key::Char('q')), bench.start).is_break());
    assert_eq!(bench.view.finish().unwrap(), None);
    assert_eq!(bench.folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn resizing_after_calibration_is_warned_of_and_no_size_panics() {
    let mut bench = Bench::with_panel(SIZES[0]);
    bench.calibrate();
    for (width, height) in [(0, 0), (1, 1), (60, 18), (61, 200), (500, 18), (100, 30)] {
        Bench::with_panel([width, height]).tell(Message::Key(Key::Char('?')));
        bench.buffer.resize(Rect::new(0, 0, width, height));
        bench.wait(1);
    }
    assert!(bench.text().contains("resized: touches line up at 80×24"));
}

#[test]
fn a_duration_ends_the_recording() {
    let limited = |session, now| {
        LiveView::with_mouse(LiveSession { duration: Some(Duration::from_secs(3)), ..session }, now)
            .unwrap()
    };
    let mut bench = Bench::new(SHOP, SIZES[0], limited);
    bench.wait(1000);
    assert_eq!(bench.view.next_tick(), Some(Duration::from_secs(2)));
    let end = bench.start + Duration::from_secs(3);
    assert!(bench.view.handle(Message::Tick(Duration::ZERO), end).is_break());
}
