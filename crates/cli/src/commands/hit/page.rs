//! `hit` on a web page. It really taps, since the browser pulls a tap to a control that is near.

use std::io::Write;

use anyhow::{Context, ensure};
use serde_json::json;
use touchtrace_capture::{Options, Recording};
use touchtrace_dispatch_core::Point;
use touchtrace_replay::wording::{Wording, point};
use touchtrace_replay::{Mapping, Source, printable};

use super::Args;
use crate::exit::Exit;
use crate::terminal::{self, CAUTION, STRONG};

pub(super) fn run(args: &Args) -> anyhow::Result<Exit> {
    ensure!(!args.all, "--all does not apply to a web page");
    let (session, at) = (args.layouts.start_browser(&[&args.layout])?, Point::new(args.x, args.y));
    let (browser, page) = (&session.browser, &session.pages[0]);
    let asked = args.why.as_deref().map(|query| browser.why_not(page, query, at)).transpose()?;
    let tap = Recording::from_bytes(
        "the point",
        format!("tap {} {}\n", at.x, at.y),
        &Options::default(),
    )?;
    let replayed =
        browser.replay(page, &Source::new(&tap, &browser.blank(), Mapping::default())?)?;
    let (told, wording) = (
        replayed.gestures.first().context("the tap was not played")?,
        Wording::new(&replayed.tree),
    );
    let (outcome, view) = (&told.gesture.outcome, told.gesture.outcome.view());
    let reason = match &asked {
        Some((asked, obstacle)) if view != Some(*asked) && obstacle.is_some() => obstacle.clone(),
        Some((asked, _)) => {
            told.reason.clone().or(Some(format!("does reach {}", wording.name(*asked))))
        }
        None => told.reason.clone(),
    };
    let reason = reason.map(|it| format!("the tap {}", printable(&it)));
    if args.json {
        let actions: Vec<_> = outcome.actions().iter().map(|it| it.as_str()).collect();
        let mut object = json!({
            "view": view.map(|it| it.as_str()),
            "name": view.map(|it| wording.label(it)),
            "steps": [],
            "actions": actions,
            "reason": reason,
        });
        if let Some((asked, obstacle)) = asked {
            let verdict = if view == Some(asked) || obstacle.is_none() { "hit" } else { "refused" };
            object["why"] =
                json!({ "view": asked.as_str(), "verdict": verdict, "by": null, "reason": reason });
        }
        terminal::json(&object)?;
    } else {
        let out = &mut terminal::report();
        writeln!(
            out,
            "{} hits {STRONG}{}{STRONG:#}, and {}",
            point(at),
            wording.target(view),
            wording.outcome(outcome)
        )?;
        reason.iter().try_for_each(|reason| writeln!(out, "{CAUTION}{reason}{CAUTION:#}"))?;
        out.flush()?;
    }
    Ok(Exit::Done)
}
