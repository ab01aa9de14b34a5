//! Spells options as they are typed at a shell.

use plog_options::{Column, Definition, LoadOptions, SaveOptions, Value, ValueType};

use super::{flag_name, negated};
use crate::terminal::is_unprintable;

/// Turns the options that a message names, in backticks and as PLOG spells them, into flags.
///
/// ``say `source = "paid by", header = false` `` becomes ``say `--source 'paid by' --no-header` ``.
pub fn respell(message: &str) -> String {
    let mut respelt = String::new();
    let mut rest = message;
    while let Some((before, code)) = rest.split_once('`') {
        respelt.extend([before, "`"]);
        rest = code;
        if let Some((flags, after)) = arguments(code).or_else(|| bare_name(before, code)) {
            respelt.extend([&flags, "`"]);
            rest = after;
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

/// The flag for a name with no value. `source` or `key` may as well be a heading, so the word `option` must precede those.
fn bare_name<'message>(before: &str, code: &'message str) -> Option<(String, &'message str)> {
    let (name, after) = code.split_once('`')?;
    if name == "load_nodes" {
        return Some(("--key COLUMN".to_owned(), after));
    }
    let is_option = definitions().any(|option| option.name == name);
    (is_option && (before.ends_with("option ") || name.contains('_'))).then(|| (format!("--{}", flag_name(name)), after))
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
