//! Modules and names, kinds, inference, classes and deriving.
//!
//! The user's modules are checked whole. The library is parsed and checked one definition at a
//! time, when something first asks for it. The result is a [`typed::Term`] for each value, in which
//! every occurrence carries its type arguments, so no dictionaries are needed.

mod absent;
mod built_in;
mod classes;
mod constraints;
mod constructors;
mod convert;
mod declare;
mod derive;
mod describe;
mod environment;
mod exports;
mod families;
mod imports;
mod infer;
mod instances;
mod kinds;
mod library;
mod loading;
mod methods;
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
mod written;

pub use built_in::MAX_TUPLE;
use built_in::PRIMITIVE_TYPES;
pub use classes::Nature;
pub use environment::*;
pub use infer::Main;
pub use library::module_names;
pub use methods::Implementation;
pub use modules::{Flavour, ModuleId};
pub use released::Edition;
pub use ty::{Node, Scheme, Ty, TypeVar};
