//! The rows that several panes are made of.

use ratatui::text::Span;
use touchtrace_dispatch_core::Id;

use super::{Row, leading_to};
use crate::inspect::Target;
use crate::trace::Meaning;
use crate::{text, theme};

/// `● "pay"  began`: a responder or a recognizer, with where it stands.
pub(super) fn participant_row(
    name: &str,
    meaning: Meaning,
    state: &str,
    view: Option<Id>,
    width: u16,
) -> impl Iterator<Item = Row> + use<> {
    let (symbol, style) = theme::meaning(meaning);
    let lead = Span::raw(format!("{symbol} "));
    let text = if state.is_empty() { name.to_owned() } else { format!("{name}: {state}") };
    let style = if meaning == Meaning::Aside { theme::FAINT } else { style.not_bold() };
    leading_to(view.map(Target::View), text::wrap(lead.style(style), &text, style, width))
}

pub(super) fn remark(text: &str, width: u16) -> Vec<Row> {
    leading_to(None, text::wrap("".into(), text, theme::FAINT, width)).collect()
}
