-- QuickCheck's properties.
module Chf.Test.Property
  ( Property (..), Testable (property), Discard (..), discard, forAll, forAllShrink, forAllShow, forAllShrinkShow, forAllBlind
  , forAllShrinkBlind, shrinking, noShrinking, (==>), (===), (=/=), total, ioProperty, idempotentIOProperty, once, again
  , withMaxSuccess, within, mapSize, (.&.), (.&&.), (.||.), conjoin, disjoin, counterexample, printTestCase, whenFail
  , expectFailure, verbose, label, collect, classify, tabulate, cover, coverTable, checkCoverage, Trial (..), Verdict (..), Standing (..), guarded, failed
  ) where

import Chf.Test.Failure
import Control.DeepSeq
import Control.Exception
import Control.Monad
import Prelude
import System.Timeout
import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Gen

infixr 0 ==>
infixr 1 .&., .&&., .||.
infix 4 ===, =/=

newtype Property = Property (Gen (IO Trial))

-- What came of one input, and the trials of smaller ones.
data Trial = Trial Verdict [IO Trial]

data Standing = Holds | Discarded | Fails String

data Verdict = Verdict
  { standing :: Standing, shown :: [String], onFailure :: IO (), hasEffects, isMeantToFail :: Bool
  -- False once an input has been chosen.
  , isFinal :: Bool, wantedCount :: Maybe Int
  }

class Testable prop where
  property :: prop -> Property

data Discard = Discard

data Discarding = Discarding deriving Show

instance Exception Discarding

instance Testable Property where
  property = id

instance Testable Discard where
  property _ = decided Discarded

instance Testable () where
  property unit = unit `seq` decided Holds

instance Testable Bool where
  property holds = if holds then decided Holds else failed "Falsified"

instance Testable prop => Testable (Maybe prop) where
  property = maybe (decided Discarded) property

instance Testable prop => Testable (Gen prop) where
  property inner = again (Property (inner >>= trials))

instance (Arbitrary a, Show a, Testable prop) => Testable (a -> prop) where
  property = forAllShrink arbitrary shrink

plain :: Standing -> Verdict
plain result = Verdict result [] (return ()) False False True Nothing

decided :: Standing -> Property
decided result = Property (return (return (Trial (plain result) [])))

failed :: String -> Property
failed = decided . Fails

trials :: Testable prop => prop -> Gen (IO Trial)
trials claim = MkGen $ \seed size -> guarded (evaluate (property claim) >>= \(Property inner) -> unGen inner seed size)

-- An exception is a failure, unless it is meant for the runner.
guarded :: IO Trial -> IO Trial
guarded trial = trial `catch` \e -> case (fromException e, fromException e, fromException e, assertionIn e) of
  (Just (SomeAsyncException _), _, _, _) -> throwIO e
  (_, Just (Pending _), _, _) -> throwIO e
  (_, _, Just Discarding, _) -> return (Trial (plain Discarded) [])
  (_, _, _, Just (_, text)) -> return (Trial (plain (Fails "Falsified")) {shown = [text]} [])
  _ -> return (Trial (plain (Fails ("Exception: '" ++ takeWhile (/= '\n') (show e) ++ "'"))) [])

amended :: Testable prop => (Verdict -> Verdict) -> prop -> Property
amended change = Property . fmap (fmap everywhere) . trials
  where everywhere (Trial verdict smaller) = Trial (change verdict) (map (fmap everywhere) smaller)

discard :: a
discard = throw Discarding

shrinking :: Testable prop => (a -> [a]) -> a -> (a -> prop) -> Property
shrinking smaller start claim = Property $ MkGen $ \seed size ->
  let from value = fmap (\(Trial verdict inner) -> Trial verdict (map from (smaller value) ++ inner))
        (unGen (trials (claim value)) seed size)
   in from start

noShrinking :: Testable prop => prop -> Property
noShrinking = Property . fmap (fmap (\(Trial verdict _) -> Trial verdict [])) . trials

forAllShrinkBlind :: Testable prop => Gen a -> (a -> [a]) -> (a -> prop) -> Property
forAllShrinkBlind values smaller claim = property (fmap (\value -> shrinking smaller value claim) values)

forAllShrinkShow :: Testable prop => Gen a -> (a -> [a]) -> (a -> String) -> (a -> prop) -> Property
forAllShrinkShow values smaller text claim =
  forAllShrinkBlind values smaller (\value -> counterexample (text value) (claim value))

