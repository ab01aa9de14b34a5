//! The value of a subquery that is the same for every row.

use std::sync::OnceLock;

use crate::Result;

/// A value that is worked out when it is first needed. Threads that need it at once may each work it out.
pub struct Cache<T>(OnceLock<T>);

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Cache(OnceLock::new())
    }
}

impl<T: Clone> Cache<T> {
    /// The value, which `work_out` gives if it is not known yet.
    #[inline]
    pub fn get_or(&self, work_out: impl FnOnce() -> Result<T>) -> Result<T> {
        if let Some(known) = self.0.get() {
            return Ok(known.clone());
        }
        let value = work_out()?;
        Ok(self.0.get_or_init(|| value).clone())
    }
}
