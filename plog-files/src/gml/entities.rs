//! Decodes the entities in a GML string.

use quick_xml::escape::resolve_xml_entity;

/// The names of the characters from U+00A0 to U+00FF.
const LATIN_1: &str = "\
    nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute \
    micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig \
    Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash \
    Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
    ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc \
    uuml yacute thorn yuml";

/// The most bytes that are searched for an entity's `;`.
const LONGEST_NAME: usize = 12;

/// Replaces numeric, XML and Latin-1 entities. Any other `&` stays.
pub(super) fn decode(written: &str) -> String {
    let mut parts = written.split('&');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let end = part.bytes().take(LONGEST_NAME).position(|byte| byte == b';');
        let (character, rest) =
            end.and_then(|end| Some((named(&part[..end])?, &part[end + 1..]))).unwrap_or(('&', part));
        text.push(character);
        text.push_str(rest);
    }
    text
}

fn named(name: &str) -> Option<char> {
    if let Some(xml) = resolve_xml_entity(name) {
        return xml.chars().next();
    }
    let code = match name.strip_prefix('#') {
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => number.parse().ok()?,
        },
        None => 0xa0 + LATIN_1.split(' ').position(|known| known == name)? as u32,
    };
    char::from_u32(code).filter(|&character| character != '\0')
}
