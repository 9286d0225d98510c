//! A recording, cut into what the fingers did in each gesture.

use touchtrace_capture::Warning;
use touchtrace_dispatch_core::{Input, Micros, Name, Point};
use touchtrace_replay::{DecodedRecording, InputFrames, Shape, Source};

/// What a page is given after the last gesture, to finish with it.
const LAST_PAUSE: Micros = Micros::from_millis(1000);

/// From the first finger down to the last one up.
pub(crate) struct RecordedGesture {
    pub(crate) time: Micros,
    pub(crate) at: Point,
    /// The element that a script aims it at.
    pub(crate) aim: Option<Name>,
    pub(crate) shape: Shape,
    pub(crate) clip: InputFrames,
    /// Until the next one.
    pub(crate) pause: Micros,
}

pub(crate) struct RecordedGestures {
    pub(crate) all: Vec<RecordedGesture>,
    pub(crate) warnings: Vec<Warning>,
    /// Whether it has steps for a layout, such as `show` or `hover`.
    pub(crate) has_other_steps: bool,
}

impl RecordedGesture {
    pub(crate) fn end(&self) -> Micros {
        self.clip.frame(self.clip.len() - 1).0
    }
}

impl RecordedGestures {
    pub(crate) fn read(source: &Source) -> Result<Self, touchtrace_capture::Error> {
        let DecodedRecording { clip, mut warnings, .. } = DecodedRecording::read(source)?;
        // The page is asked for those when their time comes.
        warnings.retain(|it| !matches!(it, Warning::NoSuchView(_)));
        let (mut all, mut has_other_steps) = (Vec::<RecordedGesture>::new(), false);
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
                    all.push(RecordedGesture {
                        time,
                        at,
                        aim: aim.take(),
                        shape: Shape::Tap,
                        clip: InputFrames::default(),
                        pause: LAST_PAUSE,
                    });
                    (down, strayed) = (1, 0.0);
                }
                (Input::Down(..), Some(gesture)) => {
                    (down, gesture.shape) = (down + 1, Shape::Fingers)
                }
                (Input::Move(_, to), Some(gesture)) => {
                    strayed = strayed.max(gesture.at.distance(to))
                }
                (Input::Up(_) | Input::Cancel(..), Some(gesture)) => {
                    down -= 1;
                    if gesture.shape != Shape::Fingers {
                        gesture.shape = Shape::of_one_finger(strayed, time - gesture.time);
                    }
                }
                _ => {
                    has_other_steps |= input != Input::Interrupt;
                    continue;
                }
            }
            all.last_mut().into_iter().for_each(|gesture| gesture.clip.push(time, &[input]));
        }
        Ok(Self { all, warnings, has_other_steps })
    }
}
