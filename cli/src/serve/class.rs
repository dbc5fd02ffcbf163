//! The instances of one resource.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use wsman::cim::Instance;
use wsman::management::{Fault, FaultDetail, FaultKind};
use wsman::resource::{Selector, Selectors};

use super::keys::Keys;
use super::record::Record;

const MAX_INSTANCES: usize = 100_000;

type Instances = Vec<Arc<Instance>>;

pub(super) struct Class {
    pub(super) uri: String,
    /// Its own name, then those of its superclasses.
    pub(super) lineage: Vec<String>,
    pub(super) keys: Keys,
    /// The saved output of each method.
    pub(super) outputs: BTreeMap<String, Instance>,
    pub(super) instances: Mutex<Instances>,
}

impl Class {
    pub(super) fn is_a(&self, name: &str) -> bool {
        self.lineage.iter().any(|own| own.eq_ignore_ascii_case(name))
    }

    pub(super) fn len(&self) -> usize {
        self.lock().len()
    }

    /// The instances as they are now, each copied when it is reached.
    pub(super) fn records(self: Arc<Self>) -> impl Iterator<Item = Record> {
        let snapshot = self.lock().clone();
        snapshot.into_iter().map(move |instance| self.record(Instance::clone(&instance)))
    }

    pub(super) fn has(&self, selectors: &Selectors) -> bool {
        self.lock().iter().any(|instance| is_selected(instance, selectors))
    }

    pub(super) fn get(&self, selectors: &Selectors) -> Result<Record, Fault> {
        let instances = self.lock();
        Ok(self.record(Instance::clone(&instances[self.find(&instances, selectors)?])))
    }

    pub(super) fn update(
        &self,
        selectors: &Selectors,
        change: impl FnOnce(Record) -> Result<Record, Fault>,
    ) -> Result<Record, Fault> {
        let mut instances = self.lock();
        let place = self.find(&instances, selectors)?;
        let old = self.record(Instance::clone(&instances[place]));
        let old_key = old.key.clone();
        let new = self.record(change(old)?.instance);
        if new.key != old_key {
            self.check_free(&instances, &new.key)?;
        }
        instances[place] = Arc::new(new.instance.clone());
        Ok(new)
    }

    pub(super) fn create(&self, instance: Instance) -> Result<Record, Fault> {
        let (mut instances, new) = (self.lock(), self.record(instance));
        self.check_free(&instances, &new.key)?;
        if instances.len() >= MAX_INSTANCES {
            return Err(Fault::new(FaultKind::QuotaLimit, format!("a class holds at most {MAX_INSTANCES} instances")));
        }
        instances.push(Arc::new(new.instance.clone()));
        Ok(new)
    }

    /// Removes every sample of the instance, so that it is gone.
    pub(super) fn delete(&self, selectors: &Selectors) -> Result<(), Fault> {
        let mut instances = self.lock();
        self.find(&instances, selectors)?;
        instances.retain(|instance| !is_selected(instance, selectors));
        Ok(())
    }

    fn record(&self, instance: Instance) -> Record {
        Record { key: self.keys.of(&instance), instance }
    }

    /// The place of the one instance that is selected, or of its first sample.
    fn find(&self, instances: &Instances, selectors: &Selectors) -> Result<usize, Fault> {
        let invalid = |reason: String, detail| Fault::new(FaultKind::InvalidSelectors, reason).with_detail(detail);
        let mut selected = instances.iter().enumerate().filter(|(_, instance)| is_selected(instance, selectors));
        let Some((place, first)) = selected.next() else {
            return Err(self.unknown_name(instances, selectors).map_or_else(Fault::not_found, |name| {
                invalid(format!("no instance has a property {name}"), FaultDetail::UnexpectedSelectors)
            }));
        };
        if selected.all(|(_, other)| self.keys.are_samples(first, other)) {
            return Ok(place);
        }
        let key = self.keys.of(first);
        let names: Vec<_> = key.iter().map(|(name, _)| name).collect();
        let reason = format!("the selectors fit several instances; try {}", names.join(", "));
        Err(invalid(reason, FaultDetail::InsufficientSelectors))
    }

    fn unknown_name<'s>(&self, instances: &Instances, selectors: &'s Selectors) -> Option<&'s str> {
        let has = |it: &Instance, name| it.get(name).is_some() || it.as_element().attribute("", name).is_some();
        let names = selectors.iter().map(|(name, _)| name);
        names.filter(|_| !instances.is_empty()).find(|name| !instances.iter().any(|instance| has(instance, name)))
    }

    fn check_free(&self, instances: &Instances, key: &Selectors) -> Result<(), Fault> {
        match instances.iter().any(|instance| is_selected(instance, key)) {
            true => Err(Fault::new(FaultKind::AlreadyExists, "an instance with this key exists already")),
            false => Ok(()),
        }
    }

    // A change is made only when it is complete, so the list is sound even after a panic.
    fn lock(&self) -> MutexGuard<'_, Instances> {
        self.instances.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Saved files are often re-indented, so blanks around a value make no difference.
fn is_selected(instance: &Instance, selectors: &Selectors) -> bool {
    selectors.iter().all(|(name, wanted)| match (instance.selectors(&[name]).get(name), wanted) {
        (Some(Selector::Text(own)), Selector::Text(wanted)) => own.trim() == wanted.trim(),
        (own, _) => own == Some(wanted),
    })
}
