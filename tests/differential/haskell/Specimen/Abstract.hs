{-# LANGUAGE FlexibleContexts, FlexibleInstances, TypeSynonymInstances, UndecidableInstances #-}
-- Specimens of the types that neither constructors nor `fromList` and its kin can build.
module Specimen.Abstract () where

import Control.Exception (throw)
import Control.Monad.ST
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.ByteString.Lazy.Char8 as LazyBytes
import Data.Char (isDigit)
import Data.Foldable (toList)
import Data.Ratio
import Data.STRef
import qualified Data.Sequence as Sequence
import qualified Data.Text as Text
import qualified Data.Text.Lazy as LazyText
import Data.Typeable
import Data.Void
import Numeric.Natural
import Specimen
import System.IO.Unsafe
import qualified Text.ParserCombinators.ReadP as ReadP
import qualified Text.ParserCombinators.ReadPrec as ReadPrec
import qualified Text.Read.Lex as Lex

instance Specimen Natural where
  make = fromInteger . abs . wholeNumber
  view = shown

instance (Integral a, Specimen a) => Specimen (Ratio a) where
  make source = wholeNumber source % fromIntegral (1 + below 6 (branch 7 source))
  view source x = constructor "%" [view source (numerator x), view source (denominator x)]

instance Specimen a => Specimen (IO a) where
  make source = if below 6 source == 0 then ioError (userError "failed") else return (sample 1 source)
  view source action = case unsafePerformIO (fmap (: []) action) of results -> constructor "IO" (map (view source) results)

instance Specimen a => Specimen (ST RealWorld a) where
  make = return . sample 1
  view source = view source . stToIO

instance Specimen a => Specimen (STRef RealWorld a) where
  make = performed . newSTRef . sample 1
  view source = view source . stToIO . readSTRef

performed :: ST RealWorld a -> a
performed = unsafePerformIO . stToIO

makeArray :: (IArray a e, Ix i, Specimen i, Specimen e) => Source -> a i e
makeArray source = listArray limits [sample n source | n <- [1 ..]]
  where
    ends = [make (branch n source { hasExtremes = False }) | n <- [1 .. 3]]
    limits = if below 8 source == 0 then (maximum ends, minimum ends) else (minimum ends, maximum ends)

viewArray :: (IArray a e, Ix i, Specimen i, Specimen e) => Source -> a i e -> View
viewArray source table = table `seq` constructor "array" [view source (bounds table), view source (elems table)]

instance (Ix i, Specimen i, Specimen e) => Specimen (Array i e) where
  make = makeArray
  view = viewArray

instance (IArray UArray e, Ix i, Specimen i, Specimen e) => Specimen (UArray i e) where
  make = makeArray
  view = viewArray

makeCells :: (MArray a e m, Ix i, Specimen i, Specimen e) => Source -> m (a i e)
makeCells source = thawBoxed (make source)
  where
    thawBoxed :: (MArray a e m, Ix i) => Array i e -> m (a i e)
    thawBoxed = thaw

instance (Ix i, Specimen i, Specimen e) => Specimen (IOArray i e) where
  make = unsafePerformIO . makeCells
  view source = view source . unsafePerformIO . getAssocs

instance (MArray IOUArray e IO, Ix i, Specimen i, Specimen e) => Specimen (IOUArray i e) where
  make = unsafePerformIO . makeCells
  view source = view source . unsafePerformIO . getAssocs

instance (Ix i, Specimen i, Specimen e) => Specimen (STArray RealWorld i e) where
  make = performed . makeCells
  view source = view source . performed . getAssocs

instance (MArray (STUArray RealWorld) e (ST RealWorld), Ix i, Specimen i, Specimen e) => Specimen (STUArray RealWorld i e) where
  make = performed . makeCells
  view source = view source . performed . getAssocs

-- Each consumes something, so that it can be repeated. Parsers are tried on defined text only.
instance Specimen a => Specimen (ReadP.ReadP a) where
  make source = ReadP.choice [sample n source <$ step (branch n source) | n <- [1 .. 1 + below 2 source]]
    where step own = oneOf own [ReadP.count 1 ReadP.get, ReadP.count 2 ReadP.get, ReadP.munch1 (> '/'), ReadP.string " "]
  view source parser = view source { bottoms = Nowhere } (take 8 . ReadP.readP_to_S parser . take 7)

instance Specimen a => Specimen (ReadPrec.ReadPrec a) where
  make source = ReadPrec.readP_to_Prec (\precedence -> make (branch precedence source))
  view source parser = view source { bottoms = Nowhere } (\precedence -> take 8 . ReadPrec.readPrec_to_S parser precedence . take 7)

instance Specimen Lex.Number where
  make source = head [n | (Lex.Number n, _) <- ReadP.readP_to_S Lex.lex (oneOf source (words "0 007 0xfF 0o17 1.250 2e3 0.01e-4 0e99"))]
  view = shown

instance Specimen TypeRep where
  make source = oneOf source
    [ typeOf 'a', typeOf "a", typeOf (Just "a", ()), typeOf (Just (Just True)), typeOf not, typeOf (isDigit . head)
    , typeOf (($ 'a') :: (Char -> Bool) -> Bool), typeOf (Left ('a', not) :: Either (Char, Bool -> Bool) [()]) ]
  view = shown

instance Specimen TyCon where
  make = typeRepTyCon . make
  view = shown

instance Specimen Void where
  make _ = throw Planted
  view _ = absurd

instance Specimen IOError where
  make source = userError (oneOf source ["", "failed"])
  view = shown

-- Few letters, so that one text is often found in another.
letters :: Source -> String
letters source
  | below 3 source == 0 = make source { bottoms = Nowhere }
  | otherwise = [oneOf (branch n source) alphabet | n <- [1 .. below (oneOf source [3, 9]) (branch 0 source)]]
  where alphabet = if hasExtremes source then "a1 \n\r\223\304\931\64257\128512\160\195\169" else "aab \n\1\2"

instance Specimen Text.Text where
  make = Text.pack . letters
  view source text = text `seq` view source (Text.unpack text)

instance Specimen Bytes.ByteString where
  make = Bytes.pack . letters
  view source bytes = bytes `seq` view source (Bytes.unpack bytes)

chunks :: Specimen a => Source -> [a]
chunks source = [make (branch n source) | n <- [1 .. below 4 source]]

instance Specimen LazyText.Text where
  make = LazyText.fromChunks . chunks
  view source = view source . LazyText.unpack

instance Specimen LazyBytes.ByteString where
  make = LazyBytes.fromChunks . chunks
  view source = view source . LazyBytes.unpack

instance Specimen a => Specimen (Sequence.Seq a) where
  make source = Sequence.fromList [sample n source { room = room source `div` 2 + 1 } | n <- [1 .. below (room source) source]]
  view source items = items `seq` view source (toList items)
