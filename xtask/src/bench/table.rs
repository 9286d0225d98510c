//! A run as a table. Work is shown for each frame, event or case, so that sizes can be compared.

use super::baseline::{Baseline, Row};

pub(super) fn print(now: &Baseline, before: Option<&Baseline>) {
    let heading = [
        "benchmark",
        "each",
        "instructions",
        "change",
        "time",
        "change",
        "allocations",
        "peak heap",
        "outcome",
    ];
    let old = |row: &Row| before.and_then(|before| before.row(&row.name));
    let lines: Vec<_> = now.rows.iter().map(|row| cells(row, old(row))).collect();
    let is_used = |column: &usize| lines.iter().any(|line| !line[*column].is_empty());
    let widest = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let columns = (0..heading.len()).filter(is_used);
    let columns: Vec<_> =
        columns.map(|it| (it, widest(it).unwrap_or(0).max(heading[it].len()))).collect();
    for line in [heading.map(String::from)].iter().chain(&lines) {
        let padded = columns.iter().map(|&(column, width)| match column {
            0 | 1 => format!("{:<width$}", line[column]),
            _ => format!("{:>width$}", line[column]),
        });
        println!("{}", padded.collect::<Vec<_>>().join("  "));
    }
}

fn cells(row: &Row, old: Option<&Row>) -> [String; 9] {
    let each = |total: f64| total / row.count.max(1) as f64;
    let change = |of: fn(&Row) -> Option<f64>| {
        let ratio = of(row).zip(old.and_then(of)).map(|(now, before)| now / before);
        ratio.map(|ratio| format!("{:+.1} %", (ratio - 1.0) * 100.0)).unwrap_or_default()
    };
    let time = |seconds| scaled(each(seconds) * 1e9, ["ns", "µs", "ms", "s"]);
    [
        row.name.clone(),
        row.unit.clone(),
        scaled(each(row.instructions as f64), [" ", "k", "M", "G"]),
        change(|row| Some(row.instructions as f64)),
        row.seconds.map(time).unwrap_or_default(),
        change(|row| row.seconds),
        format!("{:.3}", each(row.allocations as f64)),
        scaled(row.heap as f64, [" B", "kB", "MB", "GB"]),
        old.map_or("", |old| if old.outcome == row.outcome { "same" } else { "DIFFERS" }).into(),
    ]
}

/// In the largest of `units`, each a thousand of the one before, of which there is at least one.
fn scaled(amount: f64, units: [&str; 4]) -> String {
    let steps = (amount.log10() / 3.0).clamp(0.0, 3.0) as usize;
    format!("{:.1} {}", amount / 1000_f64.powi(steps as i32), units[steps])
}
