module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr
  , IOMode (..), openFile, withFile, openBinaryFile, withBinaryFile, hClose, readFile, readFile', writeFile, appendFile
  , openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  , hFileSize, hSetFileSize, hIsEOF, isEOF, BufferMode (..), hSetBuffering, hGetBuffering, hFlush
  , HandlePosn, hGetPosn, hSetPosn, SeekMode (..), hSeek, hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho, hShow
  , hReady, hWaitForInput, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  , hSetBinaryMode, TextEncoding, hSetEncoding, hGetEncoding, mkTextEncoding, localeEncoding
  , utf8, utf8_bom, latin1, char8, utf16, utf16le, utf16be, utf32, utf32le, utf32be
  , Newline (..), NewlineMode (..), hSetNewlineMode, nativeNewline, nativeNewlineMode, universalNewlineMode
  , noNewlineTranslation
  ) where

import Chf.Base
import Chf.Encoding
import Chf.Handling
import Chf.Knot
import Chf.Thread

-- The machine knows the constructors of these five by their numbers.
data Question
  = AskPhase | AskAccess | AskIsSeekable | AskIsTerminal | AskHasEcho | AskBuffering | AskEncoding | AskPosition
  | AskSize | AskReadiness
  deriving (Enum)

data Order = DoFlush | DoSetBuffering | DoSetEcho | DoSeekFromStart | DoSeekFromHere | DoSeekFromEnd | DoResize
  deriving (Enum)

data Setting = SetEncoding | SetNewlines deriving (Enum)

data Phase = IsOpen | IsHalfClosed | IsClosed deriving (Eq, Enum)

data Readiness = NotYet | Ready | Undecided deriving (Enum)

inquire :: Enum a => String -> Question -> Handle -> IO a
inquire location question handle =
  primQuery handle (fromEnum question) >>= \answer -> unlessFault location handle answer (return $! toEnum answer)

perform :: String -> Handle -> IO Int -> IO ()
perform location handle action = action >>= \status -> unlessFault location handle status (return ())

order :: String -> Order -> Handle -> Int -> IO ()
order location what handle argument = perform location handle (primCommand handle (fromEnum what) argument)

configure :: Setting -> Handle -> Int -> IO ()
configure setting handle value = primConfigure handle (fromEnum setting) value >> return ()

stdout :: Handle
stdout = StandardOutput 1

stderr :: Handle
stderr = StandardOutput 2

openFile :: FilePath -> IOMode -> IO Handle
openFile path mode = openPath "openFile" path mode >>= \(_, handle) -> return handle

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = openPath "openBinaryFile" path mode >>= \(_, handle) -> handle <$ hSetBinaryMode handle True

withFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode = bracket (openFile path mode) releaseHandle

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withBinaryFile path mode = bracket (openBinaryFile path mode) releaseHandle

hClose :: Handle -> IO ()
hClose handle = perform "hClose" handle (primClose handle)

readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

openTempFile, openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile = openTemporary "openTempFile" False True
openBinaryTempFile = openTemporary "openBinaryTempFile" True True

openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openTempFileWithDefaultPermissions = openTemporary "openTempFileWithDefaultPermissions" False False
openBinaryTempFileWithDefaultPermissions = openTemporary "openBinaryTempFileWithDefaultPermissions" True False

openTemporary :: String -> Bool -> Bool -> FilePath -> String -> IO (FilePath, Handle)
openTemporary location isBinary isPrivate folder template = do
  when ('/' `elem` template) $
    failIO ("openTempFile': Template string must not contain path separator characters: " ++ template)
  let searched = if null folder then "." else folder
  (status, (name, variable)) <- whenEvaluated (searched ++ template) (primOpenTemporary searched template isPrivate)
  when (status < 0) (ioError (faultError location folder Nothing status))
  let path = folder ++ ['/' | not (null folder), last folder /= '/'] ++ name
      handle = OpenedHandle variable path
  when isBinary (hSetBinaryMode handle True)
  return (path, handle)

writeHandle :: String -> Handle -> String -> IO ()
writeHandle location (StandardOutput stream) text = writeStream location stream text
writeHandle location handle text = writeOpened location handle text

hPutStr :: Handle -> String -> IO ()
hPutStr handle text = writeHandle "hPutStr" handle text

hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle text = hPutStr handle (text ++ "\n")

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = writeHandle "hPutChar" handle [c]

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

hFlush :: Handle -> IO ()
hFlush handle@(StandardOutput stream) = perform "hFlush" handle (primFlush stream)
hFlush handle = order "hFlush" DoFlush handle 0

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int) deriving (Eq, Ord, Show, Read)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = case mode of
  NoBuffering -> set 0
  LineBuffering -> set 1
  BlockBuffering Nothing -> set 2
  BlockBuffering (Just size)
    | size > 0 -> set (2 + min size 1000000000000000000)
    | otherwise -> set (-1) >> ioError (refusal ("illegal buffer size " ++ showsPrec 9 size ""))
  where
    set number = case handle of
      StandardOutput stream -> perform "hSetBuffering" handle (primSetBuffering stream number)
      _ -> order "hSetBuffering" DoSetBuffering handle number
    refusal reason = IOError (IOErrorType "invalid argument") "hSetBuffering" reason (Just (handleName handle)) (Just handle)

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = fmap numbered (inquire "hGetBuffering" AskBuffering handle)
  where
    numbered 0 = NoBuffering
    numbered 1 = LineBuffering
    numbered 2 = BlockBuffering Nothing
    numbered number = BlockBuffering (Just (number - 2))

