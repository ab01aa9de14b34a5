//! `plog lsp`, over its real standard input and output.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::support::{Finish, Project};

struct Editor {
    project: Project,
    server: Child,
    replies: BufReader<ChildStdout>,
}

impl Editor {
    fn new() -> Self {
        let project = Project::new();
        let mut server = project.plog(&["lsp"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut editor = Self { project, replies: BufReader::new(server.stdout.take().unwrap()), server };
        assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32002);
        assert_eq!(editor.request("initialize", json!({}))["result"]["capabilities"]["hoverProvider"], true);
        editor.notify("initialized", json!({}));
        editor
    }

    fn uri(&self, name: &str) -> String {
        let path = self.project.path("").canonicalize().unwrap().join(name).into_os_string().into_string().unwrap();
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/.-_~".contains(&byte);
        let spell = |byte| if is_plain(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") };
        format!("file://{}", path.bytes().map(spell).collect::<String>())
    }

    fn notify(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.into(), params)).write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        let request = Request::new(1.into(), method.into(), params);
        Message::from(request).write(self.server.stdin.as_mut().unwrap()).unwrap();
        self.receive()
    }

    fn receive(&mut self) -> Value {
        json!(Message::read(&mut self.replies).unwrap().unwrap())
    }

    /// The next diagnostics, which must be that file's.
    fn diagnostics(&mut self, name: &str) -> Value {
        let published = self.receive();
        assert_eq!(published["params"]["uri"], self.uri(name));
        published["params"]["diagnostics"].clone()
    }

    fn open(&mut self, name: &str, text: &str) -> Value {
        self.notify("textDocument/didOpen", json!({ "textDocument": { "uri": self.uri(name), "text": text } }));
        self.diagnostics(name)
    }

    fn change(&mut self, name: &str, change: Value) -> Value {
        let params = json!({ "textDocument": { "uri": self.uri(name) }, "contentChanges": [change] });
        self.notify("textDocument/didChange", params);
        self.diagnostics(name)
    }

    fn ask(&mut self, about: &str, line: u32, character: u32) -> Value {
        let position = json!({ "line": line, "character": character });
        let params = json!({ "textDocument": { "uri": self.uri("main.plg") }, "position": position });
        self.result(&format!("textDocument/{about}"), params)
    }

    /// The answer to a request that must succeed. An error would otherwise read as a null result.
    fn result(&mut self, method: &str, params: Value) -> Value {
        let reply = self.request(method, params);
        assert!(reply["id"] == 1 && reply["error"].is_null(), "{reply}");
        reply["result"].clone()
    }

    fn quit(mut self) {
        assert_eq!(self.request("workspace/symbol", json!({}))["error"]["code"], -32601);
        assert_eq!(self.result("shutdown", Value::Null), Value::Null);
        self.notify("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

#[test]
fn diagnostics_follow_the_typing_in_utf16_units() {
    let mut editor = Editor::new();
    let found = editor.open("main.plg", "func main(int total) {\r\n    print(\"é😀%d\", totl);\r\n}");
    assert_eq!((&found[0]["range"], &found[0]["severity"]), (&range(1, 19, 23), &json!(1)));
    assert_eq!(found[0]["message"], "there is no variable `totl` here\nhelp: did you mean `total`?");
    assert_eq!(editor.change("main.plg", json!({ "range": range(1, 22, 22), "text": "a" })), json!([]));
    assert_eq!(editor.change("main.plg", json!({ "text": "func f() { int unused; }" }))[0]["severity"], 2);
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": editor.uri("main.plg") } }));
    assert_eq!(editor.diagnostics("main.plg"), json!([]));
    editor.quit();
}

#[test]
fn an_included_file_is_read_from_the_editor_before_the_disk() {
    let mut editor = Editor::new();
    editor.project.write("my util.plg", "\nfunc help() { oops(); }");
    assert_eq!(editor.open("main.plg", "include \"my util.plg\"; func main() { help(); }"), json!([]));
    assert_eq!(editor.diagnostics("my util.plg")[0]["range"], range(1, 14, 18));
    assert_eq!(editor.ask("definition", 0, 38), json!({ "uri": editor.uri("my util.plg"), "range": range(1, 5, 9) }));

    assert_eq!(editor.open("my util.plg", "func renamed() {}"), json!([]));
    assert_eq!(editor.diagnostics("main.plg")[0]["message"], "there is no function `help`");
    editor.quit();
}

#[test]
fn names_are_explained_completed_and_found() {
    let mut editor = Editor::new();
    editor.open(
        "main.plg",
        "prop float km;\nfunc main(graph G) {\n    /* 😀 */ float far = sqrt(G:(a).km);\n    G:(a).\n}",
    );
    let hover = editor.ask("hover", 2, 26);
    assert_eq!(hover["contents"]["value"], "```plog\nfunc sqrt(float x) return float\n```\nThe square root.");
    assert_eq!(hover["range"], range(2, 25, 29));
    assert_eq!(editor.ask("hover", 2, 19)["contents"]["value"], "```plog\nfloat far\n```");
    assert_eq!(editor.ask("definition", 2, 36)["range"], range(0, 11, 13));
    let offered = editor.ask("completion", 3, 10);
    assert_eq!((offered.as_array().unwrap().len(), &offered[0]["detail"]), (1, &json!("prop float km")));
    for nowhere in [editor.ask("hover", 2, 8), editor.ask("definition", 2, 26), editor.ask("hover", 99, 99)] {
        assert_eq!(nowhere, Value::Null);
    }
    editor.quit();
}

#[test]
fn fields_and_kinds_are_explained_completed_and_found() {
    let mut editor = Editor::new();
    let text = "kind Person;\nrecord Hit { float score; }\nfunc main(graph G) {\n    let hit = Hit(count(_:Person in G));\n    hit.\n}";
    editor.open("main.plg", text);
    assert_eq!(editor.ask("hover", 3, 9)["contents"]["value"], "```plog\nHit hit\n```");
    assert_eq!(editor.ask("definition", 3, 15)["range"], range(1, 7, 10));
    assert_eq!(editor.ask("definition", 3, 28)["range"], range(0, 5, 11));
    for (line, character, detail, kind) in [(4, 8, "float score", 5), (3, 26, "kind Person", 7)] {
        let offered = editor.ask("completion", line, character);
        assert_eq!(
            (offered.as_array().unwrap().len(), &offered[0]["detail"], &offered[0]["kind"]),
            (1, &json!(detail), &json!(kind))
        );
    }
    editor.quit();
}

#[test]
fn formatting_replaces_the_whole_text_unless_it_is_broken() {
    let mut editor = Editor::new();
    editor.open("main.plg", "string  s=\"😀\";");
    assert_eq!(
        editor.ask("formatting", 0, 0),
        json!([{ "range": range(0, 0, 15), "newText": "string s = \"😀\";\n" }])
    );
    editor.change("main.plg", json!({ "text": "string s=" }));
    assert_eq!(editor.ask("formatting", 0, 0), Value::Null);
    editor.quit();
}

#[test]
fn what_is_not_the_protocol_ends_the_server_with_a_message() {
    Project::new().plog(&["lsp"]).finish_with_input(b"hello\r\n\r\n").assert_fails(1, "cannot talk to the editor");
}
