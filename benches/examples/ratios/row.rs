//! A line of the table.

use std::fmt::{self, Display};

use super::rounds::Rounds;

#[derive(Clone, Copy)]
pub(super) enum Target {
    AtLeast(f64),
    AtMost(f64),
    /// The row puts another in context.
    Unset,
}

pub(super) struct Row {
    work: &'static str,
    /// What the ratio is made of, in words.
    figures: [String; 2],
    ratio: Rounds,
    target: Target,
}

impl Row {
    /// How many times faster the first of two did the same `count` of work.
    pub(super) fn speed(
        work: &'static str,
        count: usize,
        seconds: [&Rounds; 2],
        target: Target,
    ) -> Self {
        let rate = |seconds: &Rounds| match count as f64 / seconds.median() {
            rate if rate >= 1e5 => format!("{:.2} M/s", rate / 1e6),
            rate => format!("{rate:.1} /s"),
        };
        Self { work, figures: seconds.map(rate), ratio: seconds[1].divided_by(seconds[0]), target }
    }

    /// How many times longer the first of two took.
    pub(super) fn time(work: &'static str, seconds: [&Rounds; 2], target: Target) -> Self {
        let duration = |seconds: f64| match seconds {
            ..1e-6 => format!("{:.1} ns", seconds * 1e9),
            ..1e-3 => format!("{:.1} µs", seconds * 1e6),
            _ => format!("{:.1} ms", seconds * 1e3),
        };
        let figures = seconds.map(Rounds::median).map(duration);
        Self { work, figures, ratio: seconds[0].divided_by(seconds[1]), target }
    }

    /// How many times larger the first of two amounts is.
    pub(super) fn amount(work: &'static str, amounts: [u64; 2], target: Target) -> Self {
        let ratio = Rounds::always(amounts[0] as f64 / amounts[1] as f64);
        Self { work, figures: amounts.map(|amount| amount.to_string()), ratio, target }
    }

    pub(super) fn heading() -> String {
        line(["work", "this", "against", "ratio", "middle half", "target", ""])
    }

    pub(super) fn is_met(&self) -> Option<bool> {
        match self.target {
            Target::AtLeast(least) => Some(self.ratio.median() >= least),
            Target::AtMost(most) => Some(self.ratio.median() <= most),
            Target::Unset => None,
        }
    }
}

impl Display for Row {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let target = match self.target {
            Target::AtLeast(least) => format!("≥ {least}"),
            Target::AtMost(most) => format!("≤ {most}"),
            Target::Unset => String::new(),
        };
        let verdict = self.is_met().map_or("", |met| if met { "met" } else { "MISSED" });
        let ([this, against], ratio) = (&self.figures, format!("{:.2}", self.ratio.median()));
        let spread = format!("{:.2}–{:.2}", self.ratio.quantile(0.25), self.ratio.quantile(0.75));
        formatter.write_str(&line([self.work, this, against, &ratio, &spread, &target, verdict]))
    }
}

fn line([work, this, against, ratio, spread, target, verdict]: [&str; 7]) -> String {
    format!("{work:<50}{this:>12}{against:>12}{ratio:>8}{spread:>15}{target:>8}  {verdict}")
        .trim_end()
        .into()
}