hIsEOF :: Handle -> IO Bool
hIsEOF handle = primRead handle (fromEnum ReadGlimpse) >>= \(status, _) -> case primDescribeFault status of
  _ | status >= 0 -> return False
  ("end of file", _) -> return True
  (_, "invalid byte sequence") -> return False
  _ -> unlessFault "hIsEOF" handle status (return False)

isEOF :: IO Bool
isEOF = hIsEOF stdin

hLookAhead :: Handle -> IO Char
hLookAhead handle = readHandle "hLookAhead" ReadGlimpse handle >>= \text -> return $! head text

hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

-- Two other threads race, so that the wait ends whatever the caller's mask.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds
  | milliseconds < 0 = arrival
  | otherwise = inquire "hWaitForInput" AskReadiness handle >>= \readiness -> case readiness of
      Ready -> return True
      NotYet | milliseconds == 0 -> return False
      _ -> do
        answer <- primNewEmptyMVar
        let start action = primFork (primWithMask 0 (try action >>= primTryPutMVar answer))
            expiry = False <$ primDelay (1000 * min milliseconds (maxBound `quot` 1000))
        first <- bracket (mapM start [arrival, expiry]) (uninterruptibleMask_ . mapM_ killThread) (\_ -> primReadMVar answer)
        either ioError return first
  where arrival = True <$ readHandle "hWaitForInput" ReadGlimpse handle

hGetContents' :: Handle -> IO String
hGetContents' handle = readRest "hGetContents'" handle >>= \text -> whenEvaluated text (return text)

getContents' :: IO String
getContents' = hGetContents' stdin

hFileSize :: Handle -> IO Integer
hFileSize = inquire "hFileSize" AskSize

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = order "hSetFileSize" DoResize handle (fromInteger size)

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd deriving (Eq, Ord, Show, Read, Enum, Ix)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = order "hSeek" seek handle (fromInteger offset)
  where
    seek = case mode of
      AbsoluteSeek -> DoSeekFromStart
      RelativeSeek -> DoSeekFromHere
      SeekFromEnd -> DoSeekFromEnd

hTell :: Handle -> IO Integer
hTell = inquire "hGetPosn" AskPosition

data HandlePosn = HandlePosn Handle Integer deriving (Eq)

instance Show HandlePosn where
  showsPrec _ (HandlePosn handle position) = shows handle . showString " at position " . shows position

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

hIsOpen :: Handle -> IO Bool
hIsOpen handle = fmap (== IsOpen) (inquire "hIsOpen" AskPhase handle)

hIsClosed :: Handle -> IO Bool
hIsClosed handle = fmap (== IsClosed) (inquire "hIsClosed" AskPhase handle)

hIsReadable :: Handle -> IO Bool
hIsReadable handle = fmap (`elem` [ReadMode, ReadWriteMode]) (inquire "hIsReadable" AskAccess handle)

hIsWritable :: Handle -> IO Bool
hIsWritable handle = fmap (/= ReadMode) (inquire "hIsWritable" AskAccess handle)

hIsSeekable :: Handle -> IO Bool
hIsSeekable = inquire "hIsSeekable" AskIsSeekable

hIsTerminalDevice :: Handle -> IO Bool
hIsTerminalDevice = inquire "hIsTerminalDevice" AskIsTerminal

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle isOn = order "hIsTerminalDevice" DoSetEcho handle (fromEnum isOn)

hGetEcho :: Handle -> IO Bool
hGetEcho = inquire "hIsTerminalDevice" AskHasEcho

hShow :: Handle -> IO String
hShow handle = inquire "hShow" AskPhase handle >>= \phase -> case phase of
  IsClosed -> return "{closed}"
  IsHalfClosed -> described "semi-closed"
  IsOpen -> inquire "hShow" AskAccess handle >>= \access -> described $ case access of
    ReadMode -> "readable"
    WriteMode -> "writable"
    AppendMode -> "writable (append)"
    ReadWriteMode -> "read-writable"
  where
    described kind = hGetBuffering handle >>= \mode ->
      return ("{loc=" ++ handleName handle ++ ",type=" ++ kind ++ ",buffering=" ++ buffering mode ++ "}")
    buffering NoBuffering = "none"
    buffering LineBuffering = "line"
    buffering (BlockBuffering size) = "block (" ++ maybe "2048" show size ++ ")"

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle encoding = configure SetEncoding handle (encodingNumber (Just encoding))

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = fmap numberedEncoding (inquire "hGetEncoding" AskEncoding handle)

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle isBinary = do
  configure SetEncoding handle (encodingNumber (if isBinary then Nothing else Just localeEncoding))
  hSetNewlineMode handle noNewlineTranslation

data Newline = LF | CRLF deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode { inputNL :: Newline, outputNL :: Newline } deriving (Eq, Ord, Show, Read)

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output) =
  configure SetNewlines handle (fromEnum (input == CRLF) + 2 * fromEnum (output == CRLF))

nativeNewline :: Newline
nativeNewline = LF

nativeNewlineMode, universalNewlineMode, noNewlineTranslation :: NewlineMode
nativeNewlineMode = NewlineMode nativeNewline nativeNewline
universalNewlineMode = NewlineMode CRLF nativeNewline
noNewlineTranslation = NewlineMode LF LF
