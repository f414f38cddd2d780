module Test.QuickCheck.Modifiers
  ( Blind (..), Fixed (..), OrderedList (..), SortedList (..), NonEmptyList (..), Positive (..), Negative (..), NonZero (..)
  , NonNegative (..), NonPositive (..), Large (..), Small (..), ASCIIString (..), UnicodeString (..), PrintableString (..)
  ) where

import Data.List (sort)
import Prelude
import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Gen

newtype Blind a = Blind {getBlind :: a} deriving (Eq, Ord, Functor)

instance Show (Blind a) where
  show _ = "(*)"

instance Arbitrary a => Arbitrary (Blind a) where
  arbitrary = fmap Blind arbitrary
  shrink = shrinkMap Blind getBlind

newtype Fixed a = Fixed {getFixed :: a} deriving (Eq, Ord, Show, Read, Functor)

instance Arbitrary a => Arbitrary (Fixed a) where
  arbitrary = fmap Fixed arbitrary

newtype OrderedList a = Ordered {getOrdered :: [a]} deriving (Eq, Ord, Show, Read, Functor)

instance (Ord a, Arbitrary a) => Arbitrary (OrderedList a) where
  arbitrary = fmap (Ordered . sort) arbitrary
  shrink = shrinkMap (Ordered . sort) getOrdered

newtype SortedList a = Sorted {getSorted :: [a]} deriving (Eq, Ord, Show, Read, Functor)

instance (Ord a, Arbitrary a) => Arbitrary (SortedList a) where
  arbitrary = fmap (Sorted . sort) arbitrary
  shrink = shrinkMap (Sorted . sort) getSorted

newtype NonEmptyList a = NonEmpty {getNonEmpty :: [a]} deriving (Eq, Ord, Show, Read, Functor)

instance Arbitrary a => Arbitrary (NonEmptyList a) where
  arbitrary = fmap NonEmpty (listOf1 arbitrary)
  shrink = shrinkMapBy NonEmpty getNonEmpty (filter (not . null) . shrink)

newtype Positive a = Positive {getPositive :: a} deriving (Eq, Ord, Show, Read, Functor)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (Positive a) where
  arbitrary = fmap Positive (suchThat (fmap abs arbitrary) (> 0))
  shrink = shrinkMapBy Positive getPositive (filter (> 0) . shrink)

newtype Negative a = Negative {getNegative :: a} deriving (Eq, Ord, Show, Read, Functor)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (Negative a) where
  arbitrary = fmap Negative (suchThat (fmap (negate . abs) arbitrary) (< 0))
  shrink = shrinkMapBy Negative getNegative (filter (< 0) . shrink)

newtype NonZero a = NonZero {getNonZero :: a} deriving (Eq, Ord, Show, Read, Functor)

instance (Num a, Eq a, Arbitrary a) => Arbitrary (NonZero a) where
  arbitrary = fmap NonZero (suchThat arbitrary (/= 0))
  shrink = shrinkMapBy NonZero getNonZero (filter (/= 0) . shrink)

newtype NonNegative a = NonNegative {getNonNegative :: a} deriving (Eq, Ord, Show, Read, Functor)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (NonNegative a) where
  arbitrary = fmap NonNegative (suchThat (fmap abs arbitrary) (>= 0))
  shrink = shrinkMapBy NonNegative getNonNegative (filter (>= 0) . shrink)

newtype NonPositive a = NonPositive {getNonPositive :: a} deriving (Eq, Ord, Show, Read, Functor)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (NonPositive a) where
  arbitrary = fmap NonPositive (suchThat (fmap (negate . abs) arbitrary) (<= 0))
  shrink = shrinkMapBy NonPositive getNonPositive (filter (<= 0) . shrink)

newtype Large a = Large {getLarge :: a} deriving (Eq, Ord, Show, Read, Functor, Num, Enum, Real, Integral)

instance (Integral a, Bounded a) => Arbitrary (Large a) where
  arbitrary = fmap Large arbitrarySizedBoundedIntegral
  shrink = shrinkMapBy Large getLarge shrinkIntegral

newtype Small a = Small {getSmall :: a} deriving (Eq, Ord, Show, Read, Functor, Num, Enum, Real, Integral)

instance Integral a => Arbitrary (Small a) where
  arbitrary = fmap Small arbitrarySizedIntegral
  shrink = shrinkMapBy Small getSmall shrinkIntegral

newtype ASCIIString = ASCIIString {getASCIIString :: String} deriving (Eq, Ord, Show, Read)

instance Arbitrary ASCIIString where
  arbitrary = fmap ASCIIString (listOf arbitraryASCIIChar)
  shrink = shrinkMap ASCIIString getASCIIString

newtype UnicodeString = UnicodeString {getUnicodeString :: String} deriving (Eq, Ord, Show, Read)

instance Arbitrary UnicodeString where
  arbitrary = fmap UnicodeString (listOf arbitraryUnicodeChar)
  shrink = shrinkMap UnicodeString getUnicodeString

newtype PrintableString = PrintableString {getPrintableString :: String} deriving (Eq, Ord, Show, Read)

instance Arbitrary PrintableString where
  arbitrary = fmap PrintableString (listOf arbitraryPrintableChar)
  shrink = shrinkMap PrintableString getPrintableString
