//! A length of time on the command line.

use std::time::Duration;

/// Longer than any run, and short enough to add to any clock.
const TEN_YEARS: f64 = 10.0 * 365.0 * 86_400.0;

const SECONDS_IN: [(&str, f64); 6] =
    [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("min", 60.0), ("h", 3600.0), ("", 1.0)];

pub(crate) fn parse(text: &str) -> Result<Duration, &'static str> {
    let seconds = |(unit, seconds)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * seconds);
    let seconds = SECONDS_IN.into_iter().find_map(seconds).filter(|&seconds| seconds > 0.0);
    let seconds = seconds.ok_or("give a time above 0, such as 30, 2.5s, 5m or 2h")?;
    Ok(Duration::from_secs_f64(seconds.min(TEN_YEARS)))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_bare_number_is_seconds() {
        let millis = ["2", "2.5s", "200ms", "5m", "5min", "1h"];
        let millis = millis.map(|text| super::parse(text).unwrap().as_millis());
        assert_eq!(millis, [2000, 2500, 200, 300_000, 300_000, 3_600_000]);
    }
}
