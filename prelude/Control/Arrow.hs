module Control.Arrow
  ( Arrow (..), ArrowZero (..), ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowLoop (..)
  , Kleisli (..), ArrowMonad (..), returnA, leftApp, (>>>), (<<<), (^>>), (>>^), (^<<), (<<^)
  ) where

import Chf.Alternative
import Chf.Base
import Chf.Fix
import Control.Category (Category, (<<<), (>>>))
import qualified Control.Category as Category

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, ^<<, <<^

class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  second :: a b c -> a (d, b) (d, c)
  (***) :: a b c -> a d e -> a (b, d) (c, e)
  (&&&) :: a b c -> a b d -> a b (c, d)
  first f = f *** Category.id
  second f = Category.id *** f
  f *** g = first f >>> arr exchanged >>> first g >>> arr exchanged
  f &&& g = arr (\x -> (x, x)) >>> f *** g

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  right :: a b c -> a (Either d b) (Either d c)
  (+++) :: a b c -> a d e -> a (Either b d) (Either c e)
  (|||) :: a b d -> a c d -> a (Either b c) d
  left f = f +++ Category.id
  right f = Category.id +++ f
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)
  f ||| g = f +++ g >>> arr (either id id)

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

exchanged :: (a, b) -> (b, a)
exchanged pair = (snd pair, fst pair)

returnA :: Arrow a => a b b
returnA = arr id

(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> g = arr f >>> g

(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
f >>^ g = f >>> arr g

(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
(^<<) = flip (>>^)

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
(<<^) = flip (^>>)

leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = either (\x -> (const x ^>> f >>^ Left, ())) (\y -> (arr (const (Right y)), ())) ^>> app

instance Arrow (->) where
  arr f = f
  (***) f g ~(x, y) = (f x, g y)
  (&&&) f g x = (f x, g x)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either

instance ArrowApply (->) where
  app (f, x) = f x

instance ArrowLoop (->) where
  loop f x = fst (fix (\result -> f (x, snd result)))

newtype Kleisli m a b = Kleisli { runKleisli :: a -> m b } deriving Functor

instance Applicative m => Applicative (Kleisli m a) where
  pure y = Kleisli (\_ -> pure y)
  Kleisli f <*> Kleisli g = Kleisli (\x -> f x <*> g x)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= next = Kleisli (\x -> f x >>= \y -> runKleisli (next y) x)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (\x -> f x <|> g x)

instance MonadPlus m => MonadPlus (Kleisli m a) where
  mzero = zeroArrow
  mplus = (<+>)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli f . Kleisli g = Kleisli (\x -> g x >>= f)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli f) = Kleisli (\pair -> f (fst pair) >>= \y -> return (y, snd pair))
  second (Kleisli f) = Kleisli (\pair -> f (snd pair) >>= \y -> return (fst pair, y))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli f <+> Kleisli g = Kleisli (\x -> mplus (f x) (g x))

instance Monad m => ArrowChoice (Kleisli m) where
  f +++ g = (f >>^ Left) ||| (g >>^ Right)
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(Kleisli f, x) -> f x)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\x -> fmap fst (mfix (\result -> f (x, snd result))))

newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad source) = ArrowMonad (source >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure = ArrowMonad . arr . const
  ArrowMonad f <*> ArrowMonad x = ArrowMonad (f &&& x >>^ uncurry ($))

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad source >>= next = ArrowMonad (source >>> (\x -> case next x of ArrowMonad rest -> (rest, ())) ^>> app)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad f <|> ArrowMonad g = ArrowMonad (f <+> g)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)
