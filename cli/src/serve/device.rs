//! Puts classes on a service.

use std::collections::BTreeMap;
use std::future::ready;
use std::sync::Arc;

use wsman::cim::Instance;
use wsman::management::ALL_CLASSES;
use wsman::service::{Route, ServiceBuilder};

use super::class::Class;
use super::record::Record;
use super::view::View;

pub(super) fn serve(builder: ServiceBuilder, classes: Vec<Class>) -> ServiceBuilder {
    let classes: Vec<_> = classes.into_iter().map(Arc::new).collect();
    let own = classes.iter().map(|class| route(class, &classes));
    let wild = wildcards(&classes).into_iter().map(|(uri, classes)| Route::new(View { own: None, classes }).at(uri));
    own.chain(wild).fold(builder, ServiceBuilder::route)
}

pub(super) fn summary(classes: &[Class]) -> String {
    format!("serving {} instances of {} classes", classes.iter().map(Class::len).sum::<usize>(), classes.len())
}

fn route(class: &Arc<Class>, all: &[Arc<Class>]) -> Route<Record> {
    let is_subclass =
        |other: &&Arc<Class>| other.lineage[1..].iter().any(|name| name.eq_ignore_ascii_case(&class.lineage[0]));
    let classes = [class].into_iter().chain(all.iter().filter(is_subclass)).cloned().collect();
    // Wherever a class has it, this is a key.
    let route = Route::new(View { own: Some(class.clone()), classes }).at(&class.uri).read_only(["InstanceID"]);
    class.outputs.clone().into_iter().fold(route, |route, (method, output)| {
        route.method_named(&method, move |_, _, _: Instance| ready(Ok(output.clone())))
    })
}

/// DMTF's URI for all classes, and one like WMI's `root/cimv2/*` for each namespace.
fn wildcards(classes: &[Arc<Class>]) -> BTreeMap<String, Vec<Arc<Class>>> {
    let mut wildcards = BTreeMap::<_, Vec<_>>::new();
    for class in classes {
        if let Some((namespace, _)) = class.uri.rsplit_once('/') {
            wildcards.entry(format!("{namespace}/*")).or_default().push(class.clone());
        }
    }
    wildcards.insert(ALL_CLASSES.to_owned(), classes.to_vec());
    wildcards.retain(|uri, _| !uri.is_empty() && classes.iter().all(|class| class.uri != *uri));
    wildcards
}
