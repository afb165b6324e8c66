use crate::system::{
    Format,
    draft::Draft,
    fault::{Fault, Read},
    grammar::Budget,
    variables::Variables,
};
pub fn read(
    _: &str,
    format: Format,
    _: Option<&Variables>,
    _: Option<&str>,
    _: &mut Budget,
) -> Read<Draft> {
    Err(Fault::new(None, format!("{format} cannot be read yet")))
}
