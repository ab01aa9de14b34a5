//! The `plog!` macro: Rust tokens in, spans out. Use it through the `plog-lang` crate.

mod includes;
mod report;
mod transcript;

use plog_front::{Options, Purpose, Root, Severity};
use proc_macro::TokenStream;

use includes::Disk;
use transcript::Transcript;

/// Compiles a PLOG program into the module where it stands.
///
/// It defines the type `Program`, with a method for each function, and the trait `Host` if the program has an
/// `extern func`. An `include` is found from the Rust file's folder. The crate `plog-lang` has the guide.
#[proc_macro]
pub fn plog(input: TokenStream) -> TokenStream {
    let transcript = Transcript::new(input);
    let disk = Disk::default();
    let name = proc_macro::Span::call_site().file();
    let root = Root { name, path: includes::calling_file(), identity: None, bytes: transcript.text().into() };
    let options = Options { purpose: Purpose::Embed, files: cfg!(feature = "files") };
    let compilation = plog_front::compile(root, &disk, options);
    let sources = &compilation.sources;

    let mut output = disk.dependencies();
    match &compilation.checked {
        Some(checked) => {
            let locate = |span| transcript.position(span).unwrap_or_else(|| sources.position(span));
            let planned = plog_plan::plan(checked, plog_plan::Caller::Host, &plog_plan::Options::default());
            output.extend(plog_codegen::module(&planned, sources, &plog_codegen::default_facade(), &locate));
        }
        // Stable Rust gives a macro no way to warn.
        None => {
            let errors = compilation.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
            output.extend(errors.map(|error| report::compile_error(error, sources, &transcript)));
        }
    }
    output.into()
}
