//! A value that most things lack, and that the others often have in common.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// It reads and writes like a `T`. It takes one word while it is the default, and copies share their value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shared<T>(Option<Arc<T>>);

/// A type whose default lives as long as the program.
pub(crate) trait Blank: Clone + Default + PartialEq + 'static {
    fn blank() -> &'static Self;
}

macro_rules! blank {
    ($type:ty) => {
        impl super::shared::Blank for $type {
            fn blank() -> &'static Self {
                static BLANK: std::sync::LazyLock<$type> = std::sync::LazyLock::new(Default::default);
                &BLANK
            }
        }
    };
}
pub(super) use blank;

/// Results leave out the fields for which this holds.
pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl<T: Blank> Shared<T> {
    /// `None` if nothing was set.
    pub fn stated(&self) -> Option<&T> {
        self.0.as_deref()
    }
}

impl<T: Blank> From<T> for Shared<T> {
    fn from(value: T) -> Self {
        Self((value != *T::blank()).then(|| Arc::new(value)))
    }
}

impl<T: Blank> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_deref().unwrap_or_else(|| T::blank())
    }
}

impl<T: Blank> DerefMut for Shared<T> {
    fn deref_mut(&mut self) -> &mut T {
        Arc::make_mut(self.0.get_or_insert_default())
    }
}

impl<T: Blank> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq::<T>(&**self, &**other) || **self == **other
    }
}

impl<T: Blank + Serialize> Serialize for Shared<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (**self).serialize(serializer)
    }
}

impl<'de, T: Blank + Deserialize<'de>> Deserialize<'de> for Shared<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(Self::from)
    }
}
