//! Simple types and their facets.

use super::Lowering;
use super::derivation::{self, Type};
use super::index::DeclarationId;
use super::site::Site;
use crate::model::{Builtin, EnumerationValue, Facets, Label, Position, Simple, TypeId, TypeKind, TypeRef, WhiteSpace};

/// How many types a union may be made from, through other unions too.
const MAX_SIZE: usize = 10_000;
const TEXT: Type = Type::Builtin(Builtin::String);

impl<'a> Lowering<'a> {
    pub(super) fn simple_type(&mut self, declaration: DeclarationId, id: TypeId) -> Simple {
        let site = self.index[declaration].site;
        let Some(body) = site.part(&["restriction", "list", "union"]) else {
            self.diagnostics.error(site.position, "`simpleType` needs a `restriction`, a `list` or a `union`");
            return Simple::Restriction(self.type_ref(TEXT), Box::default());
        };
        let nested = |word: &str| Label::Nested(id, word.to_owned());
        match &*body.name {
            "list" => {
                let item = self.type_of(body, "itemType", nested("Item"));
                if item.is_none() {
                    body.required("itemType", self.diagnostics);
                }
                Simple::List(self.simple_ref(item.unwrap_or(TEXT), body.position_of("itemType")))
            }
            "union" => Simple::Union(self.union_members(body, &nested("Member"))),
            _ => {
                let inline = self.declare_inline_type(body, nested("Base"));
                let base = inline.or_else(|| self.base_type(body, declaration)).unwrap_or(TEXT);
                let facets = self.facets(body, base).unwrap_or_default();
                Simple::Restriction(self.simple_ref(base, body.position_of("base")), Box::new(facets))
            }
        }
    }

    fn union_members(&mut self, union: Site<'a>, label: &Label) -> Vec<TypeRef> {
        let (position, bundled) = (union.position_of("memberTypes"), union.schema.bundled);
        let named =
            union.references("memberTypes").map(|name| self.named_type(&name, bundled, position).unwrap_or(TEXT));
        let mut members: Vec<_> = named.collect();
        for inline in union.parts().filter(|part| part.name == "simpleType") {
            let declaration = self.index.anonymous(inline);
            self.declare_type(declaration, label.clone());
            members.push(Type::Declared(declaration));
        }
        if members.is_empty() && union.attribute("memberTypes").is_none_or(str::is_empty) {
            self.diagnostics.error(union.position, "`union` needs at least one member type");
        }
        let mut seen = std::collections::HashSet::new();
        members
            .into_iter()
            .filter(|&member| seen.insert(member))
            .map(|member| self.simple_ref(member, position))
            .collect()
    }

    /// A type in a place where only a simple one can be.
    pub(super) fn simple_ref(&mut self, ty: Type, position: Position) -> TypeRef {
        match ty {
            Type::Any => _ = self.diagnostics.warning(position, "`anyType` is read as `anySimpleType` here"),
            Type::Declared(id) if !self.is_simple(ty) => {
                let error = self.diagnostics.error(position, "a simple type is needed here");
                error.note(self.index[id].site.position, "this one is complex, as declared");
            }
            _ => return self.type_ref(ty),
        }
        TypeRef::Builtin(Builtin::AnySimpleType)
    }

    /// The facets of a restriction of `base`, if it has any.
    pub(super) fn facets(&mut self, restriction: Site<'a>, base: Type) -> Option<Facets> {
        let mut facets = None;
        for site in restriction.parts().filter(|part| part.attribute("value").is_some()) {
            self.add_facet(site, base, facets.get_or_insert_default());
        }
        facets
    }

