-- The generator of Steele, Lea and Flood, with the constants of the package splitmix.
module Chf.SplitMix (SMGen (..), seeded, nextWord, splitGenerator) where

import Chf.Base
import Data.Bits
import Data.Word

-- A counter, and its odd increment.
data SMGen = SMGen !Word64 !Word64 deriving (Eq, Show)

seeded :: Word64 -> SMGen
seeded seed = SMGen (scramble seed) (incrementFrom (seed + 0x9e3779b97f4a7c15))

nextWord :: SMGen -> (Word64, SMGen)
nextWord (SMGen counter increment) =
  let { !next = counter + increment; !word = scramble next } in (word, SMGen next increment)

splitGenerator :: SMGen -> (SMGen, SMGen)
splitGenerator (SMGen counter increment) = (SMGen second increment, SMGen (scramble first) (incrementFrom second))
  where
    first = counter + increment
    second = first + increment

folded :: Int -> Word64 -> Word64
folded count word = word `xor` shiftR word count

scramble :: Word64 -> Word64
scramble word = folded 33 (folded 33 (folded 33 word * 0xff51afd7ed558ccd) * 0xc4ceb9fe1a85ec53)

incrementFrom :: Word64 -> Word64
incrementFrom word = if popCount (folded 1 odd') >= 24 then odd' else odd' `xor` 0xaaaaaaaaaaaaaaaa
  where odd' = folded 31 (folded 27 (folded 30 word * 0xbf58476d1ce4e5b9) * 0x94d049bb133111eb) .|. 1
