//! The types that the tests share.

use wsman::{Extensions, Nillable, cim, wsman_resource, wsman_type, xsd};

#[wsman_resource(uri = "http://example.org/2026/Disk")]
#[derive(Debug, PartialEq)]
pub struct Disk {
    #[wsman(key)]
    pub lun: u32,
    pub label: Option<String>,
    #[wsman(read_only)]
    pub size: u64,
}

/// Disks that act as one: <b>RAID</b> & the like.
#[wsman_resource(
    uri = "http://example.org/2026/Volume",
    methods(
        /// Erases it.
        fn format(#[wsman(default = true)] quick: bool, label: Option<String>) -> u32;
        #[wsman(rename = "SetSize")]
        fn resize(extent: Extent, #[wsman(out)] granted: Vec<u64>) -> Health;
        fn flush();
    )
)]
#[derive(Debug, PartialEq)]
pub struct Volume {
    #[wsman(key, attribute, rename = "pool")]
    pub pool: String,
    #[wsman(key, rename = "ID")]
    pub id: u16,
    /// How it fares.
    #[wsman(read_only)]
    pub health: Health,
    #[wsman(attribute)]
    pub shared: Option<bool>,
    #[wsman(default = 64)]
    pub stripe: u32,
    #[wsman(default = "ext4")]
    pub r#type: String,
    pub quota: Nillable<u64>,
    pub tags: Vec<String>,
    pub spares: cim::Array<u8>,
    pub extent: Option<Extent>,
    pub owner: Option<Owner>,
    pub serial: Option<xsd::HexBinary>,
    pub checked: Option<cim::DateTime>,
    pub disks: Vec<cim::Reference<Disk>>,
    #[wsman(skip, default = 7)]
    pub handle: usize,
    #[wsman(extensions)]
    pub rest: Extensions,
}

#[wsman_type]
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Health {
    Good,
    /// One more fault loses data.
    #[wsman(rename = "at \"risk\"")]
    AtRisk,
}

#[wsman_type(rename_all = "kebab-case")]
#[derive(Debug, PartialEq)]
pub struct Extent {
    #[wsman(attribute)]
    pub unit: String,
    pub first_block: u64,
    pub next: Option<Box<Self>>,
}

#[wsman_type(namespace = "http://example.org/2026/Volume")]
#[derive(Debug, PartialEq)]
pub struct Owner {
    pub name: String,
}

/// A volume with a value in every field.
pub fn volume() -> Volume {
    let extent = |first_block, next| Extent { unit: "KiB".into(), first_block, next };
    Volume {
        pool: "main".into(),
        id: 3,
        health: Health::AtRisk,
        shared: Some(true),
        stripe: 128,
        r#type: String::new(),
        quota: Nillable::Nil,
        tags: vec!["a < b".into(), "é".into()],
        spares: cim::Array::from_entries([Some(1), None]),
        extent: Some(extent(8, Some(Box::new(extent(16, None))))),
        owner: Some(Owner { name: "ops".into() }),
        serial: Some("0AFF".parse().unwrap()),
        checked: Some("20260102030405.000000+000".parse().unwrap()),
        disks: vec![cim::Reference::new(1), cim::Reference::new(2)],
        handle: 7,
        rest: Extensions::default(),
    }
}

pub mod acme {
    wsman::include_bindings!("cim_mof");
}

/// Its fields are of generated types, and of another resource.
#[wsman_resource(uri = "urn:example:rack", rename = "ACME_Rack", rename_all = "camelCase")]
#[derive(Debug, PartialEq)]
pub struct Rack {
    #[wsman(key)]
    pub worst_health: acme::AcmeElementHealth,
    pub fan: cim::Embedded<acme::AcmeFan>,
    pub boot_disk: Disk,
}

pub fn rack() -> Rack {
    let fan = acme::AcmeFan { device_id: "Fan.1".into(), ..Default::default() };
    let boot_disk = Disk { lun: 1, label: None, size: 2 };
    Rack { worst_health: acme::AcmeElementHealth::Critical, fan: fan.into(), boot_disk }
}
