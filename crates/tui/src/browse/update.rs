//! What keys, clicks and the worker's news do to the browser.

use std::convert::Infallible;
use std::ops::ControlFlow;

use ratatui::crossterm::event::{MouseEvent, MouseEventKind};
use touchtrace_replay::Aim;

use super::evidence::{NO_TRACE, script};
use super::report::Report;
use super::worker::{Job, News};
use super::{Browser, Pane, Target};
use crate::canvas::Zoom;
use crate::inspect::{Inspector, ONE_SCREEN};
use crate::keys::action_of;
use crate::keys::browse::{Action, KEYS, Version};
use crate::scene::starting_in;
use crate::terminal::Message;
use crate::trace::Direction;

const SCROLLED_ROWS: isize = 3;

impl Browser {
    pub(super) fn handle(&mut self, message: Message<Infallible>) -> ControlFlow<()> {
        match message {
            Message::Key(_) if self.shows_help => self.shows_help = false,
            Message::Key(key) => {
                self.remark = None;
                return action_of(KEYS, key).map_or(ControlFlow::Continue(()), |it| self.act(it));
            }
            Message::Mouse(mouse) => return self.point(mouse),
            Message::Tick(_) => self.evidence = None,
        }
        ControlFlow::Continue(())
    }

    fn act(&mut self, action: Action) -> ControlFlow<()> {
        let topics = self.report.as_ref().map_or(0, |report| report.topics.len());
        match action {
            Action::Cause(way) => match beside(self.topic, way, topics) {
                Some(topic) => self.choose(topic, 0),
                None => {
                    self.open(beside(self.review, way, self.reviews.len()).unwrap_or(self.review))
                }
            },
            Action::Gesture(way) => {
                let cases = self.chosen().map_or(0, |(_, topic, _)| topic.cases.len());
                if let Some(case) = beside(self.case, way, cases) {
                    self.choose(self.topic, case);
                }
            }
            Action::Utmost(way) => {
                let utmost = |count: usize| {
                    if way == Direction::Forward { count.saturating_sub(1) } else { 0 }
                };
                self.choose(utmost(topics), 0);
                self.open(utmost(self.reviews.len()));
            }
            Action::Inspect(version) => match self.inspector_for(version) {
                Ok(inspector) => self.inspector = Some((inspector.within_browser(), version)),
                Err(reason) => self.remark = Some(reason),
            },
            Action::Enlarge => {
                self.scroll = 0;
                self.enlarged = match self.enlarged {
                    None => Some(Pane::Reason),
                    Some(Pane::Reason) => Some(Pane::Traces),
                    Some(Pane::Traces) => Some(Pane::Screens),
                    Some(Pane::Screens | Pane::Changes) => None,
                };
            }
            Action::Scroll(way) => self.scroll += way.sign() * SCROLLED_ROWS,
            Action::ZoomIn => self.zoom = self.zoom.closer(),
            Action::ZoomOut => self.zoom = self.zoom.further(),
            Action::Reload => self.compare(),
            Action::NextScreen => match &self.reviews[self.review].next_screen {
                Some(next_screen) => {
                    self.remark = Some(format!("Comparing {}.", next_screen()));
                    // What another screen does not show was not fixed.
                    (self.report, self.evidence, self.retracing) = (None, None, None);
                    self.compare();
                }
                None => self.remark = Some(ONE_SCREEN.to_owned()),
            },
            Action::Dismiss => (self.enlarged, self.scroll, self.zoom) = (None, 0, Zoom::default()),
            Action::Help => self.shows_help = true,
            Action::Quit => return ControlFlow::Break(()),
        }
        ControlFlow::Continue(())
    }

    fn point(&mut self, mouse: MouseEvent) -> ControlFlow<()> {
        let (foremost, pane) = (self.targets.under(mouse).next(), self.targets.under(mouse).last());
        let way = match (mouse.kind, foremost) {
            (MouseEventKind::ScrollUp, _) => Direction::Backward,
            (MouseEventKind::ScrollDown, _) => Direction::Forward,
            (MouseEventKind::Down(_), target) => {
                match target.filter(|_| !std::mem::take(&mut self.shows_help)) {
                    Some(Target::Review(review)) => self.open(review),
                    Some(Target::Topic(topic)) => self.choose(topic, 0),
                    Some(Target::Case(case)) => self.choose(self.topic, case),
                    Some(Target::Pane(_)) | None => {}
                }
                return ControlFlow::Continue(());
            }
            _ => return ControlFlow::Continue(()),
        };
        self.act(match (pane, way) {
            (Some(Target::Pane(Pane::Screens)), Direction::Backward) => Action::ZoomIn,
            (Some(Target::Pane(Pane::Screens)), Direction::Forward) => Action::ZoomOut,
            (Some(Target::Pane(Pane::Changes)), _) => Action::Cause(way),
            (Some(Target::Pane(Pane::Reason)), _) if self.enlarged.is_none() => {
                Action::Gesture(way)
            }
            _ => Action::Scroll(way),
        })
    }

