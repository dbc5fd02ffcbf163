//! Turns a content model into fields, and its inner groups into types.

use std::collections::HashSet;
use std::rc::Rc;

use super::particle::{Compositor, Group, Node, Term};
use super::types::Owner;
use super::{Lowering, Referrer};
use crate::model::{
    Binding, Builtin, Choice, Field, Label, Occurs, Order, Position, Record, RuntimeType, TypeId, TypeKind, TypeRef,
};

impl Lowering<'_> {
    /// The content of a type that holds elements alone.
    pub(super) fn element_content(&mut self, node: &Node, owner: &Owner, referrer: Referrer) -> Record {
        let (children, order) = match node.spread(Compositor::All) {
            Some(all) => (&all.children[..], Order::Any),
            None => (std::slice::from_ref(node), Order::Sequence),
        };
        Record { fields: self.fields(children, owner, referrer), order, ..Record::default() }
    }

    /// The content of a type that holds text among its elements.
    pub(super) fn mixed_content(&mut self, node: &Node, owner: &Owner, referrer: Referrer, at: Position) -> Record {
        let text = Field { position: at, ..Field::new("text", Binding::Text, TypeRef::Builtin(Builtin::String)) };
        let children = distinct_leaves(node);
        let item = if children.iter().any(|child| matches!(child.binding, Binding::Element { .. })) {
            self.item_type(std::iter::once(text).chain(children).collect(), owner, referrer, at)
        } else {
            TypeRef::Runtime(RuntimeType::Node)
        };
        let content = Field { position: at, ..Field::new("content", Binding::Mixed, item) };
        Record { fields: vec![content], grammar: Some(node.grammar()), ..Record::default() }
    }

    /// The content of a type whose children cannot be given to their particles as they come.
    pub(super) fn listed_content(&mut self, node: &Node, owner: &Owner, referrer: Referrer, at: Position) -> Record {
        let item = match <[Field; 1]>::try_from(distinct_leaves(node)) {
            Ok([only]) => only,
            Err(several) => {
                let item = self.item_type(several, owner, referrer, at);
                Field { position: at, ..Field::new("content", Binding::Group, item) }
            }
        };
        let fields = vec![Field { occurs: Occurs::MANY, ..item }];
        Record { fields, grammar: Some(node.grammar()), ..Record::default() }
    }

    fn item_type(&mut self, variants: Vec<Field>, owner: &Owner, referrer: Referrer, at: Position) -> TypeRef {
        let id = self.add_type(referrer.module, owner.label("Content"), at, String::new());
        self.model[id].kind = TypeKind::Choice(Choice { variants });
        TypeRef::Defined(id)
    }

    fn fields(&mut self, nodes: &[Node], owner: &Owner, referrer: Referrer) -> Vec<Field> {
        let mut fields = Vec::new();
        for node in nodes {
            match node.spread(Compositor::Sequence) {
                Some(sequence) => fields.extend(self.fields(&sequence.children, owner, referrer)),
                None => fields.push(self.field(node, owner, referrer)),
            }
        }
        fields
    }

    fn field(&mut self, node: &Node, owner: &Owner, referrer: Referrer) -> Field {
        let group = match &node.term {
            Term::Leaf(field) => return Field { occurs: node.occurs, ..Field::clone(field) },
            Term::Group(group) => group,
        };
        let label = match group.shared.as_ref().map(|shared| &shared.label) {
            Some(Label::Group(name) | Label::Substitutes(name)) => name.clone(),
            _ => word(group).to_lowercase(),
        };
        let field = Field::new(label, Binding::Group, TypeRef::Defined(self.group_type(group, owner, referrer)));
        Field { doc: group.doc.clone(), position: group.position, occurs: node.occurs, ..field }
    }

    fn group_type(&mut self, group: &Rc<Group>, owner: &Owner, referrer: Referrer) -> TypeId {
        let Some(shared) = &group.shared else {
            return self.define_group(group, owner.label(word(group)), referrer);
        };
        let module = self.home(shared.declaration, referrer);
        let key = (Rc::as_ptr(group), module);
        if let Some(&id) = self.done.shared_groups.get(&key) {
            return id;
        }
        let id = self.define_group(group, shared.label.clone(), Referrer { module, ..referrer });
        self.done.shared_groups.insert(key, id);
        id
    }

    fn define_group(&mut self, group: &Group, label: Label, referrer: Referrer) -> TypeId {
        let id = self.add_type(referrer.module, label, group.position, group.doc.clone());
        let owner = Owner::Type(id);
        self.model[id].kind = if group.compositor == Compositor::Choice {
            let variants = group.children.iter().map(|child| self.field(child, &owner, referrer)).collect();
            TypeKind::Choice(Choice { variants })
        } else {
            let order = if group.compositor == Compositor::All { Order::Any } else { Order::Sequence };
            TypeKind::Record(Record {
                fields: self.fields(&group.children, &owner, referrer),
                order,
                ..Record::default()
            })
        };
        id
    }
}

fn word(group: &Group) -> &'static str {
    match group.compositor {
        Compositor::Sequence => "Sequence",
        Compositor::Choice => "Choice",
        Compositor::All => "All",
    }
}

/// One element of each name, and then one wildcard for all.
fn distinct_leaves(node: &Node) -> Vec<Field> {
    let (mut leaves, mut names, mut wildcards) = (Vec::new(), HashSet::new(), Vec::new());
    node.leaves(&mut |leaf| match &leaf.binding {
        Binding::Element { name, .. } if names.insert(name) => leaves.push(leaf.clone()),
        Binding::AnyElement(_) => wildcards.push(leaf.clone()),
        _ => {}
    });
    leaves.extend(wildcards.into_iter().reduce(merge_wildcards));
    leaves
}

fn merge_wildcards(mut first: Field, second: Field) -> Field {
    if let (Binding::AnyElement(a), Binding::AnyElement(b)) = (&mut first.binding, &second.binding) {
        *a = super::wildcard::union(a, b);
    }
    first
}
