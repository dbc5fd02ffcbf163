//! Which files there are, and where their originals are published.

use crate::Document;

macro_rules! documents {
    ($($module:literal $namespace:literal { $($extension:literal: [$($location:literal),* $(,)?],)+ })*) => {
        &[$($(Document {
            name: concat!($module, ".", $extension),
            module: $module,
            namespace: $namespace,
            text: include_str!(concat!("../files/", $module, ".", $extension)),
            locations: &[$($location),*],
        },)+)*]
    };
}

pub(crate) static DOCUMENTS: &[Document] = documents! {
    "addressing" "http://schemas.xmlsoap.org/ws/2004/08/addressing" {
        "xsd": [
            "schemas.xmlsoap.org/ws/2004/08/addressing/addressing.xsd",
            "schemas.dmtf.org/wbem/wsman/1/dsp8034_1.0.xsd",
            "schemas.dmtf.org/wbem/wsman/1/dsp8034.xsd",
        ],
    }
    "addressing10" "http://www.w3.org/2005/08/addressing" {
        "xsd": [
            "www.w3.org/2006/03/addressing/ws-addr.xsd",
            "www.w3.org/2005/08/addressing/ws-addr.xsd",
        ],
    }
    "transfer" "http://schemas.xmlsoap.org/ws/2004/09/transfer" {
        "xsd": [
            "schemas.xmlsoap.org/ws/2004/09/transfer/transfer.xsd",
            "schemas.dmtf.org/wbem/wsman/1/dsp8031_1.0.xsd",
            "schemas.dmtf.org/wbem/wsman/1/dsp8031.xsd",
        ],
        "wsdl": [
            "schemas.xmlsoap.org/ws/2004/09/transfer/transfer.wsdl",
            "schemas.dmtf.org/wbem/wsman/1/dsp8035_1.0.wsdl",
            "schemas.dmtf.org/wbem/wsman/1/dsp8035.wsdl",
        ],
    }
    "enumeration" "http://schemas.xmlsoap.org/ws/2004/09/enumeration" {
        "xsd": [
            "schemas.xmlsoap.org/ws/2004/09/enumeration/enumeration.xsd",
            "schemas.dmtf.org/wbem/wsman/1/dsp8033_1.0.xsd",
            "schemas.dmtf.org/wbem/wsman/1/dsp8033.xsd",
        ],
        "wsdl": [
            "schemas.xmlsoap.org/ws/2004/09/enumeration/enumeration.wsdl",
            "schemas.dmtf.org/wbem/wsman/1/dsp8037_1.0.wsdl",
            "schemas.dmtf.org/wbem/wsman/1/dsp8037.wsdl",
        ],
    }
    "eventing" "http://schemas.xmlsoap.org/ws/2004/08/eventing" {
        "xsd": [
            "schemas.xmlsoap.org/ws/2004/08/eventing/eventing.xsd",
            "schemas.dmtf.org/wbem/wsman/1/dsp8032_1.0.xsd",
            "schemas.dmtf.org/wbem/wsman/1/dsp8032.xsd",
            "schemas.dmtf.org/wbem/wsman/1dsp8032_1.0.xsd",
        ],
        "wsdl": [
            "schemas.xmlsoap.org/ws/2004/08/eventing/eventing.wsdl",
            "schemas.dmtf.org/wbem/wsman/1/dsp8036_1.0.wsdl",
            "schemas.dmtf.org/wbem/wsman/1/dsp8036.wsdl",
        ],
    }
    "identify" "http://schemas.dmtf.org/wbem/wsman/identity/1/wsmanidentity.xsd" {
        "xsd": [],
        "wsdl": [],
    }
    "management" "http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd" {
        "xsd": [],
    }
    "xml" "http://www.w3.org/XML/1998/namespace" {
        "xsd": [
            "www.w3.org/2001/xml.xsd",
            "www.w3.org/2001/03/xml.xsd",
            "www.w3.org/2004/10/xml.xsd",
            "www.w3.org/2005/08/xml.xsd",
            "www.w3.org/2007/08/xml.xsd",
            "www.w3.org/2009/01/xml.xsd",
        ],
    }
    "cim_common" "http://schemas.dmtf.org/wbem/wscim/1/common" {
        "xsd": ["schemas.dmtf.org/wbem/wscim/1/common.xsd"],
    }
    "transfer2009" "http://www.w3.org/2009/02/ws-tra" {
        "xsd": ["www.w3.org/2009/02/ws-tra/transfer.xsd"],
        "wsdl": ["www.w3.org/2009/02/ws-tra/transfer.wsdl"],
    }
    "fragment" "http://www.w3.org/2009/02/ws-fra" {
        "xsd": ["www.w3.org/2009/02/ws-fra/fragment.xsd"],
    }
    "cim_binding" "http://schemas.dmtf.org/wbem/wsman/1/cimbinding.xsd" {
        "xsd": [],
    }
};
