//! Guesses what a mistyped word was meant to be.

use touchtrace_dispatch_core::{Id, Name};

/// Longer words are not typed by hand, and comparing them takes quadratic time.
const LONGEST: usize = 100;

/// The choice most like `word`, if one is like it at all.
pub fn nearest<'a>(word: &str, choices: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > LONGEST {
        return None;
    }
    let word = letters(word);
    let short = choices.into_iter().filter(|choice| choice.len() <= LONGEST);
    let alike = short.map(|choice| (likeness(&word, &letters(choice)), choice));
    let best = alike.reduce(|best, next| if next.0 > best.0 { next } else { best });
    best.filter(|&(likeness, _)| likeness >= 0.5).map(|(_, choice)| choice)
}

/// `hitTest`, `hit_test` and `hit-test` have the same letters.
fn letters(word: &str) -> String {
    word.to_lowercase().replace(['-', '_', ' '], "")
}

fn likeness(a: &str, b: &str) -> f64 {
    let contains = a.len().min(b.len()) >= 4 && (a.contains(b) || b.contains(a));
    let spelling = strsim::normalized_damerau_levenshtein(a, b);
    if contains { 0.6 + 0.4 * spelling } else { spelling }
}

/// Advice for an id that is a slip of the pen, or a name given where an id is wanted.
pub(crate) fn did_you_mean(id: Id, choices: Vec<(Id, Option<Name>)>) -> Option<String> {
    if let Some((named, _)) = choices.iter().find(|(_, name)| name.is_some_and(|name| *name == *id))
    {
        return Some(format!("{id:?} is a name; its id is {named:?}"));
    }
    let guess = nearest(&id, choices.iter().map(|(id, _)| id.as_str()))?;
    Some(format!("did you mean {guess:?}?"))
}

#[cfg(test)]
mod tests {
    use super::nearest;

    const KEYS: [&str; 4] = ["frame", "hidden", "hit-test", "name"];

    #[test]
    fn slips_and_other_spellings_are_recognised() {
        assert_eq!(nearest("farme", KEYS), Some("frame"));
        assert_eq!(nearest("hitTest", KEYS), Some("hit-test"));
        assert_eq!(nearest("isHidden", KEYS), Some("hidden"));
    }

    #[test]
    fn an_unrelated_word_gets_no_guess() {
        assert_eq!(nearest("colour", KEYS), None);
    }
}
