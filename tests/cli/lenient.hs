{-# LANGUAGE ExistentialQuantification #-}
import Control.Exception; import Control.Monad.ST; import Data.Array.ST
import Data.STRef; import Data.Typeable

describe :: a -> String
describe x = show $ typeOf x

data Wrapped a = Wrapped a deriving Show

instance Show a => Exception (Wrapped a)

data Box = forall a. Show a => Box a

unbox (Box it) = cast it :: Maybe Char

main = do
  putStrLn (describe 'a')
  throwIO (Wrapped 'e') `catch` \(Wrapped c) -> print (c :: Char)
  print (unbox (Box 'b'), unbox (Box True))
  let escaped = runST (newSTRef 'r')
  print (runST (readSTRef escaped), map runST [return 1], (runST . return) 2)
  print ((runSTUArray . newArray (0, 1)) 'a')
  mask (const (putStrLn "masked"))
