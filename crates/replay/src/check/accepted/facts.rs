//! How a baseline spells each thing that a gesture did.

use touchtrace_dispatch_core::{Change, ControlEvent, Id, Keyword};

use super::words::{Expected, Spelled, Words};
use crate::Fact;

pub(super) fn spell(fact: Fact) -> String {
    let optional = |id: Option<Id>| Spelled(id.map(|id| id.as_str()));
    let name = |id: Id| optional(Some(id));
    match fact {
        Fact::Hit(view) => format!("hit {}", optional(view)),
        Fact::Handled(responder) => format!("reached {}", name(responder)),
        Fact::Activated { view, event } => format!("activated {} by {event}", name(view)),
        Fact::Control { view, event } => format!("{event} {}", name(view)),
        Fact::Action { action, sender, target } => {
            let target = target.map(|it| format!(" to {}", name(it))).unwrap_or_default();
            format!("fired {} from {}{target}", Spelled(Some(&action)), name(sender))
        }
        Fact::Raised { action, sender } => {
            format!("raised {} on {}", Spelled(Some(&action)), name(sender))
        }
        Fact::Scrolled(view) => format!("scrolled {}", name(view)),
        Fact::Won(recognizer) => format!("recognized {}", name(recognizer)),
        Fact::Cancelled(id) => format!("cancelled {}", name(id)),
        Fact::Selected { cell, table } => format!("selected {} in {}", name(cell), name(table)),
        Fact::Focused(view) => format!("focused {}", name(view)),
        Fact::Message { message, responder } => {
            format!("sent {} to {}", Spelled(Some(&message)), optional(responder))
        }
        Fact::Changed(change) => match change.subject() {
            Some(subject) => format!("effect {} {}", change.verb(), name(subject)),
            None => format!("effect {}", change.verb()),
        },
    }
}

pub(super) fn parse(words: &mut Words) -> Result<Fact, Expected> {
    const FACT: &str = "what the gesture did, such as `hit`";
    Ok(match words.parsed(FACT, Some)? {
        "hit" => Fact::Hit(words.name_or_nothing()?),
        "reached" => Fact::Handled(words.name()?),
        "activated" => Fact::Activated {
            view: words.name()?,
            event: past(words, "`by`")?.parsed("a control event", ControlEvent::from_keyword)?,
        },
        "fired" => Fact::Action {
            action: words.name()?,
            sender: past(words, "`from`")?.name()?,
            target: words.skip("to").then(|| words.name()).transpose()?,
        },
        "raised" => Fact::Raised { action: words.name()?, sender: past(words, "`on`")?.name()? },
        "scrolled" => Fact::Scrolled(words.name()?),
        "recognized" => Fact::Won(words.name()?),
        "cancelled" => Fact::Cancelled(words.name()?),
        "selected" => Fact::Selected { cell: words.name()?, table: past(words, "`in`")?.name()? },
        "focused" => Fact::Focused(words.name()?),
        "sent" => Fact::Message {
            message: words.name()?,
            responder: past(words, "`to`")?.name_or_nothing()?,
        },
        "effect" => Fact::Changed(change(words)?),
        word => {
            let event = ControlEvent::from_keyword(word).ok_or(Expected(FACT))?;
            Fact::Control { view: words.name()?, event }
        }
    })
}

/// Reads a word that must come next, given in backquotes as an error would show it.
fn past<'w, 'a>(
    words: &'w mut Words<'a>,
    quoted: &'static str,
) -> Result<&'w mut Words<'a>, Expected> {
    words.parsed(quoted, |word| (word == quoted.trim_matches('`')).then_some(()))?;
    Ok(words)
}

fn change(words: &mut Words) -> Result<Change, Expected> {
    const EFFECT: &str = "an effect such as `show`";
    let change = match words.parsed(EFFECT, Some)? {
        "resign" => return Ok(Change::Resign),
        "back" => return Ok(Change::Back),
        "show" => Change::Show,
        "hide" => Change::Hide,
        "toggle" => Change::Toggle,
        "remove" => Change::Remove,
        "enable" => Change::Enable,
        "disable" => Change::Disable,
        "focus" => Change::Focus,
        "scene" => Change::Scene,
        _ => return Err(Expected(EFFECT)),
    };
    words.name().map(change)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_version_1_is_read_and_written_alike() {
        let spellings = "hit a;hit nothing;reached a;activated a by value-changed;touch-down a;\
            fired go: from a;fired to from to to to;recognized a.pan;cancelled a;selected a in b;\
            focused a;sent shake to nothing;sent copy to a;effect show a;effect hide a;\
            effect toggle a;effect remove a;effect enable a;effect disable a;effect focus a;\
            effect scene a;effect resign;effect back";
        for spelling in spellings.split(';') {
            assert_eq!(spell(parse(&mut Words::new(spelling)).unwrap()), spelling);
        }
    }
}
