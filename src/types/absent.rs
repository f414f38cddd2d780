//! Names that GHC has in modules which the library has only in part. A program may name one, and is
//! refused only if it reaches it.

use std::rc::Rc;

use super::scope::{Entity, Namespace};
use super::{Environment, ModuleId, Scheme, Shape, Source, Value};
use crate::source::{Name, Span};

const FEATURES: &[(&str, &str)] = &[
    (
        "memory outside the heap",
        "useAsCString useAsCStringLen unsafeUseAsCString unsafeUseAsCStringLen packCString packCStringLen \
         mallocByteString toForeignPtr fromForeignPtr runBuilder PrimMVar newStablePtrPrimMVar",
    ),
    ("buffers of bytes", "hGetBuf hGetBufSome hGetBufNonBlocking hPutBuf hPutBufNonBlocking"),
    (
        "waiting on file descriptors",
        "threadWaitRead threadWaitWrite threadWaitReadSTM threadWaitWriteSTM closeFdWith registerFd unregisterFd",
    ),
    ("taking the call stack out of an `ErrorCall`", "ErrorCallWithLocation"),
    ("fingerprints and packages of types", "typeRepFingerprint tyConFingerprint tyConModule tyConPackage"),
    ("setting when a file was last read", "setAccessTime"),
    ("drawing the tree of a set", "showTree showTreeWith"),
    ("allocation limits", "getAllocationCounter"),
];

/// Says which missing feature a name belongs to, if it is one of these.
pub fn explanation(name: &str) -> Option<String> {
    let (feature, _) = FEATURES.iter().find(|(_, names)| names.split(' ').any(|it| it == name))?;
    Some(format!("GHC's library has `{name}`, but chf does not support {feature}"))
}

impl Environment {
    /// Something that stands for a name which GHC has: a value of any type, or a type of any kind.
    /// `home` is the library module that it is sought in, if an import names one.
    pub(super) fn stand_in(
        &mut self,
        module: ModuleId,
        home: Option<ModuleId>,
        key: (Namespace, Name),
    ) -> Option<Entity> {
        let (namespace, name) = key;
        let has_primops = |module: Name| module.as_str().starts_with("GHC.");
        let is_primop = name.as_str().ends_with('#')
            && home.map_or_else(
                || self[module].imports.iter().any(|it| has_primops(it.module)),
                |home| has_primops(self[home].name),
            );
        let reason = explanation(name.as_str())
            .or_else(|| is_primop.then(|| format!("chf does not support the primop `{name}`")))
            .filter(|_| self.is_users(module) && home.is_none_or(|home| !self.is_users(home)))?;
        if let Some(&known) = self.stand_ins.get(&key) {
            return Some(known);
        }
        let entity = if namespace == Namespace::Type {
            let ty = self.define_type(name, Span::default(), ModuleId::BASE, std::iter::empty(), Shape::Data);
            self[ty].has_open_kind = true;
            Entity::Type(ty)
        } else {
            let variable = self.types.new_variable(Name::new("a"), 0);
            let scheme =
                Scheme { variables: vec![variable], context: vec![], body: self.types.variable(variable) };
            let value = Value::new(name, Span::default(), ModuleId::BASE, Source::Lacking(reason.into()));
            Entity::Value(self.add_value(Value { scheme: Some(Rc::new(scheme)), ..value }))
        };
        self.stand_ins.insert(key, entity);
        Some(entity)
    }
}
