//! `wsmanctl get`, `put`, `create`, `delete` and `invoke`.

use clap::Args;
use wsman::Client;
use wsman::cim::Instance;
use wsman::client::{Expression, Fragment};
use wsman::management::namespace::MANAGEMENT;
use wsman::resource::Selector;
use wsman::xml::{Element, QName};

use super::assignment::selector;
use super::body::{Body, Values};
use super::connection::Connection;
use super::failure::Failure;
use super::session::Session;
use super::target::Target;
use crate::print::Record;

/// An instance, or a part of one.
#[derive(Args)]
pub struct Part {
    #[command(flatten)]
    pub connection: Connection,
    #[command(flatten)]
    target: Target,
    /// The keys of the instance. KEY:=JSON gives a reference.
    #[arg(index = 3, value_name = "KEY=VALUE", value_parser = selector, help_heading = None::<&str>)]
    selectors: Vec<(String, Selector)>,
    /// Acts only on the part that this XPath expression selects.
    #[arg(long, value_name = "XPATH", help_heading = None::<&str>)]
    fragment: Option<String>,
}

#[derive(Args)]
pub struct Change {
    #[command(flatten)]
    pub part: Part,
    #[command(flatten)]
    pub body: Body,
    /// The text for --fragment. An element comes from --file.
    #[arg(long, value_name = "TEXT", requires = "fragment", conflicts_with_all = ["file", "set"])]
    value: Option<String>,
}

#[derive(Args)]
pub struct Invoke {
    #[command(flatten)]
    pub connection: Connection,
    #[command(flatten)]
    target: Target,
    /// The name of the method.
    #[arg(index = 3, value_parser = method_name, help_heading = None::<&str>)]
    method: String,
    /// The keys of the instance. KEY:=JSON gives a reference.
    #[arg(index = 4, value_name = "KEY=VALUE", value_parser = selector, help_heading = None::<&str>)]
    selectors: Vec<(String, Selector)>,
    #[command(flatten)]
    pub body: Body,
}

impl Part {
    pub async fn get(&self, client: &Client, session: &mut Session) -> Result<(), Failure> {
        let instance = self.target.instance(client, &self.selectors)?;
        let record = match self.expression() {
            Some(part) => record_of(session.wait(instance.get_fragment(part)).await?),
            None => Record::Instance(session.wait(instance.get()).await?),
        };
        session.print(record)
    }

    pub async fn delete(&self, client: &Client, session: &mut Session) -> Result<(), Failure> {
        let instance = self.target.instance(client, &self.selectors)?;
        match self.expression() {
            Some(part) => session.wait(instance.delete_fragment(part)).await,
            None => session.wait(instance.delete()).await,
        }
    }

    fn expression(&self) -> Option<Expression> {
        let expression = Expression::xpath(self.fragment.as_ref()?);
        Some(self.target.xmlns.iter().fold(expression, |it, (prefix, uri)| it.with_namespace(prefix, uri)))
    }
}

impl Change {
    pub async fn put(&self, values: Values, client: &Client, session: &mut Session) -> Result<(), Failure> {
        let instance = self.part.target.instance(client, &self.part.selectors)?;
        if let Some(part) = self.part.expression() {
            let now = session.wait(instance.put_fragment(part, self.fragment(values)?)).await?;
            return now.map_or(Ok(()), |fragment| session.print(record_of(fragment)));
        }
        if self.body.is_empty() {
            return Err(Failure::usage("there is nothing to put: give --set or --file"));
        }
        let current = if values.whole.is_some() { Instance::default() } else { session.wait(instance.get()).await? };
        let now = session.wait(instance.put(&values.onto(current))).await?;
        session.print(Record::Instance(now))
    }

    pub async fn create(&self, values: Values, client: &Client, session: &mut Session) -> Result<(), Failure> {
        let instance = self.part.target.instance(client, &self.part.selectors)?;
        if let Some(part) = self.part.expression() {
            return session.wait(instance.create_fragment(part, self.fragment(values)?)).await;
        }
        let blank = Instance::new(self.part.target.resource(client, false)?.uri());
        let created = session.wait(instance.create(&values.onto(blank))).await?;
        session.print(Record::Reference(created.reference))
    }

    fn fragment(&self, values: Values) -> Result<Fragment, Failure> {
        match (&self.value, &values.whole) {
            (Some(text), _) => Ok(text.as_str().into()),
            (None, Some(_)) => Ok(match Element::from(values.onto(Instance::default())) {
                wrapper if wrapper.is(MANAGEMENT, "XmlFragment") => wrapper.nodes().to_vec().into(),
                element => element.into(),
            }),
            (None, None) => Err(Failure::usage("--fragment needs --value, or --file with XML")),
        }
    }
}

impl Invoke {
    pub async fn run(&self, values: Values, client: &Client, session: &mut Session) -> Result<(), Failure> {
        let blank = Instance::input(&self.method);
        let input = values.onto(blank.clone()).named(blank.as_element().name().clone());
        let output = session.wait(self.target.instance(client, &self.selectors)?.invoke(&input)).await?;
        session.print(Record::Instance(output))
    }
}

fn record_of(fragment: Fragment) -> Record {
    let mut wrapper = Element::new(QName::from_static(MANAGEMENT, "XmlFragment"));
    *wrapper.nodes_mut() = fragment.into_nodes();
    Record::Instance(wrapper.into())
}

fn method_name(text: &str) -> Result<String, &'static str> {
    if text.contains('=') { Err("the method comes before the selectors") } else { Ok(text.to_owned()) }
}
