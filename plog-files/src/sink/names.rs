//! Numbers the names of a load in the order of their first mention.

use foldhash::HashMap;
use plog_rt::{IdMap, Name, Nil, Str};

/// A name's position among those of one load.
#[derive(Clone, Copy)]
pub(crate) struct NameId(pub(super) u32);

impl NameId {
    /// The id that a name will have if it is mentioned at this position. It must be, before the load ends.
    pub(crate) fn upcoming(position: u32) -> Self {
        Self(position)
    }
}

impl Nil for NameId {
    const NIL: Self = Self(u32::MAX);

    fn is_nil(&self) -> bool {
        self.0 == u32::MAX
    }
}

/// The names that have been mentioned. Most large graphs use numbers, and those are never hashed as text.
#[derive(Default)]
pub(super) struct Names {
    in_order: Vec<Name>,
    small_numbers: IdMap<NameId>,
    large_numbers: HashMap<u64, NameId>,
    texts: HashMap<Str, NameId>,
}

impl Names {
    /// The id of a name, or `None` if the ids have run out.
    pub(super) fn of_text(&mut self, text: &str) -> Option<NameId> {
        let Some(number) = plain_number(text) else { return self.of_word(text) };
        if let Ok(small) = u32::try_from(number) {
            return self.of_number(small);
        }
        if let Some(&known) = self.large_numbers.get(&number) {
            return Some(known);
        }
        let id = self.add(Name::new(text))?;
        self.large_numbers.insert(number, id);
        Some(id)
    }

    /// The id of the name that is this number's decimal text.
    #[inline]
    pub(super) fn of_number(&mut self, number: u32) -> Option<NameId> {
        let known = self.small_numbers.get(number);
        if known.is_nil() { self.add_number(number) } else { Some(known) }
    }

    #[inline]
    pub(super) fn prefetch(&self, number: u32) {
        self.small_numbers.prefetch(number);
    }

    pub(super) fn len(&self) -> usize {
        self.in_order.len()
    }

    pub(super) fn contains(&self, text: &str) -> bool {
        match plain_number(text) {
            None => self.texts.contains_key(text.as_bytes()),
            Some(number) if let Ok(small) = u32::try_from(number) => !self.small_numbers.get(small).is_nil(),
            Some(number) => self.large_numbers.contains_key(&number),
        }
    }

    pub(super) fn into_ordered(self) -> Vec<Name> {
        self.in_order
    }

    fn of_word(&mut self, text: &str) -> Option<NameId> {
        if let Some(&known) = self.texts.get(text.as_bytes()) {
            return Some(known);
        }
        let name = Name::new(text);
        let key = name.to_text();
        let id = self.add(name)?;
        self.texts.insert(key, id);
        Some(id)
    }

    fn add_number(&mut self, number: u32) -> Option<NameId> {
        let id = self.add(Name::Number(number.into()))?;
        self.small_numbers.set(number, id);
        Some(id)
    }

    fn add(&mut self, name: Name) -> Option<NameId> {
        let id = u32::try_from(self.in_order.len()).ok().map(NameId).filter(|id| !id.is_nil())?;
        self.in_order.push(name);
        Some(id)
    }
}

/// The number that prints as exactly this text, which `007` and `+7` do not.
fn plain_number(text: &str) -> Option<u64> {
    matches!(text.as_bytes(), [b'0'] | [b'1'..=b'9', ..]).then(|| text.parse().ok())?
}
