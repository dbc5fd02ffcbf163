//! The engine that reads and writes generated types.

mod order;
mod random_values;
mod tolerance;

mod bindings {
    wsman::include_bindings!("binding");
}
