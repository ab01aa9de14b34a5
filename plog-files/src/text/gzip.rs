//! Decompresses gzip data of any number of members, within the limit on how far it may grow.

use std::io::{self, BufRead, BufReader, Read, Take};

use flate2::bufread::GzDecoder;

use crate::limits;

/// The bytes that gzip data starts with.
pub(super) const SIGNATURE: &[u8] = &[0x1f, 0x8b];

/// The compressed bytes. `Take` is there to count them: its limit starts at `u64::MAX`.
type Compressed = BufReader<Take<Box<dyn Read>>>;

/// A reader of the decompressed bytes.
pub(super) struct Decompressor {
    /// `None` once the last member has ended.
    member: Option<GzDecoder<Compressed>>,
    decompressed: u64,
}

impl Decompressor {
    pub(super) fn new(compressed: Box<dyn Read>) -> Self {
        Self { member: Some(GzDecoder::new(BufReader::new(compressed.take(u64::MAX)))), decompressed: 0 }
    }
}

impl Read for Decompressor {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let count = member.read(buffer).map_err(explain)?;
            self.decompressed += count as u64;
            if self.decompressed > limits::decompressed_bytes(u64::MAX - member.get_ref().get_ref().limit()) {
                return Err(io::Error::other(limits::DECOMPRESSES_TOO_FAR));
            }
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = skip_padding(member.get_mut())?;
            self.member = self.member.take().filter(|_| has_more).map(|ended| GzDecoder::new(ended.into_inner()));
        }
        Ok(0)
    }
}

/// Skips the zeros that archivers put after a member, and says whether anything follows them.
fn skip_padding(compressed: &mut Compressed) -> io::Result<bool> {
    loop {
        let bytes = compressed.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => compressed.consume(zeros),
        }
    }
}

fn explain(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => io::Error::other("the gzip data is cut short; get a whole copy of the file"),
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
            io::Error::other("the gzip data is damaged; get a new copy of the file")
        }
        _ => error,
    }
}
