//! Writes classes as MOF that is meant to be edited.

use super::class::{Class, Keys, Method};
use super::decide::{RETURN_VALUE, Type, decide};
use super::property::{Properties, Property};
use super::survey::Classes;
use super::syntax::quoted;
use crate::print::for_line;

const PREAMBLE: &str = "\
// Classes that `wsmanctl infer` made from saved messages. Edit them, and give them to `wsmanctl generate`.
//
// Samples cannot show these, so add what you know:
// - An array of one entry looks like a single value. Write `Name[]` for an array.
// - Integers have the widest type. `ValueMap` and `Values` give their values names.
// - A service built from a class lets Put change only properties with `[Write]`.
";

pub(super) fn file(classes: &Classes) -> String {
    let lines = classes.values().flat_map(class);
    // A device's text must not leave its comment.
    lines.fold(PREAMBLE.to_owned(), |text, line| text + &for_line(&line) + "\n")
}

fn class(class: &Class) -> Vec<String> {
    let (keys, uris) = (class.keys(), class.ranked_uris());
    let mut lines = vec![String::new()];
    lines.extend(remarks(class, &keys, &uris).into_iter().map(|remark| format!("// {remark}")));
    lines.extend(uris.first().map(|uri| format!("[ResourceURI ({})]", quoted(uri))));
    lines.push(format!("class {} {{", class.name));
    let none = Properties::default();
    let keys = if let Keys::Shown(keys) = keys { keys } else { &none };
    let mut properties = class.properties.clone();
    properties.merge(keys);
    let (first, rest): (Vec<_>, Vec<_>) = properties.iter().partition(|it| keys.get(&it.name).is_some());
    let first = first.into_iter().map(|key| Member::new(key, &["Key"]));
    let members = first.chain(rest.into_iter().map(|property| Member::new(property, &[])));
    lines.extend(members.map(|member| member.line("    ", ";")));
    lines.extend(class.methods.values().flat_map(method));
    lines.push("};".to_owned());
    lines
}

fn remarks(class: &Class, keys: &Keys<'_>, uris: &[&str]) -> Vec<String> {
    let mut remarks = vec![match class.instances {
        0 => "No whole instance was seen, so it may have more properties.".to_owned(),
        1 => "From 1 instance.".to_owned(),
        count => format!("From {count} instances."),
    }];
    if class.guessed_rows > 0 {
        remarks.push("guess: it is the class of some query results, since no other has their columns".to_owned());
    }
    if let [_, others @ ..] = uris {
        remarks.extend(others.iter().map(|uri| format!("guess: the resource URI; it was also seen as {uri}")));
    }
    match keys {
        Keys::Unknown => remarks.push("No reference shows its keys. Mark them with `[Key]`.".to_owned()),
        Keys::Shown(_) if class.selector_sets.len() > 1 => {
            remarks.push("guess: the keys; references differ, and these are the selectors of the fullest".to_owned());
        }
        Keys::Shown(_) => {}
        Keys::Unfit(selectors, unfit) => {
            let names = selectors.iter().map(|selector| &*selector.name).collect::<Vec<_>>().join(", ");
            remarks.push(format!("guess: no keys; references select by {names}, but samples have no single {unfit}"));
        }
    }
    remarks
}

fn method(Method { name, inputs, outputs }: &Method) -> Vec<String> {
    let has = |side: &Option<Properties>, name: &str| side.as_ref().is_some_and(|side| side.get(name).is_some());
    let mut all = Properties::default();
    inputs.iter().chain(outputs).for_each(|side| all.merge(side));
    // What a method cannot return stays a parameter with that name.
    let returned = all.get(RETURN_VALUE).filter(|it| !it.repeats && !has(inputs, RETURN_VALUE));
    let returned = returned.and_then(|it| if let Some(Type::Plain(ty)) = decide(it).ty { Some(ty) } else { None });
    let parameters = all.iter().filter(|it| returned.is_none() || !it.name.eq_ignore_ascii_case(RETURN_VALUE));
    let mut parameters: Vec<_> = parameters
        .map(|parameter| match (has(inputs, &parameter.name), has(outputs, &parameter.name)) {
            (true, true) => Member::new(parameter, &["In", "Out"]),
            (true, false) => Member::new(parameter, &["In"]),
            (false, _) => Member::new(parameter, &["In (false)", "Out"]),
        })
        .collect();
    // Those that are only comments go first, so that the last line is the one without a comma.
    parameters.sort_by_key(|member| member.declaration.is_some());

    let mut lines = vec![String::new()];
    lines.extend(inputs.is_none().then(|| "    // No request was seen. Add its inputs, each with `[In]`.".to_owned()));
    lines.extend(all.get(RETURN_VALUE).is_none().then(|| "    // guess: the return type; no reply has one".to_owned()));
    let head = format!("    {} {name}(", returned.unwrap_or("uint32"));
    let Some((last, others)) = parameters.split_last() else {
        lines.push(head + ");");
        return lines;
    };
    lines.push(head);
    lines.extend(others.iter().map(|member| member.line("        ", ",")));
    lines.extend([last.line("        ", ""), "    );".to_owned()]);
    lines
}

/// A property or a parameter.
struct Member {
    declaration: Option<String>,
    comment: Option<String>,
}

impl Member {
    fn new(property: &Property, qualifiers: &[&str]) -> Self {
        let (name, decision) = (&property.name, decide(property));
        let Some(ty) = decision.ty else {
            let comment = decision.guess.map(|reason| format!("{name} is kept among the extensions: {reason}"));
            return Self { declaration: None, comment };
        };
        let (ty, own) = match ty {
            Type::Plain(ty) => (ty.to_owned(), None),
            Type::Reference(class) => (format!("{class} REF"), None),
            Type::Embedded(Some(class)) => ("string".to_owned(), Some(format!("EmbeddedInstance ({})", quoted(class)))),
            Type::Embedded(None) => ("string".to_owned(), Some("EmbeddedObject".to_owned())),
        };
        let qualifiers: Vec<_> = qualifiers.iter().copied().chain(own.as_deref()).collect();
        let qualifiers = if qualifiers.is_empty() { String::new() } else { format!("[{}] ", qualifiers.join(", ")) };
        let brackets = if property.repeats { "[]" } else { "" };
        let comment = decision.guess.map(|guess| format!("guess: {guess}"));
        Self { declaration: Some(format!("{qualifiers}{ty} {name}{brackets}")), comment }
    }

    fn line(&self, indent: &str, end: &str) -> String {
        let declaration = self.declaration.iter().map(|declaration| format!("{declaration}{end}"));
        let comment = self.comment.iter().map(|comment| format!("// {comment}"));
        format!("{indent}{}", declaration.chain(comment).collect::<Vec<_>>().join(" "))
    }
}
