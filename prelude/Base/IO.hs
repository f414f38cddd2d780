-- Input, output and their errors, as far as the Prelude has them.

type FilePath = String

-- The machine keeps what is behind a handle. It finds that by a standard output's number, or by the variable.
data Handle = StandardOutput !Int | OpenedHandle !(IORef Int) FilePath

data IOException = IOError
  { ioErrorKind :: IOErrorType
  , ioErrorLocation :: String
  , ioErrorDescription :: String
  , ioErrorFile :: Maybe FilePath
  , ioErrorHandle :: Maybe Handle
  }

type IOError = IOException

newtype IOErrorType = IOErrorType String deriving (Eq, Ord)

instance Show IOErrorType where
  showsPrec _ (IOErrorType name) rest = name ++ rest

instance Show IOException where
  showsPrec _ (IOError (IOErrorType kind) location description file handle) rest =
    heading (subject file handle) (heading location (kind ++ detail description))
    where
      subject (Just path) _ = path
      subject Nothing (Just it) = handleText it
      subject Nothing Nothing = ""
      heading [] more = more
      heading text more = text ++ ':' : ' ' : more
      detail [] = rest
      detail text = ' ' : '(' : text ++ ')' : rest

instance Eq IOException where
  IOError a b c d e == IOError a' b' c' d' e' = (a, b, c, d, e) == (a', b', c', d', e')

instance Exception IOException where
  uncaughtEnding (IOError _ _ "Broken pipe" _ (Just (StandardOutput 1))) = LostReader
  uncaughtEnding _ = Failed

instance Eq Handle where
  StandardOutput a == StandardOutput b = a == b
  OpenedHandle a _ == OpenedHandle b _ = primSameIORef a b
  _ == _ = False

instance Show Handle where
  show = handleText

handleText :: Handle -> String
handleText handle = "{handle: " ++ handleName handle ++ "}"

handleName :: Handle -> String
handleName (StandardOutput stream) = if primIntEqual stream 1 then "<stdout>" else "<stderr>"
handleName (OpenedHandle _ path) = path

ioError :: HasCallStack => IOError -> IO a
ioError e = throwIO e

userError :: String -> IOError
userError message = IOError (IOErrorType "user error") "" message Nothing Nothing

-- A primitive reports a fault by a negative status.
faultError :: String -> FilePath -> Maybe Handle -> Int -> IOError
faultError location path handle status = case primDescribeFault status of
  (kind, description) -> IOError (IOErrorType kind) location description (Just path) handle

endOfFileStatus :: Int
endOfFileStatus = primIntSubtract 0 1

unlessFault :: String -> Handle -> Int -> IO a -> IO a
unlessFault location handle status next
  | primIntLess status 0 = primRaiseIO (SomeException (faultError location (handleName handle) (Just handle) status))
  | otherwise = next

-- GHC names one place for a handle that is not open for writing, and another for a write that fails.
unlessWriteFault :: String -> Handle -> Int -> IO a -> IO a
unlessWriteFault location handle status = unlessFault (blamed (primDescribeFault status)) handle status
  where
    -- Every program that prints has this, and a string as a pattern takes long to compile.
    blamed (kind, _) = if isSameText kind "illegal operation" then location else "commitBuffer"

isSameText :: String -> String -> Bool
isSameText (c : rest) (d : other) = if primIntEqual (primCharToInt c) (primCharToInt d) then isSameText rest other else False
isSameText [] [] = True
isSameText _ _ = False

-- A line of a standard output is one step. Without buffering, its start is shown if the rest must be waited for.
writeStream :: String -> Int -> String -> IO ()
writeStream _ _ [] = primReturn ()
writeStream location stream text = primBind (primIsUnbuffered stream) $ \isUnbuffered ->
  if isUnbuffered then stage 0 text else measure 0 text
  where
    measure !count [] = write count text []
    measure !count (c : rest)
      | endsStep count c = write (primIntAdd count 1) text rest
      | otherwise = measure (primIntAdd count 1) rest
    stage !_ [] = write 0 [] []
    stage !count (c : rest) = primBind (primStage stream c) $ \_ ->
      if endsStep count c then write 0 [] rest else stage (primIntAdd count 1) rest
    endsStep count c = primIntEqual (primCharToInt c) 10 || primIntEqual count 65535
    write count line rest = primBind (primWrite stream count line) $ \status ->
      unlessWriteFault location (StandardOutput stream) status (writeStream location stream rest)

