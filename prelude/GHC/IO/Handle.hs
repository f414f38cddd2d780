module GHC.IO.Handle
  ( Handle, BufferMode (..), hFileSize, hSetFileSize, hIsEOF, isEOF, hLookAhead, hSetBuffering, hSetBinaryMode
  , hSetEncoding, hGetEncoding, hFlush, hClose, HandlePosn, hGetPosn, hSetPosn, SeekMode (..), hSeek, hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hGetBuffering, hIsSeekable, hSetEcho, hGetEcho, hIsTerminalDevice
  , hSetNewlineMode, Newline (..), NewlineMode (..), nativeNewline, noNewlineTranslation, universalNewlineMode
  , nativeNewlineMode, hShow, hWaitForInput, hGetChar, hGetLine, hGetContents, hPutChar, hPutStr
  , hDuplicate, hDuplicateTo
  ) where

import Chf.Lacking
import System.IO

hDuplicate :: Handle -> IO Handle
hDuplicate = duplicateHandles

hDuplicateTo :: Handle -> Handle -> IO ()
hDuplicateTo = duplicateHandles
