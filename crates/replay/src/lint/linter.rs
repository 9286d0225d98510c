//! Runs the rules over one layout, on each screen that it is shown on.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use touchtrace_dispatch_core::{Id, Screen};
use touchtrace_layout::{Document, LayoutError, Projects, Quote, ScreenSpec};

use super::case::Context;
use super::finding::original;
use super::rules::{DEAF_RECOGNIZER, OTHER_SCREEN};
use super::{Case, Cause, Finding, Level, Problem, RULES, Rule, RuleMatch, Settings, fix};
use crate::constraints_behind;
use crate::judgement::Target;

/// Each fix costs a layout of its own, so only this many findings of a file, the gravest, get one.
const MOST_FIXES: usize = 40;

#[derive(Default)]
pub struct Linter {
    pub settings: Settings,
    /// The screens to try in place of the stored one. With none, the application's are tried
    /// besides it.
    pub screens: Vec<ScreenSpec>,
    /// Only this scene, if one is named.
    pub scene: Option<String>,
    pub wants_notes: bool,
    pub projects: Projects,
}

/// The findings of one layout, the gravest first.
pub struct Linted {
    pub findings: Vec<Finding>,
    /// How many targets were tried.
    pub targets: usize,
}

/// A target's case, and the gravest thing that a rule says of it.
pub(crate) type Verdict<'a> = (Case<'a>, Option<(&'static Rule, RuleMatch)>);

impl Linter {
    /// `earlier` is what the file was, for the rules that compare.
    pub fn lint(
        &self,
        document: &Document,
        earlier: Option<&Document>,
    ) -> Result<Linted, LayoutError> {
        self.inspect(document, earlier, self.other_screens(document), true)
    }

    /// What an `earlier` version of `document` had, on the same screens and without fixes.
    pub(super) fn recall(
        &self,
        earlier: &Document,
        document: Option<&Document>,
    ) -> Result<Linted, LayoutError> {
        let mut others = self.other_screens(document.unwrap_or(earlier));
        others.extend(
            document
                .and_then(Document::stored_screen)
                .filter(|&it| Some(it) != earlier.stored_screen()),
        );
        self.inspect(earlier, None, others, false)
    }

    fn other_screens(&self, document: &Document) -> Vec<ScreenSpec> {
        match (&self.screens[..], &self.settings.screens[..]) {
            ([_, others @ ..], _) | ([], others @ [_, ..]) => others.to_vec(),
            ([], []) => document.other_screens(&self.projects),
        }
    }

    fn inspect(
        &self,
        document: &Document,
        earlier: Option<&Document>,
        others: Vec<ScreenSpec>,
        is_full: bool,
    ) -> Result<Linted, LayoutError> {
        let scene = self.scene.as_deref().map(|query| document.find_scene(query)).transpose()?;
        let mut pass =
            Pass { linter: self, scene, is_full, told: HashSet::new(), findings: Vec::new() };
        if document.is_launch_screen() {
            return Ok(Linted { findings: Vec::new(), targets: 0 });
        }
        let targets = pass.add(document, earlier, false);
        for screen in others.into_iter().filter(|_| targets > 0 && document.is_solvable()) {
            pass.add(&document.on_screen(Some(screen))?, None, self.screens.is_empty());
        }
        pass.add_unattached(document);
        let mut findings = pass.findings;
        findings.retain(|it| it.level > Level::Note || self.wants_notes || !is_full);
        findings.sort_by_key(|it| (Reverse(it.level), it.rule.rank(), it.quote.place.line));
        Ok(Linted { findings, targets })
    }
}

struct Pass<'a> {
    linter: &'a Linter,
    scene: Option<Id>,
    is_full: bool,
    /// The targets that have a finding, which another screen or copy is not to repeat.
    told: HashSet<(Id, bool)>,
    findings: Vec<Finding>,
}

