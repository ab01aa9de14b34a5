//! Parses the declarations at the top level.

use super::types::CONTEXTUAL_WORDS;
use super::{Failed, Form, PARENTHESES, Parse, Parser, Unit};
use crate::diagnostic::{Diagnostic, offer};
use crate::lexer::TokenKind as T;
use crate::spelling;
use crate::syntax::{
    Block, Fields, Function, Include, Item, ItemKind, Kinds, Name, NamedNode, Parameter, Qualifiers, Record, Type,
};

impl Parser<'_> {
    pub(super) fn items(&mut self) -> Vec<Item> {
        let mut items = Vec::new();
        while !self.at(T::End) {
            let start = self.next;
            let first = self.peek().span;
            self.misaligned = None;
            self.unit = Unit { start, form: Form::Item };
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
            (_, T::Func, _) if self.at_word("pure") || self.at_word("fallible") => {
                let hint = "only an `extern func` is marked so: the compiler works out what a PLOG function does";
                self.fail(self.expected("`func` or `extern`").with_hint(hint))
            }
            (_, T::Identifier, T::OpenParen) | (T::Identifier, T::Identifier, T::OpenBrace) => {
                self.fail_with(self.not_an_item(), Self::foreign_phrase)
            }
            _ if self.at_declaration() => self.declaration().map(ItemKind::Globals),
            _ => self.fail_with(self.not_an_item(), Self::foreign_phrase),
        }
    }

    fn not_an_item(&self) -> Diagnostic {
        let word = self.text_of(self.peek());
        let second = self.text_at(self.next + 1);
        let starts = ["func", "graph", "multigraph", "node", "prop", "kind", "record", "include", "extern"];
        let hint = match (self.peek().kind, self.ahead(1), self.ahead(2)) {
            (T::CloseBrace, ..) => "this brace closes nothing: look for a missing `{` above".to_owned(),
            (T::Identifier, T::OpenBrace, _) => {
                offer("a graph's declaration starts with its type", &format!("graph {word}"))
            }
            (T::Identifier, T::StringLiteral, _) => {
                offer("to use another file, include it", &format!("include {second}"))
            }
            (_, T::Identifier, T::OpenBrace) if matches!(word, "struct" | "class" | "type") => {
                offer("a type with fields is a record", &format!("record {second}"))
            }
            (_, T::Identifier, T::OpenBrace) if word == "undirected" => {
                offer("it is the first word of a type", &format!("undirected graph {second}"))
            }
            _ => spelling::did_you_mean(word, starts)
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
        Ok(Function {
            documentation,
            name,
            parameters,
            result,
            qualifiers: Qualifiers::default(),
            body: Some(body),
            damaged,
        })
    }

    fn extern_function(&mut self) -> Parse<Function> {
        let documentation = self.documentation();
        let start = self.next;
        self.take();
        let is_pure = self.eat_word("pure").is_some();
        let is_fallible = self.eat_word("fallible").is_some();
        let qualifiers = Qualifiers { is_pure, is_fallible };
        if !is_pure && self.at_word("pure") {
            self.report(self.expected("`func`").with_hint(offer("`pure` comes first", "extern pure fallible func")));
            self.take();
        }
        let (name, parameters, result) = self.signature()?;
        if self.at(T::OpenBrace) {
            let hint = offer("Rust code supplies the body of an `extern func`", &(self.quote(start..self.next) + ";"));
            return self.fail(self.expected("`;`").with_hint(hint));
        }
        self.semicolon()?;
        Ok(Function { documentation, name, parameters, result, qualifiers, body: None, damaged: false })
    }

    fn signature(&mut self) -> Parse<(Name, Vec<Parameter>, Option<Type>)> {
        let start = self.next;
        self.expect(T::Func)?;
        let name = self.name("the function's name")?;
        let parameters = self.enclosed(PARENTHESES, Self::parameter)?;
        let first = self.next + usize::from(matches!(self.peek().kind, T::Arrow | T::Colon) || self.at_word("returns"));
        let end = self.end_of_level(first);
        if first > self.next || self.peek().kind.is_type() && self.kind_at(end) == T::OpenBrace && !self.at_line_start()
        {
            let mended = format!("{} return {}", self.quote(start..self.next), self.quote(first..end));
            let hint = (first < end).then(|| offer("the result's type follows `return`", &mended));
            return self.fail(self.expected("`return` or `{`").with_hints(hint));
        }
        Ok((name, parameters, self.after(T::Return, Self::standalone_type)?))
    }

    fn parameter(&mut self) -> Parse<Parameter> {
        if self.at(T::Identifier) && matches!(self.ahead(1), T::Comma | T::CloseParen) {
            let hint = offer(
                "each parameter has a type of its own, such as `int`",
                &format!("int {}", self.text_at(self.next)),
            );
            return self.fail(self.expected("a type").with_hint(hint));
        }
        let prop = self.eat_word("prop");
        Ok(Parameter { prop, ty: self.type_before_name()?, name: self.name("the parameter's name")? })
    }

    fn named_node(&mut self) -> Parse<NamedNode> {
        self.take();
        let name = self.take_name();
        self.take();
        if [self.ahead(0), self.ahead(1)] != [T::Identifier, T::In] {
            let hint = if self.at(T::Identifier) && self.source_is_pattern() {
                let mended =
                    format!("{} in {}", self.text_at(self.next), self.quote(self.next..self.end_of_level(self.next)));
                offer("say which variable stands for the node", &mended)
            } else {
                "a named node looks like `node parent = x in x has-> y;`, and no global can be a `node`".to_owned()
            };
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
            let hint = offer("that word has a meaning where a type stands", &format!("record {capitalised}"));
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
        if self.ahead(1) == T::Comma && self.is_in_type(self.next + 2) && self.is_in_type(self.next + 3) {
            let fields = self.between_commas(self.unit.start..self.end_of_level(self.next));
            let mended: Vec<_> = fields.into_iter().map(|field| self.quote(field)).collect();
            self.take();
            return self
                .fail(self.expected("`;`").with_hint(offer("a `;` comes before the next type", &mended.join("; "))));
        }
        let names = self.names("a field's name")?;
        Ok(Fields { span: self.since(ty.span), ty, names })
    }

    fn include(&mut self) -> Parse<Include> {
        self.take();
        if !self.at(T::StringLiteral) {
            let path = self.quote(self.next..self.end_of_level(self.next));
            let hint = (self.at(T::Identifier) && !path.contains(' '))
                .then(|| offer("a path is a string", &format!("\"{path}\"")));
            return self.fail(self.expected("a file's name in quotes").with_hints(hint));
        }
        let include = Include { span: self.peek().span, path: self.string_literal() };
        self.semicolon()?;
        Ok(include)
    }
}
