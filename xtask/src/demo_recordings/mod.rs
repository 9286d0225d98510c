//! `cargo xtask demo-recordings`: three synthetic visits to the demo's basket screen.

mod hand;
mod panel;

use std::fs::File;

use self::hand::{GestureKind, Hand};
use crate::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Another seed gives other fingers making the same gestures
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

/// The centres of the views in `before.toml`.
const HELP: [f64; 2] = [363.0, 72.0];
const BACK: [f64; 2] = [44.0, 72.0];
const CHANGE_ADDRESS: [f64; 2] = [311.0, 126.0];
const BAGS: [f64; 2] = [348.0, 501.0];
const CARD: [f64; 2] = [195.0, 670.0];
const PAY: [f64; 2] = [195.0, 784.0];

pub(crate) fn run(Args { seed }: Args) -> anyhow::Result<()> {
    let folder = workspace::root().join("crates/cli/demo/recordings");
    std::fs::create_dir_all(&folder)?;
    let visits = [
        ("browsing.touch", GestureKind::CALM, browsing as fn(&mut Hand)),
        ("checkout.touch", GestureKind::CALM, checkout),
        ("hurried.touch", GestureKind::HURRIED, hurried),
    ];
    for (stream, (name, kind, visit)) in (0..).zip(visits) {
        let mut hand = Hand::new(kind, seed, stream);
        visit(&mut hand);
        panel::record(&hand.into_paths(), File::create(folder.join(name))?)?;
        println!("wrote {name}");
    }
    Ok(())
}

fn browsing(hand: &mut Hand) {
    hand.tap(row(1));
    hand.drag([250.0, 430.0], [238.0, 290.0], 520.0);
    hand.tap(row(2));
    hand.drag([240.0, 240.0], [252.0, 420.0], 260.0);
    hand.tap(row(0));
    hand.tap(HELP);
    hand.tap(CHANGE_ADDRESS);
    hand.tap(row(3));
    hand.drag([4.0, 330.0], [210.0, 344.0], 280.0);
}

fn checkout(hand: &mut Hand) {
    hand.tap(CHANGE_ADDRESS);
    hand.tap(BAGS);
    hand.drag(tip(0.2), tip(0.65), 640.0);
    hand.tap(CARD);
    hand.tap(PAY);
    hand.tap(HELP);
    hand.tap(CARD);
    hand.tap(PAY);
    hand.tap(CHANGE_ADDRESS);
    hand.tap(PAY);
    hand.tap(PAY);
}

fn hurried(hand: &mut Hand) {
    hand.drag([270.0, 440.0], [255.0, 300.0], 150.0);
    hand.tap(CARD);
    hand.tap(PAY);
    hand.tap(PAY);
    hand.tap(BAGS);
    hand.tap(CHANGE_ADDRESS);
    hand.tap(CARD);
    hand.tap(PAY);
    hand.tap(PAY);
    hand.tap(PAY);
    hand.tap(BACK);
}

/// The middle of the list's nth visible row.
fn row(nth: u8) -> [f64; 2] {
    [170.0, 186.0 + 64.0 * f64::from(nth)]
}

/// The tip slider's knob at a value.
fn tip(value: f64) -> [f64; 2] {
    [135.5 + 223.0 * value, 549.5]
}
