//! XML as a stream of tags and text, with lines and limits. No DTD is fetched, and no entity can be declared.

use std::io::{self, BufRead, Read};

use plog_rt::Str;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Error, Reader, XmlVersion};

use crate::error::{ReadError, ReadResult, excerpt};
use crate::limits;
use crate::text::{Scanner, unexpected};

/// A start tag.
pub(crate) struct Tag {
    start: BytesStart<'static>,
    pub(crate) line: u64,
}

impl Tag {
    /// Without any prefix.
    pub(crate) fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    pub(crate) fn is(&self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    pub(crate) fn attribute(&self, name: &str) -> ReadResult<Option<Str>> {
        // The check for repeats takes quadratic time.
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(self.line, &error.into()))?;
            if attribute.key.into_inner().eq_ignore_ascii_case(name) {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                return Ok(Some(Str::from(&*value.map_err(|error| malformed(self.line, &error))?)));
            }
        }
        Ok(None)
    }

    /// An attribute that is one of a few words, in lower case and without outer space.
    pub(crate) fn keyword(&self, name: &str) -> ReadResult<Option<String>> {
        Ok(self.attribute(name)?.map(|word| word.trim().to_ascii_lowercase()))
    }

    /// The names of its attributes, less those with a prefix and `xmlns`. A malformed one ends them.
    pub(crate) fn attribute_names(&self) -> impl Iterator<Item = &str> {
        let mut attributes = self.start.attributes();
        attributes.with_checks(false);
        attributes
            .map_while(Result::ok)
            .map(|attribute| attribute.key.into_inner())
            .filter(|name| !name.contains(':') && *name != "xmlns")
    }

    pub(crate) fn required(&self, name: &str) -> ReadResult<Str> {
        let absent = || ReadError::at(self.line, format!("this {} has no `{name}`; give it one", excerpt(self.name())));
        self.attribute(name)?.ok_or_else(absent)
    }
}

pub(crate) struct Xml<'text> {
    reader: Reader<Source<'text>>,
    buffer: Vec<u8>,
    /// How many elements are open.
    pub(crate) depth: usize,
}

impl<'text> Xml<'text> {
    pub(crate) fn new(scanner: Scanner<'text>) -> Self {
        let mut reader = Reader::from_reader(Source { scanner, event_line: 1, event_bytes: 0, failure: None });
        reader.config_mut().expand_empty_elements = true;
        Self { reader, buffer: Vec::new(), depth: 0 }
    }

    pub(crate) fn scanner(&mut self) -> &mut Scanner<'text> {
        &mut self.reader.get_mut().scanner
    }

    /// Enters the next child of the innermost element, or else leaves that element. The file is the outermost.
    ///
    /// The text on the way is appended to `text`, if that is given.
    pub(crate) fn next_child(&mut self, mut text: Option<&mut String>) -> ReadResult<Option<Tag>> {
        loop {
            let source = self.reader.get_mut();
            let line = source.scanner.line();
            source.event_line = line;
            source.event_bytes = 0;
            self.buffer.clear();
            let event = self.reader.read_event_into(&mut self.buffer);
            let content = match event {
                Err(error) => {
                    return Err(self.reader.get_mut().failure.take().unwrap_or_else(|| malformed(line, &error)));
                }
                Ok(Event::Start(start) | Event::Empty(start)) => {
                    self.depth += 1;
                    limits::check_depth(self.depth, line)?;
                    return Ok(Some(Tag { start: start.into_owned(), line }));
                }
                Ok(Event::Eof) if self.depth > 0 => return Err(unexpected(line, "a closing tag", None)),
                Ok(Event::End(_) | Event::Eof) => {
                    self.depth = self.depth.saturating_sub(1);
                    return Ok(None);
                }
                Ok(Event::DocType(declaration)) if declaration.contains("<!ENTITY") => {
                    return Err(ReadError::at(line, "the file declares an XML entity; write its text out in full"));
                }
                Ok(Event::Text(plain)) if text.is_some() => plain.xml10_content(),
                Ok(Event::CData(plain)) => plain.xml10_content(),
                Ok(Event::GeneralRef(reference)) => resolve(&reference, line)?.into(),
                Ok(_) => continue,
            };
            if let Some(text) = &mut text {
                limits::check_string(text.len() + content.len(), line)?;
                text.push_str(&content);
            }
        }
    }

    /// Reads the rest of the innermost element, and gives its own text.
    pub(crate) fn rest_as_text(&mut self) -> ReadResult<String> {
        let mut text = String::new();
        while self.next_child(Some(&mut text))?.is_some() {
            self.leave()?;
        }
        Ok(text)
    }

    /// Passes over the rest of the innermost element.
    pub(crate) fn leave(&mut self) -> ReadResult<()> {
        let depth = self.depth;
        while self.depth >= depth.max(1) {
            self.next_child(None)?;
        }
        Ok(())
    }
}

fn resolve(reference: &BytesRef, line: u64) -> ReadResult<String> {
    if let Some(character) = reference.resolve_char_ref().map_err(|error| malformed(line, &error))? {
        return Ok(character.into());
    }
    resolve_xml_entity(reference).map(String::from).ok_or_else(|| {
        let entity = excerpt(&format!("&{};", &**reference));
        ReadError::at(line, format!("{entity} is no entity of XML; write the character itself, or `&amp;` for `&`"))
    })
}

#[cold]
fn malformed(line: u64, error: &Error) -> ReadError {
    const LONGEST: usize = 200;
    let cause: String = error.to_string().chars().filter(|character| !character.is_control()).take(LONGEST).collect();
    ReadError::at(line, format!("the XML is malformed ({cause}); correct it, or export the file again"))
}

/// Feeds the parser, and stops it within an event that is too long.
struct Source<'text> {
    scanner: Scanner<'text>,
    event_line: u64,
    event_bytes: usize,
    /// What the parser was told of only as an I/O error.
    failure: Option<ReadError>,
}

impl BufRead for Source<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let bytes = limits::check_string(self.event_bytes, self.event_line).and_then(|()| self.scanner.ahead(1));
        bytes.map_err(|error| {
            self.failure = Some(error);
            io::ErrorKind::Other.into()
        })
    }

    fn consume(&mut self, count: usize) {
        self.event_bytes += count;
        self.scanner.skip(count);
    }
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
