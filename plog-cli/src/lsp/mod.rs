//! `plog lsp`: a language server on standard input and output.
//!
//! It keeps only the open documents' text. Checking a thousand lines takes milliseconds, so each answer starts afresh.

mod diagnostics;
mod documents;
mod position;
mod requests;

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::process::ExitCode;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use self::documents::Documents;
use crate::error::{Error, Result};

#[derive(Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Starting,
    Running,
    ShutDown,
}

#[derive(Default)]
struct Server {
    stage: Stage,
    documents: Documents,
    /// The files that were last sent diagnostics, which must be cleared when they have none.
    with_diagnostics: BTreeSet<String>,
}

pub fn serve() -> Result<ExitCode> {
    let mut input = io::stdin().lock();
    let mut output = io::stdout().lock();
    let mut server = Server::default();
    while let Some(message) = Message::read(&mut input).map_err(Error::Protocol)? {
        let replies = match message {
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(notification) => server.notified(&notification),
            Message::Request(request) => vec![server.respond(request).into()],
            Message::Response(_) => Vec::new(),
        };
        replies
            .into_iter()
            .try_for_each(|reply| reply.write(&mut output))
            .and_then(|()| output.flush())
            .map_err(Error::Protocol)?;
    }
    Ok(if server.stage == Stage::ShutDown { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

impl Server {
    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let outcome = match (&self.stage, method.as_str()) {
            (Stage::Starting, "initialize") => {
                self.stage = Stage::Running;
                Ok(initialize_result())
            }
            (Stage::Starting, _) => Err((ErrorCode::ServerNotInitialized, "`initialize` must come first")),
            (Stage::ShutDown, _) => Err((ErrorCode::InvalidRequest, "the server has been shut down")),
            (Stage::Running, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (Stage::Running, _) => requests::answer(&method, &params, &self.documents)
                .ok_or((ErrorCode::MethodNotFound, "the server has no such method")),
        };
        match outcome {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message.to_owned()),
        }
    }

    fn notified(&mut self, Notification { method, params }: &Notification) -> Vec<Message> {
        let (Stage::Running, Some(uri)) = (&self.stage, params["textDocument"]["uri"].as_str()) else {
            return Vec::new();
        };
        match method.as_str() {
            "textDocument/didOpen" => self.documents.open(uri, &params["textDocument"]),
            "textDocument/didChange" => self.documents.change(uri, &params["contentChanges"]),
            "textDocument/didClose" => self.documents.close(uri),
            "textDocument/didSave" => {}
            _ => return Vec::new(),
        }
        // Any open document may include the one that changed.
        let mut found = diagnostics::by_file(&self.documents);
        let cleared = std::mem::replace(&mut self.with_diagnostics, found.keys().cloned().collect());
        let others = cleared.into_iter().chain(self.with_diagnostics.iter().cloned()).filter(|other| other != uri);
        let publish = |uri: String| {
            let params = json!({ "uri": uri, "diagnostics": found.remove(&uri).unwrap_or_default() });
            Notification::new("textDocument/publishDiagnostics".to_owned(), params).into()
        };
        [uri.to_owned()].into_iter().chain(others.collect::<BTreeSet<_>>()).map(publish).collect()
    }
}

fn initialize_result() -> Value {
    const WHOLE_TEXT: u8 = 1;
    json!({
        "serverInfo": { "name": "plog", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT, "save": true },
            "hoverProvider": true,
            "definitionProvider": true,
            "completionProvider": { "triggerCharacters": [".", ":"] },
            "documentFormattingProvider": true,
        },
    })
}
