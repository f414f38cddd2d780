module Unsafe.Coerce (unsafeCoerce) where

import Chf.Base hiding (unsafeCoerce)

-- An error where the compiler can tell that values of the two types are built differently.
unsafeCoerce :: a -> b
unsafeCoerce x = reinterpret x

reinterpret :: a -> b
