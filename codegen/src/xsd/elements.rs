//! Element declarations and substitution groups.

use std::rc::Rc;

use super::derivation::{Blocked, MAX_CHAIN, Type};
use super::index::{DeclarationId, Kind};
use super::particle::{Compositor, Group, Node, Shared, Term};
use super::site::Site;
use super::types::{self, Owner};
use super::{Lowering, Referrer};
use crate::model::{Binding, Field, GlobalElement, Label, Occurs, ValueConstraint, XmlName};

impl<'a> Lowering<'a> {
    /// This comes before any element is lowered, since a substitute with no type takes that of its head.
    pub(super) fn declare_element_type(&mut self, id: DeclarationId) {
        let site = self.index[id].site;
        self.type_of(site, "type", Label::Element(self.index[id].name.local.clone()));
        for head in site.references("substitutionGroup") {
            if self.index.find(Kind::Element, &head, site.schema.bundled).is_none() {
                self.index.report_missing(
                    Kind::Element,
                    &head,
                    site.position_of("substitutionGroup"),
                    self.diagnostics,
                );
            }
        }
        let heads: Vec<_> = self.heads(id).collect();
        match heads.iter().skip(1).position(|&head| head == id) {
            Some(last) if heads[..=last].iter().all(|&other| id <= other) => {
                self.report_cycle(&heads[..=last], "is in its own substitution group");
            }
            _ => {}
        }
    }

    pub(super) fn lower_global_element(&mut self, id: DeclarationId) {
        let site = self.index[id].site;
        let ty = self.global_element_type(id);
        let field = self.element_field(site, self.index[id].name.clone(), ty);
        let module = self.referrer(site).module;
        let element = GlobalElement { module, field, is_abstract: site.flag("abstract"), standalone: true };
        self.done.elements.insert(id, self.model.add_element(element));
    }

    /// An element, its head, that one's head and so on.
    fn heads(&self, id: DeclarationId) -> impl Iterator<Item = DeclarationId> {
        let head = |&id: &DeclarationId| {
            let site = self.index[id].site;
            self.index.find(Kind::Element, &site.reference("substitutionGroup")?, site.schema.bundled)
        };
        std::iter::successors(Some(id), head).take(MAX_CHAIN)
    }

    fn global_element_type(&mut self, id: DeclarationId) -> Type {
        let is_typed = |site: Site| site.attribute("type").is_some() || site.inline_type().is_some();
        let typed = self.heads(id).find(|&head| is_typed(self.index[head].site)).unwrap_or(id);
        let label = Label::Element(self.index[typed].name.local.clone());
        self.type_of(self.index[typed].site, "type", label).unwrap_or(Type::Any)
    }

    fn element_field(&mut self, site: Site<'a>, name: XmlName, ty: Type) -> Field {
        let referrer = self.referrer(site);
        let held = self.polymorphic(ty, Blocked::default().and(site), referrer);
        let field = Field::new(name.local.clone(), Binding::Element { name, nillable: site.flag("nillable") }, held);
        Field { doc: site.documentation(), position: site.position, value: self.value_constraint(site, ty), ..field }
    }

    /// The default or fixed value of an element or attribute.
    pub(super) fn value_constraint(&mut self, site: Site<'a>, ty: Type) -> Option<ValueConstraint> {
        if site.attribute("fixed").is_some() && site.attribute("default").is_some() {
            self.diagnostics.warning(site.position_of("default"), "this default is ignored, since the value is fixed");
        }
        let fixed = self.literal(site, "fixed", ty).map(ValueConstraint::Fixed);
        fixed.or_else(|| self.literal(site, "default", ty).map(ValueConstraint::Default))
    }

    /// An element in a content model: a local declaration, or a reference with its substitutes.
    pub(super) fn element_particle(&mut self, site: Site<'a>, occurs: Occurs, owner: &Owner) -> Option<Node> {
        if site.attribute("ref").is_none() {
            let name = site.local_name("elementFormDefault", self.diagnostics)?;
            let ty = self.type_of(site, "type", owner.label(&name.local)).unwrap_or(Type::Any);
            return Some(Node::leaf(self.element_field(site, name, ty), occurs));
        }
        let Some(head) = self.target(Kind::Element, site) else {
            let name = site.reference("ref").filter(types::is_taken_for_granted)?;
            return Some(Node::leaf(self.element_field(site, name, Type::Any), occurs));
        };
        let referrer = self.referrer(site);
        match self.substitutes(head, referrer) {
            Some(group) if group.children.is_empty() && occurs.min == 0 => None,
            Some(group) => Some(Node { term: Term::Group(group), occurs }),
            None => {
                let global = self.model[self.done.elements[&head]].field.clone();
                let doc = Some(site.documentation()).filter(|doc| !doc.is_empty()).unwrap_or(global.doc);
                Some(Node::leaf(Field { doc, position: site.position, ..global }, occurs))
            }
        }
    }

    /// The choice that a reference to `head` stands for, unless that is just `head`.
    fn substitutes(&mut self, head: DeclarationId, referrer: Referrer) -> Option<Rc<Group>> {
        let key = (head, self.home(head, referrer));
        if !self.done.substitutes.contains_key(&key) {
            let members = self.members(head, referrer);
            let group = (members != [head]).then(|| {
                let field = |id| self.model[self.done.elements[id]].field.clone();
                let children = members.iter().map(|id| Node::leaf(field(id), Occurs::ONCE)).collect();
                let Field { label, doc, position, .. } = field(&head);
                let shared = Shared { declaration: head, label: Label::Substitutes(label) };
                Rc::new(Group { shared: Some(shared), doc, ..Group::new(Compositor::Choice, children, position) })
            });
            self.done.substitutes.insert(key, group);
        }
        self.done.substitutes[&key].clone()
    }

    fn members(&mut self, head: DeclarationId, referrer: Referrer) -> Vec<DeclarationId> {
        let site = self.index[head].site;
        let mut members = self.stand_ins(head, Blocked::default(), referrer);
        let head_type = self.global_element_type(head);
        members.retain(|&member| {
            let ty = self.global_element_type(member);
            !site.blocks("substitution") && !self.index.is_blocked(ty, head_type, Blocked::default().and(site))
        });
        (!site.flag("abstract")).then_some(head).into_iter().chain(members).collect()
    }
}
