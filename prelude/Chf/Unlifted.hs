{-# LANGUAGE MagicHash, UnboxedTuples, PatternSynonyms, ViewPatterns #-}
-- The unlifted types, and the constructors that box them. The compiler takes a library type whose name
-- ends in `#` to be unlifted, and a `State#` to be the action that leads to it.
module Chf.Unlifted
  ( Int# (..), Word# (..), Char# (..), Double# (..), Float# (..), Addr# (..), State# (..)
  , Int (I#), Word (W#), Char (C#), Double (D#), Float (F#), IO (IO), ST (ST), STM (STM), STRep, RealWorld
  , realWorld#, unIO, stateful, stateful_, performing
  ) where

import Chf.Base
import Chf.ST (ST, RealWorld)
import Chf.Stm (STM)

newtype Int# = Int# Int

newtype Word# = Word# Word

newtype Char# = Char# Char

newtype Double# = Double# Double

newtype Float# = Float# Float

-- Only what a literal such as "abc"# points at.
newtype Addr# = Addr# String

newtype State# s = State# (IO ())

type STRep s a = State# s -> (# State# s, a #)

pattern I# :: Int# -> Int
pattern I# n <- (Int# -> !n) where I# (Int# n) = n

pattern W# :: Word# -> Word
pattern W# n <- (Word# -> !n) where W# (Word# n) = n

pattern C# :: Char# -> Char
pattern C# c <- (Char# -> !c) where C# (Char# c) = c

pattern D# :: Double# -> Double
pattern D# x <- (Double# -> !x) where D# (Double# x) = x

pattern F# :: Float# -> Float
pattern F# x <- (Float# -> !x) where F# (Float# x) = x

pattern IO :: STRep RealWorld a -> IO a
pattern IO step <- (stateful -> step) where IO step = performing step

pattern ST :: STRep s a -> ST s a
pattern ST step <- (stateful . thread -> step) where ST step = asThread (performing step)

pattern STM :: STRep RealWorld a -> STM a
pattern STM step <- (stateful . transaction -> step) where STM step = asTransaction (performing step)

-- The real constructors stay out of scope here, so that the synonyms are what is exported.
thread :: ST s a -> IO a
thread action = unsafeCoerce action

asThread :: IO a -> ST s a
asThread action = unsafeCoerce action

transaction :: STM a -> IO a
transaction action = unsafeCoerce action

asTransaction :: IO a -> STM a
asTransaction action = unsafeCoerce action

realWorld# :: State# RealWorld
realWorld# = State# (primReturn ())

unIO :: IO a -> STRep RealWorld a
unIO = stateful

-- An action as a primop. A parameter of the type `State#` is performed before the body.
stateful :: IO a -> STRep s a
stateful action _ = unsafeCoerce action

stateful_ :: IO () -> State# s -> State# s
stateful_ action _ = State# action

-- The function is called anew each time that the action is performed.
performing :: STRep s a -> IO a
performing step = primBind (primReturn ()) (\_ -> unsafeCoerce (step (State# (primReturn ()))))
