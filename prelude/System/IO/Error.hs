module System.IO.Error
  ( IOError, IOErrorType, userError, mkIOError, annotateIOError, ioError, catchIOError, tryIOError, modifyIOError
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetLocation, ioeSetErrorString, ioeSetHandle, ioeSetFileName
  , alreadyExistsErrorType, isAlreadyExistsErrorType, isAlreadyExistsError
  , doesNotExistErrorType, isDoesNotExistErrorType, isDoesNotExistError
  , alreadyInUseErrorType, isAlreadyInUseErrorType, isAlreadyInUseError
  , fullErrorType, isFullErrorType, isFullError
  , eofErrorType, isEOFErrorType, isEOFError
  , illegalOperationErrorType, isIllegalOperationErrorType, isIllegalOperation
  , permissionErrorType, isPermissionErrorType, isPermissionError
  , userErrorType, isUserErrorType, isUserError
  , resourceVanishedErrorType, isResourceVanishedErrorType, isResourceVanishedError
  ) where

import Chf.Alternative
import Chf.Base
import Chf.Handling

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle file = IOError kind location "" file handle

annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError (IOError kind _ description oldFile oldHandle) location handle file =
  IOError kind location description (file <|> oldFile) (handle <|> oldHandle)

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError = catch

tryIOError :: IO a -> IO (Either IOError a)
tryIOError = try

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = catch action (ioError . change)

ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = ioErrorKind

ioeGetLocation :: IOError -> String
ioeGetLocation = ioErrorLocation

ioeGetErrorString :: IOError -> String
ioeGetErrorString e = if isUserError e then ioErrorDescription e else show (ioErrorKind e)

ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = ioErrorHandle

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = ioErrorFile

ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType e kind = e { ioErrorKind = kind }

ioeSetLocation :: IOError -> String -> IOError
ioeSetLocation e location = e { ioErrorLocation = location }

ioeSetErrorString :: IOError -> String -> IOError
ioeSetErrorString e description = e { ioErrorDescription = description }

ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle e handle = e { ioErrorHandle = Just handle }

ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName e file = e { ioErrorFile = Just file }

alreadyExistsErrorType :: IOErrorType
alreadyExistsErrorType = IOErrorType "already exists"

isAlreadyExistsErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType = (== alreadyExistsErrorType)

isAlreadyExistsError :: IOError -> Bool
isAlreadyExistsError = isAlreadyExistsErrorType . ioErrorKind

doesNotExistErrorType :: IOErrorType
doesNotExistErrorType = IOErrorType "does not exist"

isDoesNotExistErrorType :: IOErrorType -> Bool
isDoesNotExistErrorType = (== doesNotExistErrorType)

isDoesNotExistError :: IOError -> Bool
isDoesNotExistError = isDoesNotExistErrorType . ioErrorKind

alreadyInUseErrorType :: IOErrorType
alreadyInUseErrorType = IOErrorType "resource busy"

isAlreadyInUseErrorType :: IOErrorType -> Bool
isAlreadyInUseErrorType = (== alreadyInUseErrorType)

isAlreadyInUseError :: IOError -> Bool
isAlreadyInUseError = isAlreadyInUseErrorType . ioErrorKind

fullErrorType :: IOErrorType
fullErrorType = IOErrorType "resource exhausted"

isFullErrorType :: IOErrorType -> Bool
isFullErrorType = (== fullErrorType)

isFullError :: IOError -> Bool
isFullError = isFullErrorType . ioErrorKind

eofErrorType :: IOErrorType
eofErrorType = IOErrorType "end of file"

isEOFErrorType :: IOErrorType -> Bool
isEOFErrorType = (== eofErrorType)

isEOFError :: IOError -> Bool
isEOFError = isEOFErrorType . ioErrorKind

illegalOperationErrorType :: IOErrorType
illegalOperationErrorType = IOErrorType "illegal operation"

isIllegalOperationErrorType :: IOErrorType -> Bool
isIllegalOperationErrorType = (== illegalOperationErrorType)

isIllegalOperation :: IOError -> Bool
isIllegalOperation = isIllegalOperationErrorType . ioErrorKind

permissionErrorType :: IOErrorType
permissionErrorType = IOErrorType "permission denied"

isPermissionErrorType :: IOErrorType -> Bool
isPermissionErrorType = (== permissionErrorType)

isPermissionError :: IOError -> Bool
isPermissionError = isPermissionErrorType . ioErrorKind

userErrorType :: IOErrorType
userErrorType = IOErrorType "user error"

isUserErrorType :: IOErrorType -> Bool
isUserErrorType = (== userErrorType)

isUserError :: IOError -> Bool
isUserError = isUserErrorType . ioErrorKind

resourceVanishedErrorType :: IOErrorType
resourceVanishedErrorType = IOErrorType "resource vanished"

isResourceVanishedErrorType :: IOErrorType -> Bool
isResourceVanishedErrorType = (== resourceVanishedErrorType)

isResourceVanishedError :: IOError -> Bool
isResourceVanishedError = isResourceVanishedErrorType . ioErrorKind
