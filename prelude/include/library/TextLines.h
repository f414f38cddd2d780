-- Lines of text on handles, in terms of `hPutStr`.

open :: FilePath -> IOMode -> IO Handle
open = IO.openFile

hGetLine :: Handle -> IO Text
hGetLine handle = IO.hGetLine handle >>= \line -> return $! Text.pack line

getLine :: IO Text
getLine = hGetLine IO.stdin

hPutStrLn :: Handle -> Text -> IO ()
hPutStrLn handle line = hPutStr handle (Text.snoc line '\n')

putStrLn :: Text -> IO ()
putStrLn = hPutStrLn IO.stdout
