{-# LANGUAGE CPP #-}
-- The hashes are those of hashable 1.3.5, so that a hash map lists its entries in the same order.
module Data.Hashable
  ( Hashable (..), hashUsing, defaultHashWithSalt, Hashed, hashed, unhashed, mapHashed, traverseHashed
  ) where

import Chf.Base
import Chf.Bytes
import Chf.Hashing
import qualified Chf.LazyBytes as LazyBytes
import qualified Chf.LazyText as LazyText
import Chf.NormalForm
import Chf.ShortBytes
import Chf.Slice
import Chf.Text
import Chf.Thread ()
import Data.Complex
import Data.Fixed
import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import Data.Ratio
import qualified Data.Semigroup as Semigroup
import Data.Sequence (Seq)
import qualified Data.Set as Set
import Data.String (IsString (..))
import Data.Tree (Tree (..))
import Data.Typeable
import Data.Unique
import Data.Void
import Data.Word
import Numeric.Natural

hashUsing :: Hashable b => (a -> b) -> Int -> a -> Int
hashUsing f salt = hashWithSalt salt . f

-- Tells the second constructor from the first.
second :: Int
second = 0x5555555555555555

#define BY_VALUE(T, number) instance Hashable T where { hash = number; hashWithSalt = defaultHashWithSalt }
BY_VALUE(Int, fromIntegral)
BY_VALUE(Int8, fromIntegral)
BY_VALUE(Int16, fromIntegral)
BY_VALUE(Int32, fromIntegral)
BY_VALUE(Int64, fromIntegral)
BY_VALUE(Word, fromIntegral)
BY_VALUE(Word8, fromIntegral)
BY_VALUE(Word16, fromIntegral)
BY_VALUE(Word32, fromIntegral)
BY_VALUE((), fromEnum)
BY_VALUE(Bool, fromEnum)
BY_VALUE(Ordering, fromEnum)
BY_VALUE(Char, fromEnum)

instance Hashable Word64 where
  hashWithSalt salt = mix salt . fromIntegral

instance Hashable Integer where
  hash n = if fitsInt n then fromInteger n else hashWithSalt defaultSalt n
  hashWithSalt salt n
    | fitsInt n = mix salt (fromInteger n)
    | otherwise = fromInteger (signum n) * hashDigits salt (abs n)

fitsInt :: Integer -> Bool
fitsInt n = toInteger (fromInteger n :: Int) == n

hashDigits :: Int -> Integer -> Int
hashDigits salt n = mix (primSliceHash salt (packSlice AsInt64 digits) False) (length digits)
  where digits = map (fromInteger :: Integer -> Int) (takeWhile (> 0) (iterate (`primIntegerShift` (-64)) n))

instance Hashable Natural where
  hash n = if n <= fromIntegral (maxBound :: Word) then fromIntegral n else hashWithSalt defaultSalt n
  hashWithSalt salt n
    | n <= fromIntegral (maxBound :: Word) = mix salt (fromIntegral n)
    | otherwise = hashDigits salt (toInteger n)

instance Hashable Double where
  hash x = if x == 0 then 0 else mix defaultSalt (primDoubleToBits x)
  hashWithSalt = defaultHashWithSalt

instance Hashable Float where
  hash x = if x == 0 then 0 else elementAt AsWord32 (packSlice AsFloat [x]) 0
  hashWithSalt = defaultHashWithSalt

instance Hashable a => Hashable (Ratio a) where
  hash x = hash (numerator x, denominator x)
  hashWithSalt salt x = hashWithSalt salt (numerator x, denominator x)

instance Hashable a => Hashable (Complex a) where
  hash (x :+ y) = hash (x, y)
  hashWithSalt salt (x :+ y) = hashWithSalt salt (x, y)

instance Hashable a => Hashable (Maybe a) where
  hash = maybe 0 (hashWithSalt second)
  hashWithSalt salt = maybe (mix salt 0) (hashWithSalt (mix salt second))

instance (Hashable a, Hashable b) => Hashable (Either a b) where
  hash = either (hashWithSalt 0) (hashWithSalt second)
  hashWithSalt salt = either (hashWithSalt (mix salt 0)) (hashWithSalt (mix salt second))

instance (Hashable a, Hashable b) => Hashable (a, b) where
  hash (a, b) = hash a `hashWithSalt` b
  hashWithSalt salt (a, b) = hashWithSalt salt a `hashWithSalt` b

instance (Hashable a, Hashable b, Hashable c) => Hashable (a, b, c) where
  hash (a, b, c) = hash a `hashWithSalt` b `hashWithSalt` c
  hashWithSalt salt (a, b, c) = hashWithSalt salt a `hashWithSalt` b `hashWithSalt` c

instance (Hashable a, Hashable b, Hashable c, Hashable d) => Hashable (a, b, c, d) where
  hash (a, b, c, d) = hash a `hashWithSalt` b `hashWithSalt` c `hashWithSalt` d
  hashWithSalt salt (a, b, c, d) = hashWithSalt salt a `hashWithSalt` b `hashWithSalt` c `hashWithSalt` d

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e)
  => Hashable (a, b, c, d, e) where
  hash (a, b, c, d, e) = hash ((a, b, c, d), e)
  hashWithSalt salt (a, b, c, d, e) = hashWithSalt salt ((a, b, c, d), e)

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e, Hashable f)
  => Hashable (a, b, c, d, e, f) where
  hash (a, b, c, d, e, f) = hash ((a, b, c, d, e), f)
  hashWithSalt salt (a, b, c, d, e, f) = hashWithSalt salt ((a, b, c, d, e), f)

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e, Hashable f, Hashable g)
  => Hashable (a, b, c, d, e, f, g) where
  hash (a, b, c, d, e, f, g) = hash ((a, b, c, d, e, f), g)
  hashWithSalt salt (a, b, c, d, e, f, g) = hashWithSalt salt ((a, b, c, d, e, f), g)

