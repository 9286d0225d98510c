//! Stores an [`Id`] as its text, for `#[serde(with)]`.

use serde::{Deserialize, Deserializer, Serializer};
use touchtrace_dispatch_core::Id;

pub(super) fn serialize<S: Serializer>(id: &Id, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(id)
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Id, D::Error> {
    String::deserialize(deserializer).map(Id::from)
}
