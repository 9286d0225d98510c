//! What keys, clicks and ticks do to the inspector.

use std::convert::Infallible;
use std::ops::ControlFlow;

use ratatui::crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position as Cell;
use touchtrace_capture::Error;
use touchtrace_dispatch_core::{Point, Vec2};

use super::panes::picker;
use super::{Detail, Inspector, Overlay, Target};
use crate::keys::inspect::{Action, KEYS};
use crate::keys::{Key, action_of};
use crate::terminal::Message;
use crate::trace::{Direction, Goal};

const SCROLLED_ROWS: isize = 3;

impl Inspector {
    pub(super) fn handle(
        &mut self,
        message: Message<Infallible>,
    ) -> Result<ControlFlow<()>, Error> {
        match message {
            Message::Key(key) => {
                self.trouble = None;
                match (self.overlay.take(), action_of(KEYS, key)) {
                    (Some(overlay), _) => self.type_into(overlay, key)?,
                    (None, Some(Action::Quit)) => return Ok(ControlFlow::Break(())),
                    (None, Some(action)) => self.act(action)?,
                    (None, None) => {}
                }
            }
            Message::Mouse(mouse) => self.point(mouse)?,
            Message::Tick(elapsed) => {
                self.position.play(elapsed);
                self.position.work()?;
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn act(&mut self, action: Action) -> Result<(), Error> {
        let position = &mut self.position;
        position.missed = None;
        match action {
            Action::Event(way) => position.step(Goal::Event, way)?,
            Action::Frame(way) => position.step(Goal::Moment, way)?,
            Action::Gesture(way) => position.step_gesture(way)?,
            Action::Recording(way) => position.step_recording(way)?,
            Action::Utmost(Direction::Backward) => {
                position.jump(Goal::Event, Direction::Forward)?
            }
            Action::Utmost(Direction::Forward) => {
                position.jump(Goal::Event, Direction::Backward)?
            }
            Action::Cancellation(way) => position.step(Goal::Cancellation, way)?,
            Action::Idle(way) => position.step(Goal::Idle { besides: position.gesture() }, way)?,
            Action::Match(way) if !self.query.is_empty() => {
                position.step(Goal::Text(self.query.to_lowercase()), way)?;
            }
            Action::Search | Action::Match(_) => {
                self.overlay = Some(Overlay::Search(String::new()))
            }
            Action::Play => {
                let was_paused = position.playing.is_none();
                position.stop();
                position.playing =
                    position.moment.as_ref().filter(|_| was_paused).map(|it| it.entry.time);
            }
            Action::WhyNot => {
                self.overlay = Some(Overlay::Picker { filter: String::new(), chosen: 0 })
            }
            Action::Nudge(columns, rows) => self.nudge(Vec2::new(columns.into(), rows.into())),
            Action::ZoomIn => self.zoom = self.zoom.closer(),
            Action::ZoomOut => self.zoom = self.zoom.further(),
            Action::NextDetail => self.show(self.detail.next()),
            Action::Scroll(way) => {
                self.detail_scroll =
                    self.detail_scroll.saturating_add_signed(way.sign() * SCROLLED_ROWS);
            }
            Action::NextScreen => self.trouble = self.change_screen().err(),
            Action::Dismiss => {
                position.stop();
                (self.probe, self.selected) = (None, None);
            }
            Action::Help => self.overlay = Some(Overlay::Help),
            Action::Quit => {}
        }
        if action.moves() {
            (self.probe, self.detail_scroll) = (None, 0);
        }
        Ok(())
    }

    /// The overlay stays open only if it is put back.
    fn type_into(&mut self, overlay: Overlay, key: Key) -> Result<(), Error> {
        match (overlay, key) {
            (Overlay::Help, _) | (_, Key::Esc) => {}
            (Overlay::Search(query), Key::Enter) => {
                if !query.is_empty() {
                    self.query = query;
                }
                self.act(Action::Match(Direction::Forward))?;
            }
            (Overlay::Search(query), key) => {
                self.overlay = Some(Overlay::Search(typed(query, key)))
            }
            (Overlay::Picker { filter, chosen }, Key::Enter) => {
                self.selected = picker::candidates(self, &filter).get(chosen).copied();
                self.show(Detail::HIT_TEST);
            }
            (Overlay::Picker { filter, chosen }, key) => {
                let last = picker::candidates(self, &filter).len().saturating_sub(1);
                let chosen = match key {
                    Key::Up | Key::Ctrl('p') => chosen.saturating_sub(1),
                    Key::Down | Key::Ctrl('n') => last.min(chosen + 1),
                    _ => 0,
                };
                self.overlay = Some(Overlay::Picker { filter: typed(filter, key), chosen });
            }
        }
        Ok(())
    }

    fn point(&mut self, mouse: MouseEvent) -> Result<(), Error> {
        let at = self.viewport.point_at(Cell::new(mouse.column, mouse.row));
        match mouse.kind {
            MouseEventKind::Down(button) => {
                self.overlay = None;
                let target = self.targets.under(mouse).next();
                target.map_or(Ok(()), |target| self.click(target, button, at))
            }
            MouseEventKind::ScrollUp => self.wheel(mouse, Direction::Backward),
            MouseEventKind::ScrollDown => self.wheel(mouse, Direction::Forward),
            _ => Ok(()),
        }
    }

    fn click(&mut self, target: Target, button: MouseButton, at: Point) -> Result<(), Error> {
        match target {
            Target::Canvas => {
                if button == MouseButton::Left {
                    self.probe = Some(at);
                } else if let Some(moment) = &self.position.moment {
                    self.selected = picker::drawn_at(moment.dispatcher.screen(), at);
                }
                self.show(Detail::HIT_TEST);
            }
            Target::View(view) => {
                self.selected = Some(view);
                self.show(Detail::HIT_TEST);
            }
            Target::Detail(detail) => self.show(detail),
            Target::Gestures => {}
            Target::Gesture(id) => {
                self.probe = None;
                self.position.jump(Goal::Gesture(id), Direction::Forward)?;
            }
            Target::Time(time) => self.position.jump(Goal::From(time), Direction::Forward)?,
            Target::Entry(place) => {
                self.position.stop();
                self.position.go_to(place);
            }
        }
        Ok(())
    }

    fn wheel(&mut self, mouse: MouseEvent, way: Direction) -> Result<(), Error> {
        if self.overlay.is_some() {
            return Ok(());
        }
        let pane = self.targets.under(mouse).last();
        let action = match (pane, way) {
            (Some(Target::Canvas), Direction::Backward) => Action::ZoomIn,
            (Some(Target::Canvas), Direction::Forward) => Action::ZoomOut,
            (Some(Target::Gestures), _) => Action::Gesture(way),
            (Some(Target::Detail(detail)), _) => {
                self.detail = detail;
                Action::Scroll(way)
            }
            _ => Action::Event(way),
        };
        self.act(action)
    }

    fn show(&mut self, detail: Detail) {
        (self.detail, self.detail_scroll) = (detail, 0);
    }

    fn nudge(&mut self, cells: Vec2) {
        let Some(moment) = &self.position.moment else { return };
        let window = moment.dispatcher.screen().size().to_rect();
        let from = self.subject(moment).map_or(window.center(), |(point, _)| point);
        self.probe =
            Some(self.viewport.moved(from, cells)).filter(|&to| window.contains(to)).or(Some(from));
        self.show(Detail::HIT_TEST);
    }
}

fn typed(mut text: String, key: Key) -> String {
    match key {
        Key::Char(character) => text.push(character),
        Key::Backspace => drop(text.pop()),
        Key::Ctrl('u') => text.clear(),
        _ => {}
    }
    text
}
