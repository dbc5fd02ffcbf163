//! The arguments of `wsmanctl enumerate` that walk CIM associations.

use clap::Args;
use wsman::Client;
use wsman::cim::{Instance, Reference};
use wsman::client::{AssociatedInstances, AssociationInstances, Filter, ResourceHandle};
use wsman::management::ALL_CLASSES;
use wsman::resource::Selectors;

use super::failure::Failure;
use super::filter::Selection;

#[derive(Args)]
#[command(next_help_heading = "Associations")]
#[command(group = clap::ArgGroup::new("walking").conflicts_with("query"))]
pub struct Walk {
    /// Lists the instances that are associated with the one that KEY=VALUE selects.
    #[arg(long, group = "walking")]
    associated: bool,
    /// Lists the associations that refer to the instance that KEY=VALUE selects.
    #[arg(long, group = "walking")]
    associations: bool,
    /// Keeps the results of this class.
    #[arg(long, value_name = "CLASS", requires = "walking")]
    result_class: Option<String>,
    /// Keeps the associations that have the instance in this property.
    #[arg(long, value_name = "PROPERTY", requires = "walking")]
    role: Option<String>,
    /// With --associated, follows only the associations of this class.
    #[arg(long, value_name = "CLASS", requires = "walking", conflicts_with = "associations")]
    association_class: Option<String>,
    /// With --associated, keeps the results that the association has in this property.
    #[arg(long, value_name = "PROPERTY", requires = "walking", conflicts_with = "associations")]
    result_role: Option<String>,
}

impl Walk {
    pub fn is_wanted(&self) -> bool {
        self.associated || self.associations
    }

    pub fn resolve(
        &self,
        client: &Client,
        from: &Selection,
    ) -> Result<(ResourceHandle<Instance>, Option<Filter>), Failure> {
        let source = from.target.instance(client, &from.selectors)?.reference();
        Ok((all_classes_around(&source, client), Some(self.filter(&source))))
    }

    fn filter(&self, source: &Reference) -> Filter {
        if self.associations {
            let filter = self.role.iter().fold(Filter::associations_of(source), AssociationInstances::role);
            return self.result_class.iter().fold(filter, AssociationInstances::result_class).into();
        }
        let filter = self.role.iter().fold(Filter::associated_with(source), AssociatedInstances::role);
        let filter = self.association_class.iter().fold(filter, AssociatedInstances::association_class);
        let filter = self.result_role.iter().fold(filter, AssociatedInstances::result_role);
        self.result_class.iter().fold(filter, AssociatedInstances::result_class).into()
    }
}

/// The resource that stands for every class in the CIM namespace of an instance. WMI has a URI for each namespace.
fn all_classes_around(source: &Reference, client: &Client) -> ResourceHandle<Instance> {
    let uri = source.uri().unwrap_or_default();
    let everything = match uri.rsplit_once('/') {
        Some((namespace, _)) if namespace.contains("/wmi/") => client.untyped(&format!("{namespace}/*")),
        _ => client.untyped(ALL_CLASSES),
    };
    let selectors = source.selectors().unwrap_or_default();
    selectors.text(Selectors::CIM_NAMESPACE).into_iter().fold(everything, ResourceHandle::cim_namespace)
}
