{-# LANGUAGE MagicHash, UnboxedTuples #-}
module GHC.Exts
  ( Int (..), Word (..), Char (..), Double (..), Float (..), Int#, Word#, Char#, Double#, Float#, Addr#
  , State#, RealWorld, realWorld#, runRW#, seq#, TYPE, RuntimeRep (..), Constraint, IsString (..)
  , isTrue#, (+#), (-#), (*#), negateInt#, quotInt#, remInt#, (==#), (/=#), (<#), (<=#), (>#), (>=#)
  , int2Word#, word2Int#, plusWord#, minusWord#, timesWord#, ord#, chr#
  , inline, noinline, lazy, oneShot, unsafeCoerce#
  ) where

import Chf.Base hiding (unsafeCoerce)
import Chf.Unlifted
import Data.Kind
import Data.String
import Unsafe.Coerce

infixl 7 *#
infixl 6 +#, -#
infix 4 ==#, /=#, <#, <=#, >#, >=#

-- Kinds are not checked, so these only need to be importable.
data TYPE representation

data RuntimeRep = LiftedRep | UnliftedRep | IntRep | WordRep | FloatRep | DoubleRep | AddrRep | TupleRep [RuntimeRep]

runRW# :: (State# RealWorld -> a) -> a
runRW# step = step realWorld#

seq# :: a -> State# s -> (# State# s, a #)
seq# x = stateful (primBind (primReturn ()) (\_ -> x `seq` primReturn x))

isTrue# :: Int# -> Bool
isTrue# (Int# n) = n == 1

(+#), (-#), (*#), quotInt#, remInt# :: Int# -> Int# -> Int#
Int# m +# Int# n = Int# (m + n)
Int# m -# Int# n = Int# (m - n)
Int# m *# Int# n = Int# (m * n)
quotInt# (Int# m) (Int# n) = Int# (quot m n)
remInt# (Int# m) (Int# n) = Int# (rem m n)

negateInt# :: Int# -> Int#
negateInt# (Int# n) = Int# (negate n)

(==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
Int# m ==# Int# n = truth (m == n)
Int# m /=# Int# n = truth (m /= n)
Int# m <# Int# n = truth (m < n)
Int# m <=# Int# n = truth (m <= n)
Int# m ># Int# n = truth (m > n)
Int# m >=# Int# n = truth (m >= n)

truth :: Bool -> Int#
truth holds = if holds then 1# else 0#

int2Word# :: Int# -> Word#
int2Word# (Int# n) = Word# (fromIntegral n)

word2Int# :: Word# -> Int#
word2Int# (Word# n) = Int# (fromIntegral n)

plusWord#, minusWord#, timesWord# :: Word# -> Word# -> Word#
plusWord# (Word# m) (Word# n) = Word# (m + n)
minusWord# (Word# m) (Word# n) = Word# (m - n)
timesWord# (Word# m) (Word# n) = Word# (m * n)

ord# :: Char# -> Int#
ord# (Char# c) = Int# (fromEnum c)

chr# :: Int# -> Char#
chr# (Int# n) = Char# (toEnum n)

inline, noinline, lazy :: a -> a
inline x = x
noinline x = x
lazy x = x

oneShot :: (a -> b) -> a -> b
oneShot f = f

unsafeCoerce# :: a -> b
unsafeCoerce# = unsafeCoerce
