{-# LANGUAGE CPP #-}
module Control.DeepSeq
  ( NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2
  ) where

import Chf.Base
import Chf.NormalForm
import Control.Applicative
import Control.Exception (MaskingState)
import Data.Array
import Data.Complex
import Data.Functor.Identity
import Data.Int
import Data.List.NonEmpty ()
import qualified Data.Monoid as Monoid
import Data.Ord
import Data.STRef
import Data.Semigroup
import Data.Typeable
import Data.Unique
import Data.Void
import Data.Word
import Numeric.Natural
import System.Exit

infixr 0 `deepseq`, $!!
infixl 4 <$!!>

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

deepseq :: NFData a => a -> b -> b
deepseq x y = rnf x `seq` y

force :: NFData a => a -> a
force x = x `deepseq` x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = x `deepseq` f x

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \x -> return $!! f x

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

forceEach :: Foldable t => (a -> ()) -> t a -> ()
forceEach element = foldr (seq . element) ()

-- Types with nothing inside that can be reached.

instance NFData () where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
#define EACH(T) instance NFData T where rnf = rwhnf
#include "chf-widths.h"
instance NFData Integer where rnf = rwhnf
instance NFData Natural where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData All where rnf = rwhnf
instance NFData Any where rnf = rwhnf
instance NFData Void where rnf = rwhnf
instance NFData TypeRep where rnf = rwhnf
instance NFData TyCon where rnf = rwhnf
instance NFData ThreadId where rnf = rwhnf
instance NFData Unique where rnf = rwhnf
instance NFData MaskingState where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf
instance NFData1 Proxy where liftRnf _ = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData1 IORef where liftRnf _ = rwhnf
instance NFData (MVar a) where rnf = rwhnf
instance NFData1 MVar where liftRnf _ = rwhnf
instance NFData (STRef s a) where rnf = rwhnf
instance NFData1 (STRef s) where liftRnf _ = rwhnf
instance NFData2 STRef where liftRnf2 _ _ = rwhnf

-- Types that are forced by a fold.

instance NFData a => NFData [a] where rnf = rnf1
instance NFData1 [] where liftRnf = forceEach
instance NFData a => NFData (Maybe a) where rnf = rnf1
instance NFData1 Maybe where liftRnf = forceEach
instance NFData a => NFData (NonEmpty a) where rnf = rnf1
instance NFData1 NonEmpty where liftRnf = forceEach
instance NFData a => NFData (ZipList a) where rnf = rnf1
instance NFData1 ZipList where liftRnf = forceEach
instance NFData a => NFData (Identity a) where rnf = rnf1
instance NFData1 Identity where liftRnf = forceEach
instance NFData a => NFData (Down a) where rnf = rnf1
instance NFData1 Down where liftRnf = forceEach
instance NFData a => NFData (Dual a) where rnf = rnf1
instance NFData1 Dual where liftRnf = forceEach
instance NFData a => NFData (Sum a) where rnf = rnf1
instance NFData1 Sum where liftRnf = forceEach
instance NFData a => NFData (Product a) where rnf = rnf1
instance NFData1 Product where liftRnf = forceEach
instance NFData a => NFData (Monoid.First a) where rnf = rnf1
instance NFData1 Monoid.First where liftRnf = forceEach
instance NFData a => NFData (Monoid.Last a) where rnf = rnf1
instance NFData1 Monoid.Last where liftRnf = forceEach
instance NFData a => NFData (Min a) where rnf = rnf1
instance NFData1 Min where liftRnf = forceEach
instance NFData a => NFData (Max a) where rnf = rnf1
instance NFData1 Max where liftRnf = forceEach
instance NFData a => NFData (First a) where rnf = rnf1
instance NFData1 First where liftRnf = forceEach
instance NFData a => NFData (Last a) where rnf = rnf1
instance NFData1 Last where liftRnf = forceEach
instance NFData a => NFData (Option a) where rnf = rnf1
instance NFData1 Option where liftRnf = forceEach
instance NFData a => NFData (Complex a) where rnf = rnfElements

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure status) = rnf status

instance NFData a => NFData (WrappedMonoid a) where rnf = rnf1
instance NFData1 WrappedMonoid where liftRnf element = element . unwrapMonoid
instance NFData a => NFData (Ratio a) where rnf = rnf1
instance NFData1 Ratio where liftRnf element (n :% d) = element n `seq` element d

-- Types with two parameters or more.

instance NFData a => NFData (Const a b) where rnf = rnf . getConst
instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf
instance NFData2 Const where liftRnf2 first _ = first . getConst

instance (NFData a, NFData b) => NFData (Either a b) where rnf = rnf2
instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData2 Either where
  liftRnf2 = either

instance (NFData a, NFData b) => NFData (Arg a b) where rnf = rnf2
instance NFData a => NFData1 (Arg a) where liftRnf = liftRnf2 rnf
instance NFData2 Arg where
  liftRnf2 first second (Arg x y) = first x `seq` second y

instance (NFData a, NFData b) => NFData (Array a b) where rnf = rnf2
instance NFData a => NFData1 (Array a) where liftRnf = liftRnf2 rnf
instance NFData2 Array where
  liftRnf2 index element table = liftRnf2 index index (bounds table) `seq` forceEach element table

instance (NFData a, NFData b) => NFData (a, b) where rnf = rnf2
instance NFData a => NFData1 ((,) a) where liftRnf = liftRnf2 rnf
instance NFData2 (,) where
  liftRnf2 first second (x, y) = first x `seq` second y

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where rnf = rnf2
instance (NFData a, NFData b) => NFData1 ((,,) a b) where liftRnf = liftRnf2 rnf
instance NFData a => NFData2 ((,,) a) where
  liftRnf2 first second (a, x, y) = rnf a `seq` first x `seq` second y

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where rnf = rnf2
instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 first second (a, b, x, y) = rnf (a, b) `seq` first x `seq` second y

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where rnf = rnf2
instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 first second (a, b, c, x, y) = rnf (a, b, c) `seq` first x `seq` second y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f)
  => NFData (a, b, c, d, e, f) where rnf = rnf2
instance (NFData a, NFData b, NFData c, NFData d, NFData e)
  => NFData1 ((,,,,,) a b c d e) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d)
  => NFData2 ((,,,,,) a b c d) where
  liftRnf2 first second (a, b, c, d, x, y) = rnf (a, b, c, d) `seq` first x `seq` second y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g)
  => NFData (a, b, c, d, e, f, g) where rnf = rnf2
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f)
  => NFData1 ((,,,,,,) a b c d e f) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e)
  => NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 first second (a, b, c, d, e, x, y) = rnf (a, b, c, d, e) `seq` first x `seq` second y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData (a, b, c, d, e, f, g, h) where rnf = rnf2
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g)
  => NFData1 ((,,,,,,,) a b c d e f g) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f)
  => NFData2 ((,,,,,,,) a b c d e f) where
  liftRnf2 first second (a, b, c, d, e, f, x, y) = rnf (a, b, c, d, e, f) `seq` first x `seq` second y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i)
  => NFData (a, b, c, d, e, f, g, h, i) where rnf = rnf2
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData1 ((,,,,,,,,) a b c d e f g h) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g)
  => NFData2 ((,,,,,,,,) a b c d e f g) where
  liftRnf2 first second (a, b, c, d, e, f, g, x, y) = rnf (a, b, c, d, e, f, g) `seq` first x `seq` second y
