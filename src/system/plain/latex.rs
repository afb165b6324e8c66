use crate::system::{
    draft::Draft,
    fault::{Fault, Read},
    grammar::Budget,
    variables::Variables,
};
pub fn is_command(_: &str) -> bool {
    false
}
pub fn read(_: &str, _: Option<&Variables>, _: &mut Budget) -> Read<Draft> {
    Err(Fault::new(None, "LaTeX cannot be read yet"))
}
