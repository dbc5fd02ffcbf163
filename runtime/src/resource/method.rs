//! Custom actions on a resource, as DSP0227 binds CIM methods.

use super::kind::Resource;
use crate::Xml;
use crate::bind::write_element;
use crate::xml::{Element, Error, QName};

/// The input of a method, which stands for the method itself.
///
/// A subclass shares the types of the methods that it inherits, so a message takes its namespace from the resource.
/// Only generated code implements it.
pub trait Method: Xml + Send + Sync + 'static {
    /// Its output parameters and return value.
    type Output: Xml + Send + Sync + 'static;

    /// Its name. It is empty for [`Instance`](crate::cim::Instance), which can be any method.
    const NAME: &'static str;

    /// The name of the method that this is the input of.
    fn method_name(&self) -> &str {
        Self::NAME
    }
}

/// Says that the resource `R` has this method.
#[diagnostic::on_unimplemented(message = "`{Self}` is not the input of a method of `{R}`")]
pub trait MethodOf<R>: Method {}

/// The action that invokes a method of the resource at `uri`.
pub fn action(uri: &str, method: &str) -> String {
    format!("{}/{method}", without_query(uri))
}

/// The body that invokes a method of the resource at `uri`.
pub fn input_element<R: Resource, M: Method>(uri: &str, input: &M) -> Result<Element, Error> {
    write_element(M::root(), input, Some(message_name::<R>(uri, input.method_name(), "_INPUT")))
}

/// The body of the reply.
pub fn output_element<R: Resource, O: Xml>(uri: &str, method: &str, output: &O) -> Result<Element, Error> {
    write_element(O::root(), output, Some(message_name::<R>(uri, method, "_OUTPUT")))
}

/// The URI is the namespace, unless the schema of the resource gives another.
fn message_name<R: Resource>(uri: &str, method: &str, suffix: &str) -> QName {
    let own = R::element_name().filter(|name| uri == R::URI && !name.namespace().is_empty());
    QName::new(own.as_ref().map_or(without_query(uri), QName::namespace), &[method, suffix].concat())
}

fn without_query(uri: &str) -> &str {
    uri.split_once('?').map_or(uri, |(path, _)| path)
}
