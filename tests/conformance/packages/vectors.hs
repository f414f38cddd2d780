{-# LANGUAGE DeriveAnyClass, DeriveGeneric, FlexibleContexts #-}
-- The packages vector and primitive, `IsList`, and the classes' generic methods.
import Control.DeepSeq
import Control.Exception
import Control.Monad.Primitive
import Control.Monad.ST
import Control.Monad.Trans.State
import Data.Hashable
import Data.Int
import Data.Map (Map)
import Data.Primitive
import Data.Sequence (Seq)
import Data.Text (Text)
import qualified Data.Vector as V
import qualified Data.Vector.Generic as G
import qualified Data.Vector.Generic.Mutable as GM
import qualified Data.Vector.Mutable as MV
import qualified Data.Vector.Primitive as P
import qualified Data.Vector.Storable as S
import qualified Data.Vector.Storable.Mutable as MS
import qualified Data.Vector.Unboxed as U
import qualified Data.Vector.Unboxed.Mutable as MU
import Data.Word
import qualified GHC.Exts as Exts
import GHC.Generics (Generic)
import System.Random
import System.Random.Stateful

data Shape = Dot | Line Int | Box Int Int | Group [Shape] | Named String Shape deriving (Generic, Hashable, NFData)

newtype Die = Die Int deriving (Show)

instance Uniform Die where
  uniformM = uniformRM (Die 1, Die 6)

instance UniformRange Die where
  uniformRM (Die low, Die high) = fmap Die . uniformRM (low, high)

instance Random Die

rotated :: (G.Vector v a, Num a) => v a -> v a
rotated = G.modify (\cells -> GM.swap cells 0 2 >> GM.modify cells (* 100) 1) . G.map (+ 1)

fails :: a -> IO Bool
fails x = fmap (either (\(ErrorCall _) -> True) (const False)) (try (evaluate x))

main :: IO ()
main = do
  print (rotated (V.fromList [1, 2, 3 :: Int]), rotated (U.enumFromN (1 :: Word8) 4), rotated (S.replicate 3 (0.5 :: Double)))
  print (rotated (P.generate 3 fromIntegral :: P.Vector Int16), V.convert (U.zip (U.fromList "ab") (U.fromList [True, False])) :: V.Vector (Char, Bool))
  print (V.accum (flip (:)) (V.replicate 2 "") [(1, 'a'), (0, 'b'), (1, 'c')], U.scanl1 (+) (U.slice 1 3 (U.enumFromTo 1 (9 :: Int))))
  print (do { x <- V.fromList "ab"; V.fromList [x, x] }, traverse (\n -> [n, -n]) (V.singleton (1 :: Int)), sum (V.iterateN 4 (* 2) (1 :: Int)))
  mapM fails [V.length (V.fromList [undefined]), U.length (U.fromList [(1 :: Int, undefined :: Int)]), V.empty V.! 0] >>= print
  cells <- MU.new 4 :: IO (MU.IOVector Int32)
  MU.set (MU.slice 1 2 cells) (-7) >> MU.move (MU.tail cells) (MU.init cells)
  MU.grow cells 1 >>= \grown -> MU.write grown 4 9 >> U.freeze grown >>= print
  (MS.new 2 :: IO (MS.IOVector Word16)) >>= S.freeze >>= print
  print (runST (evalStateT (MV.replicateM 3 (state (\n -> (n, n + 1))) >>= V.freeze) (5 :: Int)))

  bytes <- newByteArray 8
  setByteArray bytes 0 2 (0x01020304 :: Word32) >> writeByteArray bytes 7 (255 :: Word8)
  freezeByteArray bytes 2 6 >>= \frozen -> print (frozen, indexByteArray frozen 2 :: Int16)
  small <- newSmallArray 3 'x'
  writeSmallArray small 1 'y' >> unsafeFreezeSmallArray small >>= \frozen -> print (frozen, foldr (:) "" frozen)
  print (mapPrimArray (* 2) (primArrayFromList [1, 2 :: Int]), runArray (newArray 2 ()), sizeOf 'a')
  newMutVar (1 :: Int) >>= \var -> stToPrim (modifyMutVar' var (+ 1)) >> atomicModifyMutVar' var (\n -> (n, n * 2)) >>= print

  print (Exts.fromList [(2, 'b'), (1, 'a')] :: Map Int Char, Exts.toList (Exts.fromList "t" :: Text), Exts.fromListN 1 "s" :: Seq Char)
  print (map hash [Dot, Line 1, Box 2 3, Named "n" (Group [Dot, Line 0])])
  mapM (fails . rnf) [Group [Dot], Named "n" (Group [Box 1 undefined])] >>= print
  print (take 4 (randoms (mkStdGen 1)) :: [Die], fst (randomR (Die 10, Die 20) (mkStdGen 2)))
