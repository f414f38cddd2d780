{-# LANGUAGE PatternSynonyms #-}
module GHC.IO.Exception
  ( IOException, IOError, ioError, ioException, userError, ioe_type, ioe_location, ioe_description, ioe_filename
  , ioe_handle, IOErrorType (AlreadyExists, NoSuchThing, ResourceBusy, ResourceExhausted, EOF, IllegalOperation
  , PermissionDenied, UserError, UnsatisfiedConstraints, SystemError, ProtocolError, OtherError, InvalidArgument
  , InappropriateType, HardwareFault, UnsupportedOperation, TimeExpired, ResourceVanished, Interrupted)
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..), AllocationLimitExceeded (..)
  , AssertionFailed (..), SomeAsyncException (..), AsyncException (..), asyncExceptionToException
  , asyncExceptionFromException, ArrayException (..), ExitCode (..)
  ) where

import Chf.Base hiding (Interrupted)
import Control.Exception
import System.Exit

ioException :: IOException -> IO a
ioException = ioError

ioe_type :: IOException -> IOErrorType
ioe_type = ioErrorKind

ioe_location, ioe_description :: IOException -> String
ioe_location = ioErrorLocation
ioe_description = ioErrorDescription

ioe_filename :: IOException -> Maybe FilePath
ioe_filename = ioErrorFile

ioe_handle :: IOException -> Maybe Handle
ioe_handle = ioErrorHandle

pattern AlreadyExists :: IOErrorType
pattern AlreadyExists = IOErrorType "already exists"

pattern NoSuchThing :: IOErrorType
pattern NoSuchThing = IOErrorType "does not exist"

pattern ResourceBusy :: IOErrorType
pattern ResourceBusy = IOErrorType "resource busy"

pattern ResourceExhausted :: IOErrorType
pattern ResourceExhausted = IOErrorType "resource exhausted"

pattern EOF :: IOErrorType
pattern EOF = IOErrorType "end of file"

pattern IllegalOperation :: IOErrorType
pattern IllegalOperation = IOErrorType "illegal operation"

pattern PermissionDenied :: IOErrorType
pattern PermissionDenied = IOErrorType "permission denied"

pattern UserError :: IOErrorType
pattern UserError = IOErrorType "user error"

pattern UnsatisfiedConstraints :: IOErrorType
pattern UnsatisfiedConstraints = IOErrorType "unsatisfied constraints"

pattern SystemError :: IOErrorType
pattern SystemError = IOErrorType "system error"

pattern ProtocolError :: IOErrorType
pattern ProtocolError = IOErrorType "protocol error"

pattern OtherError :: IOErrorType
pattern OtherError = IOErrorType "failed"

pattern InvalidArgument :: IOErrorType
pattern InvalidArgument = IOErrorType "invalid argument"

pattern InappropriateType :: IOErrorType
pattern InappropriateType = IOErrorType "inappropriate type"

pattern HardwareFault :: IOErrorType
pattern HardwareFault = IOErrorType "hardware fault"

pattern UnsupportedOperation :: IOErrorType
pattern UnsupportedOperation = IOErrorType "unsupported operation"

pattern TimeExpired :: IOErrorType
pattern TimeExpired = IOErrorType "timeout"

pattern ResourceVanished :: IOErrorType
pattern ResourceVanished = IOErrorType "resource vanished"

pattern Interrupted :: IOErrorType
pattern Interrupted = IOErrorType "interrupted"