instance Hashable a => Hashable [a] where
  hashWithSalt = go 0
    where
      go !count !salt [] = mix salt count
      go count salt (x : rest) = go (count + 1) (hashWithSalt salt x) rest

instance Hashable a => Hashable (NonEmpty a) where
  hashWithSalt salt (x :| rest) = salt `hashWithSalt` x `hashWithSalt` rest

instance Hashable a => Hashable (Identity a) where
  hashWithSalt = hashUsing runIdentity

instance Hashable a => Hashable (Const a b) where
  hashWithSalt = hashUsing getConst

instance Hashable (Proxy a) where
  hash _ = 0
  hashWithSalt salt _ = salt

instance Hashable Void where
  hashWithSalt _ = absurd

instance Hashable ThreadId where
  hash = primThreadNumber
  hashWithSalt = defaultHashWithSalt

instance Hashable Unique where
  hash = hashUnique
  hashWithSalt = defaultHashWithSalt

instance Hashable TypeRep where
  hashWithSalt = hashUsing show

instance Hashable ByteString where
  hashWithSalt salt (ByteString slice) = primSliceHash (mix salt (sliceLength slice)) slice False

instance Hashable ShortByteString where
  hashWithSalt salt (ShortByteString slice) = hashWithSalt salt (ByteString slice)

instance Hashable LazyBytes.ByteString where
  hashWithSalt salt = hashChunks False sliceLength salt . LazyBytes.slices

instance Hashable Text where
  hashWithSalt salt (Text slice) = primSliceHash (mix salt (utf16Length slice)) slice True

instance Hashable LazyText.Text where
  hashWithSalt salt = hashChunks True utf16Length salt . LazyText.slices

hashChunks :: Bool -> (Slice -> Int) -> Int -> [Slice] -> Int
hashChunks isText measure salt chunks =
  mix (foldl' (\done slice -> primSliceHash done slice isText) salt chunks) (sum (map measure chunks))

utf16Length :: Slice -> Int
utf16Length slice
  | primUtf8Length slice == sliceLength slice = sliceLength slice
  | otherwise = sum [if c > '\xffff' then 2 else 1 | c <- unpackSlice Utf8 slice []]

instance (Hashable k, Hashable a) => Hashable (Map.Map k a) where
  hashWithSalt salt = hashCounted salt . Map.toList

instance Hashable a => Hashable (IntMap.IntMap a) where
  hashWithSalt salt = hashCounted salt . IntMap.toList

instance Hashable a => Hashable (Set.Set a) where
  hashWithSalt salt = hashCounted salt . Set.toList

instance Hashable IntSet.IntSet where
  hashWithSalt salt = hashCounted salt . IntSet.toList

instance Hashable a => Hashable (Seq a) where
  hashWithSalt salt = hashCounted salt . toList

instance Hashable a => Hashable (Tree a) where
  hashWithSalt salt (Node x children) = salt `hashWithSalt` x `hashWithSalt` children

instance Hashable (Fixed a) where
  hashWithSalt salt (MkFixed n) = hashWithSalt salt n

#define BY_FIELD(T) instance Hashable a => Hashable (T a) where hashWithSalt salt (T x) = hashWithSalt salt x
BY_FIELD(Semigroup.Min)
BY_FIELD(Semigroup.Max)
BY_FIELD(Semigroup.First)
BY_FIELD(Semigroup.Last)

instance Hashable a => Hashable (Semigroup.Arg a b) where
  hashWithSalt salt (Semigroup.Arg x _) = hashWithSalt salt x

hashCounted :: Hashable a => Int -> [a] -> Int
hashCounted salt items = foldl' hashWithSalt (mix salt (length items)) items

data Hashed a = Hashed a !Int deriving (Foldable)

hashed :: Hashable a => a -> Hashed a
hashed x = Hashed x (hash x)

unhashed :: Hashed a -> a
unhashed (Hashed x _) = x

mapHashed :: Hashable b => (a -> b) -> Hashed a -> Hashed b
mapHashed f = hashed . f . unhashed

traverseHashed :: (Hashable b, Functor f) => (a -> f b) -> Hashed a -> f (Hashed b)
traverseHashed f = fmap hashed . f . unhashed

instance Eq a => Eq (Hashed a) where
  Hashed x one == Hashed y other = one == other && x == y

instance Ord a => Ord (Hashed a) where
  compare one other = compare (unhashed one) (unhashed other)

instance Show a => Show (Hashed a) where
  showsPrec precedence (Hashed x _) = showParen (precedence > 10) (showString "hashed " . showsPrec 11 x)

instance Hashable (Hashed a) where
  hash (Hashed _ known) = known
  hashWithSalt = defaultHashWithSalt

instance (IsString a, Hashable a) => IsString (Hashed a) where
  fromString = hashed . fromString

instance NFData a => NFData (Hashed a) where
  rnf = rnf . unhashed
