-- Control.Arrow as version 0.1 had it: for functions only.
module Chf.Released.Arrow (arr, first, second, (***), (&&&), (>>>), (<<<), left, right, (+++), (|||)) where

import Chf.Base (Either)
import qualified Control.Arrow as Arrow

infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 >>>, <<<

arr :: (a -> b) -> a -> b
arr = Arrow.arr

first :: (a -> b) -> (a, c) -> (b, c)
first = Arrow.first

second :: (a -> b) -> (c, a) -> (c, b)
second = Arrow.second

(***) :: (a -> b) -> (c -> d) -> (a, c) -> (b, d)
(***) = (Arrow.***)

(&&&) :: (a -> b) -> (a -> c) -> a -> (b, c)
(&&&) = (Arrow.&&&)

(>>>) :: (a -> b) -> (b -> c) -> a -> c
(>>>) = (Arrow.>>>)

(<<<) :: (b -> c) -> (a -> b) -> a -> c
(<<<) = (Arrow.<<<)

left :: (a -> b) -> Either a c -> Either b c
left = Arrow.left

right :: (a -> b) -> Either c a -> Either c b
right = Arrow.right

(+++) :: (a -> b) -> (c -> d) -> Either a c -> Either b d
(+++) = (Arrow.+++)

(|||) :: (a -> c) -> (b -> c) -> Either a b -> c
(|||) = (Arrow.|||)
