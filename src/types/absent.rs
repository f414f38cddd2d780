//! Names that GHC has in modules which the library has only in part. A program may name one, and is
//! refused only if it reaches it.

use std::rc::Rc;

use super::scope::{Entity, Namespace};
use super::{Environment, ModuleId, Scheme, Shape, Source, Value};
use crate::source::{Name, Span};

const FEATURES: &[(&str, &str)] = &[
    (
        "memory outside the heap",
        "ForeignPtr StablePtr alloca allocaBytes \
         allocaArray malloc mallocBytes withForeignPtr newForeignPtr mallocForeignPtrBytes touchForeignPtr \
         withCString withCStringLen peekCString peekCStringLen newCString newStablePtr freeStablePtr deRefStablePtr \
         useAsCString useAsCStringLen packCString packCStringLen",
    ),
    ("buffers of bytes", "hGetBuf hGetBufSome hGetBufNonBlocking hPutBuf hPutBufNonBlocking"),
    (
        "waiting on file descriptors",
        "threadWaitRead threadWaitWrite threadWaitReadSTM threadWaitWriteSTM closeFdWith registerFd unregisterFd",
    ),
    ("taking the call stack out of an `ErrorCall`", "ErrorCallWithLocation"),
    ("fingerprints and packages of types", "typeRepFingerprint tyConFingerprint tyConModule tyConPackage"),
    ("drawing the tree of a set", "showTree showTreeWith"),
    ("allocation limits", "getAllocationCounter"),
];

/// Modules that the library has only so that they can be imported, with their feature and names. Such a name counts
/// only where its module is imported, or one that is listed with it.
#[rustfmt::skip]
const HOLLOW_MODULES: &[(&str, &str, &str)] = &[
    (
        "Foreign Foreign.Marshal Foreign.Marshal.Alloc Foreign.Marshal.Array Foreign.Marshal.Utils Foreign.ForeignPtr \
         Foreign.ForeignPtr.Unsafe Foreign.Concurrent Foreign.StablePtr GHC.ForeignPtr",
        "memory outside the heap",
        "allocaBytesAligned calloc callocBytes realloc reallocBytes free finalizerFree mallocArray mallocArray0 \
         allocaArray0 reallocArray callocArray peekArray peekArray0 pokeArray pokeArray0 newArray newArray0 withArray \
         withArray0 withArrayLen copyArray moveArray lengthArray0 advancePtr with new fromBool toBool maybeNew \
         maybeWith maybePeek withMany copyBytes moveBytes fillBytes FinalizerPtr newForeignPtr_ \
         addForeignPtrFinalizer finalizeForeignPtr castForeignPtr plusForeignPtr mallocForeignPtr \
         mallocForeignPtrArray mallocPlainForeignPtrBytes unsafeForeignPtrToPtr unsafeWithForeignPtr \
         castStablePtrToPtr castPtrToStablePtr",
    ),
    (
        "Foreign.C Foreign.C.Error",
        "the error numbers of C",
        "Errno getErrno resetErrno errnoToIOError throwErrno throwErrnoIf throwErrnoIf_ throwErrnoIfRetry \
         throwErrnoIfMinus1 throwErrnoIfMinus1_ throwErrnoIfMinus1Retry throwErrnoIfMinus1Retry_ throwErrnoIfNull \
         throwErrnoPath throwErrnoPathIfMinus1_ eOK eAGAIN eBADF eCONNABORTED eCONNRESET eEXIST eINTR eINVAL eMFILE \
         eNOENT ePIPE eWOULDBLOCK",
    ),
    ("System.Mem.StableName", "stable names", "StableName makeStableName hashStableName eqStableName"),
    ("GHC.Stats", "the statistics of GHC's runtime", "RTSStats GCDetails getRTSStats getRTSStatsEnabled"),
    (
        "GHC.IO.Encoding",
        "changing the default encodings",
        "setLocaleEncoding setFileSystemEncoding setForeignEncoding getFileSystemEncoding getForeignEncoding",
    ),
];

fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|it| it == word)
}

fn lacking(name: &str, feature: &str) -> String {
    format!("GHC's library has `{name}`, but chf does not support {feature}")
}

/// Says which missing feature a name belongs to, if it is one of these.
pub fn explanation(name: &str) -> Option<String> {
    let (feature, _) = FEATURES.iter().find(|(_, names)| lists(names, name))?;
    Some(lacking(name, feature))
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
        let is_sought_in = |fits: &dyn Fn(&str) -> bool| match home {
            Some(home) => fits(self[home].name.as_str()),
            None => self[module].imports.iter().any(|it| fits(it.module.as_str())),
        };
        let is_primop = name.as_str().ends_with('#') && is_sought_in(&|it| it.starts_with("GHC."));
        let hollow = HOLLOW_MODULES.iter().find(|(modules, _, names)| {
            lists(names, name.as_str()) && is_sought_in(&|it| lists(modules, it))
        });
        let reason = explanation(name.as_str())
            .or_else(|| hollow.map(|(_, feature, _)| lacking(name.as_str(), feature)))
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
