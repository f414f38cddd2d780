{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}
-- The primops of arithmetic.
module Chf.NumberPrimops
  ( isTrue#, (+#), (-#), (*#), quotInt#, remInt#, andI#, orI#, xorI#, uncheckedIShiftL#, uncheckedIShiftRA#, (==#)
  , (/=#), (<#), (<=#), (>#), (>=#), negateInt#, notI#, narrow8Int#, narrow16Int#, narrow32Int#, uncheckedIShiftRL#
  , quotRemInt#, addIntC#, subIntC#, plusWord#, minusWord#, timesWord#, quotWord#, remWord#, and#, or#, xor#
  , eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord#, not#, popCnt#, clz#, ctz#, narrow8Word#, narrow16Word#
  , narrow32Word#, uncheckedShiftL#, uncheckedShiftRL#, eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar#, (+##)
  , (-##), (*##), (/##), (**##), (==##), (/=##), (<##), (<=##), (>##), (>=##), negateDouble#, sqrtDouble#
  , expDouble#, logDouble#, sinDouble#, cosDouble#, int2Word#, word2Int#, ord#, chr#, int2Double#, double2Int#
  , word2Double#, float2Double#, double2Float#, mulIntMayOflo#
  ) where

import Chf.Base
import Chf.Unlifted
import Data.Bits

infixl 7 *#, *##, /##
infixl 6 +#, -#, +##, -##
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##

isTrue# :: Int# -> Bool
isTrue# (Int# n) = n == 1

truth :: Bool -> Int#
truth holds = if holds then 1# else 0#

(+#), (-#), (*#), quotInt#, remInt#, andI#, orI#, xorI#, uncheckedIShiftL#, uncheckedIShiftRA# :: Int# -> Int# -> Int#
(+#) (Int# x) (Int# y) = Int# (x + y)
(-#) (Int# x) (Int# y) = Int# (x - y)
(*#) (Int# x) (Int# y) = Int# (x * y)
quotInt# (Int# x) (Int# y) = Int# (quot x y)
remInt# (Int# x) (Int# y) = Int# (rem x y)
andI# (Int# x) (Int# y) = Int# (x .&. y)
orI# (Int# x) (Int# y) = Int# (x .|. y)
xorI# (Int# x) (Int# y) = Int# (xor x y)
uncheckedIShiftL# (Int# x) (Int# y) = Int# (shiftL x y)
uncheckedIShiftRA# (Int# x) (Int# y) = Int# (shiftR x y)

(==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
(==#) (Int# x) (Int# y) = truth (x == y)
(/=#) (Int# x) (Int# y) = truth (x /= y)
(<#) (Int# x) (Int# y) = truth (x < y)
(<=#) (Int# x) (Int# y) = truth (x <= y)
(>#) (Int# x) (Int# y) = truth (x > y)
(>=#) (Int# x) (Int# y) = truth (x >= y)

negateInt#, notI#, narrow8Int#, narrow16Int#, narrow32Int# :: Int# -> Int#
negateInt# (Int# n) = Int# (negate n)
notI# (Int# n) = Int# (complement n)
narrow8Int# (Int# n) = Int# (shiftR (shiftL n 56) 56)
narrow16Int# (Int# n) = Int# (shiftR (shiftL n 48) 48)
narrow32Int# (Int# n) = Int# (shiftR (shiftL n 32) 32)

uncheckedIShiftRL# :: Int# -> Int# -> Int#
uncheckedIShiftRL# n count = word2Int# (uncheckedShiftRL# (int2Word# n) count)

mulIntMayOflo# :: Int# -> Int# -> Int#
mulIntMayOflo# (Int# m) (Int# n) = truth (toInteger (m * n) /= toInteger m * toInteger n)

quotRemInt#, addIntC#, subIntC# :: Int# -> Int# -> (# Int#, Int# #)
quotRemInt# m n = (# quotInt# m n, remInt# m n #)
addIntC# (Int# m) (Int# n) = (# Int# (m + n), truth (toInteger (m + n) /= toInteger m + toInteger n) #)
subIntC# (Int# m) (Int# n) = (# Int# (m - n), truth (toInteger (m - n) /= toInteger m - toInteger n) #)

plusWord#, minusWord#, timesWord#, quotWord#, remWord#, and#, or#, xor# :: Word# -> Word# -> Word#
plusWord# (Word# x) (Word# y) = Word# (x + y)
minusWord# (Word# x) (Word# y) = Word# (x - y)
timesWord# (Word# x) (Word# y) = Word# (x * y)
quotWord# (Word# x) (Word# y) = Word# (quot x y)
remWord# (Word# x) (Word# y) = Word# (rem x y)
and# (Word# x) (Word# y) = Word# (x .&. y)
or# (Word# x) (Word# y) = Word# (x .|. y)
xor# (Word# x) (Word# y) = Word# (xor x y)

eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord# :: Word# -> Word# -> Int#
eqWord# (Word# x) (Word# y) = truth (x == y)
neWord# (Word# x) (Word# y) = truth (x /= y)
ltWord# (Word# x) (Word# y) = truth (x < y)
leWord# (Word# x) (Word# y) = truth (x <= y)
gtWord# (Word# x) (Word# y) = truth (x > y)
geWord# (Word# x) (Word# y) = truth (x >= y)

not#, popCnt#, clz#, ctz#, narrow8Word#, narrow16Word#, narrow32Word# :: Word# -> Word#
not# (Word# n) = Word# (complement n)
popCnt# (Word# n) = Word# (fromIntegral (popCount n))
clz# (Word# n) = Word# (fromIntegral (countLeadingZeros n))
ctz# (Word# n) = Word# (fromIntegral (countTrailingZeros n))
narrow8Word# (Word# n) = Word# (n .&. 0xff)
narrow16Word# (Word# n) = Word# (n .&. 0xffff)
narrow32Word# (Word# n) = Word# (n .&. 0xffffffff)

uncheckedShiftL#, uncheckedShiftRL# :: Word# -> Int# -> Word#
uncheckedShiftL# (Word# n) (Int# count) = Word# (shiftL n count)
uncheckedShiftRL# (Word# n) (Int# count) = Word# (shiftR n count)

eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar# :: Char# -> Char# -> Int#
eqChar# (Char# x) (Char# y) = truth (x == y)
neChar# (Char# x) (Char# y) = truth (x /= y)
ltChar# (Char# x) (Char# y) = truth (x < y)
leChar# (Char# x) (Char# y) = truth (x <= y)
gtChar# (Char# x) (Char# y) = truth (x > y)
geChar# (Char# x) (Char# y) = truth (x >= y)

(+##), (-##), (*##), (/##), (**##) :: Double# -> Double# -> Double#
(+##) (Double# x) (Double# y) = Double# (x + y)
(-##) (Double# x) (Double# y) = Double# (x - y)
(*##) (Double# x) (Double# y) = Double# (x * y)
(/##) (Double# x) (Double# y) = Double# (x / y)
(**##) (Double# x) (Double# y) = Double# (x ** y)

(==##), (/=##), (<##), (<=##), (>##), (>=##) :: Double# -> Double# -> Int#
(==##) (Double# x) (Double# y) = truth (x == y)
(/=##) (Double# x) (Double# y) = truth (x /= y)
(<##) (Double# x) (Double# y) = truth (x < y)
(<=##) (Double# x) (Double# y) = truth (x <= y)
(>##) (Double# x) (Double# y) = truth (x > y)
(>=##) (Double# x) (Double# y) = truth (x >= y)

negateDouble#, sqrtDouble#, expDouble#, logDouble#, sinDouble#, cosDouble# :: Double# -> Double#
negateDouble# (Double# x) = Double# (negate x)
sqrtDouble# (Double# x) = Double# (sqrt x)
expDouble# (Double# x) = Double# (exp x)
logDouble# (Double# x) = Double# (log x)
sinDouble# (Double# x) = Double# (sin x)
cosDouble# (Double# x) = Double# (cos x)

int2Word# :: Int# -> Word#
int2Word# (Int# x) = Word# (fromIntegral x)

word2Int# :: Word# -> Int#
word2Int# (Word# x) = Int# (fromIntegral x)

ord# :: Char# -> Int#
ord# (Char# x) = Int# (ord x)

chr# :: Int# -> Char#
chr# (Int# x) = Char# (chr x)

int2Double# :: Int# -> Double#
int2Double# (Int# x) = Double# (fromIntegral x)

double2Int# :: Double# -> Int#
double2Int# (Double# x) = Int# (truncate x)

word2Double# :: Word# -> Double#
word2Double# (Word# x) = Double# (fromIntegral x)

float2Double# :: Float# -> Double#
float2Double# (Float# x) = Double# (realToFrac x)

double2Float# :: Double# -> Float#
double2Float# (Double# x) = Float# (realToFrac x)
