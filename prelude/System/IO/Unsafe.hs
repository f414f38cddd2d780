module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Chf.Base
import Chf.Knot

unsafePerformIO :: IO a -> a
unsafePerformIO = primUnsafePerformIO

unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO = primUnsafePerformIO

-- The bind gives each run of the action a thunk of its own.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = primBind (primReturn action) (\delayed -> primReturn (primUnsafePerformIO delayed))

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO = fixIO
