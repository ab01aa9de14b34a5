//! The `plog!` macro: Rust tokens in, spans out. Use it through the `plog-lang` crate.

mod callers;
mod includes;
mod report;
mod transcript;

use plog_front::{Compilation, Options, Purpose, Root, Severity};
use proc_macro::{Delimiter, TokenStream, TokenTree};

use includes::Disk;
use report::Reporter;
use transcript::Transcript;

/// What `plog!` expands to. The first token is the `$crate` of `plog-lang`, and the rest are the program.
#[proc_macro]
pub fn compile(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let facade = TokenStream::from_iter(input.next()).into();
    let tokens: Vec<TokenTree> = input.collect();
    let silenced = after_allow_warnings(&tokens);
    let transcript = Transcript::new(silenced.unwrap_or(&tokens));
    let disk = Disk::new(&transcript);
    let name = transcript.main_file().map(|file| file.name.clone()).unwrap_or_default();
    let root = Root { path: name.clone().into(), name, identity: None, bytes: transcript.text().into() };
    let options = Options { purpose: Purpose::Embed, files: cfg!(feature = "files") };
    let compilation = plog_front::compile(root.clone(), &disk, options);

    let mut output = disk.dependencies();
    let has_errors = compilation.checked.is_none();
    let reporter = Reporter { sources: &compilation.sources, transcript: &transcript, disk: &disk };
    let shown = compilation.diagnostics.iter().filter(|diagnostic| match diagnostic.severity {
        Severity::Error => true,
        Severity::Warning => !has_errors && silenced.is_none(),
    });
    output.extend(shown.map(|diagnostic| reporter.item(diagnostic)));

    // An error in a body stops the build, but leaves `Program` and its methods for an editor to complete.
    let Compilation { checked, sources, .. } =
        if has_errors { plog_front::outline(root, &disk, options) } else { compilation };
    if let Some(checked) = &checked {
        let locate = |span| transcript.position(span).unwrap_or_else(|| sources.position(span));
        let planned = plog_plan::plan(checked, plog_plan::Caller::Host, &plog_plan::Options::default());
        output.extend(plog_codegen::module(&planned, &sources, &facade, &locate));
    }
    output.into()
}

/// The rest of the tokens, if the first are `#![allow(warnings)]`.
fn after_allow_warnings(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let [TokenTree::Punct(hash), TokenTree::Punct(bang), TokenTree::Group(attribute), rest @ ..] = tokens else {
        return None;
    };
    let is_attribute = *hash == '#' && *bang == '!' && attribute.delimiter() == Delimiter::Bracket;
    let text: String = attribute.stream().to_string().split_whitespace().collect();
    (is_attribute && text == "allow(warnings)").then_some(rest)
}
