//! Custom methods, with their types erased.

use super::backend::Pending;
use super::decode::{Mismatch, decode};
use crate::Xml;
use crate::management::{Fault, FaultDetail, FaultKind};
use crate::resource::{Method, Resource, output_element};
use crate::service::Request;
use crate::xml::{Element, QName};

pub(super) type Invoker =
    Box<dyn Fn(&Request, Option<&Element>) -> Result<Pending<'static, Element>, Fault> + Send + Sync>;

/// Wraps a function that takes a request and its typed input.
pub(super) fn erase<R: Resource, M: Method, F>(
    name: String,
    run: impl Fn(&Request, M) -> Result<F, Fault> + Send + Sync + 'static,
) -> Invoker
where
    F: Future<Output = Result<M::Output, Fault>> + Send + 'static,
{
    Box::new(move |request, body| {
        let running = run(request, input(request, &name, body)?)?;
        let (request, name) = (request.clone(), name.clone());
        Ok(Box::pin(async move {
            output_element::<R, _>(request.resource_uri(), &name, &running.await?)
                .map_err(|error| Fault::internal(format_args!("cannot write the output of {name}: {error}")))
        }))
    })
}

fn input<M: Xml>(request: &Request, method: &str, body: Option<&Element>) -> Result<M, Fault> {
    let expected = format!("{method}_INPUT");
    let own = M::element_name();
    let Some(body) = body else {
        let empty = Element::new(own.unwrap_or_else(|| QName::new(request.resource_uri(), &expected)));
        return decode(&empty, &[], |_| false).map_err(Mismatch::in_parameters);
    };
    if body.name().local() != expected && own.as_ref() != Some(body.name()) {
        let reason = format!("expected {expected}, found {}", body.name());
        return Err(Fault::new(FaultKind::InvalidParameter, reason).with_detail(FaultDetail::InvalidName));
    }
    decode(body, &[], |_| false).map_err(Mismatch::in_parameters)
}
