//! The resource and the selectors that a command is about.

use clap::Args;
use wsman::Client;
use wsman::cim::Instance;
use wsman::client::{InstanceHandle, ResourceHandle};
use wsman::management::ALL_CLASSES;
use wsman::resource::{Selector, Selectors};

use super::assignment::pair;
use super::failure::Failure;

const MICROSOFT: &str = "http://schemas.microsoft.com/wbem/wsman/1/";
const WMI_CLASSES: &[&str] = &["Win32_", "MSFT_", "Msvm_"];
const VENDORS: &[(&str, &str)] = &[
    ("CIM_", "http://schemas.dmtf.org/wbem/wscim/1/cim-schema/2/"),
    ("DCIM_", "http://schemas.dell.com/wbem/wscim/1/cim-schema/2/"),
    ("AMT_", "http://intel.com/wbem/wscim/1/amt-schema/1/"),
    ("IPS_", "http://intel.com/wbem/wscim/1/ips-schema/1/"),
    ("OMI_", "http://schemas.microsoft.com/wbem/wscim/1/cim-schema/2/"),
];

#[derive(Args)]
#[command(next_help_heading = None::<&str>)]
pub struct Target {
    /// A URI, or a class: CIM_*, DCIM_*, AMT_*, IPS_*, OMI_*, Win32_*, MSFT_*, Msvm_*, wmi/PATH, winrm/PATH or *.
    #[arg(index = 2, value_name = "RESOURCE_URI")]
    resource: String,
    /// The CIM namespace, such as root/dcim.
    #[arg(short, long, value_name = "NAME")]
    namespace: Option<String>,
    /// Declares a prefix for an XPath expression.
    #[arg(long, value_name = "PREFIX=URI", value_parser = pair)]
    pub xmlns: Vec<(String, String)>,
}

impl Target {
    /// With `is_wql`, `*` means WMI's classes and not the DMTF's.
    pub fn resource(&self, client: &Client, is_wql: bool) -> Result<ResourceHandle<Instance>, Failure> {
        let name = self.resource.as_str();
        if starts_with_any(name, WMI_CLASSES) || name == "*" && is_wql {
            let namespace = self.namespace.as_deref().unwrap_or("root/cimv2").replace('\\', "/");
            return Ok(client.untyped(&format!("{MICROSOFT}wmi/{namespace}/{name}")));
        }
        let uri = expand(name).ok_or_else(|| {
            let prefixes: Vec<_> = VENDORS.iter().map(|(prefix, _)| prefix).chain(WMI_CLASSES).copied().collect();
            Failure::usage(format!("{name:?} is no URI, and starts with none of {}", prefixes.join(", ")))
        })?;
        Ok(self.namespace.iter().fold(client.untyped(&uri), ResourceHandle::cim_namespace))
    }

    pub fn instance(&self, client: &Client, keys: &[(String, Selector)]) -> Result<InstanceHandle<Instance>, Failure> {
        Ok(self.resource(client, false)?.select(selectors(keys)?))
    }
}

pub fn selectors(pairs: &[(String, Selector)]) -> Result<Selectors, Failure> {
    pairs.iter().try_fold(Selectors::new(), |selectors, (name, value)| match selectors.get(name) {
        Some(_) => Err(Failure::usage(format!("the selector {name} is given twice"))),
        None => Ok(selectors.with(name, value.clone())),
    })
}

fn expand(name: &str) -> Option<String> {
    match name.split_once('/') {
        _ if name.contains(':') => Some(name.to_owned()),
        Some(("wmi", _)) => Some(format!("{MICROSOFT}{name}")),
        Some(("winrm", path)) => Some(format!("{MICROSOFT}{path}")),
        _ if name == "*" => Some(ALL_CLASSES.to_owned()),
        _ => {
            VENDORS.iter().find(|(prefix, _)| starts_with_any(name, &[prefix])).map(|(_, base)| format!("{base}{name}"))
        }
    }
}

fn starts_with_any(name: &str, prefixes: &[&str]) -> bool {
    prefixes.iter().any(|prefix| name.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix)))
}
