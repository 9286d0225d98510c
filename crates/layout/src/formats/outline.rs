//! What the dumps that print one indented line for each element have in common.

use crate::source::Source;

/// Finds each line's parent by its indent.
#[derive(Default)]
pub(super) struct Outline {
    /// The indent and position of the last line and of its ancestors.
    open: Vec<(usize, usize)>,
    count: usize,
}

impl Outline {
    /// Takes the next line, and gives the position of its parent.
    pub(super) fn add(&mut self, indent: usize) -> Option<usize> {
        while self.open.pop_if(|(outer, _)| *outer >= indent).is_some() {}
        let parent = self.open.last().map(|&(_, parent)| parent);
        self.open.push((indent, self.count));
        self.count += 1;
        parent
    }
}

/// The numbers of `(0 0; 375 812)`, `{0, 0}` or `[1, 0, 0, 1, 0, 0]`.
pub(super) fn numbers<const N: usize>(text: &str) -> Option<[f64; N]> {
    let words = text.split(|it: char| it.is_whitespace() || "(){}[];,".contains(it));
    let numbers = words.filter(|word| !word.is_empty()).take(N + 1).map(|word| word.parse().ok());
    numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// Whether a frame is a place, and not the infinite one that stands for none.
pub(super) fn is_somewhere(frame: &[f64; 4]) -> bool {
    frame.iter().all(|number| number.abs() < f64::from(i32::MAX))
}

pub(super) fn cut_short(source: &Source, at: usize) -> String {
    format!(
        "{}: the last line is cut short, so this view and any after it are missing",
        source.place(at)
    )
}

pub(super) fn one_of_several(source: &Source, dumps: usize, at: usize) -> String {
    format!(
        "{}: the file holds {dumps} dumps, and only the one that starts here was read",
        source.place(at)
    )
}