-- The handle is checked before any text is evaluated. What is then evaluated before it is written is a
-- character, a line or a block, which decides how much reaches a file if the rest fails.
writeOpened :: String -> Handle -> String -> IO ()
writeOpened location handle = write 0 []
  where
    write count piece rest = primWriteHandle handle count piece >>= \buffering ->
      unlessWriteFault location handle buffering (if null rest then return () else measure buffering rest 0 rest)
    measure _ piece !count [] = write count piece []
    measure buffering piece !count (!c : rest)
      | buffering == 0 || buffering == 1 && c == '\n' || count == 2046 = write (count + 1) piece rest
      | otherwise = measure buffering piece (count + 1) rest

putStr :: String -> IO ()
putStr text = writeStream "hPutStr" 1 text

putStrLn :: String -> IO ()
putStrLn text = putStr (text ++ "\n")

putChar :: Char -> IO ()
putChar c = writeStream "hPutChar" 1 [c]

print :: Show a => a -> IO ()
print x = putStrLn (show x)

stdin :: Handle
stdin = OpenedHandle standardInput "<stdin>"

standardInput :: IORef Int
standardInput = primUnsafePerformIO (primNewIORef 0)

data Reading = ReadLine | ReadCharacter | ReadGlimpse | ReadRest deriving (Enum)

-- One step, so threads never read the same text, and a read that is interrupted takes none.
readHandle :: String -> Reading -> Handle -> IO String
readHandle location reading handle =
  primRead handle (fromEnum reading) >>= \(status, text) -> unlessFault location handle status (return text)

hGetChar :: Handle -> IO Char
hGetChar handle = readHandle "hGetChar" ReadCharacter handle >>= \text -> return $! head text

hGetLine :: Handle -> IO String
hGetLine handle = readHandle "hGetLine" ReadLine handle

hGetContents :: Handle -> IO String
hGetContents = readRest "hGetContents"

readRest :: String -> Handle -> IO String
readRest location handle = primRead handle (fromEnum ReadRest) >>= \(cursor, _) ->
  unlessFault location handle cursor (return (lazyContents location True handle cursor))

-- The flag says whether the program holds the handle, and so could close it.
lazyContents :: String -> Bool -> Handle -> Int -> String
lazyContents location isHeld handle cursor = case primReadLazily handle cursor isHeld of
  (next, text)
    | next >= 0 -> text ++ lazyContents location isHeld handle next
    | next == endOfFileStatus -> []
    | otherwise -> throw (faultError location (handleName handle) (Just handle) next)

getChar :: IO Char
getChar = hGetChar stdin

getLine :: IO String
getLine = hGetLine stdin

getContents :: IO String
getContents = hGetContents stdin

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readIO :: (HasCallStack, Read a) => String -> IO a
readIO text = case completeParses text of
  [x] -> return x
  [] -> failIO "Prelude.readIO: no parse"
  _ -> failIO "Prelude.readIO: ambiguous parse"

readLn :: (HasCallStack, Read a) => IO a
readLn = getLine >>= readIO

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode deriving (Eq, Ord, Show, Read, Enum, Ix)

-- Also gives the cursor for a lazy read.
openPath :: String -> FilePath -> IOMode -> IO (Int, Handle)
openPath location path mode = whenEvaluated path (primOpen path (fromEnum mode)) >>= \(status, variable) ->
  if status < 0 then ioError (faultError location path Nothing status) else return (status, OpenedHandle variable path)

-- `hClose`, for a handle that the library has opened.
releaseHandle :: Handle -> IO ()
releaseHandle handle = primRelease handle >>= \status -> unlessFault "hClose" handle status (return ())

readFile :: FilePath -> IO String
readFile path =
  openPath "openFile" path ReadMode >>= \(cursor, handle) -> return (lazyContents "hGetContents" False handle cursor)

writeFile :: FilePath -> String -> IO ()
writeFile = writeWholeFile WriteMode

appendFile :: FilePath -> String -> IO ()
appendFile = writeWholeFile AppendMode

writeWholeFile :: IOMode -> FilePath -> String -> IO ()
writeWholeFile mode path text = openPath "openFile" path mode >>= \(_, handle) -> do
  primCatch (writeOpened "hPutStr" handle text) (\e -> releaseHandle handle >> primRaiseIO (e :: SomeException))
  releaseHandle handle
