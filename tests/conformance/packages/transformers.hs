-- The rarer transformers, lazy state threads, options, merges and arrays by offset.
import Control.Applicative
import Control.Applicative.Backwards
import Control.Monad.Error
import Control.Monad.List
import qualified Control.Monad.ST.Lazy as Lazy
import Control.Monad.State
import Control.Monad.Trans.Accum
import qualified Control.Monad.Trans.RWS.CPS as RWS
import Control.Monad.Trans.Select
import qualified Control.Monad.Trans.Writer.CPS as Writer
import Data.Array.Base
import Data.Array.IO
import Data.Foldable
import Data.Functor.Constant
import Data.Functor.Reverse
import qualified Data.Map as Map
import Data.Map.Merge.Strict
import Data.STRef.Lazy
import Foreign hiding (newArray)
import Foreign.C.Types
import System.Console.GetOpt
import System.Mem.StableName

options :: [OptDescr String]
options =
  [ Option "v" ["verbose"] (NoArg "v") "say more\nand more", Option "V?" ["version"] (NoArg "V") ""
  , Option "o" ["out", "outfile"] (ReqArg ("o=" ++) "FILE") "where", Option "n" [] (OptArg show "N") "how many" ]

-- Never reached, so it need not be supported.
unreached :: IO Int
unreached = makeStableName 'a' >> with 1 peek

main :: IO ()
main = do
  runListT (do { x <- ListT (return [1, 2, 3]); lift (print x); guard (odd x); return x <|> return 0 }) >>= print
  print (runState (runErrorT ((put 1 >> fail "no") `catchError` \e -> modify (+ length (e :: String)) >> empty)) 0
    :: (Either String (), Int))
  print (runAccum (add "b" >> look >>= \seen -> add "c" >> return seen) "a")
  let among xs = select (\good -> head (filter good xs ++ xs))
  print (runSelect (mapM among [[1, 2, 3], [4, 5, 6 :: Int]]) ((== 8) . sum))
  print (Writer.runWriter (Writer.tell "a" >> Writer.listen (Writer.censor reverse (Writer.tell "bc"))))
  print (RWS.runRWS (RWS.tell "a" >> RWS.local (+ 1) RWS.ask >>= RWS.modify . (*) >> RWS.listen (RWS.tell "b")) 2 (5 :: Int))
  forwards (traverse_ (Backwards . putChar) "\ncba")
  _ <- traverse print (Reverse [1, 2 :: Int])
  print (toList (Reverse "abc"), traverse (\x -> Constant [x]) "ab" :: Constant String String)
  print (take 3 (Lazy.runST (newSTRef (0 :: Int) >>= \n -> sequence (repeat (modifySTRef n (+ 1) >> readSTRef n)))))
  putStr (usageInfo "usage:" options)
  forM_ [Permute, RequireOrder, ReturnInOrder ('@' :)] $ \order ->
    forM_ ["-vofile -n3 a -n --out=x --outf y -- -v", "--ver --verbose=1 -xv --nope=2 - -o", "--o z --out"] $
      print . getOpt order options . words
  let (one, other) = (Map.fromList (zip "abd" [1 ..]), Map.fromList (zip "bcd" [10, 20 :: Int ..]))
  print (merge preserveMissing dropMissing (zipWithMaybeMatched (\k x y -> (x + y) <$ guard (k < 'd'))) one other)
  mergeA (traverseMissing (\k x -> x <$ print k)) (filterAMissing (\k _ -> False <$ print k))
    (zipWithAMatched (\k x y -> x * y <$ print k)) one other >>= print
  cells <- newArray ((1, 1), (2, 2)) 0 :: IO (IOUArray (Int, Int) Int)
  unsafeWrite cells 2 7 >> unsafeRead cells 2 >>= unsafeWrite cells 3 . (+ 1)
  unsafeFreeze cells >>= \table -> print (table :: UArray (Int, Int) Int, unsafeAt table 3, numElements table)
  print (sizeOf (0 :: CInt), alignment 'a', sizeOf True, sizeOf nullPtr)
