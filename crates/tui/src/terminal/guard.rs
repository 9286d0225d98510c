//! Takes the terminal over, and gives it back as it was.

use std::io::{self, BufWriter, Stdout};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering};

use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::cursor::Show;
use ratatui::crossterm::execute;
use ratatui::crossterm::style::Print;
use ratatui::crossterm::terminal::{self, Clear, ClearType};

/// Reports presses, drags and the wheel, in SGR form. Crossterm's own command would also report
/// every idle movement of the pointer, and wake us for it.
const MOUSE_ON: &str = "\x1b[?1000h\x1b[?1002h\x1b[?1006h";
const MOUSE_OFF: &str = "\x1b[?1006l\x1b[?1002l\x1b[?1000l";

/// Holds a whole frame, so that it reaches the terminal in one write and does not tear.
const FRAME_BYTES: usize = 64 * 1024;

static TAKEN: AtomicBool = AtomicBool::new(false);

/// The terminal in raw mode on its alternate screen, until this is dropped.
///
/// Ratatui's own drop is left out: after a hang-up it panics, in reporting that it cannot write.
pub(super) struct Guard(pub(super) ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>);

impl Guard {
    pub(super) fn take() -> io::Result<Self> {
        let output = BufWriter::with_capacity(FRAME_BYTES, io::stdout());
        let guard = Self(ManuallyDrop::new(Terminal::new(CrosstermBackend::new(output))?));
        terminal::enable_raw_mode()?;
        TAKEN.store(true, Ordering::SeqCst);
        execute!(
            io::stdout(),
            terminal::EnterAlternateScreen,
            Clear(ClearType::All),
            Print(MOUSE_ON)
        )?;
        Ok(guard)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        give_back();
    }
}

/// Restores the terminal, once, from any thread.
pub(super) fn give_back() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        // These fail only when the terminal has hung up, and then there is nothing to restore.
        let _ = execute!(io::stdout(), Print(MOUSE_OFF), terminal::LeaveAlternateScreen, Show);
        let _ = terminal::disable_raw_mode();
    }
}
