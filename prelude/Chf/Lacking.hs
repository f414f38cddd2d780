-- Features whose functions have types, so that packages compile. A program that reaches one is refused.
module Chf.Lacking
  ( foreignMemory, errorNumbers, stableNames, statistics, posix, processes, defaultEncodings, duplicateHandles
  , nestedRunners, tastyPatterns
  ) where

import Chf.Base

foreignMemory, errorNumbers, stableNames, statistics, posix, processes, defaultEncodings, duplicateHandles :: a
foreignMemory = lacking "memory outside the heap"
errorNumbers = lacking "the error numbers of C"
stableNames = lacking "stable names"
statistics = lacking "the statistics of GHC's runtime"
posix = lacking "the calls of POSIX"
processes = lacking "running other programs"
defaultEncodings = lacking "changing the default encodings"
duplicateHandles = lacking "duplicating a handle"

nestedRunners, tastyPatterns :: a
nestedRunners = lacking "a test runner inside a test, or one whose tests differ from run to run"
tastyPatterns = lacking "this form of tasty's patterns"