    fn add_facet(&mut self, site: Site<'a>, base: Type, facets: &mut Facets) {
        let bound = site.attribute("value").map(str::to_owned);
        let mut count = || site.count("value", self.diagnostics);
        let digits = |count: u64| count.try_into().unwrap_or(u32::MAX);
        match &*site.name {
            "length" => (facets.min_length, facets.max_length) = count().map(|length| (length, length)).unzip(),
            "minLength" => facets.min_length = count().max(facets.min_length),
            "maxLength" => facets.max_length = count().into_iter().chain(facets.max_length).min(),
            "totalDigits" => facets.total_digits = count().map(digits),
            "fractionDigits" => facets.fraction_digits = count().map(digits),
            "minInclusive" => facets.min_inclusive = bound,
            "minExclusive" => facets.min_exclusive = bound,
            "maxInclusive" => facets.max_inclusive = bound,
            "maxExclusive" => facets.max_exclusive = bound,
            "pattern" => facets.patterns.extend(self.literal(site, "value", TEXT)),
            "enumeration" => {
                let value =
                    self.literal(site, "value", base).map(|text| EnumerationValue { text, doc: site.documentation() });
                facets.enumeration.extend(value);
            }
            "whiteSpace" => facets.white_space = self.white_space(site),
            _ => {}
        }
    }

    fn white_space(&mut self, site: Site) -> Option<WhiteSpace> {
        let (written, known) = (site.attribute("value")?, derivation::white_space_facet(site));
        if known.is_none() {
            let message = format!("`{written}` is not one of `preserve`, `replace` and `collapse`");
            self.diagnostics.error(site.position_of("value"), message);
        }
        known
    }

    /// A value of a type, as an attribute spells it but normalised and with its QNames expanded.
    pub(super) fn literal(&mut self, site: Site<'a>, attribute: &str, ty: Type) -> Option<String> {
        let written = site.attribute_in("", attribute)?;
        if !self.index.holds_qnames(ty) {
            return Some(normalised(&written.value, self.index.white_space(ty)));
        }
        let names = written
            .value
            .split_whitespace()
            .filter_map(|qname| site.resolve(qname, written.position, self.diagnostics));
        Some(names.map(|name| format!("{{{}}}{}", name.namespace, name.local)).collect::<Vec<_>>().join(" "))
    }

    /// Reports and cuts cycles and long chains, which later stages would follow for ever.
    pub(super) fn check_simple_types(&mut self) {
        self.done.declarations.clone().into_values().for_each(|declaration| _ = self.simple_size(declaration));
    }

    /// How many types a simple type is made from, counting each as often as it is used; zero if that failed.
    fn simple_size(&mut self, declaration: DeclarationId) -> usize {
        self.once(declaration, |this| &mut this.done.simple_sizes, Self::measure_simple_type)
    }

    fn measure_simple_type(&mut self, declaration: DeclarationId) -> usize {
        let id = self.done.types[&declaration];
        let parts = match &self.model[id].kind {
            TypeKind::Simple(Simple::Restriction(part, _) | Simple::List(part)) => vec![part.clone()],
            TypeKind::Simple(Simple::Union(members)) => members.clone(),
            _ => Vec::new(),
        };
        let mut sizes = Vec::new();
        for part in parts {
            let TypeRef::Defined(part) = part else { continue };
            sizes.extend(self.done.declarations.get(&part).copied().map(|part| self.simple_size(part)));
        }
        let size = 1 + sizes.iter().sum::<usize>();
        if size > MAX_SIZE {
            self.diagnostics
                .error(self.model[id].position, format!("this union has more than {MAX_SIZE} members in all"));
        } else if !sizes.contains(&0) {
            return size;
        }
        self.model[id].kind = TypeKind::Simple(Simple::Restriction(self.type_ref(TEXT), Box::default()));
        1
    }
}

fn normalised(text: &str, white_space: WhiteSpace) -> String {
    match white_space {
        WhiteSpace::Preserve => text.to_owned(),
        WhiteSpace::Replace => text.replace(['\t', '\n', '\r'], " "),
        WhiteSpace::Collapse => text.split_ascii_whitespace().collect::<Vec<_>>().join(" "),
    }
}
