{-# LANGUAGE CPP, DefaultSignatures, TypeOperators #-}
module Test.QuickCheck.Arbitrary
  ( Arbitrary (..), CoArbitrary (..), applyArbitrary2, applyArbitrary3, arbitrarySizedIntegral, arbitrarySizedNatural
  , arbitrarySizedFractional, arbitrarySizedBoundedIntegral, arbitraryBoundedIntegral, arbitraryBoundedRandom
  , arbitraryBoundedEnum, arbitraryUnicodeChar, arbitraryASCIIChar, arbitraryPrintableChar, genericShrink, subterms
  , recursivelyShrink, genericCoarbitrary, shrinkNothing, shrinkList, shrinkMap, shrinkMapBy, shrinkIntegral, shrinkRealFrac
  , coarbitraryIntegral, coarbitraryReal, coarbitraryShow, coarbitraryEnum, vector, orderedList, infiniteList
  ) where

import Control.Monad
import Data.Char
import Data.Foldable (toList)
import Data.Functor.Identity
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List (nub, sort)
import qualified Data.Map as Map
import Data.Monoid (All (..), Any (..), Product (..), Sum (..))
import Data.Ratio
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Word
import GHC.Generics
import Prelude
import System.Random (Random)
import Test.QuickCheck.Gen

class Arbitrary a where
  arbitrary :: Gen a
  shrink :: a -> [a]
  shrink _ = []

class CoArbitrary a where
  coarbitrary :: a -> Gen b -> Gen b
  default coarbitrary :: (Generic a, GCoArbitrary (Rep a)) => a -> Gen b -> Gen b
  coarbitrary = genericCoarbitrary

#define WHOLE(T, make) instance Arbitrary T where { arbitrary = make; shrink = shrinkIntegral }
#define VARYING(T, vary) instance CoArbitrary T where { coarbitrary = vary }
WHOLE(Int, arbitrarySizedIntegral)
WHOLE(Integer, arbitrarySizedIntegral)
WHOLE(Word, arbitrarySizedNatural)
WHOLE(Int8, arbitrarySizedBoundedIntegral)
WHOLE(Int16, arbitrarySizedBoundedIntegral)
WHOLE(Int32, arbitrarySizedBoundedIntegral)
WHOLE(Int64, arbitrarySizedBoundedIntegral)
WHOLE(Word8, arbitrarySizedBoundedIntegral)
WHOLE(Word16, arbitrarySizedBoundedIntegral)
WHOLE(Word32, arbitrarySizedBoundedIntegral)
WHOLE(Word64, arbitrarySizedBoundedIntegral)
VARYING(Int, coarbitraryIntegral)
VARYING(Integer, coarbitraryIntegral)
VARYING(Word, coarbitraryIntegral)
VARYING(Int8, coarbitraryIntegral)
VARYING(Int16, coarbitraryIntegral)
VARYING(Int32, coarbitraryIntegral)
VARYING(Int64, coarbitraryIntegral)
VARYING(Word8, coarbitraryIntegral)
VARYING(Word16, coarbitraryIntegral)
VARYING(Word32, coarbitraryIntegral)
VARYING(Word64, coarbitraryIntegral)
VARYING((), coarbitraryEnum)
VARYING(Bool, coarbitraryEnum)
VARYING(Char, coarbitraryEnum)
VARYING(Ordering, coarbitraryEnum)
VARYING(Double, coarbitraryReal)
VARYING(Float, coarbitraryReal)

instance CoArbitrary a => CoArbitrary [a] where
  coarbitrary = foldr (\item rest -> variant (1 :: Int) . coarbitrary item . rest) (variant (0 :: Int))

instance CoArbitrary a => CoArbitrary (Maybe a) where
  coarbitrary = coarbitrary . toList

instance (CoArbitrary a, CoArbitrary b) => CoArbitrary (Either a b) where
  coarbitrary = either (coarbitrary . (,) False) (coarbitrary . (,) True)

instance (CoArbitrary a, CoArbitrary b) => CoArbitrary (a, b) where
  coarbitrary (a, b) = coarbitrary a . coarbitrary b

instance (CoArbitrary a, CoArbitrary b, CoArbitrary c) => CoArbitrary (a, b, c) where
  coarbitrary (a, b, c) = coarbitrary (a, (b, c))

instance (CoArbitrary a, Arbitrary b) => Arbitrary (a -> b) where
  arbitrary = MkGen (\seed size argument -> unGen (coarbitrary argument arbitrary) seed size)

instance Arbitrary () where
  arbitrary = return ()

instance Arbitrary Bool where
  arbitrary = chooseAny
  shrink value = [False | value]

instance Arbitrary Ordering where
  arbitrary = arbitraryBoundedEnum
  shrink value = takeWhile (/= value) [EQ, LT, GT]

instance Arbitrary Char where
  arbitrary = frequency [(3, arbitraryASCIIChar), (1, arbitraryUnicodeChar)]
  shrink value = takeWhile (/= value) "abcA1 "

instance Arbitrary Double where
  arbitrary = arbitrarySizedFractional
  shrink = shrinkRealFrac

instance Arbitrary Float where
  arbitrary = arbitrarySizedFractional
  shrink = shrinkRealFrac

instance Integral a => Arbitrary (Ratio a) where
  arbitrary = liftM2 (%) arbitrarySizedIntegral (fmap (+ 1) arbitrarySizedNatural)
  shrink = shrinkRealFrac

instance Arbitrary a => Arbitrary (Maybe a) where
  arbitrary = frequency [(1, return Nothing), (3, fmap Just arbitrary)]
  shrink = maybe [] (\value -> Nothing : map Just (shrink value))

instance (Arbitrary a, Arbitrary b) => Arbitrary (Either a b) where
  arbitrary = oneof [fmap Left arbitrary, fmap Right arbitrary]
  shrink = either (map Left . shrink) (map Right . shrink)

instance Arbitrary a => Arbitrary [a] where
  arbitrary = listOf arbitrary
  shrink = shrinkList shrink

instance (Arbitrary a, Arbitrary b) => Arbitrary (a, b) where
  arbitrary = liftM2 (,) arbitrary arbitrary
  shrink (a, b) = [(smaller, b) | smaller <- shrink a] ++ [(a, smaller) | smaller <- shrink b]

instance (Arbitrary a, Arbitrary b, Arbitrary c) => Arbitrary (a, b, c) where
  arbitrary = liftM3 (,,) arbitrary arbitrary arbitrary
  shrink = shrinkMap (\(a, (b, c)) -> (a, b, c)) (\(a, b, c) -> (a, (b, c)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d) => Arbitrary (a, b, c, d) where
  arbitrary = liftM4 (,,,) arbitrary arbitrary arbitrary arbitrary
  shrink = shrinkMap (\(a, (b, c, d)) -> (a, b, c, d)) (\(a, b, c, d) -> (a, (b, c, d)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e) => Arbitrary (a, b, c, d, e) where
  arbitrary = liftM5 (,,,,) arbitrary arbitrary arbitrary arbitrary arbitrary
  shrink = shrinkMap (\(a, (b, c, d, e)) -> (a, b, c, d, e)) (\(a, b, c, d, e) -> (a, (b, c, d, e)))

#define VIA(wrap, unwrap) { arbitrary = fmap wrap arbitrary; shrink = shrinkMap wrap unwrap }
instance (Ord k, Arbitrary k, Arbitrary v) => Arbitrary (Map.Map k v) where VIA(Map.fromList, Map.toList)
instance (Ord a, Arbitrary a) => Arbitrary (Set.Set a) where VIA(Set.fromList, Set.toList)
instance Arbitrary a => Arbitrary (IntMap.IntMap a) where VIA(IntMap.fromList, IntMap.toList)
instance Arbitrary IntSet.IntSet where VIA(IntSet.fromList, IntSet.toList)
instance Arbitrary a => Arbitrary (Seq.Seq a) where VIA(Seq.fromList, toList)
instance Arbitrary a => Arbitrary (Identity a) where VIA(Identity, runIdentity)
instance Arbitrary a => Arbitrary (Sum a) where VIA(Sum, getSum)
instance Arbitrary a => Arbitrary (Product a) where VIA(Product, getProduct)
instance Arbitrary All where VIA(All, getAll)
instance Arbitrary Any where VIA(Any, getAny)

applyArbitrary2 :: (Arbitrary a, Arbitrary b) => (a -> b -> r) -> Gen r
applyArbitrary2 combine = liftM2 combine arbitrary arbitrary

applyArbitrary3 :: (Arbitrary a, Arbitrary b, Arbitrary c) => (a -> b -> c -> r) -> Gen r
applyArbitrary3 combine = liftM3 combine arbitrary arbitrary arbitrary

arbitrarySizedIntegral, arbitrarySizedNatural :: Integral a => Gen a
arbitrarySizedIntegral = sized (\size -> fmap fromIntegral (choose (-size, size)))
arbitrarySizedNatural = sized (\size -> fmap fromIntegral (choose (0, size)))

arbitrarySizedFractional :: Fractional a => Gen a
arbitrarySizedFractional = do
  size <- fmap toInteger getSize
  parts <- choose (1, 1000000)
  fmap (fromRational . (% parts)) (choose (-size * parts, size * parts))

arbitraryBoundedIntegral :: (Bounded a, Integral a) => Gen a
arbitraryBoundedIntegral = chooseBoundedIntegral (minBound, maxBound)

-- Each step in size allows one more bit.
arbitrarySizedBoundedIntegral :: forall a. (Bounded a, Integral a) => Gen a
arbitrarySizedBoundedIntegral = sized $ \size ->
  fmap fromInteger (choose (max (toInteger (minBound :: a)) (-2 ^ size), min (toInteger (maxBound :: a)) (2 ^ size)))

arbitraryBoundedRandom :: (Bounded a, Random a) => Gen a
arbitraryBoundedRandom = choose (minBound, maxBound)

arbitraryBoundedEnum :: (Bounded a, Enum a) => Gen a
arbitraryBoundedEnum = chooseEnum (minBound, maxBound)

arbitraryUnicodeChar, arbitraryASCIIChar, arbitraryPrintableChar :: Gen Char
arbitraryUnicodeChar = suchThat arbitraryBoundedEnum (\it -> generalCategory it `notElem` [Surrogate, NotAssigned])
arbitraryASCIIChar = chooseEnum ('\0', '\127')
arbitraryPrintableChar = suchThat arbitrary isPrint

vector :: Arbitrary a => Int -> Gen [a]
vector count = vectorOf count arbitrary

orderedList :: (Ord a, Arbitrary a) => Gen [a]
orderedList = fmap sort arbitrary

infiniteList :: Arbitrary a => Gen [a]
infiniteList = infiniteListOf arbitrary

shrinkNothing :: a -> [a]
shrinkNothing _ = []

-- First without ever shorter stretches, and then with one element smaller.
shrinkList :: (a -> [a]) -> [a] -> [[a]]
shrinkList shrinkItem items =
  [take start items ++ drop (start + width) items | width <- halves count, start <- [0, width .. count - width]]
    ++ [before ++ smaller : after | index <- [0 .. count - 1], (before, item : after) <- [splitAt index items], smaller <- shrinkItem item]
  where count = length items

halves :: Integral a => a -> [a]
halves = takeWhile (/= 0) . iterate (`quot` 2)

shrinkMap :: Arbitrary a => (a -> b) -> (b -> a) -> b -> [b]
shrinkMap wrap unwrap = shrinkMapBy wrap unwrap shrink

shrinkMapBy :: (a -> b) -> (b -> a) -> (a -> [a]) -> b -> [b]
shrinkMapBy wrap unwrap shrinkInner = map wrap . shrinkInner . unwrap

shrinkIntegral :: Integral a => a -> [a]
shrinkIntegral number = [negate number | number < 0, negate number > 0] ++ map (number -) (halves number)

shrinkRealFrac :: RealFrac a => a -> [a]
shrinkRealFrac number =
  nub ([negate number | number < 0] ++ filter (\it -> abs it < abs number) (map fromInteger (whole : shrinkIntegral whole)))
  where whole = truncate number

coarbitraryIntegral :: Integral a => a -> Gen b -> Gen b
coarbitraryIntegral = variant

coarbitraryReal :: Real a => a -> Gen b -> Gen b
coarbitraryReal number = coarbitrary (numerator (toRational number), denominator (toRational number))

coarbitraryShow :: Show a => a -> Gen b -> Gen b
coarbitraryShow = coarbitrary . show

coarbitraryEnum :: Enum a => a -> Gen b -> Gen b
coarbitraryEnum = variant . fromEnum

genericCoarbitrary :: (Generic a, GCoArbitrary (Rep a)) => a -> Gen b -> Gen b
genericCoarbitrary = varied . from

genericShrink :: (Generic a, Shrinkable (Rep a), Subterms (Rep a) a) => a -> [a]
genericShrink value = subterms value ++ recursivelyShrink value

recursivelyShrink :: (Generic a, Shrinkable (Rep a)) => a -> [a]
recursivelyShrink = map to . shrunk . from

subterms :: (Generic a, Subterms (Rep a) a) => a -> [a]
subterms = fieldsOfType . from

class GCoArbitrary f where
  varied :: f p -> Gen b -> Gen b

instance GCoArbitrary U1 where { varied _ = id }
instance CoArbitrary a => GCoArbitrary (K1 i a) where { varied (K1 field) = coarbitrary field }
instance GCoArbitrary f => GCoArbitrary (M1 i c f) where { varied (M1 inner) = varied inner }
instance (GCoArbitrary f, GCoArbitrary g) => GCoArbitrary (f :*: g) where { varied (a :*: b) = varied a . varied b }
instance (GCoArbitrary f, GCoArbitrary g) => GCoArbitrary (f :+: g) where
  varied (L1 inner) = coarbitrary False . varied inner
  varied (R1 inner) = coarbitrary True . varied inner

class Shrinkable f where
  shrunk :: f p -> [f p]

instance Shrinkable U1 where { shrunk _ = [] }
instance Arbitrary a => Shrinkable (K1 i a) where { shrunk (K1 field) = map K1 (shrink field) }
instance Shrinkable f => Shrinkable (M1 i c f) where { shrunk (M1 inner) = map M1 (shrunk inner) }
instance (Shrinkable f, Shrinkable g) => Shrinkable (f :*: g) where
  shrunk (a :*: b) = map (:*: b) (shrunk a) ++ map (a :*:) (shrunk b)
instance (Shrinkable f, Shrinkable g) => Shrinkable (f :+: g) where
  shrunk (L1 inner) = map L1 (shrunk inner)
  shrunk (R1 inner) = map R1 (shrunk inner)

class Subterms f a where
  fieldsOfType :: f p -> [a]

instance Subterms U1 a where { fieldsOfType _ = [] }
instance Subterms (K1 i a) a where { fieldsOfType (K1 field) = [field] }
instance Subterms (K1 i b) a where { fieldsOfType _ = [] }
instance Subterms f a => Subterms (M1 i c f) a where { fieldsOfType (M1 inner) = fieldsOfType inner }
instance (Subterms f a, Subterms g a) => Subterms (f :*: g) a where
  fieldsOfType (a :*: b) = fieldsOfType a ++ fieldsOfType b
instance (Subterms f a, Subterms g a) => Subterms (f :+: g) a where
  fieldsOfType (L1 inner) = fieldsOfType inner
  fieldsOfType (R1 inner) = fieldsOfType inner
