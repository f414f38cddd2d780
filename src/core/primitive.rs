//! The one table of primitives. The library sees it as the module `Chf.Prim`.
//!
//! A primitive forces, left to right, each argument whose declared type is not a type variable, a
//! function or an action. A `String` argument must already be evaluated to its end.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PrimitiveClass {
    /// Once its arguments are forced it gives a value, and cannot fail or block.
    Total,
    /// Pure, but it may fail, block or be costly, so it runs only when it is needed.
    Partial,
    /// A value of type `IO τ`, like the paper's monadic operators.
    Action,
}

macro_rules! primitives {
    ($($class:ident { $($(#[$doc:meta])* $variant:ident $name:literal $signature:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Primitive { $($($(#[$doc])* $variant,)*)* }

        impl Primitive {
            pub const ALL: &[Primitive] = &[$($(Primitive::$variant,)*)*];

            /// Its name in `Chf.Prim`.
            pub fn name(self) -> &'static str {
                match self { $($(Primitive::$variant => $name,)*)* }
            }

            pub fn signature(self) -> &'static str {
                match self { $($(Primitive::$variant => $signature,)*)* }
            }

            pub fn class(self) -> PrimitiveClass {
                match self { $($(Primitive::$variant => PrimitiveClass::$class,)*)* }
            }
        }
    };
}

primitives! {
    Total {
        IntAdd "primIntAdd" "Int -> Int -> Int",
        IntSubtract "primIntSubtract" "Int -> Int -> Int",
        IntMultiply "primIntMultiply" "Int -> Int -> Int",
        /// The library checks the divisor; dividing by zero here gives zero.
        IntQuot "primIntQuot" "Int -> Int -> Int",
        IntRem "primIntRem" "Int -> Int -> Int",
        IntDiv "primIntDiv" "Int -> Int -> Int",
        IntMod "primIntMod" "Int -> Int -> Int",
        IntEqual "primIntEqual" "Int -> Int -> Bool",
        IntLess "primIntLess" "Int -> Int -> Bool",
        IntLessOrEqual "primIntLessOrEqual" "Int -> Int -> Bool",
        IntAnd "primIntAnd" "Int -> Int -> Int",
        IntOr "primIntOr" "Int -> Int -> Int",
        IntXor "primIntXor" "Int -> Int -> Int",
        /// Left for a positive count, and arithmetically right for a negative one.
        IntShift "primIntShift" "Int -> Int -> Int",
        /// From 0: the ones, the zeros above the highest one, and the zeros below the lowest.
        IntCountBits "primIntCountBits" "Int -> Int -> Int",
        /// These four read an `Int` as 64 bits without a sign.
        WordQuot "primWordQuot" "Int -> Int -> Int",
        WordRem "primWordRem" "Int -> Int -> Int",
        WordToInteger "primWordToInteger" "Int -> Integer",
        WordToDouble "primWordToDouble" "Int -> Double",
        IntToInteger "primIntToInteger" "Int -> Integer",
        IntToDouble "primIntToDouble" "Int -> Double",
        /// The library checks the range.
        IntToChar "primIntToChar" "Int -> Char",
        CharToInt "primCharToInt" "Char -> Int",
        /// The Unicode general category, numbered as `Data.Char.GeneralCategory` is.
        CharCategory "primCharCategory" "Char -> Int",
        CharToUpper "primCharToUpper" "Char -> Char",
        CharToLower "primCharToLower" "Char -> Char",

        IntegerAdd "primIntegerAdd" "Integer -> Integer -> Integer",
        IntegerSubtract "primIntegerSubtract" "Integer -> Integer -> Integer",
        IntegerMultiply "primIntegerMultiply" "Integer -> Integer -> Integer",
        IntegerQuot "primIntegerQuot" "Integer -> Integer -> Integer",
        IntegerRem "primIntegerRem" "Integer -> Integer -> Integer",
        IntegerDiv "primIntegerDiv" "Integer -> Integer -> Integer",
        IntegerMod "primIntegerMod" "Integer -> Integer -> Integer",
        IntegerEqual "primIntegerEqual" "Integer -> Integer -> Bool",
        IntegerLess "primIntegerLess" "Integer -> Integer -> Bool",
        IntegerLessOrEqual "primIntegerLessOrEqual" "Integer -> Integer -> Bool",
        IntegerAnd "primIntegerAnd" "Integer -> Integer -> Integer",
        IntegerOr "primIntegerOr" "Integer -> Integer -> Integer",
        IntegerXor "primIntegerXor" "Integer -> Integer -> Integer",
        IntegerGcd "primIntegerGcd" "Integer -> Integer -> Integer",
        /// The number of bits in the magnitude.
        IntegerBitLength "primIntegerBitLength" "Integer -> Int",
        /// One bit of the two's complement, as 0 or 1, without copying the number.
        IntegerBit "primIntegerBit" "Integer -> Int -> Int",
        /// Keeps the low 64 bits.
        IntegerToInt "primIntegerToInt" "Integer -> Int",
        IntegerToDouble "primIntegerToDouble" "Integer -> Double",

        DoubleAdd "primDoubleAdd" "Double -> Double -> Double",
        DoubleSubtract "primDoubleSubtract" "Double -> Double -> Double",
        DoubleMultiply "primDoubleMultiply" "Double -> Double -> Double",
        DoubleDivide "primDoubleDivide" "Double -> Double -> Double",
        DoublePower "primDoublePower" "Double -> Double -> Double",
        DoubleEqual "primDoubleEqual" "Double -> Double -> Bool",
        DoubleLess "primDoubleLess" "Double -> Double -> Bool",
        DoubleLessOrEqual "primDoubleLessOrEqual" "Double -> Double -> Bool",
        /// From 0: negate, abs, sqrt, exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh,
        /// asinh, acosh, atanh, floor, ceiling, round to even, round to single precision, log1p
        /// and expm1. From 32: the same in single precision.
        DoubleFunction "primDoubleFunction" "Int -> Double -> Double",
        /// Towards zero. Infinities and NaN give what their `decodeFloat` stands for.
        DoubleTruncate "primDoubleTruncate" "Double -> Integer",
        DoubleToBits "primDoubleToBits" "Double -> Int",
        /// `m × 2^e`, rounded to the nearest.
        DoubleEncode "primDoubleEncode" "Integer -> Int -> Double",

        SameMVar "primSameMVar" "MVar a -> MVar a -> Bool",
        SameIoRef "primSameIORef" "IORef a -> IORef a -> Bool",
        SameTVar "primSameTVar" "TVar a -> TVar a -> Bool",
        SameThread "primSameThread" "ThreadId -> ThreadId -> Bool",
        /// Counts threads in order of creation. Using it makes that order visible to `explore`.
        ThreadNumber "primThreadNumber" "ThreadId -> Int",
    }
    Partial {
        IntegerShift "primIntegerShift" "Integer -> Int -> Integer",
        /// The decimal digits, with a sign if negative, in front of the second argument.
        IntegerShows "primIntegerShows" "Integer -> a -> a",
        /// An array of the given length, from a list whose spine is evaluated that far.
        ArrayFromList "primArrayFromList" "Int -> [a] -> Array a",
        /// From a length, a filler, and `(index, element)` pairs whose spine, pairs and indices are
        /// evaluated. An earlier pair wins.
        ArrayFromPairs "primArrayFromPairs" "Int -> a -> [(Int, a)] -> Array a",
        /// A copy with elements replaced, from pairs evaluated as for `ArrayFromPairs`.
        ArrayUpdate "primArrayUpdate" "Array a -> [(Int, a)] -> Array a",
        /// For each index below the length, the elements paired with it, in reverse order. The pairs are
        /// evaluated as for `ArrayFromPairs`.
        ArrayGroup "primArrayGroup" "Int -> [(Int, a)] -> Array [a]",
        /// Copies with one element changed, added before that index, or left out. The last element cannot be.
        ArrayReplace "primArrayReplace" "Array a -> Int -> a -> Array a",
        ArrayInsert "primArrayInsert" "Array a -> Int -> a -> Array a",
        ArrayRemove "primArrayRemove" "Array a -> Int -> Array a",
        /// The library checks the index.
        ArrayIndex "primArrayIndex" "Array a -> Int -> a",

        /// From a `Layout` by number, a count, and a list with that many evaluated elements, last first.
        Pack "primPack" "Int -> Int -> [a] -> Slice",
        /// The elements in that layout, in front of the last argument.
        Unpack "primUnpack" "Int -> Slice -> a -> a",
        /// The element in that layout at an offset, which the library checks.
        SliceElement "primSliceElement" "Int -> Slice -> Int -> a",
        /// The list and its elements must be evaluated.
        SliceConcat "primSliceConcat" "[Slice] -> Slice",
        SliceRepeat "primSliceRepeat" "Int -> Slice -> Slice",
        /// A copy with the elements at some offsets replaced. The pairs must be wholly evaluated, and not boxed.
        SliceUpdate "primSliceUpdate" "Int -> Slice -> [(Int, a)] -> Slice",
        /// The rest take slices of bytes. This gives -1, 0 or 1.
        SliceCompare "primSliceCompare" "Slice -> Slice -> Int",
        /// The offset in the second of the first, from the left if the flag is false. -1 if it is not there.
        SliceFind "primSliceFind" "Slice -> Slice -> Bool -> Int",
        /// FNV-1 from a seed: of the bytes, or if the flag is true, of their text in UTF-16.
        SliceHash "primSliceHash" "Int -> Slice -> Bool -> Int",
        /// How many bytes at the start are valid UTF-8.
        Utf8Valid "primUtf8Valid" "Slice -> Int",
        Utf8Length "primUtf8Length" "Slice -> Int",
        /// The offset after that many characters, or for a negative count, before that many from the end.
        Utf8Offset "primUtf8Offset" "Slice -> Int -> Int",
        /// To upper case if the flag is true. A character may become several.
        Utf8Case "primUtf8Case" "Slice -> Bool -> Slice",

        /// Throws a `SomeException`.
        Raise "primRaise" "e -> a",
        /// The part of a half-closed handle's contents at a cursor: the next cursor or a fault, and the text.
        /// The flag says whether the program holds the handle too.
        ReadLazily "primReadLazily" "Handle -> Int -> Bool -> (Int, String)",
        /// The type of a fault's `IOError`, and its description.
        DescribeFault "primDescribeFault" "Int -> (String, String)",
        /// Writes a line to standard error and gives its second argument.
        Trace "primTrace" "String -> a -> a",
        UnsafePerformIo "primUnsafePerformIO" "IO a -> a",
        /// Like `UnsafePerformIo`, for an action whose variables are all its own.
        RunSt "primRunST" "IO a -> a",
        /// How many capabilities there are. It ignores its argument.
        Capabilities "primCapabilities" "Int -> Int",
        /// Stops the machine. The site of that number says what chf lacks.
        Lack "primLack" "Int -> a",
        /// Its argument at another type. It is left out before any machine sees it.
        Coerce "primCoerce" "a -> b",
    }
    Action {
        Return "primReturn" "a -> IO a",
        Bind "primBind" "IO a -> (a -> IO b) -> IO b",
        Future "primFuture" "IO a -> IO a",
        NewMVar "primNewMVar" "a -> IO (MVar a)",
        TakeMVar "primTakeMVar" "MVar a -> IO a",
        PutMVar "primPutMVar" "MVar a -> a -> IO ()",

        NewEmptyMVar "primNewEmptyMVar" "IO (MVar a)",
        ReadMVar "primReadMVar" "MVar a -> IO a",
        TryTakeMVar "primTryTakeMVar" "MVar a -> IO (Maybe a)",
        TryReadMVar "primTryReadMVar" "MVar a -> IO (Maybe a)",
        TryPutMVar "primTryPutMVar" "MVar a -> a -> IO Bool",
        NewIoRef "primNewIORef" "a -> IO (IORef a)",
        ReadIoRef "primReadIORef" "IORef a -> IO a",
        /// Waits until the thread's writes can be seen by all.
        Fence "primFence" "IO ()",
        WriteIoRef "primWriteIORef" "IORef a -> a -> IO ()",
        /// In one step, and lazily: applies the function, stores the first half and returns the pair.
        ModifyIoRef "primModifyIORef" "IORef a -> (a -> (a, b)) -> IO (a, b)",

        /// A store is a mutable array, and one variable. This one starts as a copy of the slice.
        NewStore "primNewStore" "Slice -> IO (IORef Slice)",
        /// These two take the number of a `Layout`, and an offset.
        ReadStore "primReadStore" "IORef Slice -> Int -> Int -> IO a",
        /// An element that is not boxed must be evaluated.
        WriteStore "primWriteStore" "IORef Slice -> Int -> Int -> a -> IO ()",
        /// Gives the `Int` at an offset. If that is the first of the evaluated pair, the second replaces it.
        SwapStoreIf "primSwapStoreIf" "IORef Slice -> Int -> (Int, Int) -> IO Int",
        /// Copies out the part with that offset and length.
        CopyFromStore "primCopyFromStore" "IORef Slice -> Int -> Int -> IO Slice",
        CopyToStore "primCopyToStore" "IORef Slice -> Int -> Slice -> IO ()",

        /// From a key, a value and an evaluated pair of finalisers, of which the collector starts the second.
        NewWeak "primNewWeak" "k -> a -> Maybe (IO (), IO ()) -> IO (Array a)",
        ReadWeak "primReadWeak" "Array a -> IO (Maybe a)",
        /// Gives the finalisers, unless one has been started or they have been taken.
        KillWeak "primKillWeak" "Array a -> IO (Maybe (IO (), IO ()))",

        /// The child inherits the mask.
        Fork "primFork" "IO a -> IO ThreadId",
        MyThreadId "primMyThreadId" "IO ThreadId",
        /// Numbered as the library's `Doing` is.
        ThreadStatus "primThreadStatus" "ThreadId -> IO Int",
        /// Whether a search wants the summary of the call, which is what it does while no exception comes near.
        MaySummarise "primMaySummarise" "IO Bool",
        /// An exception has come near. The search starts again without the summary.
        BreachSummary "primBreachSummary" "IO a",
        Yield "primYield" "IO ()",
        /// In microseconds.
        Delay "primDelay" "Int -> IO ()",

        /// The handler takes a `SomeException` and runs masked.
        Catch "primCatch" "IO a -> (e -> IO a) -> IO a",
        RaiseIo "primRaiseIO" "e -> IO a",
        ThrowTo "primThrowTo" "ThreadId -> e -> IO ()",
        /// 0 is unmasked, 1 masked, and 2 masked uninterruptibly.
        GetMask "primGetMask" "IO Int",
        WithMask "primWithMask" "Int -> IO a -> IO a",
        /// Ends a thread after an uncaught exception, given its kind, an exit status and its text.
        /// The kinds are numbered as the library's `Ending` is.
        Die "primDie" "Int -> Int -> String -> IO a",

        /// `STM` is a newtype of `IO` whose actions are the ones below.
        Atomically "primAtomically" "IO a -> IO a",
        Retry "primRetry" "IO a",
        OrElse "primOrElse" "IO a -> IO a -> IO a",
        CatchStm "primCatchSTM" "IO a -> (e -> IO a) -> IO a",
        /// Also allowed outside a transaction, as is `ReadTVar`.
        NewTVar "primNewTVar" "a -> IO (TVar a)",
        ReadTVar "primReadTVar" "TVar a -> IO a",
        /// The committed value, even inside a transaction.
        ReadTVarIo "primReadTVarIO" "TVar a -> IO a",
        WriteTVar "primWriteTVar" "TVar a -> a -> IO ()",

        /// Writes that many characters, which must be evaluated, in one step. Stream 1 is standard
        /// output and 2 standard error. Like all that follow, it gives a negative number for a fault.
        Write "primWrite" "Int -> Int -> String -> IO Int",
        Flush "primFlush" "Int -> IO Int",
        /// 0 is no buffering, 1 by line, 2 by block, and 2 + n by blocks of n.
        SetBuffering "primSetBuffering" "Int -> Int -> IO Int",
        /// Whether the characters of a line should be staged as they are evaluated.
        IsUnbuffered "primIsUnbuffered" "Int -> IO Bool",
        /// Adds to what the thread's next write begins with, which is shown early if the thread waits or fails.
        Stage "primStage" "Int -> Char -> IO ()",

        /// Takes an `IOMode` by number, and gives a cursor at the file's start and the new handle's variable.
        Open "primOpen" "String -> Int -> IO (Int, IORef Int)",
        /// From a folder, a template, and whether the file is private. Also gives the file's name.
        OpenTemporary "primOpenTemporary" "String -> String -> Bool -> IO (Int, (String, IORef Int))",
        /// Like `Write`, and gives the handle's buffering.
        WriteHandle "primWriteHandle" "Handle -> Int -> String -> IO Int",
        /// `Write` and `WriteHandle` for a slice, which is text in UTF-8 if the flag is true.
        WriteSlice "primWriteSlice" "Int -> Bool -> Slice -> IO Int",
        WriteHandleSlice "primWriteHandleSlice" "Handle -> Bool -> Slice -> IO Int",
        /// Takes a `Helping` by number, and the most bytes to read.
        ReadSlice "primReadSlice" "Handle -> Int -> Int -> IO (Int, Slice)",
        /// The next four take a request, numbered as the library's type for it is.
        Read "primRead" "Handle -> Int -> IO (Int, String)",
        Query "primQuery" "Handle -> Int -> IO Int",
        Command "primCommand" "Handle -> Int -> Int -> IO Int",
        Configure "primConfigure" "Handle -> Int -> Int -> IO Int",
        Close "primClose" "Handle -> IO Int",
        /// `Close`, for a handle that is known not to be a standard one.
        Release "primRelease" "Handle -> IO Int",

        /// The program's name, then its arguments.
        Arguments "primArguments" "IO [String]",
        /// Each variable as `NAME=value`.
        Environment "primEnvironment" "IO [String]",
        /// An empty value removes the variable.
        SetVariable "primSetVariable" "String -> String -> IO ()",
        /// The processor time that the process has used, in microseconds.
        Clock "primClock" "IO Int",
        /// Nanoseconds since 1970 if the flag is true, and otherwise on a clock that never goes back.
        Now "primNow" "Bool -> IO Int",
        /// At that many seconds since 1970: the seconds east of UTC, whether it is summer time, and the name.
        TimeZone "primTimeZone" "Int -> IO (Int, (Bool, String))",
        /// A number that differs from run to run, unless the run has a seed.
        Entropy "primEntropy" "IO Int",
        /// Which of that many values a search or a schedule picks, or -1 in a free run. The flag says whether
        /// they are all that could be drawn.
        Draw "primDraw" "Int -> Bool -> IO Int",
        /// Each takes a request by number and a path, and gives a number or a fault. The first also gives names.
        InspectPath "primInspectPath" "Int -> String -> IO (Int, [String])",
        ChangePath "primChangePath" "Int -> String -> String -> IO Int",
        /// Only a program that keeps a journal has these two. This runs the action as a call at that site.
        Within "primWithin" "Int -> IO a -> IO a",
        /// Makes the remark of that number about the value, and gives the number of the current call.
        Note "primNote" "Int -> a -> IO Int",
        CollectGarbage "primCollectGarbage" "IO ()",
        /// No machine has it. Libraries name it behind an option, so only performing it is refused.
        LimitAllocation "primLimitAllocation" "IO ()",
    }
}

impl Primitive {
    /// The types of its arguments as its signature spells them.
    pub fn parameters(self) -> impl Iterator<Item = &'static str> {
        let signature = self.signature();
        let (mut depth, mut start) = (0, 0);
        signature.char_indices().filter_map(move |(at, character)| {
            match character {
                '(' => depth += 1,
                ')' => depth -= 1,
                '-' if depth == 0 => {
                    return Some(signature[std::mem::replace(&mut start, at + 2)..at].trim());
                }
                _ => {}
            }
            None
        })
    }

    /// Whether another thread could tell when it is performed, whatever the thread's state.
    pub fn is_always_visible(self) -> bool {
        use Primitive::*;
        self.is_on_variable()
            || matches!(self, Fork | Future | Yield | Delay | ThrowTo | Die)
            || self.is_on_handle() && !matches!(self, Flush | SetBuffering | ReadLazily)
    }

    /// Whether its first argument is an MVar, an IORef or a store that it uses.
    pub fn is_on_variable(self) -> bool {
        use Primitive::*;
        matches!(self, TakeMVar | PutMVar | ReadMVar | TryTakeMVar | TryReadMVar | TryPutMVar)
            || matches!(self, ReadIoRef | WriteIoRef | ModifyIoRef)
            || matches!(self, ReadStore | WriteStore | SwapStoreIf | CopyFromStore | CopyToStore)
    }

    /// In GHC each of these takes the handle's lock, so it can be interrupted under `mask`.
    pub fn is_on_handle(self) -> bool {
        use Primitive::*;
        let takes_stream = matches!(self, Write | WriteSlice | Flush | SetBuffering);
        takes_stream
            || matches!(self, WriteHandleSlice | ReadSlice)
            || matches!(self, WriteHandle | Read | ReadLazily | Query | Command | Configure | Close | Release)
    }

    /// What it is to other threads, which cannot tell a slice from a string.
    pub fn unpacked(self) -> Primitive {
        match self {
            Primitive::WriteSlice => Primitive::Write,
            Primitive::WriteHandleSlice => Primitive::WriteHandle,
            Primitive::ReadSlice => Primitive::Read,
            other => other,
        }
    }

    /// Whether a pure primitive can give a value that is not evaluated.
    pub fn may_give_thunk(self) -> bool {
        use Primitive::*;
        matches!(self, ArrayIndex | SliceElement | Unpack | Trace | UnsafePerformIo | RunSt)
    }

    pub fn arity(self) -> usize {
        self.parameters().count()
    }

    /// For each argument, whether the primitive forces it.
    pub fn forced_arguments(self) -> impl Iterator<Item = bool> {
        self.parameters().map(|ty| ty.len() > 1 && !ty.starts_with("IO ") && !ty.contains("->"))
    }
}
