//! What one resource URI reaches: a class with its subclasses, or every class under a wildcard.

use std::sync::Arc;

use futures_util::stream;
use wsman::management::Fault;
use wsman::resource::Selectors;
use wsman::service::{Handler, Items, Query, Request};
use wsman::xml::Element;

use super::class::Class;
use super::query::Select;
use super::record::Record;

pub(super) struct View {
    /// `None` for a wildcard, which can only be enumerated.
    pub(super) own: Option<Arc<Class>>,
    pub(super) classes: Vec<Arc<Class>>,
}

impl View {
    fn own(&self, request: &Request) -> Result<&Arc<Class>, Fault> {
        self.own.as_ref().ok_or_else(|| request.not_supported())
    }

    /// The class that has the instance; failing that its own, which will say why there is none.
    fn holder(&self, request: &Request, key: &Selectors) -> Result<&Arc<Class>, Fault> {
        let own = self.own(request)?;
        Ok(self.classes.iter().find(|class| self.classes.len() > 1 && class.has(key)).unwrap_or(own))
    }

    fn items(&self, records: impl Iterator<Item = Record> + Send + 'static) -> Items<Record> {
        // A reference would have the wildcard as its URI.
        if self.own.is_some() { Items::iter(records) } else { elements(records.map(|record| record.instance.into())) }
    }
}

fn elements(elements: impl Iterator<Item = Element> + Send + 'static) -> Items<Record> {
    Items::elements(stream::iter(elements.map(Ok)))
}

impl Handler<Record> for View {
    async fn get(&self, request: &Request, key: Selectors) -> Result<Record, Fault> {
        self.holder(request, &key)?.get(&key)
    }

    async fn update(
        &self,
        request: &Request,
        key: Selectors,
        change: impl FnOnce(Record) -> Result<Record, Fault> + Send,
    ) -> Result<Record, Fault> {
        self.holder(request, &key)?.update(&key, change)
    }

    async fn create(&self, request: &Request, value: Record) -> Result<Record, Fault> {
        self.own(request)?.create(value.instance)
    }

    async fn delete(&self, request: &Request, key: Selectors) -> Result<(), Fault> {
        self.holder(request, &key)?.delete(&key)
    }

    async fn enumerate(&self, _: &Request) -> Result<Items<Record>, Fault> {
        let count = self.classes.iter().map(|class| class.len() as u64).sum();
        Ok(self.items(self.classes.clone().into_iter().flat_map(Class::records)).with_estimate(count))
    }

    async fn query(&self, _: &Request, query: &Query) -> Result<Items<Record>, Fault> {
        let Select { columns, class, condition } = Select::read(query)?;
        let classes: Vec<_> = self.classes.iter().filter(|it| it.is_a(&class)).cloned().collect();
        if classes.is_empty() {
            return Err(Select::unknown_class(&class));
        }
        let records = classes.into_iter().flat_map(Class::records).filter(move |it| condition.holds(&it.instance));
        Ok(match columns {
            Some(columns) => elements(records.map(move |record| columns.of(&record.instance))),
            None => self.items(records),
        })
    }

    fn keys(&self) -> Option<Vec<String>> {
        self.own.as_ref()?.keys.declared().map(<[String]>::to_vec)
    }
}
