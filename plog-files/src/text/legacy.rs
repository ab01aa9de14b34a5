//! Decodes XML that declares an encoding other than Unicode's.
//!
//! An editor that saves such a file as UTF-8 leaves its declaration as it was. So the first block with more than ASCII
//! decides: text in another encoding is hardly ever valid UTF-8.

use super::declaration::Family;
use super::encoding::{Decoded, decode_utf8, windows_1252};
use crate::error::excerpt;
use crate::warnings::Warning;

const STALE_DECLARATION: Warning = Warning::new(
    "the file declares the encoding {detail}, but was read as the UTF-8 that it seems to be; make it say `UTF-8`",
);
const MIXED_ENCODINGS: Warning = Warning::new(
    "read this as {detail}, as the file declares, but it looks like UTF-8; save all of the file in one encoding",
);

/// With which ISO-2022-JP leaves ASCII.
const ESCAPE: u8 = 0x1b;

pub(super) struct Legacy {
    /// As the file spells it.
    name: String,
    /// `None` if the name is unknown, or needs the feature `encodings`.
    decoder: Option<Decoder>,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// There has been nothing but ASCII.
    Undecided,
    AsDeclared,
    AsUtf8,
}

enum Decoder {
    Western,
    #[cfg(feature = "encodings")]
    Other(encoding_rs::Decoder),
}

impl Legacy {
    pub(super) fn new(name: String) -> Self {
        let decoder = if Family::of(&name) == Family::Western { Some(Decoder::Western) } else { other_decoder(&name) };
        Self { name, decoder, stage: Stage::Undecided }
    }

    pub(super) fn family(&self) -> Family {
        Family::of(&self.name)
    }

    /// Why what has been decoded so far cannot be trusted, if the declared encoding could not be followed.
    pub(super) fn refusal(&self) -> Option<String> {
        let name = || excerpt(&self.name);
        match self.decoder {
            None if cfg!(feature = "encodings") => {
                Some(format!("the file declares the unknown encoding {}; correct that, or export it in UTF-8", name()))
            }
            None if self.stage == Stage::AsDeclared => Some(format!(
                "this program was built without the encoding {}, which the file declares; use `plog run --formats \
                 encodings`, `plog build --formats encodings`, or the feature `encodings` of plog-lang",
                name()
            )),
            _ => None,
        }
    }

    /// Appends a block to `text`. An encoding that cannot be decoded is read as if none had been declared.
    pub(super) fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> Decoded {
        let mut doubt = None;
        if self.stage == Stage::Undecided {
            let plain = bytes.iter().take_while(|&&byte| byte.is_ascii() && byte != ESCAPE).count();
            // Stopping short leaves a whole block to judge by next time.
            if plain == bytes.len() || plain > 0 && !is_last {
                return decode_utf8(&bytes[..plain], is_last, text);
            }
            self.stage = if seems_utf8(bytes, is_last) { Stage::AsUtf8 } else { Stage::AsDeclared };
            doubt = (self.stage == Stage::AsUtf8).then(|| (self.about(STALE_DECLARATION), text.len() + plain));
        }
        match (self.stage, &mut self.decoder) {
            (Stage::AsUtf8, _) => self.decode_as_utf8(bytes, is_last, text, doubt),
            (_, None) => decode_utf8(bytes, is_last, text),
            (_, Some(Decoder::Western)) => self.decode_western(bytes, text),
            #[cfg(feature = "encodings")]
            (_, Some(Decoder::Other(decoder))) => {
                text.reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or_default());
                let (outcome, used) = decoder.decode_to_string_without_replacement(bytes, text, is_last);
                let failure = (outcome != encoding_rs::DecoderResult::InputEmpty).then(|| {
                    let cause = format!("these bytes are not {}, which the file declares", excerpt(&self.name));
                    format!("{cause}; declare the right encoding, or export it in UTF-8")
                });
                Decoded { used, failure, ..Decoded::default() }
            }
        }
    }

    fn decode_as_utf8(
        &self,
        bytes: &[u8],
        is_last: bool,
        text: &mut String,
        doubt: Option<(Warning, usize)>,
    ) -> Decoded {
        let decoded = decode_utf8(bytes, is_last, text);
        let Some(offset) = decoded.first_legacy else { return Decoded { doubt, ..decoded } };
        text.truncate(offset);
        let cause = format!("the file declares {} and starts as UTF-8, but is not UTF-8 here", excerpt(&self.name));
        Decoded { failure: Some(format!("{cause}; save all of it in one encoding")), ..decoded }
    }

    fn decode_western(&self, bytes: &[u8], text: &mut String) -> Decoded {
        let mut doubt = None;
        for run in bytes.chunk_by(|one, next| one.is_ascii() == next.is_ascii()) {
            // These are like `Ã©` and `â€™`. Others, such as the `ß“` of a German quotation, occur in sound text.
            if doubt.is_none() && matches!(run[0], 0xc2..=0xc5 | 0xe2) && str::from_utf8(run).is_ok() {
                doubt = Some((self.about(MIXED_ENCODINGS), text.len()));
            }
            text.extend(run.iter().copied().map(windows_1252));
        }
        Decoded { used: bytes.len(), doubt, ..Decoded::default() }
    }

    fn about(&self, warning: Warning) -> Warning {
        warning.about(excerpt(&self.name))
    }
}

fn seems_utf8(bytes: &[u8], is_last: bool) -> bool {
    let valid = match str::from_utf8(bytes) {
        Ok(_) => bytes,
        Err(error) if !is_last && error.error_len().is_none() => &bytes[..error.valid_up_to()],
        Err(_) => return false,
    };
    !valid.is_ascii()
}

#[cfg(not(feature = "encodings"))]
fn other_decoder(_name: &str) -> Option<Decoder> {
    None
}

/// Takes Python's and Java's names as well as the web's.
#[cfg(feature = "encodings")]
fn other_decoder(name: &str) -> Option<Decoder> {
    let plain = super::declaration::letters_and_digits(name);
    let alias = match plain.as_str() {
        "cp932" | "shiftjis" => "shift_jis",
        "cp936" | "ms936" => "gbk",
        "cp949" | "ms949" | "euckr" => "euc-kr",
        "cp950" | "ms950" => "big5",
        "cp874" | "ms874" => "windows-874",
        "eucjp" => "euc-jp",
        "iso2022jp" => "iso-2022-jp",
        "latin9" => "iso-8859-15",
        "macroman" => "macintosh",
        plain => plain,
    };
    let labels = [name, &name.replace('_', "-"), alias];
    let encoding = labels.iter().find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))?;
    Some(Decoder::Other(encoding.new_decoder_without_bom_handling()))
}
