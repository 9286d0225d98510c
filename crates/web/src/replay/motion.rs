//! A recording, cut into what the fingers did in each gesture.

use touchtrace_capture::Warning;
use touchtrace_dispatch_core::{Input, Micros, Name, Point};
use touchtrace_replay::{Clip, Shape, Source, Tape};

/// What a page is given after the last gesture, to finish with it.
const LAST_PAUSE: Micros = Micros::from_millis(1000);

/// From the first finger down to the last one up.
pub(crate) struct Motion {
    pub(crate) time: Micros,
    pub(crate) at: Point,
    /// The element that a script aims it at.
    pub(crate) aim: Option<Name>,
    pub(crate) shape: Shape,
    pub(crate) clip: Clip,
    /// Until the next one.
    pub(crate) pause: Micros,
}

pub(crate) struct Motions {
    pub(crate) all: Vec<Motion>,
    pub(crate) warnings: Vec<Warning>,
    /// Whether it has steps for a layout, such as `show` or `hover`.
    pub(crate) has_other_steps: bool,
}

impl Motion {
    pub(crate) fn end(&self) -> Micros {
        self.clip.frame(self.clip.len() - 1).0
    }
}

impl Motions {
    pub(crate) fn read(source: &Source) -> Result<Self, touchtrace_capture::Error> {
        let Tape { clip, mut warnings, .. } = Tape::read(source)?;
        // The page is asked for those when their time comes.
        warnings.retain(|it| !matches!(it, Warning::NoSuchView(_)));
        let (mut all, mut has_other_steps) = (Vec::<Motion>::new(), false);
        let (mut down, mut aim, mut strayed) = (0, None, 0.0_f64);
        for (time, &input) in
            clip.iter().flat_map(|(time, inputs)| inputs.iter().map(move |it| (time, it)))
        {
            match (input, all.last_mut()) {
                (Input::Aim(view), _) => {
                    aim = Some(view);
                    continue;
                }
                (Input::Down(_, at), last) if down == 0 => {
                    last.into_iter().for_each(|it| it.pause = time - it.end());
                    all.push(Motion {
                        time,
                        at,
                        aim: aim.take(),
                        shape: Shape::Tap,
                        clip: Clip::default(),
                        pause: LAST_PAUSE,
                    });
                    (down, strayed) = (1, 0.0);
                }
                (Input::Down(..), Some(motion)) => {
                    (down, motion.shape) = (down + 1, Shape::Fingers)
                }
                (Input::Move(_, to), Some(motion)) => strayed = strayed.max(motion.at.distance(to)),
                (Input::Up(_) | Input::Cancel(..), Some(motion)) => {
                    down -= 1;
                    if motion.shape != Shape::Fingers {
                        motion.shape = Shape::of_one_finger(strayed, time - motion.time);
                    }
                }
                _ => {
                    has_other_steps |= input != Input::Interrupt;
                    continue;
                }
            }
            all.last_mut().into_iter().for_each(|motion| motion.clip.push(time, &[input]));
        }
        Ok(Self { all, warnings, has_other_steps })
    }
}
