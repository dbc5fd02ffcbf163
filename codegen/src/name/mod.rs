//! Gives everything in the model a Rust name that is valid, and unique in its scope.
//!
//! A name depends only on the declaration and on those that it collides with.

mod members;
mod modules;
mod renames;
mod taken;
pub(crate) mod words;

use std::collections::{BTreeMap, HashSet};

pub(crate) use modules::prefix;
pub(crate) use renames::{Renames, Target};
pub(crate) use taken::{Taken, Wish};

use crate::form;
use crate::model::{ElementId, GlobalElement, Label, Model, ModuleId, TypeId, TypeKind, TypeRef};

/// The Rust names of a model.
pub(crate) struct Names {
    modules: Vec<String>,
    /// The names of the modules, and those of the types within each.
    top: Taken,
    within: Vec<Taken>,
    /// Empty for a type without a name.
    types: Vec<String>,
    members: Vec<Vec<String>>,
    elements: Vec<ElementType>,
}

/// The Rust type that reads and writes a global element.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum ElementType {
    /// It has none.
    None,
    /// The type of its content, which has the element's name.
    Content(TypeId),
    /// A tuple struct with this name around its content.
    Wrapper(String),
}

/// Something that takes a name among the types of a module.
#[derive(Clone, Copy)]
enum Item {
    Type(TypeId),
    Wrapper(ElementId),
}

impl From<Item> for Target {
    fn from(item: Item) -> Self {
        match item {
            Item::Type(id) => Self::Type(id),
            Item::Wrapper(id) => Self::Element(id),
        }
    }
}

/// Names all of a model.
pub(crate) fn assign(model: &Model, renames: &Renames) -> Names {
    let mut top = Taken::default();
    let mut names = Names {
        modules: modules::assign(model, renames, &mut top),
        top,
        within: vec![Taken::default(); model.modules.len()],
        types: vec![String::new(); model.types.len()],
        members: Vec::new(),
        elements: element_types(model),
    };
    let is_named = |&id: &TypeId| form::is_named(model, id) || renames.targets.contains_key(&Target::Type(id));
    // A nested type is named after its owner, so owners go first.
    let mut levels: BTreeMap<(usize, ModuleId), Vec<Item>> = BTreeMap::new();
    for id in (0..model.types.len()).map(TypeId).filter(is_named) {
        levels.entry((level(model, id), model[id].module)).or_default().push(Item::Type(id));
    }
    for (index, element) in model.elements.iter().enumerate() {
        if matches!(names.elements[index], ElementType::Wrapper(_)) {
            levels.entry((0, element.module)).or_default().push(Item::Wrapper(ElementId(index)));
        }
    }
    for ((_, module), items) in levels {
        names.name_items(model, renames, module, items);
    }
    names.members = members::assign(model, &names);
    for (target, name) in &renames.targets {
        if let Target::Member(id, place) = *target {
            names.members[id.0][place].clone_from(name);
        }
    }
    names
}

fn level(model: &Model, id: TypeId) -> usize {
    let owner = |id: &TypeId| match model[*id].label {
        Label::Nested(owner, _) | Label::Family(owner) => Some(owner),
        _ => None,
    };
    std::iter::successors(owner(&id), owner).count()
}

fn element_types(model: &Model) -> Vec<ElementType> {
    let mut claimed = HashSet::new();
    let choose = |element: &GlobalElement| match element.field.ty {
        TypeRef::Defined(id) if is_own_type(model, element, id) && claimed.insert(id) => ElementType::Content(id),
        _ if element.standalone => ElementType::Wrapper(String::new()),
        _ => ElementType::None,
    };
    model.elements.iter().map(choose).collect()
}

/// Whether a wrapper would only repeat the name of the type in it.
fn is_own_type(model: &Model, element: &GlobalElement, id: TypeId) -> bool {
    let (definition, label) = (&model[id], &element.field.label);
    match (&definition.kind, &definition.label) {
        (TypeKind::Record(record), _) if record.cim_element.is_some() => {
            record.cim_element.as_ref().is_some_and(|name| name.local == *label)
        }
        _ if !element.standalone || definition.module != element.module || !form::is_distinct(model, id) => false,
        (_, Label::Element(word)) => word == label,
        (TypeKind::Record(_) | TypeKind::Simple(_), Label::Type(word)) => words::camel(word) == words::camel(label),
        _ => false,
    }
}

impl Names {
    fn name_items(&mut self, model: &Model, renames: &Renames, module: ModuleId, items: Vec<Item>) {
        // A user's name goes last, so that taking another's is an error and no silent swap.
        let wish = |item: Item| match renames.targets.get(&item.into()) {
            Some(name) => (u8::MAX, "", Wish::from(name.clone())),
            None => self.wish(model, item),
        };
        let mut wishes: Vec<_> = items.into_iter().map(|item| (wish(item), item)).collect();
        // Spelling, not the order of declaration, decides who keeps a name.
        wishes.sort_by_key(|((rank, spelling, wish), _)| (*rank, *spelling != wish.preferred, *spelling));
        let (wishes, items): (Vec<_>, Vec<_>) = wishes.into_iter().map(|((_, _, wish), item)| (wish, item)).unzip();
        for (item, name) in items.into_iter().zip(self.within[module.0].grant(wishes)) {
            match item {
                Item::Type(id) => self.types[id.0] = name,
                Item::Wrapper(id) => self.elements[id.0] = ElementType::Wrapper(name),
            }
        }
    }

    /// An item's rank in a collision, its spelling in the input, and the name that it would like.
    fn wish<'m>(&self, model: &'m Model, item: Item) -> (u8, &'m str, Wish) {
        let suffixed = |rank, word: &'m str, preferred: String, suffix| {
            (rank, word, Wish { fallback: Some(words::join(&preferred, suffix)), preferred })
        };
        let id = match item {
            Item::Type(id) => id,
            Item::Wrapper(id) => {
                let word = &model[id].field.label;
                return suffixed(1, word, words::camel(word), "Element");
            }
        };
        match &model[id].label {
            Label::Type(word) => (0, word, words::camel(word).into()),
            Label::Element(word) => suffixed(1, word, words::camel(word), "Element"),
            Label::Group(word) => suffixed(2, word, words::camel(word), "Group"),
            Label::Attribute(word) => suffixed(3, word, words::camel(word), "Attribute"),
            Label::Substitutes(word) => suffixed(4, word, words::join("Any", &words::camel(word)), "Element"),
            Label::Family(base) => suffixed(5, "", words::join("Any", &self.stem(model, *base)), "Type"),
            Label::Nested(owner, word) => (6, "", words::join(&self.stem(model, *owner), &words::camel(word)).into()),
        }
    }

    /// The name of a type, or the one that it would have.
    pub fn stem(&self, model: &Model, id: TypeId) -> String {
        match self.of_type(id) {
            "" => self.wish(model, Item::Type(id)).2.preferred,
            name => name.to_owned(),
        }
    }

    pub fn of_module(&self, id: ModuleId) -> &str {
        &self.modules[id.0]
    }

    pub fn of_type(&self, id: TypeId) -> &str {
        &self.types[id.0]
    }

    /// The fields or variants of a type, in the model's order.
    pub fn of_members(&self, id: TypeId) -> &[String] {
        &self.members[id.0]
    }

    pub fn of_element(&self, id: ElementId) -> &ElementType {
        &self.elements[id.0]
    }

    /// The names of a module's types. Stubs take their own names from a copy.
    pub fn within(&self, id: ModuleId) -> &Taken {
        &self.within[id.0]
    }

    /// The names of the modules.
    pub fn top(&self) -> &Taken {
        &self.top
    }
}
