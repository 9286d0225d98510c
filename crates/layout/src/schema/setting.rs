//! How each type of the model is spelled as a value.

use touchtrace_dispatch_core::{
    Affine, ControlEvent, Direction, Edge, Frame, Handling, HitTest, Id, IdSet, Insets, Keyword,
    Micros, Name, Phase, RecognizerKind, Size, Target, TouchHandling, Tracking, Vec2, ViewKind,
};

use super::value::{Mismatch, Value};

pub(crate) trait Setting: Sized {
    fn read(value: &Value) -> Result<Self, Mismatch>;

    /// `None` is spelled by leaving the key out.
    fn write(&self) -> Option<Value>;
}

impl Setting for bool {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        if let Value::Bool(flag) = value {
            Ok(*flag)
        } else {
            Err(Mismatch::Expected("true or false"))
        }
    }

    fn write(&self) -> Option<Value> {
        Some(Value::Bool(*self))
    }
}

impl Setting for f64 {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        if let Value::Number(number) = value {
            Ok(*number)
        } else {
            Err(Mismatch::Expected("a number"))
        }
    }

    fn write(&self) -> Option<Value> {
        Some(Value::Number(*self))
    }
}

impl Setting for u32 {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        match *value {
            Value::Number(number) if f64::from(number as u32) == number => Ok(number as u32),
            _ => Err(Mismatch::Expected("a whole number, 1 or more")),
        }
    }

    fn write(&self) -> Option<Value> {
        f64::from(*self).write()
    }
}

impl Setting for Micros {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        match *value {
            Value::Number(seconds) if (0.0..1e9).contains(&seconds) => {
                Ok(Self::from_seconds(seconds))
            }
            _ => Err(Mismatch::Expected("a number of seconds, such as 0.5")),
        }
    }

    fn write(&self) -> Option<Value> {
        self.seconds().write()
    }
}

impl Setting for Name {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        if let Value::Text(text) = value {
            Ok(*text)
        } else {
            Err(Mismatch::Expected("text in quotes"))
        }
    }

    fn write(&self) -> Option<Value> {
        Some(Value::Text(*self))
    }
}

impl Setting for Id {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        match value {
            Value::Text(text) if !text.is_empty() => Ok(text.as_str().into()),
            _ => Err(Mismatch::Expected("an id in quotes")),
        }
    }

    fn write(&self) -> Option<Value> {
        Some(Value::Text(self.as_str().into()))
    }
}

impl<T: Setting> Setting for Option<T> {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        T::read(value).map(Some)
    }

    fn write(&self) -> Option<Value> {
        self.as_ref()?.write()
    }
}

/// A list of one needs no brackets.
impl<T: Setting> Setting for Vec<T> {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        match value {
            Value::List(items) => items.iter().map(T::read).collect(),
            one => Ok(vec![T::read(one)?]),
        }
    }

    fn write(&self) -> Option<Value> {
        match &self[..] {
            [one] => one.write(),
            items => Some(Value::List(items.iter().filter_map(T::write).collect())),
        }
    }
}

fn keyword<K: Keyword>(word: Name) -> Result<K, Mismatch> {
    K::from_keyword(&word).ok_or_else(|| Mismatch::UnknownWord {
        word,
        choices: K::ALL.iter().map(|choice| choice.keyword()).collect(),
    })
}

macro_rules! keyword_settings {
    ($($type:ty),+) => {$(
        impl Setting for $type {
            fn read(value: &Value) -> Result<Self, Mismatch> {
                keyword(Name::read(value)?)
            }

            fn write(&self) -> Option<Value> {
                Some(Value::Text(self.keyword().into()))
            }
        }
    )+};
}

keyword_settings!(ViewKind, HitTest, Tracking, Handling, RecognizerKind, Direction, Edge);

impl Setting for Size {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        value.as_numbers("[width, height]").map(|[width, height]| Self::new(width, height))
    }

    fn write(&self) -> Option<Value> {
        Some(Value::numbers([self.width, self.height]))
    }
}

impl Setting for Vec2 {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        value.as_numbers("[x, y]").map(|[x, y]| Self::new(x, y))
    }

    fn write(&self) -> Option<Value> {
        Some(Value::numbers([self.x, self.y]))
    }
}

impl Setting for Frame {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        value.as_numbers("[x, y, width, height]").map(Self::from)
    }

    fn write(&self) -> Option<Value> {
        Some(Value::numbers(<[f64; 4]>::from(*self)))
    }
}

impl Setting for Affine {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        value.as_numbers("[a, b, c, d, tx, ty]").map(Self::new)
    }

    fn write(&self) -> Option<Value> {
        Some(Value::numbers(self.as_coeffs()))
    }
}

impl Setting for Insets {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        if let Value::Number(all) = value {
            return Ok(Self::uniform(*all));
        }
        let [top, left, bottom, right] =
            value.as_numbers("a number or [top, left, bottom, right]")?;
        Ok(Self::new(left, top, right, bottom))
    }

    fn write(&self) -> Option<Value> {
        if *self == Self::uniform(self.x0) {
            return self.x0.write();
        }
        Some(Value::numbers([self.y0, self.x0, self.y1, self.x1]))
    }
}

const FIRST_RESPONDER: &str = "first-responder";

impl Setting for Target {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let id = Id::read(value)?;
        Ok(if id == FIRST_RESPONDER { Self::FirstResponder } else { Self::Named(id) })
    }

    fn write(&self) -> Option<Value> {
        match self {
            Self::Named(id) => id.write(),
            Self::FirstResponder => Some(Value::Text(FIRST_RESPONDER.into())),
            _ => None,
        }
    }
}

impl Setting for IdSet {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let ids = Vec::<Id>::read(value)?;
        Ok(if ids.iter().any(|id| *id == "*") { Self::All } else { Self::Only(ids) })
    }

    fn write(&self) -> Option<Value> {
        Some(Value::List(match self {
            Self::Only(ids) => ids.iter().filter_map(Id::write).collect(),
            Self::All => vec![Value::Text("*".into())],
        }))
    }
}

impl Setting for TouchHandling {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let Value::Table(methods) = value else { return Handling::read(value).map(Self::from) };
        methods.iter().try_fold(Self::default(), |touches, (phase, handling)| {
            Ok(touches.with(keyword(*phase)?, Handling::read(handling)?))
        })
    }

    fn write(&self) -> Option<Value> {
        let began = self.of(Phase::Began);
        if *self == began.into() {
            return began.write();
        }
        let overridden = Phase::ALL.iter().filter(|&&phase| self.of(phase) != Handling::Ignore);
        let entry = |phase: &Phase| Some((phase.keyword().into(), self.of(*phase).write()?));
        Some(Value::Table(overridden.filter_map(entry).collect()))
    }
}

pub(super) fn read_actions(value: &Value) -> Result<Vec<(ControlEvent, Name)>, Mismatch> {
    let Value::Table(events) = value else {
        return Err(Mismatch::Expected("a table, such as { touch-down = \"highlight\" }"));
    };
    let mut actions = Vec::new();
    for (event, names) in events {
        let event = keyword(*event)?;
        actions.extend(Vec::<Name>::read(names)?.into_iter().map(|name| (event, name)));
    }
    Ok(actions)
}

pub(super) fn write_actions(actions: &[(ControlEvent, Name)]) -> Value {
    let entry = |event: &ControlEvent| {
        let names: Vec<_> =
            actions.iter().filter(|(on, _)| on == event).map(|&(_, name)| name).collect();
        names.first()?;
        Some((event.keyword().into(), names.write()?))
    };
    Value::Table(ControlEvent::ALL.iter().filter_map(entry).collect())
}
