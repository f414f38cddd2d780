-- Strategies on one core, where a spark is never run.
module Control.Parallel.Strategies
  ( Strategy, Eval, runEval, using, withStrategy, dot, r0, rseq, rdeepseq, rpar, rparWith, parEval, evalTraversable
  , parTraversable, evalList, parList, parListChunk, parBuffer, evalBuffer, parMap, evalTuple2, parTuple2
  , evalTuple3, parTuple3, NFData
  ) where

import Chf.Base
import Control.DeepSeq

infixl 0 `using`
infixr 9 `dot`

data Eval a = Done a deriving (Functor)

instance Applicative Eval where
  pure = Done
  Done f <*> Done x = Done (f x)

instance Monad Eval where
  Done x >>= next = next x

type Strategy a = a -> Eval a

runEval :: Eval a -> a
runEval (Done x) = x

using :: a -> Strategy a -> a
using = flip withStrategy

withStrategy :: Strategy a -> a -> a
withStrategy strategy = runEval . strategy

dot :: Strategy a -> Strategy a -> Strategy a
dot later earlier = later . withStrategy earlier

r0, rseq, rpar :: Strategy a
r0 = Done
rseq !x = Done x
rpar = Done

rdeepseq :: NFData a => Strategy a
rdeepseq x = x `deepseq` Done x

rparWith :: Strategy a -> Strategy a
rparWith strategy = parEval . strategy

parEval :: Eval a -> Eval a
parEval = Done . runEval

evalTraversable, parTraversable :: Traversable t => Strategy a -> Strategy (t a)
evalTraversable = traverse
parTraversable = traverse . rparWith

evalList, parList :: Strategy a -> Strategy [a]
evalList = traverse
parList = parTraversable

parListChunk, parBuffer, evalBuffer :: Int -> Strategy a -> Strategy [a]
parListChunk size strategy items
  | size <= 1 = parList strategy items
  | otherwise =
      fmap concat (parList (evalList strategy) (takeWhile (not . null) (map (take size) (iterate (drop size) items))))
parBuffer _ strategy = Done . map (withStrategy strategy)
evalBuffer = parBuffer

parMap :: Strategy b -> (a -> b) -> [a] -> [b]
parMap strategy f = withStrategy (parList strategy) . map f

evalTuple2, parTuple2 :: Strategy a -> Strategy b -> Strategy (a, b)
evalTuple2 first second (x, y) = liftA2 (,) (first x) (second y)
parTuple2 first second = evalTuple2 (rparWith first) (rparWith second)

evalTuple3, parTuple3 :: Strategy a -> Strategy b -> Strategy c -> Strategy (a, b, c)
evalTuple3 first second third (x, y, z) = (,,) <$> first x <*> second y <*> third z
parTuple3 first second third = evalTuple3 (rparWith first) (rparWith second) (rparWith third)
