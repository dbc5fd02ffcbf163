//! `replies FILE…` decodes saved replies down to each property's value, and parses them with roxmltree for scale.
//! It prints their bytes, their properties, and the nanoseconds of each.

use wsman::cim::Instance;
use wsman::protocol::enumeration::{EnumerateResponse, PullResponse};
use wsman::protocol::management::Items;
use wsman::soap::Envelope;
use wsman::xml::Element;

type Error = Box<dyn std::error::Error>;

fn instances(reply: &str) -> Result<Vec<Element>, Error> {
    let mut instances = Vec::new();
    for body in Envelope::from_xml(reply.as_bytes())?.body {
        if body.is_a::<PullResponse>() {
            instances.extend(body.to::<PullResponse>()?.items.into_iter().flat_map(|items| items.any));
        } else if body.is_a::<EnumerateResponse>() {
            for items in body.to::<EnumerateResponse>()?.any.iter().filter(|it| it.is_a::<Items>()) {
                instances.extend(items.to::<Items>()?.0.any);
            }
        } else {
            instances.push(body);
        }
    }
    Ok(instances)
}

fn properties(reply: &str) -> Result<usize, Error> {
    Ok(instances(reply)?.into_iter().map(|element| Instance::from(element).properties().len()).sum())
}

fn main() -> Result<(), Error> {
    let files = std::env::args().skip(1).map(std::fs::read_to_string).collect::<Result<Vec<_>, _>>()?;
    let replies: Vec<&str> = files.iter().map(|file| file.trim_start()).collect();
    let decode = || replies.iter().map(|reply| properties(reply)).sum::<Result<usize, _>>();
    let parse = || replies.iter().try_for_each(|reply| roxmltree::Document::parse(reply).map(drop));
    let (bytes, count) = (replies.iter().map(|reply| reply.len()).sum::<usize>(), decode()?);
    parse()?;
    println!("{bytes} {count} {} {}", meter::best_time(decode).as_nanos(), meter::best_time(parse).as_nanos());
    Ok(())
}
