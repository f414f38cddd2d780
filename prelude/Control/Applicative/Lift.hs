module Control.Applicative.Lift (Lift (..), unLift, mapLift, elimLift, Errors, runErrors, failure, eitherToErrors) where

import Chf.Alternative
import Chf.Base
import Data.Functor.Constant

data Lift f a = Pure a | Other (f a) deriving (Functor, Foldable, Traversable)

instance Applicative f => Applicative (Lift f) where
  pure = Pure
  Pure function <*> argument = fmap function argument
  Other function <*> Pure argument = Other (fmap ($ argument) function)
  Other function <*> Other argument = Other (function <*> argument)

instance Alternative f => Alternative (Lift f) where
  empty = Other empty
  Pure first <|> _ = Pure first
  Other _ <|> Pure second = Pure second
  Other first <|> Other second = Other (first <|> second)

elimLift :: (a -> r) -> (f a -> r) -> Lift f a -> r
elimLift onPure _ (Pure x) = onPure x
elimLift _ onOther (Other inner) = onOther inner

unLift :: Applicative f => Lift f a -> f a
unLift = elimLift pure id

mapLift :: (f a -> g a) -> Lift f a -> Lift g a
mapLift change = elimLift Pure (Other . change)

type Errors e = Lift (Constant e)

runErrors :: Errors e a -> Either e a
runErrors = elimLift Right (Left . getConstant)

failure :: e -> Errors e a
failure = Other . Constant

eitherToErrors :: Either e a -> Errors e a
eitherToErrors = either failure Pure
