//! The details that Windows and OMI put in their faults.

use wsman_runtime::xml::Element;

/// What a `WSManFault`, or a CIM error such as `MSFT_WmiError`, says.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct WindowsError {
    code: Option<u32>,
    message: Option<String>,
    machine: Option<String>,
    provider: Option<String>,
    cim_status: Option<u32>,
}

impl WindowsError {
    /// The Windows error code or `HRESULT`.
    pub fn code(&self) -> Option<u32> {
        self.code
    }

    /// The innermost message, which is the most specific.
    pub fn message(&self) -> Option<&str> {
        self.message.as_deref()
    }

    /// The machine that reported it.
    pub fn machine(&self) -> Option<&str> {
        self.machine.as_deref()
    }

    /// The plug-in that failed.
    pub fn provider(&self) -> Option<&str> {
        self.provider.as_deref()
    }

    /// The CIM status code, such as 6 for `CIM_ERR_NOT_FOUND`.
    pub fn cim_status(&self) -> Option<u32> {
        self.cim_status
    }

    pub(super) fn find<'a>(details: impl Iterator<Item = &'a Element>) -> Option<Self> {
        let is_error = |detail: &&Element| detail.name().local() == "WSManFault" || is_cim_error(detail);
        details.filter(is_error).fold(None, |error, detail| {
            let mut error: Self = error.unwrap_or_default();
            error.read(detail);
            Some(error)
        })
    }

    /// What comes later or deeper replaces what came before.
    fn read(&mut self, element: &Element) {
        match element.name().local() {
            "WSManFault" => {
                update(&mut self.code, element.attribute("", "Code").and_then(number));
                update(&mut self.machine, element.attribute("", "Machine").and_then(words));
            }
            "Message" | "ProviderFault" => {
                update(&mut self.message, words(&element.text()));
                update(&mut self.provider, element.attribute("", "provider").and_then(words));
            }
            "ExtendedError" => {}
            _ => return self.read_instance(element),
        }
        element.children().for_each(|child| self.read(child));
    }

    fn read_instance(&mut self, instance: &Element) {
        let property = |name| words(&instance.children().find(|child| child.name().local() == name)?.text());
        let message = ["Message", "Description", "OMI_ErrorMessage"].into_iter().find_map(property);
        update(&mut self.message, message);
        update(&mut self.code, property("error_Code").as_deref().and_then(number));
        update(&mut self.cim_status, property("CIMStatusCode").as_deref().and_then(number));
    }
}

fn is_cim_error(detail: &Element) -> bool {
    ["MSFT_WmiError", "OMI_Error", "CIM_Error"].contains(&detail.name().local())
        || detail.attribute(super::namespace::CIM_BINDING, "IsCIM_Error") == Some("true")
}

fn update<T>(known: &mut Option<T>, found: Option<T>) {
    *known = found.or(known.take());
}

fn words(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

/// An `HRESULT` comes signed as well as unsigned.
fn number(text: &str) -> Option<u32> {
    text.trim().parse().ok().or_else(|| text.trim().parse().ok().map(i32::cast_unsigned))
}
