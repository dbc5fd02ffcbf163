//! The namespaces that wildcards admit, as sets.

use super::site::Site;
use crate::model::Wildcard::{self, Except, Only};

pub(super) const ANY: Wildcard = Except(Vec::new());

/// The constraint of an `any` or `anyAttribute`.
pub(super) fn read(site: Site) -> Wildcard {
    let list = |words: &str| {
        sorted(words.split_whitespace().map(|word| match word {
            "##targetNamespace" => &site.schema.namespace,
            "##local" => "",
            namespace => namespace,
        }))
    };
    match site.attribute("namespace") {
        None | Some("##any") => Except(list(site.attribute("notNamespace").unwrap_or_default())),
        Some("##other") => Except(list("##targetNamespace ##local")),
        Some(words) => Only(list(words)),
    }
}

pub(super) fn admits(wildcard: &Wildcard, namespace: &str) -> bool {
    match wildcard {
        Only(listed) => listed.iter().any(|listed| listed == namespace),
        Except(listed) => !listed.iter().any(|listed| listed == namespace),
    }
}

pub(super) fn intersection(a: &Wildcard, b: &Wildcard) -> Wildcard {
    match (a, b) {
        (Except(a), Except(b)) => Except(sorted(a.iter().chain(b).map(String::as_str))),
        (Only(listed), other) | (other, Only(listed)) => {
            Only(listed.iter().filter(|namespace| admits(other, namespace)).cloned().collect())
        }
    }
}

pub(super) fn union(a: &Wildcard, b: &Wildcard) -> Wildcard {
    complement(intersection(&complement(a.clone()), &complement(b.clone())))
}

fn complement(wildcard: Wildcard) -> Wildcard {
    match wildcard {
        Only(listed) => Except(listed),
        Except(listed) => Only(listed),
    }
}

fn sorted<'a>(namespaces: impl Iterator<Item = &'a str>) -> Vec<String> {
    namespaces.collect::<std::collections::BTreeSet<_>>().into_iter().map(str::to_owned).collect()
}
