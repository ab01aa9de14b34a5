//! Spells options as they are typed at a shell.

use plog_options::{Column, Definition, LoadOptions, SaveOptions, Value, ValueType};

use super::{flag_name, negated};
use crate::terminal::is_unprintable;

/// A bare name such as `source` may as well be a heading. It is an option after these words.
const INTRODUCTIONS: [&str; 6] = ["option ", "options ", "those that do are ", "choose another ", " with ", " without "];

/// Turns the options that a message names, in backticks and as PLOG spells them, into flags.
///
/// ``say `source = "paid by", header = false` `` becomes ``say `--source 'paid by' --no-header` ``.
pub fn respell(message: &str) -> String {
    let mut respelt = String::new();
    let mut rest = message;
    let mut follows_flag = false;
    while let Some((before, code)) = rest.split_once('`') {
        respelt.extend([before, "`"]);
        let continues_list = follows_flag && matches!(before, ", " | " and ");
        let is_introduced = continues_list || INTRODUCTIONS.iter().any(|words| before.ends_with(words));
        let found = arguments(code).or_else(|| bare_name(code, is_introduced));
        follows_flag = found.is_some();
        rest = code;
        if let Some((flags, after)) = found {
            respelt.extend([&flags, "`"]);
            // A message may give both spellings.
            rest = after.strip_prefix(&format!(" or `{flags}`")).unwrap_or(after);
        }
    }
    respelt + rest
}

/// An option and its value, such as `--source payer` or `--no-header`.
pub(super) fn flag(option: &str, value: &Value) -> String {
    let name = flag_name(option);
    let text = match value {
        Value::Bool(true) => return format!("--{name}"),
        Value::Bool(false) => return format!("--{}", negated(&name)),
        Value::Int(number) | Value::Column(Column::Number(number)) => number.to_string(),
        Value::Text(text) if option == "separator" && text == "\t" => "tab".to_owned(),
        Value::Text(text) | Value::Column(Column::Heading(text)) => text.clone(),
    };
    // After a space, `-x` would be taken for another flag.
    let joint = if text.starts_with('-') { '=' } else { ' ' };
    format!("--{name}{joint}{}", quoted(&text))
}

/// One word for a shell, in quotes if it needs them.
pub fn quoted(text: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || "_-./:,+@%".contains(character);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    if !text.contains(is_unprintable) {
        return format!("'{}'", text.replace('\'', r"'\''"));
    }
    let spell = |character: char| {
        if is_unprintable(character) || matches!(character, '\'' | '\\') {
            character.to_string().bytes().map(|byte| format!("\\{byte:03o}")).collect()
        } else {
            character.to_string()
        }
    };
    format!("$'{}'", text.chars().map(spell).collect::<String>())
}

/// The flags for the named arguments that start `code`, and what follows their closing backtick.
fn arguments(mut code: &str) -> Option<(String, &str)> {
    let mut flags = Vec::new();
    loop {
        let (definition, rest) =
            definitions().find_map(|option| Some((option, code.strip_prefix(option.name)?.strip_prefix(" = ")?)))?;
        let (value, rest) = value(definition.value_type, rest)?;
        flags.push(flag(definition.name, &value));
        match rest.strip_prefix(", ") {
            Some(more) => code = more,
            None => return Some((flags.join(" "), rest.strip_prefix('`')?)),
        }
    }
}

/// The flag for the name, with no value, that starts `code`, and what follows its closing backtick.
fn bare_name(code: &str, is_introduced: bool) -> Option<(String, &str)> {
    let (name, after) = code.split_once('`')?;
    if name == "load_nodes" {
        return Some(("--key` without `--source".to_owned(), after));
    }
    let is_option = is_introduced && definitions().any(|option| option.name == name);
    is_option.then(|| (format!("--{}", flag_name(name)), after))
}

fn definitions() -> impl Iterator<Item = &'static Definition> {
    LoadOptions::DEFINITIONS.iter().chain(SaveOptions::DEFINITIONS)
}

/// The literal that starts `code`, and what follows it.
fn value(value_type: ValueType, code: &str) -> Option<(Value, &str)> {
    if let Some(inside) = code.strip_prefix('"') {
        return string_literal(inside).map(|(text, rest)| (Value::Text(text), rest));
    }
    let (word, rest) = code.split_at(code.find([',', '`'])?);
    let value = match value_type {
        ValueType::Bool => Value::Bool(word.parse().ok()?),
        // A number, or a placeholder such as `N`.
        _ => Value::Text(word.to_owned()),
    };
    Some((value, rest))
}

/// The text up to a string's closing quote, and what follows that.
fn string_literal(inside: &str) -> Option<(String, &str)> {
    let mut text = String::new();
    let mut characters = inside.chars();
    loop {
        text.push(match characters.next()? {
            '"' => return Some((text, characters.as_str())),
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'f' => '\u{c}',
                'b' => '\u{8}',
                escaped @ ('"' | '\\') => escaped,
                _ => return None,
            },
            character => character,
        });
    }
}
