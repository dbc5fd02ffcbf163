//! Writes the XSD of a resource that was declared in Rust.

use std::ptr;

use super::types::{Content, Definition, Field, Type};
use crate::bind::table::Role;
use crate::bind::{Member, Shape};

const XS: &str = "http://www.w3.org/2001/XMLSchema";
const CIM: &str = "http://schemas.dmtf.org/wbem/wscim/1/common";

/// A resource that can give its own schema, as every `#[wsman_resource]` struct can.
pub trait Schema {
    /// An XSD document that declares the element of an instance and the messages of its methods.
    fn xsd() -> String;
}

/// The schema of a namespace in which each of these structs is an element.
pub fn document(namespace: &str, elements: &[Type]) -> String {
    let mut schema = Builder { namespace, types: Vec::new(), uses_cim: false };
    let mut body = Vec::new();
    for &element in elements {
        if let Type::Defined(definition) = element {
            body.push(Tag::new("element").with("name", definition.name).with("type", &schema.name_of(element)));
        }
    }
    let mut written = 0;
    while let Some((definition, name)) = schema.types.get(written).cloned() {
        body.push(schema.definition(definition, &name));
        written += 1;
    }
    let mut root = Tag::new("schema").with("xmlns:xs", XS).with("xmlns:p", namespace);
    if schema.uses_cim {
        let import = Tag::new("import").with("namespace", CIM).with("schemaLocation", &format!("{CIM}.xsd"));
        root = root.with("xmlns:cim", CIM).holding([import]);
    }
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    root.with("targetNamespace", namespace).with("elementFormDefault", "qualified").holding(body).write(&mut text, 0);
    text
}

struct Builder<'a> {
    namespace: &'a str,
    /// Those that something has referred to, with their names in the schema.
    types: Vec<(&'static Definition, String)>,
    uses_cim: bool,
}

impl Builder<'_> {
    /// The qualified name of a type. One document cannot declare the children of a struct of another namespace.
    fn name_of(&mut self, ty: Type) -> String {
        match ty {
            Type::Builtin(name) => format!("xs:{name}"),
            Type::Cim(name) => {
                self.uses_cim = true;
                format!("cim:{name}")
            }
            Type::Defined(Definition { content: Content::Fields(shape, _), .. })
                if !["", self.namespace].contains(&shape().namespace.uri) =>
            {
                "xs:anyType".to_owned()
            }
            Type::Defined(definition) => format!("p:{}", self.local_name_of(definition)),
        }
    }

    /// Types of different Rust modules may share a name.
    fn local_name_of(&mut self, definition: &'static Definition) -> String {
        if let Some((_, name)) = self.types.iter().find(|(known, _)| ptr::eq(*known, definition)) {
            return name.clone();
        }
        let name = match self.types.iter().filter(|(known, _)| known.name == definition.name).count() {
            0 => format!("{}_Type", definition.name),
            namesakes => format!("{}_Type{}", definition.name, namesakes + 1),
        };
        self.types.push((definition, name.clone()));
        name
    }

    fn definition(&mut self, definition: &Definition, name: &str) -> Tag {
        let (kind, content) = match definition.content {
            Content::Fields(shape, fields) => ("complexType", self.fields(shape(), fields)),
            Content::Words(words) => {
                let words = words.iter().map(|(word, doc)| Tag::new("enumeration").with("value", word).documented(doc));
                ("simpleType", vec![Tag::new("restriction").with("base", "xs:string").holding(words)])
            }
        };
        Tag::new(kind).with("name", name).documented(definition.doc).holding(content)
    }

    fn fields(&mut self, shape: &Shape, fields: &[Field]) -> Vec<Tag> {
        let (mut children, mut attributes, mut any_attribute) = (Vec::new(), Vec::new(), None);
        let lax = |tag: Tag| tag.with("processContents", "lax");
        for (member, field) in shape.members.iter().zip(fields) {
            match member.role {
                Role::Attribute => attributes.push(self.attribute(member, field)),
                Role::Extensions => {
                    children.push(occurring(lax(Tag::new("any").with("namespace", "##other")), member));
                    any_attribute = Some(lax(Tag::new("anyAttribute")));
                }
                _ => children.push(
                    occurring(self.declaration("element", member, (field.ty)()), member)
                        .with_if(member.nillable, "nillable", "true")
                        .with_if(shape.namespace.uri.is_empty(), "form", "unqualified")
                        .documented(field.doc),
                ),
            }
        }
        [Tag::new("sequence").holding(children)].into_iter().chain(attributes).chain(any_attribute).collect()
    }

    fn attribute(&mut self, member: &Member, field: &Field) -> Tag {
        let ty = match (field.ty)() {
            Type::Cim(_) => Type::Builtin("string"),
            simple => simple,
        };
        self.declaration("attribute", member, ty).with_if(member.min > 0, "use", "required").documented(field.doc)
    }

    fn declaration(&mut self, kind: &'static str, member: &Member, ty: Type) -> Tag {
        Tag::new(kind).with("name", member.name).with("type", &self.name_of(ty))
    }
}

fn occurring(tag: Tag, member: &Member) -> Tag {
    tag.with_if(member.min == 0, "minOccurs", "0").with_if(member.max > 1, "maxOccurs", "unbounded")
}

/// An element of the schema. People read it, so it is indented and has fixed prefixes.
struct Tag {
    name: &'static str,
    attributes: String,
    text: String,
    children: Vec<Self>,
}

impl Tag {
    fn new(name: &'static str) -> Self {
        Self { name, attributes: String::new(), text: String::new(), children: Vec::new() }
    }

    fn with(mut self, name: &str, value: &str) -> Self {
        self.attributes += &format!(" {name}=\"{}\"", escape(value).replace('"', "&quot;").replace('\n', "&#10;"));
        self
    }

    fn with_if(self, condition: bool, name: &str, value: &str) -> Self {
        if condition { self.with(name, value) } else { self }
    }

    fn holding(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    fn documented(self, doc: &str) -> Self {
        let documentation = Self { text: escape(doc), ..Self::new("documentation") };
        self.holding((!doc.is_empty()).then(|| Self::new("annotation").holding([documentation])))
    }

    fn write(&self, out: &mut String, depth: usize) {
        let (Self { name, attributes, text, children }, indent) = (self, "  ".repeat(depth));
        *out += &format!("{indent}<xs:{name}{attributes}");
        match (text.is_empty(), children.is_empty()) {
            (true, true) => *out += "/>\n",
            (false, _) => *out += &format!(">{text}</xs:{name}>\n"),
            (true, false) => {
                *out += ">\n";
                children.iter().for_each(|child| child.write(out, depth + 1));
                *out += &format!("{indent}</xs:{name}>\n");
            }
        }
    }
}

/// The macro lets through no control character but the line end.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
