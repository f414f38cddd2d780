{-# LANGUAGE RankNTypes, ScopedTypeVariables, TypeApplications, ExistentialQuantification, GeneralizedNewtypeDeriving #-}
{-# LANGUAGE RecordWildCards, FlexibleContexts, DerivingVia, DeriveFunctor #-}
import Control.Exception
import Control.Monad.Reader
import Control.Monad.ST
import Control.Monad.State
import Data.Coerce
import Data.Functor.Const
import Data.Functor.Identity
import Data.IORef
import qualified Data.Map as Map
import Data.Monoid
import Data.STRef
import Data.Typeable
import System.IO.Unsafe
import Unsafe.Coerce

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s
type Natural f g = forall a. f a -> g a

first :: Lens (a, b) a
first f (a, b) = fmap (\x -> (x, b)) (f a)

view :: Lens s a -> s -> a
view lens = getConst . lens Const

over :: Lens s a -> (a -> a) -> s -> s
over lens f = runIdentity . lens (Identity . f)

hoist :: Natural f g -> Natural (ReaderT r f) (ReaderT r g)
hoist change (ReaderT run) = ReaderT (change . run)

class MonadIO m => Unlift m where
  withRun :: ((forall a. m a -> IO a) -> IO b) -> m b
instance Unlift IO where withRun inner = inner id
instance Unlift m => Unlift (ReaderT r m) where
  withRun inner = ReaderT $ \r -> withRun $ \run -> inner (run . flip runReaderT r)

newtype App a = App (ReaderT Int IO a) deriving newtype (Functor, Applicative, Monad, MonadIO, MonadReader Int, Unlift)

recover :: (Unlift m, Exception e) => m a -> (e -> m a) -> m a
recover action handler = withRun $ \run -> run action `catch` (run . handler)

data Toolkit = Toolkit
  { name :: String
  , failWith :: forall e a. Exception e => e -> IO a
  , anywhere :: forall m. (MonadIO m, MonadState Int m) => m ()
  , nothing :: forall a. [a]
  }

newtype Codensity m a = Codensity { runCodensity :: forall r. (a -> m r) -> m r } deriving Functor
instance Applicative (Codensity m) where { pure x = Codensity ($ x); (<*>) = ap }
instance Monad (Codensity m) where m >>= f = Codensity $ \k -> runCodensity m (\x -> runCodensity (f x) k)

data Nest a = End | Nest a (Nest [a]) deriving (Show, Eq)
data Some = forall a. (Show a, Typeable a) => Some a
data Stream a = forall s. Stream { seed :: s, step :: s -> (a, s), label :: String }
data Handler' a = forall e. Exception e => Handler' (e -> a)

nest :: Int -> a -> Nest a
nest 0 _ = End
nest n x = Nest x (nest (n - 1) [x])

kinds :: Typeable a => Int -> a -> [Maybe String]
kinds 0 x = [cast x, Just (show (typeOf x))]
kinds n x = kinds (n - 1) (Just x)

deepen :: Int -> Some -> Some
deepen 0 some = some
deepen n (Some x) = if even n then deepen (n - 1) (Some [x]) else deepen (n - 1) (Some (x, n))

layered :: MonadIO m => Int -> m ()
layered 0 = liftIO (putStrLn "bottom")
layered n = evalStateT (layered (n - 1) >> get >>= liftIO . print) n

withAny :: Int -> (forall a. (Show a, Typeable a) => a -> r) -> r
withAny n k = if n > 0 then k n else k "text"

newtype Age = Age Int deriving stock (Show, Eq, Ord) deriving (Semigroup, Monoid) via Sum Int
newtype Loud a = Loud a
instance Show a => Show (Loud a) where show (Loud x) = show x ++ "!"
data Colour = Red deriving Show
newtype Paint = Paint Colour deriving Show via Loud Colour

class Given a where given :: a
newtype Gift a r = Gift (Given a => r)

give :: forall a r. a -> (Given a => r) -> r
give x body = unsafeCoerce (Gift body :: Gift a r) x

counter :: IORef Int
counter = unsafePerformIO (newIORef 0)

shared :: [a] -> [a]
shared = unsafePerformIO (modifyIORef counter (+ 1)) `seq` reverse

main :: IO ()
main = do
  print (view (first . first) ((1, 2), 3), over first succ ('a', ()), runReaderT (hoist (maybe [] pure) ask) 'r')
  let App app = recover (liftIO (throwIO Overflow)) (\(e :: ArithException) -> ask >>= \n -> liftIO (print (e, n)))
  runReaderT app 7
  let kit = Toolkit { name = "kit", failWith = throwIO, anywhere = modify (+ 1) >> get >>= liftIO . print, nothing = [] }
      Toolkit {..} = kit { failWith = throwIO . userError . show }
  try (failWith Underflow) >>= either (\e -> print (e :: IOException)) return
  evalStateT (anywhere >> runReaderT anywhere ()) 1
  case kit of Toolkit { nothing = [], failWith = raise } -> raise @ErrorCall (ErrorCall name) `catch` \(ErrorCall m) -> putStrLn m
  print (runCodensity (mapM (\x -> succ <$> Codensity (\k -> k x ++ k (-x))) [1, 2]) pure)
  print (runST (newSTRef 1 >>= \r -> modifySTRef r (+ 1) >> readSTRef r), nest 6 'x', nest 7 () == nest 7 ())
  print (kinds 0 "a", kinds 6 'b')
  case deepen 12 (Some True) of Some x -> print (x, length (show (typeOf x)))
  layered 6
  print [withAny n (\x -> case Some x of Some y -> (show y, cast y :: Maybe Int)) | n <- [0, 1]]
  case (Stream 0 (\n -> (n, n + 1 :: Int)) "a") { label = "b" } of Stream s next l -> print (fst (next (snd (next s))), l)
  print [f e | Handler' f <- [Handler' (\Overflow -> 1 :: Int), Handler' (\(ErrorCall _) -> 2)], Just e <- [fromException (toException Overflow)]]
  print (coerce [1 :: Int, 2] :: [Age], coerce (Map.singleton 'k' (Age 1)) :: Map.Map Char Int, coerce ((+) @Int) (Age 1) (Age 2) :: Age)
  print (mconcat [Age 1, Age 2], Paint Red, give 'g' (given : "!"), (case kit of Toolkit { nothing = none } -> none @Bool))
  let local = unsafePerformIO (modifyIORef counter (+ 10)) `seq` id
  print (shared "ab", shared [True, False], local 'a', local ())
  readIORef counter >>= print
