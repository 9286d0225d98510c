//! One table of a TOML file, with errors that point into it.

use std::ops::Range;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use touchtrace_dispatch_core::Item;

use crate::parsed::Notes;
use crate::schema::{Mismatch, Property, Setting, Value};
use crate::source::{Source, Span};
use crate::{LayoutError, nearest};

pub(super) struct Table<'a> {
    pub(super) source: &'a Arc<Source>,
    /// Where in the source the text starts that `keys` were parsed from.
    start: usize,
    keys: &'a DeTable<'a>,
    range: Range<usize>,
    /// What messages call it.
    noun: &'static str,
}

impl<'a> Table<'a> {
    pub(super) fn top(source: &'a Arc<Source>, keys: &'a DeTable<'a>, start: usize) -> Self {
        Self { source, start, keys, range: 0..0, noun: "layout" }
    }

    pub(super) fn span(&self) -> Span {
        self.span_at(self.range.clone())
    }

    fn span_at(&self, range: Range<usize>) -> Span {
        self.source.span(self.start + range.start..self.start + range.end)
    }

    pub(super) fn span_of(&self, key: &str) -> Span {
        self.keys.get(key).map_or_else(|| self.span(), |value| self.span_at(value.span()))
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.keys.contains_key(key)
    }

    pub(super) fn get<T: Setting>(&self, key: &str) -> Result<Option<T>, LayoutError> {
        let read = |written| T::read(&self.value(written)?).map_err(|why| self.mismatch(key, why));
        self.keys.get(key).map(read).transpose()
    }

    /// `[key]`.
    pub(super) fn table(&self, key: &'static str) -> Result<Option<Self>, LayoutError> {
        let wrong = || self.span_of(key).error(format!("`{key}` must be a table: write [{key}]"));
        self.keys.get(key).map(|value| self.nested(key, value).ok_or_else(wrong)).transpose()
    }

    /// Each `[[key]]`.
    pub(super) fn tables(&self, key: &'static str) -> Result<Vec<Self>, LayoutError> {
        let Some(value) = self.keys.get(key) else { return Ok(Vec::new()) };
        let wrong = |value: &Spanned<DeValue>| {
            let message = format!("`{key}` must be a list of tables");
            self.span_at(value.span()).error(message).help(format!("start each with [[{key}]]"))
        };
        let entries = value.get_ref().as_array().ok_or_else(|| wrong(value))?;
        entries.iter().map(|entry| self.nested(key, entry).ok_or_else(|| wrong(entry))).collect()
    }

    fn nested(&self, noun: &'static str, value: &'a Spanned<DeValue<'a>>) -> Option<Self> {
        Some(Self {
            source: self.source,
            start: self.start,
            keys: value.get_ref().as_table()?,
            range: value.span(),
            noun,
        })
    }

    /// Refuses the first key that is neither a property nor one of `others`.
    pub(super) fn check_keys<T>(
        &self,
        properties: &[Property<T>],
        others: &[&'static str],
    ) -> Result<(), LayoutError> {
        let known = || others.iter().copied().chain(properties.iter().map(|property| property.key));
        let is_known =
            |key: &str| others.contains(&key) || properties.iter().any(|it| it.key == key);
        let unknown = self.keys.keys().filter(|key| !is_known(key.get_ref()));
        let Some(key) = unknown.min_by_key(|key| key.span().start) else { return Ok(()) };
        let help = match nearest(key.get_ref(), known()) {
            Some(guess) => format!("did you mean `{guess}`?"),
            None => format!("its keys are {}", known().collect::<Vec<_>>().join(", ")),
        };
        let message = format!("unknown key `{}` in this {}", key.get_ref(), self.noun);
        Err(self.span_at(key.span()).error(message).help(help))
    }

    /// Sets on `target` the properties that are written here.
    pub(super) fn fill<T>(
        &self,
        properties: &[Property<T>],
        target: &mut T,
        item: Item,
        notes: &mut Notes,
    ) -> Result<(), LayoutError> {
        let written = self.keys.iter().filter_map(|(key, value)| {
            Some((properties.iter().find(|property| property.key == key.get_ref())?, value))
        });
        let written: Vec<_> = written.collect();
        notes.origins.locate(item, &self.span());
        for &(Property { key, set, .. }, value) in &written {
            set(target, &self.value(value)?).map_err(|why| self.mismatch(key, why))?;
            notes.origins.locate_key(item, key, &self.span_at(value.span()));
        }
        for (Property { key, .. }, _) in written.iter().filter(|(it, _)| !(it.applies)(target)) {
            let (place, noun) = (self.span_of(key).place(), self.noun);
            notes
                .warnings
                .push(format!("{place}: `{key}` does nothing on a {noun} of this `kind`"));
        }
        Ok(())
    }

    pub(super) fn missing(&self, key: &str) -> LayoutError {
        self.span().error(format!("this {} has no `{key}`", self.noun))
    }

    /// The parser has already bounded how deep values nest.
    fn value(&self, written: &Spanned<DeValue>) -> Result<Value, LayoutError> {
        let wrong = |message| self.span_at(written.span()).error(message);
        let out_of_range = || wrong("this number is out of range");
        Ok(match written.get_ref() {
            DeValue::Boolean(flag) => Value::Bool(*flag),
            DeValue::String(text) => Value::Text(text.as_ref().into()),
            DeValue::Integer(number) => {
                let number = i64::from_str_radix(number.as_str(), number.radix());
                Value::Number(number.map_err(|_| out_of_range())? as f64)
            }
            DeValue::Float(number) => {
                Value::Number(number.as_str().parse().map_err(|_| out_of_range())?)
            }
            DeValue::Array(items) => {
                Value::List(items.iter().map(|item| self.value(item)).collect::<Result<_, _>>()?)
            }
            DeValue::Table(keys) => {
                let entries = keys
                    .iter()
                    .map(|(key, value)| Ok((key.get_ref().as_ref().into(), self.value(value)?)));
                Value::Table(entries.collect::<Result<_, LayoutError>>()?)
            }
            DeValue::Datetime(_) => return Err(wrong("no key of a layout takes a date or a time")),
        })
    }

    fn mismatch(&self, key: &str, mismatch: Mismatch) -> LayoutError {
        match mismatch {
            Mismatch::Expected(form) => self.span_of(key).error(format!("`{key}` must be {form}")),
            Mismatch::UnknownWord { word, choices } => {
                let guess = nearest(&word, choices.iter().copied());
                let guess =
                    guess.map(|guess| format!("did you mean {guess:?}? ")).unwrap_or_default();
                let error = self
                    .span_of(key)
                    .narrowed_to(&word)
                    .error(format!("`{key}` does not take {word:?}"));
                error.help(format!("{guess}It takes {}", choices.join(", ")))
            }
        }
    }
}
