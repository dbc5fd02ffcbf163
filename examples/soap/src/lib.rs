//! The messages and stubs of `thermostat.wsdl`, in the module `heating`.

wsman::include_bindings!("thermostat");
