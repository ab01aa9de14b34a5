//! Parses the declarations at the top level.

use super::types::CONTEXTUAL_WORDS;
use super::{Failed, PARENTHESES, Parse, Parser};
use crate::diagnostic::Diagnostic;
use crate::lexer::TokenKind as T;
use crate::spelling;
use crate::syntax::{
    Block, Fields, Function, Include, Item, ItemKind, Kinds, Name, NamedNode, Parameter, Record, Type,
};

impl Parser<'_> {
    pub(super) fn items(&mut self) -> Vec<Item> {
        let mut items = Vec::new();
        while !self.at(T::End) {
            let start = self.next;
            let first = self.peek().span;
            self.misaligned = None;
            let parsed = self.item();
            // A function whose braces do not pair up may have taken in the declarations after it.
            let may_hide_items = !self.braces_pair_up && self.has_failed_since(start);
            let unparsed = match parsed {
                Ok(kind) => {
                    items.push(Item { kind, span: self.since(first) });
                    may_hide_items.then(|| self.unparsed_since(start))
                }
                Err(Failed) => Some(self.skip_item(start)),
            };
            items.extend(unparsed.map(|names| Item { kind: ItemKind::Unparsed(names), span: self.since(first) }));
        }
        items
    }

    fn item(&mut self) -> Parse<ItemKind> {
        if let Some((class, words)) = self.graph_class()
            && [self.ahead(words), self.ahead(words + 1)].contains(&T::OpenBrace)
        {
            self.next += words;
            return self.graph_block().map(|block| ItemKind::Graph(class, block));
        }
        match (self.peek().kind, self.ahead(1), self.ahead(2)) {
            (T::Func, ..) => self.function().map(ItemKind::Function),
            (T::Node, T::Identifier, T::Assign) => self.named_node().map(ItemKind::NamedNode),
            _ if self.at_word("extern") => self.extern_function().map(ItemKind::Function),
            _ if self.at_word("include") => self.include().map(ItemKind::Include),
            _ if self.at_word("prop") => self.properties().map(ItemKind::Properties),
            _ if self.at_word("kind") => self.kinds().map(ItemKind::Kinds),
            _ if self.at_word("record") => self.record().map(ItemKind::Record),
            _ if self.at_word("let") => self.let_declaration().map(ItemKind::Let),
            (_, T::Identifier, T::OpenParen) | (T::Identifier, T::Identifier, T::OpenBrace) => {
                self.fail(self.not_an_item())
            }
            _ if self.at_declaration() => self.declaration().map(ItemKind::Globals),
            _ => self.fail(self.not_an_item()),
        }
    }

    fn not_an_item(&self) -> Diagnostic {
        let word = self.text_of(self.peek());
        let hint = match (self.peek().kind, self.ahead(1), self.ahead(2)) {
            (T::CloseBrace, ..) => "this brace closes nothing: look for a missing `{` above".to_owned(),
            (_, T::Identifier, T::OpenParen) => {
                "a function looks like `func twice(int n) return int { ... }`".to_owned()
            }
            (T::Identifier, T::OpenBrace, _) => format!("to declare a graph, write `graph {word} {{ ... }}`"),
            (T::Identifier, T::StringLiteral, _) => "to use another file, write `include \"file.plg\";`".to_owned(),
            _ => spelling::did_you_mean(word, ["func", "graph", "node", "prop", "kind", "record", "include", "extern"])
                .unwrap_or_else(|| "statements go inside a function, such as `func main() { ... }`".to_owned()),
        };
        self.expected("`func` or another declaration").with_hint(hint)
    }

    fn function(&mut self) -> Parse<Function> {
        let documentation = self.documentation();
        let start = self.next;
        let Some((name, parameters, result)) = self.before_block(Self::signature)? else {
            return self.block().and(Err(Failed));
        };
        let body_start = self.next;
        let body = self.block().unwrap_or_else(|Failed| {
            self.skip_item(start);
            Block { statements: Vec::new(), span: self.since(self.token_at(body_start).span) }
        });
        let damaged = self.has_failed_since(body_start);
        Ok(Function { documentation, name, parameters, result, body: Some(body), damaged })
    }

    fn extern_function(&mut self) -> Parse<Function> {
        let documentation = self.documentation();
        self.take();
        let (name, parameters, result) = self.signature()?;
        if self.at(T::OpenBrace) {
            return self.fail(self.expected("`;`").with_hint("an `extern func` has no body: Rust code supplies it"));
        }
        self.semicolon()?;
        Ok(Function { documentation, name, parameters, result, body: None, damaged: false })
    }

    fn signature(&mut self) -> Parse<(Name, Vec<Parameter>, Option<Type>)> {
        self.expect(T::Func)?;
        let name = self.name("the function's name")?;
        let parameters = self.enclosed(PARENTHESES, Self::parameter)?;
        if matches!(self.peek().kind, T::Arrow | T::Colon)
            || self.peek().kind.is_type() && self.ahead(1) == T::OpenBrace
        {
            let hint = "the result's type follows `return`, as in `func size() return int`";
            return self.fail(self.expected("`return` or `{`").with_hint(hint));
        }
        Ok((name, parameters, self.after(T::Return, Self::standalone_type)?))
    }

    fn parameter(&mut self) -> Parse<Parameter> {
        let prop = self.eat_word("prop");
        Ok(Parameter { prop, ty: self.type_before_name()?, name: self.name("the parameter's name")? })
    }

    fn named_node(&mut self) -> Parse<NamedNode> {
        self.take();
        let name = self.take_name();
        self.take();
        if [self.ahead(0), self.ahead(1)] != [T::Identifier, T::In] {
            let hint = "a named node looks like `node parent = x in x has-> y;`, and no global can be a `node`";
            return self.fail(self.expected("a variable and `in`").with_hint(hint));
        }
        let variable = self.take_name();
        self.take();
        let pattern = self.pattern()?;
        self.semicolon()?;
        Ok(NamedNode { name, variable, pattern })
    }

    fn kinds(&mut self) -> Parse<Kinds> {
        let word = self.take().span;
        Ok(Kinds { word, names: self.names("a kind's name")? })
    }

    fn record(&mut self) -> Parse<Record> {
        let documentation = self.documentation();
        let start = self.next;
        self.take();
        let name = self.name("the record's name")?;
        if CONTEXTUAL_WORDS.contains(&&*name.text) || matches!(&*name.text, "let" | "prop") {
            let message = format!("a record cannot be called `{}`", name.text);
            let capitalised = name.text[..1].to_ascii_uppercase() + &name.text[1..];
            let hint = format!("that word has a meaning where a type stands: `record {capitalised}`");
            return self.fail(Diagnostic::error(name.span, message).with_hint(hint));
        }
        if [self.ahead(0), self.ahead(1)] == [T::OpenBrace, T::CloseBrace] {
            return self.fail(Diagnostic::error(name.span, "a record needs at least one field"));
        }
        let fields = self.braced(Self::fields)?;
        // With a field missing, each use of the record would be a further error.
        if self.has_failed_since(start) { Err(Failed) } else { Ok(Record { documentation, name, fields }) }
    }

    fn fields(&mut self) -> Parse<Fields> {
        let ty = self.type_before_name()?;
        let names = self.names("a field's name")?;
        Ok(Fields { span: self.since(ty.span), ty, names })
    }

    fn include(&mut self) -> Parse<Include> {
        self.take();
        if !self.at(T::StringLiteral) {
            return self.fail(self.expected("a file's name in quotes"));
        }
        let include = Include { span: self.peek().span, path: self.string_literal() };
        self.semicolon()?;
        Ok(include)
    }
}
