-- Categories and arrows, the library's and a program's own.
import Control.Arrow
import Control.Category
import Control.Monad.Identity
import Control.Monad.Reader
import Control.Monad.Trans.Maybe
import Control.Monad.Writer
import Prelude hiding (id, (.))

newtype Circuit a b = Circuit (a -> (b, Circuit a b))

instance Category Circuit where
  id = arr id
  Circuit g . Circuit f = Circuit (\x -> let { (y, f') = f x; (z, g') = g y } in (z, g' . f'))

instance Arrow Circuit where
  arr f = Circuit (\x -> (f x, arr f))
  first (Circuit f) = Circuit (\(x, z) -> let (y, f') = f x in ((y, z), first f'))

total :: Int -> Circuit Int Int
total n = Circuit (\x -> (n + x, total (n + x)))

feed :: Circuit a b -> [a] -> [b]
feed _ [] = []
feed (Circuit f) (x : xs) = let (y, next) = f x in y : feed next xs

main :: IO ()
main = do
  print (feed (total 0 &&& (const 1 ^>> total 0) >>^ uncurry div) [2, 4, 9])
  let spread = Kleisli (\n -> [n, n * 10 :: Int])
  print (runKleisli (spread *** (spread <+> returnA)) (1, 2), runKleisli (left spread >>> spread ||| zeroArrow) (Left 3))
  print (loop (\(n, ones) -> (take n ones, 1 : ones)) 3, app (succ, 'a'), leftApp succ (Left 'a' :: Either Char ()))
  print (runWriter (mfix (\xs -> tell "once" >> return (1 : take 2 xs))), runReader (mfix (\xs -> asks (: take 1 xs))) 'r')
  print (MaybeT [Just 'a', Nothing], IdentityT (Just 1) >>= return . succ, writer ('a', "w") :: Writer String Char)
