module GHC.Float
  ( Float (..), Double (..), Floating (..), RealFloat (..), float2Double, double2Float, int2Double, double2Int
  , int2Float, float2Int, castDoubleToWord64, castWord64ToDouble, castFloatToWord32, castWord32ToFloat
  ) where

import Chf.Base hiding (Float (Float))
import Chf.Slice
import Chf.Unlifted
import Data.Word

float2Double :: Float -> Double
float2Double = recast AsDouble AsDouble

double2Float :: Double -> Float
double2Float = recast AsFloat AsFloat

int2Double :: Int -> Double
int2Double = fromIntegral

double2Int :: Double -> Int
double2Int = truncate

int2Float :: Int -> Float
int2Float = fromIntegral

float2Int :: Float -> Int
float2Int = truncate

recast :: Layout -> Layout -> a -> b
recast from to x = elementAt to (packSlice from [x]) 0

castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 = recast AsDouble AsInt64

castWord64ToDouble :: Word64 -> Double
castWord64ToDouble = recast AsInt64 AsDouble

castFloatToWord32 :: Float -> Word32
castFloatToWord32 = recast AsFloat AsWord32

castWord32ToFloat :: Word32 -> Float
castWord32ToFloat = recast AsWord32 AsFloat
