//! Hands the values of one listing to the sink, each under its attribute.

use foldhash::HashSet;
use plog_rt::Nil;

use super::listing::{Entry, Key, Listing};
use super::value_types::ValueTypes;
use crate::error::{ReadResult, excerpt};
use crate::sink::{Attribute, Sink};
use crate::warnings::Warning;
use crate::{Subject, roles};

const TWO_TYPES: Warning = Warning::counting(
    "attribute",
    "kept {count} as text for having values of two types, as {detail} has here; give all its values one type",
);

/// Where the values of one listing go.
pub(super) struct Columns<'document> {
    listing: &'document Listing,
    /// By key. `None` for a key that has a role instead.
    columns: Vec<Option<Column>>,
}

struct Column {
    attribute: Attribute,
    /// The last item that gave it a value.
    last_item: Option<usize>,
    /// Set only if it is kept, since a property has a type of its own.
    types: Option<ValueTypes>,
}

impl Column {
    /// Whether an entry gives the item a value: it is the first to be seen, which is the latest, and is not missing.
    fn takes(&mut self, item: usize, entry: &Entry) -> bool {
        self.last_item.replace(item) != Some(item) && !entry.literal.written.is_nil()
    }
}

impl<'document> Columns<'document> {
    pub(super) fn bind(
        listing: &'document Listing,
        subject: Subject,
        taken: &[Option<Key>],
        sink: &mut Sink,
    ) -> ReadResult<Self> {
        let kind = listing.find(&roles::KIND).filter(|_| subject == Subject::Nodes);
        let keys = || (0..listing.key_names.len() as u32).map(Key).filter(|&key| !taken.contains(&Some(key)));
        let name = |key: Key| if Some(key) == kind { "kind" } else { &listing.key_names[key.0 as usize] }.to_owned();
        let names: Vec<String> = keys().map(name).collect();
        if listing.len() > 0 {
            sink.move_to(listing.line(0));
        }
        let attributes = sink.attributes(subject, &names)?;

        let kept: HashSet<&str> = sink.kept().filter(|kept| kept.subject == subject).map(|kept| kept.name).collect();
        let mut columns: Vec<_> = listing.key_names.iter().map(|_| None).collect();
        for ((key, name), attribute) in keys().zip(&names).zip(attributes) {
            let types = kept.contains(name.as_str()).then(ValueTypes::default);
            columns[key.0 as usize] = Some(Column { attribute, last_item: None, types });
        }
        let mut bound = Self { listing, columns };
        if !kept.is_empty() {
            bound.find_types(sink);
        }
        Ok(bound)
    }

    pub(super) fn deliver(&mut self, item: usize, sink: &mut Sink) -> ReadResult<()> {
        for entry in self.listing.entries_of(item) {
            if let Some(column) = &mut self.columns[entry.key.0 as usize]
                && column.takes(item, entry)
            {
                let form = column.types.map_or(entry.literal.form, |types| types.form_of(&entry.literal));
                sink.move_to(entry.line.into());
                sink.typed_value(column.attribute, &entry.literal.written, form)?;
            }
        }
        Ok(())
    }

    /// Finds the types that each kept attribute has, and warns of those with two.
    fn find_types(&mut self, sink: &mut Sink) {
        let mut warning = None;
        for item in 0..self.listing.len() {
            for entry in self.listing.entries_of(item) {
                if let Some(column) = &mut self.columns[entry.key.0 as usize]
                    && column.takes(item, entry)
                    && let Some(types) = column.types.as_mut().filter(|types| !types.are_mixed())
                {
                    types.add(&entry.literal);
                    if types.are_mixed() {
                        let name = &self.listing.key_names[entry.key.0 as usize];
                        sink.move_to(entry.line.into());
                        sink.warn(warning.get_or_insert_with(|| TWO_TYPES.about(excerpt(name))).clone());
                    }
                }
            }
        }
        self.columns.iter_mut().flatten().for_each(|column| column.last_item = None);
    }
}