    pub(super) fn hear(&mut self, news: News) {
        match news {
            News::Saved => self.compare(),
            News::Unwatched(reason) => {
                self.remark =
                    Some(format!("Press r after saving: the files cannot be watched ({reason})."));
            }
            News::Progress(bytes) => self.bytes_read = bytes,
            News::Compared(job, result) if self.comparing == Some(job) => {
                self.comparing = None;
                match result {
                    Ok(report) => self.replace_report(*report),
                    Err(failure) => self.failure = Some(failure),
                }
            }
            News::Retraced(job, evidence) if self.retracing == Some(job) => {
                (self.retracing, self.evidence) = (None, Some(*evidence));
            }
            News::Compared(..) | News::Retraced(..) => {}
        }
    }

    pub(super) fn compare(&mut self) {
        self.bytes_read = 0;
        self.comparing = Some(self.worker.post(Job::Compare(self.reviews[self.review].clone())));
    }

    fn open(&mut self, review: usize) {
        if review != self.review {
            (self.review, self.report, self.evidence, self.retracing) = (review, None, None, None);
            (self.topic, self.case) = (0, 0);
            self.compare();
        }
    }

    fn choose(&mut self, topic: usize, case: usize) {
        (self.topic, self.case, self.scroll) = (topic, case, 0);
        let job = self.chosen().map(|(report, _, case)| Job::Retrace(report.diff.clone(), case));
        self.retracing = job.map(|job| self.worker.post(job));
    }

    /// Stays on the same gesture if it still changes, else on the same cause, else at the same
    /// height.
    fn replace_report(&mut self, new: Report) {
        let place = self.chosen().and_then(|(old, topic, case)| {
            let same_gesture = old.origin(case).and_then(|origin| {
                new.topics.iter().enumerate().find_map(|(at, topic)| {
                    Some((at, topic.cases.iter().position(|&it| new.origin(it) == Some(origin))?))
                })
            });
            let same_cause = || new.topics.iter().position(|it| it.causes == topic.causes);
            same_gesture.or_else(|| Some((same_cause()?, 0)))
        });
        let (topic, case) =
            place.unwrap_or((self.topic.min(new.topics.len().saturating_sub(1)), 0));
        if let Some((inspector, version)) = &mut self.inspector {
            inspector.reload([&new.diff.before, &new.diff.after][*version as usize]);
        }
        self.fixed = self.report.as_ref().map(|old| old.mended_in(&new)).unwrap_or_default();
        (self.report, self.failure) = (Some(new), None);
        self.choose(topic, case);
    }

    fn inspector_for(&self, version: Version) -> Result<Inspector, String> {
        let (report, _, case) = self.chosen().ok_or("There is no changed gesture to inspect.")?;
        let diff = &report.diff;
        if diff.is_observed {
            return Err(NO_TRACE.to_owned());
        }
        let tree = [&diff.before, &diff.after][version as usize];
        let as_recorded = diff.aim == Aim::Follow && version == Version::After;
        let title = match version {
            Version::Before => "the old layout",
            Version::After if as_recorded => "the new layout, where the fingers were recorded",
            Version::After => "the new layout",
        };
        let inspector = match (report.origin(case), case.probe(diff)) {
            (Some((recording, gesture)), _) => {
                Inspector::new(title, tree, &diff.sources, recording, Some(gesture))
            }
            (None, Some(probe)) => {
                let tree = starting_in(tree, probe.scene);
                Inspector::new(title, &tree, &[script(probe, &tree)?], 0, None)
            }
            (None, None) => return Err("No touch shows this change.".to_owned()),
        };
        Ok(inspector.map_err(|error| error.to_string())?.asking_about(case.victim(diff)))
    }
}

fn beside(at: usize, way: Direction, count: usize) -> Option<usize> {
    at.checked_add_signed(way.sign()).filter(|&next| next < count)
}