forAllShrink :: (Show a, Testable prop) => Gen a -> (a -> [a]) -> (a -> prop) -> Property
forAllShrink values smaller = forAllShrinkShow values smaller show

forAll :: (Show a, Testable prop) => Gen a -> (a -> prop) -> Property
forAll values = forAllShrink values shrinkNothing

forAllShow :: Testable prop => Gen a -> (a -> String) -> (a -> prop) -> Property
forAllShow values = forAllShrinkShow values shrinkNothing

forAllBlind :: Testable prop => Gen a -> (a -> prop) -> Property
forAllBlind values = forAllShrinkBlind values shrinkNothing

(==>) :: Testable prop => Bool -> prop -> Property
condition ==> claim = if condition then property claim else decided Discarded

(===), (=/=) :: (Eq a, Show a) => a -> a -> Property
(===) left right = counterexample (show left ++ " /= " ++ show right) (left == right)
(=/=) left right = counterexample (show left ++ " == " ++ show right) (left /= right)

total :: NFData a => a -> Property
total = property . rnf

ioProperty, idempotentIOProperty :: Testable prop => IO prop -> Property
ioProperty = idempotentIOProperty . fmap noShrinking
idempotentIOProperty action = amended (\verdict -> verdict {hasEffects = True}) $
  Property (MkGen (\seed size -> action >>= \claim -> unGen (trials claim) seed size))

once, again, expectFailure, verbose, checkCoverage :: Testable prop => prop -> Property
once = amended (\verdict -> verdict {isFinal = True})
again = amended (\verdict -> verdict {isFinal = False})
expectFailure = amended (\verdict -> verdict {isMeantToFail = True})
verbose = property
checkCoverage = property

withMaxSuccess :: Testable prop => Int -> prop -> Property
withMaxSuccess count = amended (\verdict -> verdict {wantedCount = Just count})

within :: Testable prop => Int -> prop -> Property
within microseconds = Property . fmap (fmap (maybe late id) . timeout microseconds) . trials
  where late = Trial (plain (Fails ("Timeout of " ++ show microseconds ++ " microseconds exceeded."))) {hasEffects = True} []

mapSize :: Testable prop => (Int -> Int) -> prop -> Property
mapSize change = Property . scale change . trials

counterexample, printTestCase, label :: Testable prop => String -> prop -> Property
counterexample text = amended (\verdict -> verdict {shown = text : shown verdict})
printTestCase = counterexample
label _ = property

whenFail :: Testable prop => IO () -> prop -> Property
whenFail action = amended (\verdict -> verdict {onFailure = action >> onFailure verdict})

(.&.), (.&&.), (.||.) :: (Testable first, Testable second) => first -> second -> Property
(.&.) first second = property (elements [property first, property second])
(.&&.) first second = conjoin [property first, property second]
(.||.) first second = disjoin [property first, property second]

conjoin, disjoin :: Testable prop => [prop] -> Property
conjoin = combined Holds $ \own rest -> case own of
  Fails _ -> Nothing
  Discarded | Holds <- rest -> Just Discarded
  _ -> Just rest
disjoin = combined (Fails "Falsified") $ \own rest -> case own of
  Holds -> Nothing
  Discarded | Fails _ <- rest -> Just Discarded
  _ -> Just rest

-- The parts are tried in turn. The rule gives nothing for one that settles the matter, whatever the rest are.
combined :: Testable prop => Standing -> (Standing -> Standing -> Maybe Standing) -> [prop] -> Property
combined empty rule = again . Property . fmap (foldr step (return (Trial (plain empty) []))) . mapM trials
  where
    step first later = first >>= \trial@(Trial own _) -> case rule (standing own) empty of
      Nothing -> return trial
      Just _ -> later >>= \(Trial rest smaller) -> return $ flip Trial smaller rest
        { standing = maybe empty id (rule (standing own) (standing rest)), hasEffects = hasEffects own || hasEffects rest
        , shown = case standing own of { Fails _ -> shown own ++ shown rest; _ -> shown rest }
        }

-- No statistics are kept.
collect :: (Show a, Testable prop) => a -> prop -> Property
collect _ = property

classify :: Testable prop => Bool -> String -> prop -> Property
classify _ _ = property

tabulate :: Testable prop => String -> [String] -> prop -> Property
tabulate _ _ = property

cover :: Testable prop => Double -> Bool -> String -> prop -> Property
cover _ _ _ = property

coverTable :: Testable prop => String -> [(String, Double)] -> prop -> Property
coverTable _ _ = property
