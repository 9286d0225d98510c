//! Every colour. None is the only sign of anything: a word, a symbol or a line's weight says it
//! too.
//!
//! The background and plain text are the terminal's own. The colours are mid-tones of the fixed
//! 256-colour palette, which read on white and on black, so nothing need be detected.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

use crate::trace::Meaning;

const RED: Color = Color::Indexed(167);
const AMBER: Color = Color::Indexed(166);
const GREEN: Color = Color::Indexed(29);
const BLUE: Color = Color::Indexed(32);
const VIOLET: Color = Color::Indexed(134);
const GREY: Color = Color::Indexed(244);

pub(crate) const PLAIN: Style = Style::new();
pub(crate) const STRONG: Style = Style::new().bold();
/// Borders, captions and whatever takes no part.
pub(crate) const FAINT: Style = Style::new().fg(GREY);
/// Keys, controls and the pane that has the focus.
pub(crate) const ACCENT: Style = Style::new().fg(BLUE);
/// What was hit, fired or fixed.
pub(crate) const GOOD: Style = Style::new().fg(GREEN).bold();
/// What was delayed or changed.
pub(crate) const CAUTION: Style = Style::new().fg(AMBER);
/// What was lost or cancelled.
pub(crate) const BAD: Style = Style::new().fg(RED).bold();
pub(crate) const FINGER: Style = Style::new().fg(VIOLET).bold();
/// The chosen row, and a control that is lit under a finger.
pub(crate) const SELECTED: Style = Style::new().reversed();
/// The name of the screen, in the top line.
pub(crate) const BADGE: Style = Style::new().fg(BLUE).reversed().bold();

/// The symbol and the style of an event, wherever it is shown.
pub(crate) fn meaning(meaning: Meaning) -> (&'static str, Style) {
    match meaning {
        Meaning::Aside | Meaning::Released => (" ", PLAIN),
        Meaning::Continued => ("━", PLAIN),
        Meaning::Watching => ("·", FAINT),
        Meaning::Held => ("░", CAUTION),
        Meaning::Ended => ("○", PLAIN),
        Meaning::Failed => ("×", FAINT),
        Meaning::Began => ("●", PLAIN),
        Meaning::Acted => ("★", GOOD),
        Meaning::Cancelled => ("✖", BAD),
    }
}

/// As <https://no-color.org> defines it.
pub(crate) fn is_colourless() -> bool {
    std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
}

pub(crate) fn remove_colour(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        cell.modifier.set(Modifier::DIM, cell.fg == GREY);
        (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
    }
}

#[cfg(test)]
mod tests {
    use ratatui::layout::Rect;

    use super::*;

    /// WCAG's relative luminance of a colour of xterm's cube or grey ramp.
    fn luminance(colour: Color) -> f64 {
        let Color::Indexed(index @ 16..) = colour else { panic!("terminals redefine {colour}") };
        let cube = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
        let channels = match index - 16 {
            grey @ 216.. => [8 + 10 * (grey - 216); 3],
            cell => [cell / 36, cell / 6 % 6, cell % 6].map(cube),
        };
        let [red, green, blue] =
            channels.map(|it| ((f64::from(it) / 255.0 + 0.055) / 1.055).powf(2.4));
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    #[test]
    fn every_colour_reads_on_white_and_on_black() {
        for colour in [RED, AMBER, GREEN, BLUE, VIOLET, GREY] {
            let lit = luminance(colour) + 0.05;
            let (on_white, on_black) = (1.05 / lit, lit / 0.05);
            assert!(on_white > 3.5 && on_black > 3.5, "{colour}: {on_white}, {on_black}");
        }
    }

    #[test]
    fn without_colour_weight_remains() {
        let mut buffer = Buffer::empty(Rect::new(0, 0, 2, 1));
        buffer[(0, 0)].set_style(BAD);
        buffer[(1, 0)].set_style(FAINT);
        remove_colour(&mut buffer);
        let looks: Vec<_> = buffer.content.iter().map(|cell| (cell.fg, cell.modifier)).collect();
        assert_eq!(looks, [(Color::Reset, Modifier::BOLD), (Color::Reset, Modifier::DIM)]);
    }
}
