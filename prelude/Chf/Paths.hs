-- Requests to the file system. The machine knows the constructors of these types by their numbers.
module Chf.Paths (Inquiry (..), Change (..), PathKind (..), inquirePath, numberOf, namedBy, changePath) where

import Chf.Base

data Inquiry
  = AskKind | AskOwnKind | AskLength | AskModified | AskAccessed | AskMode | AskRights | AskEntries | AskCanonical
  | AskTarget | AskCurrentFolder | AskExecutable
  deriving (Enum)

data Change = CreateFolder | RemoveFolder | RemoveFile | EnterFolder | Rename | Copy | Link | SetMode | SetModified
  deriving (Enum)

data PathKind = IsFile | IsFolder | IsLink deriving (Eq, Enum)

inquirePath :: String -> Inquiry -> FilePath -> IO (Either IOError (Int, [String]))
inquirePath location inquiry path = whenEvaluated path (primInspectPath (fromEnum inquiry) path) >>= \found ->
  return (if fst found < 0 then Left (faultError location path Nothing (fst found)) else Right found)

numberOf :: String -> Inquiry -> FilePath -> IO Int
numberOf location inquiry path = inquirePath location inquiry path >>= either ioError (return . fst)

namedBy :: String -> Inquiry -> FilePath -> IO FilePath
namedBy location inquiry path = inquirePath location inquiry path >>= either ioError (return . concat . snd)

changePath :: String -> Change -> FilePath -> String -> IO ()
changePath location change path other =
  whenEvaluated (path ++ other) (primChangePath (fromEnum change) path other) >>= \status ->
    when (status < 0) (ioError (faultError location path Nothing status))
