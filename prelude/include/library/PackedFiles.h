-- Files and standard streams, in terms of `hPutStr`, `hGetContents` and `open`.

putStr :: PACKED -> IO ()
putStr = hPutStr IO.stdout

getContents :: IO PACKED
getContents = hGetContents IO.stdin

interact :: (PACKED -> PACKED) -> IO ()
interact respond = getContents >>= putStr . respond

readFile :: FilePath -> IO PACKED
readFile path = open path ReadMode >>= hGetContents

writeFile, appendFile :: FilePath -> PACKED -> IO ()
writeFile path contents = bracket (open path WriteMode) releaseHandle (`hPutStr` contents)
appendFile path contents = bracket (open path AppendMode) releaseHandle (`hPutStr` contents)
