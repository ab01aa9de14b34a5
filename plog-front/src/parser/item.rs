//! Parses the declarations at the top level.

use super::{Failed, PARENTHESES, Parse, Parser};
use crate::diagnostic::Diagnostic;
use crate::lexer::TokenKind as T;
use crate::spelling;
use crate::syntax::{Function, Include, Item, ItemKind, Name, NamedNode, Parameter, Type};

impl Parser<'_> {
    pub(super) fn items(&mut self) -> Vec<Item> {
        let mut items = Vec::new();
        while !self.at(T::End) {
            let start = self.next;
            let first = self.peek().span;
            self.misaligned = None;
            match self.item() {
                Ok(kind) => items.push(Item { kind, span: self.since(first) }),
                Err(Failed) => self.skip_item(start),
            }
        }
        items
    }

    fn item(&mut self) -> Parse<ItemKind> {
        match (self.peek().kind, self.ahead(1), self.ahead(2)) {
            (T::Func, ..) => self.function().map(ItemKind::Function),
            (T::Graph, _, T::OpenBrace) | (T::Graph, T::OpenBrace, _) => {
                self.take();
                self.graph_block().map(ItemKind::Graph)
            }
            (T::Node, T::Identifier, T::Assign) => self.named_node().map(ItemKind::NamedNode),
            (kind, T::Identifier, T::OpenParen) if kind.is_type() => self.fail(self.not_an_item()),
            _ if self.at_word("extern") => self.extern_function().map(ItemKind::Function),
            _ if self.at_word("include") => self.include().map(ItemKind::Include),
            _ if self.at_word("prop") => self.properties().map(ItemKind::Properties),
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
            _ => spelling::did_you_mean(word, ["func", "graph", "node", "prop", "include", "extern"])
                .unwrap_or_else(|| "statements go inside a function, such as `func main() { ... }`".to_owned()),
        };
        self.expected("`func` or another declaration").with_hint(hint)
    }

    fn function(&mut self) -> Parse<Function> {
        let documentation = self.documentation();
        let signature = self.header(Self::signature)?;
        let body = self.block()?;
        let (name, parameters, result) = signature.ok_or(Failed)?;
        Ok(Function { documentation, name, parameters, result, body: Some(body) })
    }

    fn extern_function(&mut self) -> Parse<Function> {
        let documentation = self.documentation();
        self.take();
        let (name, parameters, result) = self.signature()?;
        if self.at(T::OpenBrace) {
            return self.fail(self.expected("`;`").with_hint("an `extern func` has no body: Rust code supplies it"));
        }
        self.semicolon()?;
        Ok(Function { documentation, name, parameters, result, body: None })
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