impl Pass<'_> {
    /// Adds the findings on one screen, and counts its targets. On an `extra` screen only what is
    /// dead there counts.
    fn add(&mut self, document: &Document, earlier: Option<&Document>, is_extra: bool) -> usize {
        let context = Context::new(document, document.tree());
        let earlier = earlier.map(|it| Context::new(it, it.tree()));
        let verdicts = verdicts(&context, earlier.as_ref(), |it| {
            self.scene.is_none_or(|scene| it.scene == Some(scene))
        });
        let mut matches: Vec<_> =
            verdicts.iter().filter_map(|(case, matched)| Some((case, matched.as_ref()?))).collect();
        matches.sort_by_key(|(case, (rule, matched))| {
            (Reverse(matched.level), rule.rank(), document.markup(case.target.id).is_embedded)
        });
        let mut scenes = HashMap::<_, Vec<_>>::new();
        verdicts
            .iter()
            .for_each(|(case, _)| scenes.entry(case.target.scene).or_default().push(case));

        let mut fixes = 0..MOST_FIXES;
        for (case, (rule, matched)) in matches {
            let is_dead_here =
                case.is_dead() && matched.rests_on_frames() && matched.level > Level::Note;
            let is_loss = matches!(matched.problem, Problem::Missed { .. });
            let Some(mut finding) =
                finding(case, rule, matched).filter(|_| is_dead_here || !is_extra)
            else {
                continue;
            };
            if !self.told.insert((original(case.tree(), case.target.id), is_loss)) {
                continue;
            }
            if is_extra {
                (finding.rule, finding.level) = (&OTHER_SCREEN, Level::Warning);
            }
            let Some(level) = self.linter.settings.level(&finding) else { continue };
            finding.level = level;
            if self.is_full
                && (level > Level::Note || self.linter.wants_notes)
                && fixes.next().is_some()
            {
                finding.fix = fix::find(rule, matched, case, &scenes[&case.target.scene]);
                if let Problem::Missed { miss, .. } = matched.problem {
                    finding.placings = constraints_behind(document, case.target.view, miss);
                }
            }
            self.findings.push(finding);
        }
        verdicts.iter().filter(|(case, _)| case.shows_intent()).count()
    }

    fn add_unattached(&mut self, document: &Document) {
        for recognizer in document.unattached_recognizers().iter().filter(|_| self.scene.is_none())
        {
            let (id, place) = (recognizer.id, recognizer.quote.place.clone());
            let finding = Finding {
                rule: &DEAF_RECOGNIZER,
                level: Level::Warning,
                target: id,
                view: id,
                scene: None,
                problem: Problem::Unattached(recognizer.action),
                cause: Cause { id, property: "view", place: Some(place) },
                placings: Vec::new(),
                device: None,
                shown: None,
                held: None,
                fix: None,
                told: None,
                quote: recognizer.quote.clone(),
                screen: Screen::new(document.tree()),
            };
            self.findings.extend(
                self.linter.settings.level(&finding).map(|level| Finding { level, ..finding }),
            );
        }
    }
}

/// Judges each target that is `wanted`. What rests on stored frames is only a note unless the
/// constraints bear those out.
pub(crate) fn verdicts<'a>(
    context: &'a Context<'a>,
    earlier: Option<&Context>,
    wanted: impl Fn(&Target) -> bool,
) -> Vec<Verdict<'a>> {
    let Context { document, tree, .. } = *context;
    let with_links = tree
        .layout()
        .views
        .iter()
        .filter(|it| !it.kind.is_control() && document.markup(it.id).has_dead_links);
    let targets = Target::all(tree).chain(with_links.map(|it| Target::new(tree, it.id, it.id)));
    let verdict = |case: Case<'a>| {
        let earlier = earlier.and_then(|it| it.case(case.target.within(it.tree)?));
        let matched = gravest(&case, earlier.as_ref());
        (case, matched)
    };
    let mut verdicts: Vec<_> =
        targets.filter(wanted).filter_map(|it| context.case(it)).map(verdict).collect();

    let is_open = |matched: &RuleMatch| {
        matched.level > Level::Note
            && matched.rests_on_frames()
            && matches!(matched.problem, Problem::Missed { .. })
    };
    let open =
        verdicts.iter().filter(|(_, it)| it.as_ref().is_some_and(|(_, matched)| is_open(matched)));
    let scenes: Vec<_> = open.filter_map(|(case, _)| case.target.scene).collect();
    let is_stored = document.is_solvable() && document.screen().is_none();
    if let Some(solved) =
        (is_stored && !scenes.is_empty()).then(|| document.solved_in_place(&scenes)).flatten()
    {
        let solved = Context::new(document, &solved);
        for (case, (rule, matched)) in verdicts
            .iter_mut()
            .filter_map(|(case, it)| Some((case, it.as_mut().filter(|it| is_open(&it.1))?)))
        {
            let again = solved.case(case.target).and_then(|it| rule.check(&it, None));
            matched.level = matched.level.min(again.map_or(Level::Note, |it| it.level));
        }
    }
    verdicts
}

fn gravest(case: &Case, earlier: Option<&Case>) -> Option<(&'static Rule, RuleMatch)> {
    let matches = RULES.iter().copied().filter_map(|rule| Some((rule, rule.check(case, earlier)?)));
    matches.min_by_key(|(_, matched)| Reverse(matched.level))
}

fn finding(case: &Case, rule: &'static Rule, matched: &RuleMatch) -> Option<Finding> {
    let (document, Target { id, view, scene }) = (case.context.document, case.target);
    let (culprit, property) = matched.cause;
    let quote: Quote = document.quote(view).or_else(|| document.quote(id))?;
    let key = if document.markup(culprit).is_known { "" } else { property };
    Some(Finding {
        rule,
        level: matched.level,
        target: id,
        view,
        scene,
        problem: matched.problem,
        cause: Cause {
            id: original(case.tree(), culprit),
            property,
            place: document.place(culprit, key),
        },
        placings: Vec::new(),
        device: document.screen(),
        shown: case.trial.shown.last().copied(),
        held: matched.held,
        fix: None,
        told: None,
        quote,
        screen: case.trial.reach.screen.clone(),
    })
}
