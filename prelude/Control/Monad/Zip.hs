module Control.Monad.Zip
  ( MonadZip (..)
  ) where

import Chf.Base
import Data.Functor.Identity
import qualified Data.List.NonEmpty as NonEmpty

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  munzip :: m (a, b) -> (m a, m b)
  mzip = mzipWith (,)
  mzipWith f one other = fmap (uncurry f) (mzip one other)
  munzip pairs = (fmap fst pairs, fmap snd pairs)

instance MonadZip [] where
  mzipWith = zipWith

instance MonadZip NonEmpty where
  mzipWith = NonEmpty.zipWith

instance MonadZip Maybe where
  mzipWith = liftA2

instance MonadZip Identity where
  mzipWith = liftA2
