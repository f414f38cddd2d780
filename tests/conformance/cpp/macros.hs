{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -DFROM_PRAGMA=7 -optP-DGONE -UGONE #-}
#if __GLASGOW_HASKELL__ >= 800
{-# LANGUAGE LambdaCase #-}
#endif
import Control.Exception
import Data.Version
import Text.ParserCombinators.ReadP (readP_to_S)

#include "shapes.h"
#include "shapes.h"
#include "MachDeps.h"

#define ONE 1
#define TWICE(x) (x + x)
#define ALIAS TWICE
#define NOTHING() ()
#define JOIN(a, b) a/**/b
#define QUOTED(x) "x"
#define LONG(name) name :: Int ; \
  name = 40 + \
    TWICE(ONE)
#  define SPACED   5   /* a comment
   of two lines */
#define fortytwo 42

LONG(answer)
SHAPE(Square, 4)
SHAPE(Triangle, 3)

-- A lone quote hides the rest of its line from the preprocessor.
data Hidden = Prime' | ONE | ONE_ deriving (Show, Enum)

main :: IO ()
main = do
  print (answer, TWICE(TWICE(ONE)), ALIAS (2), SPACED, FROM_PRAGMA, NOTHING())
  print (JOIN(forty,two), ONE/**/0, "ONE /* kept */", '"', ONE, ONE_, [Prime' ..])
  putStrLn QUOTED(say "hi" (a, b))
  print TWICE(length [()
     ] * ONE)
  print (sides Square, sides Triangle, WORD_SIZE_IN_BITS, __LINE__, __FILE__)
#undef ONE
#ifdef ONE
  this isn't Haskell
#  error never
#elif defined GONE || defined(NEVER)
  putStrLn "wrong"
#elif MIN_VERSION_base(4,15,0) && !MIN_VERSION_base(4,15,2) && MIN_VERSION_GLASGOW_HASKELL(9,0,2,0)
#  if 0
#    if 1 / 0
#    else
  putStrLn "wrong"
#    endif
#  else
  putStrLn (VERSION_base ++ " " ++ VERSION_stm ++ " " ++ showVersion (Version [1, 2] ["a"]))
#  endif
#else
  putStrLn "wrong"
#endif
#if 'a' == 97 && 010 + 0x10 == 24 && (1 ? 2 : 1 / 0) && -1 > 0u && (1 << 3 | 1) % 5 == 4 && ~0 == -1 && !UNSET
  (\case { True -> putStrLn "arithmetic"; False -> return () }) True
#endif
  try (evaluate (corners 0)) >>= either (\e -> print (e :: PatternMatchFail)) print
  try (evaluate (case answer of 0 -> ())) >>= either (\e -> print (e :: PatternMatchFail)) print
  print (readP_to_S parseVersion "1.20-b-a!", Version [1] ["a", "b"] == Version [1] ["b", "a"], makeVersion [1] < Version [1, 0] [])
