//! Prints items as a file.

use proc_macro2::TokenStream;

/// Appends some items that belong together.
pub(super) fn append(out: &mut String, items: TokenStream, indent: &str) -> syn::Result<()> {
    if items.is_empty() {
        return Ok(());
    }
    if !out.is_empty() && !out.ends_with("{\n") {
        out.push('\n');
    }
    // No literal spans lines, since each was made by `quote`, so indenting changes none.
    for line in prettyplease::unparse(&syn::parse2(items)?).lines() {
        out.extend([if line.is_empty() { "" } else { indent }, line, "\n"]);
    }
    Ok(())
}

/// Appends an empty module, with groups of items put into it. Printed whole, it would have no empty lines.
pub(super) fn append_module(out: &mut String, module: TokenStream, groups: Vec<TokenStream>) -> syn::Result<()> {
    append(out, module, "")?;
    out.truncate(out.len() - "}\n".len());
    out.push('\n');
    groups.into_iter().try_for_each(|group| append(out, group, "    "))?;
    out.push_str("}\n");
    Ok(())
}
