//! What happens when a reader points at something, or clicks on it.

use serde::{Deserialize, Serialize};

use super::shared::is_default;

/// An address with any other scheme might run a script or start a program.
const SAFE_SCHEMES: [&str; 6] = ["http", "https", "ftp", "file", "mailto", "tel"];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Hyperlink {
    /// The address as the file gave it. Pictures use `safe_url`.
    #[serde(skip_serializing_if = "is_default")]
    pub url: Option<String>,
    /// The window in which the address opens.
    #[serde(skip_serializing_if = "is_default")]
    pub target: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub tooltip: Option<String>,
}

impl Hyperlink {
    /// The address, if it is relative or has a safe scheme.
    pub fn safe_url(&self) -> Option<&str> {
        let url = self.url.as_deref()?.trim();
        // Browsers skip blanks and control characters in a scheme, so all before the colon counts as one.
        let scheme = url.split(['/', '?', '#']).next()?.split_once(':').map(|(scheme, _)| scheme);
        let is_safe = |scheme: &str| SAFE_SCHEMES.iter().any(|safe| safe.eq_ignore_ascii_case(scheme));
        (!url.is_empty() && scheme.is_none_or(is_safe)).then_some(url)
    }

    pub fn is_empty(&self) -> bool {
        self.safe_url().is_none() && self.tooltip.is_none()
    }
}
