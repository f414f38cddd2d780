//! Modules and names, kinds, inference, classes and deriving.
//!
//! The user's modules are checked whole. The library is parsed and checked one definition at a
//! time, when something first asks for it. The result is a [`typed::Term`] for each value, in which
//! every occurrence carries its type arguments, so no dictionaries are needed.

mod absent;
mod classes;
mod constructors;
mod convert;
mod declare;
mod derive;
mod describe;
mod environment;
mod families;
mod infer;
mod instances;
mod kinds;
mod library;
mod loading;
mod modules;
mod polytypes;
mod pragmas;
mod promoted;
mod prompt;
mod released;
mod roles;
mod scope;
mod show;
mod signatures;
mod synonyms;
mod ty;
pub mod typed;
mod unify;

pub use classes::Nature;
pub use environment::*;
pub use infer::Main;
pub use instances::Implementation;
pub use library::module_names;
pub use modules::{Flavour, ModuleId};
pub use released::Edition;
pub use ty::{Node, Scheme, Ty, TypeVar};
