//! Numbers, times and lists as people read them.

use touchtrace_dispatch_core::{Micros, Point, Rect, Vec2};

/// To one decimal, or two where that would show a small number as zero.
pub fn number(value: f64) -> String {
    let scale = if value.abs() < 1.0 { 100.0 } else { 10.0 };
    // Adding zero turns -0 into 0.
    ((value * scale).round() / scale + 0.0).to_string()
}

/// `"pay" no longer fires order: 3 taps`. A selector ends in a colon of its own.
pub fn with_count(change: &str, count: &str) -> String {
    format!("{change}{} {count}", if change.ends_with(':') { " in" } else { ":" })
}

/// `12 pt`.
pub fn points(distance: f64) -> String {
    format!("{} pt", number(distance))
}

/// A measure beside a limit, with as many decimals as it takes to tell the two apart.
pub(super) fn beside(value: f64, limit: f64) -> String {
    let short = number(value);
    if value == limit || short != number(limit) {
        return short;
    }
    let mut longer = (2..7).map(|decimals| [value, limit].map(|it| format!("{it:.decimals$}")));
    longer.find(|[value, limit]| value != limit).map_or(short, |[value, _]| value)
}

/// `(110, 85)`.
pub fn point(at: Point) -> String {
    format!("({}, {})", number(at.x), number(at.y))
}

/// `44×20 at (110, 85)`.
pub fn rect(rect: Rect) -> String {
    format!("{}×{} at {}", number(rect.width()), number(rect.height()), point(rect.origin()))
}

/// `5 pt further left and 44 pt further down`.
pub(super) fn further(by: Vec2) -> String {
    let ways = [(by.x, "left", "right"), (by.y, "up", "down")].into_iter();
    let ways = ways.filter(|way| way.0.abs() >= 1e-6).map(|(distance, back, on)| {
        format!("{} further {}", points(distance.abs()), if distance < 0.0 { back } else { on })
    });
    list(ways, 2)
}

/// `150 ms`, `1.5 s`.
pub fn duration(time: Micros) -> String {
    match time.0 {
        ..1_000_000 => format!("{} ms", number(time.0 as f64 / 1000.0)),
        _ => format!("{} s", (time.0 / 1000) as f64 / 1000.0),
    }
}

/// A moment in a recording: `0:12.480`, `1:02:12.480`.
pub fn clock(time: Micros) -> String {
    let millis = time.0 / 1000;
    let (minutes, seconds, millis) = (millis / 60_000, millis / 1000 % 60, millis % 1000);
    match minutes / 60 {
        0 => format!("{minutes}:{seconds:02}.{millis:03}"),
        hours => format!("{hours}:{:02}:{seconds:02}.{millis:03}", minutes % 60),
    }
}

/// `1 tap`, `2 presses`.
pub fn count(amount: impl TryInto<u64>, noun: &str) -> String {
    let amount = amount.try_into().unwrap_or(u64::MAX);
    let ending = match amount {
        1 => "",
        _ if noun.ends_with("ss") || noun.ends_with("ch") || noun.ends_with('x') => "es",
        _ => "s",
    };
    format!("{amount} {noun}{ending}")
}

/// `a, b and c`. Past `most` items, the rest are counted.
pub fn list(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<_> = items.by_ref().take(most).collect();
    if let Some(next) = items.next() {
        shown.push(match items.count() {
            0 => next,
            further => format!("{} more", further + 1),
        });
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_measure_just_over_its_limit_does_not_read_as_the_limit() {
        assert_eq!([12.04, 10.04, 10.0].map(|it| beside(it, 10.0)), ["12", "10.04", "10"]);
    }

    #[test]
    fn the_clock_shows_hours_only_when_there_are_some() {
        assert_eq!(clock(Micros(12_480_999)), "0:12.480");
        assert_eq!(clock(Micros(3_732_480_000)), "1:02:12.480");
    }

    #[test]
    fn a_long_list_counts_the_rest() {
        let letters = |text: &str| list(text.chars().map(String::from), 2);
        assert_eq!(
            ["", "a", "abc", "abcd"].map(letters),
            ["", "a", "a, b and c", "a, b and 2 more"]
        );
    }
}
