-- A lazy constructor can be taken for a strict one with the same fields.
import Data.Word
import Unsafe.Coerce

data Lazy = Lazy Word64 [Int]
data Strict = Strict !Word64 ![Int]

main :: IO ()
main = do
  let made = [Lazy (2 ^ n) (reverse [1 .. n]) | n <- [1, 63]]
  print [(x, xs) | Strict x xs <- unsafeCoerce made]
