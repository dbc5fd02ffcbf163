//! Reads the grammar of DSP0004 with WMI's additions. Nothing here recurses.

use super::cursor::{Cursor, Parsed, SyntaxError};
use super::lexer::Kind;
use super::syntax::{Class, Item, Member, Method, Name, Qualifier, Qualifiers, TYPES, Type};

/// The items of one file and all its errors. A faulty member or item is left out.
pub(super) fn parse(file: u32, text: &str) -> (Vec<Item<'_>>, Vec<SyntaxError>) {
    let mut parser = Cursor::new(file, text);
    let mut items = Vec::new();
    while parser.token.kind != Kind::End {
        match parser.item() {
            Ok(item) => items.extend(item),
            Err(error) => {
                parser.report(error);
                parser.skip_statement();
                parser.eat(b'}');
            }
        }
    }
    (items, parser.errors)
}

impl<'a> Cursor<'a> {
    fn item(&mut self) -> Parsed<Option<Item<'a>>> {
        if self.eat(b';') {
            return Ok(None);
        }
        if self.eat(b'#') {
            return self.pragma();
        }
        let qualifiers = self.qualifiers()?;
        if self.eat_keyword("class") {
            return Ok(self.class(qualifiers)?.map(Item::Class));
        }
        if self.eat_keyword("instance") {
            self.skip_instance()?;
        } else if self.eat_keyword("qualifier") {
            self.skip_qualifier_declaration()?;
        } else {
            return Err(self.expected("`class`, `instance of`, `qualifier` or `#pragma`"));
        }
        Ok(None)
    }

    /// The loader has followed the includes, so only the namespace matters.
    fn pragma(&mut self) -> Parsed<Option<Item<'a>>> {
        if !self.eat_keyword("pragma") && !self.is_keyword("include") {
            return Err(self.expected("`pragma`"));
        }
        let name = self.name("the name of a pragma")?;
        let arguments = match self.token.kind {
            Kind::Symbol(b'(') => self.bracketed(b')')?,
            Kind::Strings => self.advance().text,
            _ => "",
        };
        // In `"root\\network"` as in `"root\network"`, the backslash is a separator.
        let path = arguments.split('"').nth(1).filter(|_| name.text.eq_ignore_ascii_case("namespace"));
        Ok(path.map(|path| Item::Namespace(path, name.position)))
    }

    /// `None` is a forward declaration.
    fn class(&mut self, qualifiers: Qualifiers<'a>) -> Parsed<Option<Class<'a>>> {
        let name = self.name("the name of a class")?;
        if self.eat_keyword("as") {
            self.literal()?;
        }
        let superclass = if self.eat(b':') { Some(self.name("the name of a superclass")?) } else { None };
        if self.eat(b';') {
            return Ok(None);
        }
        self.expect(b'{')?;
        let mut class = Class { name, superclass, qualifiers, properties: Vec::new(), methods: Vec::new() };
        while !self.eat(b'}') {
            if self.token.kind == Kind::End {
                return Err(self.expected(&format!("`}}` to close class `{}`", name.text)));
            }
            if let Err(error) = self.feature(&mut class) {
                self.report(error);
                self.skip_statement();
            }
        }
        Ok(Some(class))
    }

    fn feature(&mut self, class: &mut Class<'a>) -> Parsed<()> {
        if self.eat(b';') {
            return Ok(());
        }
        let head = self.member()?;
        if self.eat(b'(') {
            let mut parameters = Vec::new();
            while !self.eat(b')') {
                parameters.push(self.member()?);
                self.separator(b')')?;
            }
            class.methods.push(Method { head, parameters });
        } else {
            class.properties.push(head);
        }
        if self.is(b'}') { Ok(()) } else { self.expect(b';') }
    }

    fn member(&mut self) -> Parsed<Member<'a>> {
        let qualifiers = self.qualifiers()?;
        let type_name = self.name("a type")?;
        // `Ref` with no name after it is the name.
        let is_reference = self.is_keyword("ref") && self.name_follows() && self.eat_keyword("ref");
        let ty = if is_reference { Type::Reference(type_name) } else { data_type(type_name) };
        let array_before_name = self.array_brackets()?;
        let name = self.name("a name")?;
        let is_array = self.array_brackets()? || array_before_name;
        if self.eat(b'=') {
            self.skip_value()?;
        }
        Ok(Member { name, ty, is_array, qualifiers })
    }

    fn array_brackets(&mut self) -> Parsed<bool> {
        if !self.eat(b'[') {
            return Ok(false);
        }
        if matches!(self.token.kind, Kind::Name | Kind::Word) {
            self.advance();
        }
        self.expect(b']').map(|()| true)
    }

    fn qualifiers(&mut self) -> Parsed<Qualifiers<'a>> {
        let mut qualifiers = Vec::new();
        while self.eat(b'[') {
            while !self.eat(b']') {
                let name = self.name("the name of a qualifier")?;
                let value = match self.token.kind {
                    Kind::Symbol(b'(') => self.bracketed(b')')?,
                    Kind::Symbol(b'{') => self.bracketed(b'}')?,
                    _ => "",
                };
                qualifiers.push(Qualifier { name, value });
                if self.eat(b':') {
                    self.skip_words();
                }
                self.separator(b']')?;
            }
        }
        Ok(Qualifiers(qualifiers))
    }

    /// The source of the list of values that opens here.
    fn bracketed(&mut self, close: u8) -> Parsed<&'a str> {
        let start = self.advance().offset;
        while !self.is(close) {
            self.literal()?;
            self.separator(close)?;
        }
        Ok(&self.text[start..=self.advance().offset])
    }

    fn literal(&mut self) -> Parsed<()> {
        if !matches!(self.token.kind, Kind::Name | Kind::Word | Kind::Strings | Kind::Character) {
            return Err(self.expected("a value"));
        }
        self.advance();
        Ok(())
    }

    fn skip_value(&mut self) -> Parsed<()> {
        if self.eat_keyword("instance") {
            self.skip_instance()
        } else if self.is(b'{') {
            self.skip_block()
        } else {
            self.literal()
        }
    }

    fn skip_instance(&mut self) -> Parsed<()> {
        self.skip_words();
        if self.is(b'{') { self.skip_block() } else { Err(self.expected("`{`")) }
    }

    /// Bindings use the standard meaning of each qualifier, so a declaration adds nothing.
    fn skip_qualifier_declaration(&mut self) -> Parsed<()> {
        while !self.eat(b';') {
            let class_follows = self.is_keyword("class") && self.peek() == Kind::Name;
            if class_follows || matches!(self.token.kind, Kind::End | Kind::Unclosed | Kind::Symbol(b'#')) {
                return Err(self.expected("`;`"));
            }
            self.advance();
        }
        Ok(())
    }
}

fn data_type(name: Name<'_>) -> Type<'_> {
    TYPES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name.text)).map_or(Type::Class(name), |(_, ty)| *ty)
}
