-- Each operation on a handle in each state.
import Attempt
import System.IO

everything :: Handle -> IO ()
everything h = do
  mapM_ attempt [show <$> hGetLine h, show <$> hGetChar h, show <$> hLookAhead h, show <$> hGetPosn h, hShow h]
  mapM_ (attempt . ($ h)) [hIsEOF, hReady, hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho]
  mapM_ attempt [hPutStr h "", hPutChar h 'a', hPutStrLn h "", hFlush h, hSeek h AbsoluteSeek 0, hSetEcho h True]
  mapM_ attempt [hTell h, hFileSize h]
  attempt (hGetBuffering h)
  mapM_ attempt [hSetFileSize h 0, hSetBuffering h NoBuffering, hSetBuffering h (BlockBuffering (Just 0)), hSetBinaryMode h True]
  attempt (hGetEncoding h)
  mapM_ attempt [hGetContents' h, hGetContents h]
  putStrLn ""

main :: IO ()
main = do
  path <- scratch "file"
  let fresh mode = writeFile path "one\ntwo\n" >> openFile path mode
  mapM_ (\mode -> fresh mode >>= \h -> everything h >> hClose h) [ReadMode ..]
  h <- fresh ReadWriteMode
  _ <- hGetContents h
  everything h
  hClose h >> hClose h >> everything h
  openFile "/dev/null" ReadMode >>= everything
