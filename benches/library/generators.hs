{-# LANGUAGE BangPatterns #-}
-- Random numbers of 64 bits, in strict fields, as arguments and as results.
import Data.Bits
import Data.List (foldl')
import Data.Word

data Generator = Generator !Word64 !Word64

next :: Generator -> (Word64, Generator)
next (Generator low high) =
  let mixed = low `xor` high
      result = low + high
   in result `seq` (result, Generator (rotateL low 55 `xor` mixed `xor` shiftL mixed 14) (rotateL mixed 36))

data Tree = Leaf | Node !Word64 Tree Tree

grow :: Int -> Generator -> (Tree, Generator)
grow 0 generator = (Leaf, generator)
grow depth generator = case next generator of
  (key, first) -> case grow (depth - 1) first of
    (left, second) -> case grow (depth - 1) second of
      (right, third) -> let node = Node key left right in node `seq` (node, third)

digest :: Word64 -> Tree -> Word64
digest !seed Leaf = seed * 0x9e3779b97f4a7c15 + 1
digest !seed (Node key left right) = digest (digest (seed `xor` key) left) right

collapse :: Int -> Word64 -> Word64
collapse 0 !x = (x `xor` shiftR x 31) * 0xbf58476d1ce4e5b9
collapse depth !x = collapse (depth - 1) (collapse (depth - 1) (x + 0x94d049bb133111eb))

inside :: Int -> Int -> Generator -> Int
inside 0 hits _ = hits
inside rounds hits generator = case next generator of
  (x, rest) -> inside (rounds - 1) (if popCount x > 32 then hits + 1 else hits) $! rest

main :: IO ()
main = do
  let start = Generator 0x243f6a8885a308d3 0x13198a2e03707344
      tree = fst (grow 16 start)
  print (foldl' (\total seed -> total `xor` digest seed tree) 0 [1 .. 60])
  print (collapse 22 1)
  print (inside 3000000 0 start)
