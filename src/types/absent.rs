//! Names that GHC has in modules which the library has only in part. To someone who uses one,
//! "not in scope" alone would suggest a slip of their own.

const FEATURES: &[(&str, &str)] = &[
    ("buffers of bytes", "hGetBuf hGetBufSome hGetBufNonBlocking hPutBuf hPutBufNonBlocking"),
    ("weak references", "mkWeakThreadId mkWeakMVar mkWeakIORef mkWeakTVar mkWeakTMVar addMVarFinalizer"),
    ("asking for a thread's status", "threadStatus ThreadStatus"),
    ("waiting on file descriptors", "threadWaitRead threadWaitWrite threadWaitReadSTM threadWaitWriteSTM"),
    ("input and output inside a transaction", "unsafeIOToSTM"),
    ("taking call stacks apart", "ErrorCallWithLocation callStack prettyCallStack getCallStack"),
    ("fingerprints and packages of types", "typeRepFingerprint tyConFingerprint tyConModule tyConPackage"),
    ("proofs that two types are equal", "eqT"),
    ("drawing the tree of a set", "showTree showTreeWith"),
    ("the event log", "traceEvent traceEventIO traceMarker traceMarkerIO"),
    (
        "allocation limits",
        "getAllocationCounter setAllocationCounter enableAllocationLimit disableAllocationLimit",
    ),
    ("asking for the program's path", "getExecutablePath"),
];

/// Says which missing feature a name belongs to, if it is one of these.
pub fn explanation(name: &str) -> Option<String> {
    let (feature, _) = FEATURES.iter().find(|(_, names)| names.split(' ').any(|it| it == name))?;
    Some(format!("GHC's library has `{name}`, but chf does not support {feature}"))
}
