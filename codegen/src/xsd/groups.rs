//! Reads content models.

use std::rc::Rc;

use super::derivation::MAX_CHAIN;
use super::index::{DeclarationId, Kind};
use super::particle::{Compositor, Group, Node, Shared, Term};
use super::site::Site;
use super::types::Owner;
use super::{Lowering, wildcard};
use crate::model::{Binding, Field, Label, Occurs, Position, RuntimeType, TypeRef};

/// How many particles one content model may have, once its group references are expanded.
const MAX_PARTICLES: usize = 100_000;
/// The tags that can be the whole content model of a type.
pub(super) const MODELS: [&str; 4] = ["sequence", "choice", "all", "group"];

/// The declaration that a content model belongs to.
pub(super) struct Scope {
    pub declaration: DeclarationId,
    pub owner: Owner,
}

impl<'a> Lowering<'a> {
    pub(super) fn named_group(&mut self, id: DeclarationId) -> Option<Node> {
        self.once(id, |this| &mut this.done.groups, Self::lower_named_group)
    }

    fn lower_named_group(&mut self, id: DeclarationId) -> Option<Node> {
        let site = self.index[id].site;
        let body = site.part(&MODELS)?;
        let mut node = self.particle(body, &Scope { declaration: id, owner: self.owner(id) })?;
        // A group that came down to another named one keeps that name.
        if let Term::Group(group) = &mut node.term
            && let Some(group) = Rc::get_mut(group)
        {
            group.shared = Some(Shared { declaration: id, label: Label::Group(self.index[id].name.local.clone()) });
            group.doc = site.documentation();
        }
        Some(node)
    }

    pub(super) fn particle(&mut self, site: Site<'a>, scope: &Scope) -> Option<Node> {
        let occurs = site.occurs(self.diagnostics)?;
        let node = match &*site.name {
            "element" => self.element_particle(site, occurs, &scope.owner),
            "any" => Some(Node::leaf(any_element(site), occurs)),
            "group" => {
                let found = self.target(Kind::Group, site)?;
                let group = self.named_group(self.index.as_seen_from(found, Some(scope.declaration)))?;
                Some(group.repeated(occurs, site.position))
            }
            "choice" => self.model_group(site, Compositor::Choice, occurs, scope),
            "all" => self.model_group(site, Compositor::All, occurs, scope),
            _ => self.model_group(site, Compositor::Sequence, occurs, scope),
        };
        node.filter(|node| self.is_within_bounds(node, site.position))
    }

    fn model_group(&mut self, site: Site<'a>, compositor: Compositor, occurs: Occurs, scope: &Scope) -> Option<Node> {
        let (mut children, mut has_empty_child) = (Vec::new(), false);
        for part in
            site.parts().filter(|part| MODELS.contains(&&*part.name) || part.name == "element" || part.name == "any")
        {
            match self.particle(part, scope) {
                Some(child) => children.push(child),
                None => has_empty_child = true,
            }
        }
        let group = Group { doc: site.documentation(), ..Group::new(compositor, children, site.position) };
        if group.size <= MAX_PARTICLES && !site.schema.bundled {
            self.done.ambiguities.check(&group);
        }
        group.simplify(occurs, has_empty_child)
    }

    pub(super) fn is_within_bounds(&mut self, node: &Node, position: Position) -> bool {
        let excess = if node.size() > MAX_PARTICLES {
            format!("has more than {MAX_PARTICLES} particles")
        } else if node.depth() > MAX_CHAIN {
            format!("is nested more than {MAX_CHAIN} deep")
        } else {
            return true;
        };
        self.diagnostics.error(position, format!("with its groups expanded, this content model {excess}"));
        false
    }
}

fn any_element(site: Site) -> Field {
    let field = Field::new("any", Binding::AnyElement(wildcard::read(site)), TypeRef::Runtime(RuntimeType::Element));
    Field { doc: site.documentation(), position: site.position, ..field }
}
