data Colour = Red | Green
main = do
  print Red
  print (Red == Green)
  print getLine

largest :: [a] -> a
largest = foldr1 max
main = print (largest "abc")

main = print (read "1")

data Colour = Red deriving Ord
data Handler = Handler (Int -> Int) deriving Eq
data Shape = Circle Int | Dot deriving (Enum, Bounded, Functor, Num)
main = return ()

data Box a = Box a
instance Monad Box where
  Box x >>= f = f x
instance Show (Box a) where
  show (Box x) = show x
  shw _ = ""
instance Eq Int
instance Functor Int
main = return ()

first :: Monad m => m [a] -> m a
first action = do { x : _ <- action; return x }
main = return ()

data Some = forall a. Some a
open (Some x) = x
shown (Some x) = show x
lazily s = let Some x = s in ()
main = return ()

class Store s e | s -> e where
  fetch :: s -> e
instance Store Int Bool where
  fetch = even
main = putStrLn (fetch (1 :: Int))
