//! Names that GHC has in modules which the library has only in part. To someone who uses one,
//! "not in scope" alone would suggest a slip of their own.

const FEATURES: &[(&str, &str)] = &[
    (
        "seeking in files",
        "hSeek hTell hGetPosn hSetPosn hIsSeekable hFileSize hSetFileSize SeekMode AbsoluteSeek RelativeSeek SeekFromEnd",
    ),
    (
        "binary files",
        "openBinaryFile withBinaryFile hGetBuf hGetBufSome hGetBufNonBlocking hPutBuf hPutBufNonBlocking",
    ),
    ("temporary files", "openTempFile openBinaryTempFile"),
    (
        "encodings other than UTF-8",
        "hGetEncoding mkTextEncoding latin1 char8 utf8_bom utf16 utf16le utf16be utf32 utf32le utf32be localeEncoding",
    ),
    (
        "newline translation",
        "hSetNewlineMode noNewlineTranslation universalNewlineMode nativeNewline nativeNewlineMode NewlineMode",
    ),
    ("asking about the terminal", "hIsTerminalDevice"),
    ("changing the environment", "setEnv unsetEnv"),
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
