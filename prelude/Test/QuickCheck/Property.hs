module Test.QuickCheck.Property
  ( Property, Testable (property), Discard (..), discard, forAll, forAllShrink, forAllShow, forAllShrinkShow, forAllBlind
  , forAllShrinkBlind, shrinking, noShrinking, (==>), (===), (=/=), total, ioProperty, idempotentIOProperty, once, again
  , withMaxSuccess, within, mapSize, (.&.), (.&&.), (.||.), conjoin, disjoin, counterexample, printTestCase, whenFail
  , expectFailure, verbose, label, collect, classify, tabulate, cover, coverTable, checkCoverage
  ) where

import Chf.Test.Property
