-- The class of Control.Monad.Fix, apart from what its instance for IO needs.
module Chf.Fix (MonadFix (..), fix) where

import Chf.Base
import Data.Function (fix)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (f . maybe (errorWithoutStackTrace "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> errorWithoutStackTrace "mfix Either: Left") id)

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    first : _ -> first : mfix (tail . f)

instance MonadFix ((->) r) where
  mfix f r = fix (\x -> f x r)
