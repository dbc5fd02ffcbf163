//! Runs xsd-parser with the settings that give its smallest and fastest code.

use std::error::Error;
use std::path::PathBuf;

use xsd_parser::Config;
use xsd_parser::config::{GeneratorFlags, OptimizerFlags, ParserFlags, Resolver, Schema};
use xsd_parser::models::ExplicitNaming;
use xsd_parser::pipeline::renderer::NamespaceSerialization;

/// Bindings that read and write. Boxed deserializers decode faster and build faster; unboxed ones encode faster.
///
/// `EXPLICIT_NAMING` in the environment chooses the naming that ONVIF needs: with the default, two types get one name.
pub fn generate(schemas: &[PathBuf], boxed: bool) -> Result<String, Box<dyn Error>> {
    let mut config = Config::default()
        .with_parser_flags(ParserFlags::all())
        .with_optimizer_flags(OptimizerFlags::all() - OptimizerFlags::REMOVE_DUPLICATES)
        .with_generator_flags(GeneratorFlags::USE_MODULES | GeneratorFlags::FLATTEN_CONTENT)
        .with_nillable_type_support()
        .with_quick_xml_config(NamespaceSerialization::Global, None, boxed);
    if std::env::var_os("EXPLICIT_NAMING").is_some() {
        config =
            config.with_naming(ExplicitNaming::new()).with_type_postfix("XType").with_element_type_postfix("XElement");
    }
    config.parser.resolver = vec![Resolver::File];
    for schema in schemas {
        config.parser.schemas.push(Schema::File(schema.canonicalize()?));
    }
    Ok(prettyplease::unparse(&syn::parse2(xsd_parser::generate(config)?)?))
}
