module Test.Hspec.Core.Hooks
  ( before, before_, beforeWith, beforeAll, beforeAll_, beforeAllWith, after, after_, afterAll, afterAll_, around, around_
  , aroundWith, aroundAll, aroundAll_, aroundAllWith, mapSubject, ignoreSubject
  ) where

import Chf.Test.Example (ActionWith)
import Chf.Test.Search
import Chf.Test.Spec
import Control.Concurrent (forkIO)
import Control.Concurrent.MVar
import Control.Exception
import Control.Monad
import Prelude

aroundWith :: (ActionWith a -> ActionWith b) -> SpecWith a -> SpecWith b
aroundWith hook = mapItems $ \(Item kind place isChosen action) ->
  Item kind place isChosen (\params outer -> action params (outer . hook))

-- Under `chf test` a case is alone, so what goes round all goes round it.
aroundAllWith :: (ActionWith a -> ActionWith b) -> SpecWith a -> SpecWith b
aroundAllWith hook spec = ifTesting (aroundWith hook spec) (shared hook spec)

-- The first case starts the hook in a thread, which waits in the middle until the last has ended.
shared :: (ActionWith a -> ActionWith b) -> SpecWith a -> SpecWith b
shared hook spec = SpecM $ do
  [unstarted, released] <- replicateM 2 newEmptyMVar
  (subject, ended) <- liftM2 (,) newEmptyMVar newEmptyMVar
  putMVar unstarted ()
  let hold outer = do
        result <- try (hook (\inner -> putMVar subject (Right inner) >> takeMVar released) outer)
        _ <- tryPutMVar subject (Left (either id (\() -> toException (ErrorCall "a hook did not run its action" "")) result))
        putMVar ended result
      enter action outer = do
        tryTakeMVar unstarted >>= mapM_ (\() -> forkIO (hold outer))
        readMVar subject >>= either throwIO action
      close = tryReadMVar subject >>= mapM_ (mapM_ (\_ -> putMVar released () >> takeMVar ended >>= either throwIO return))
      SpecM build = aroundWith enter spec
  fmap (fmap (\parts -> [Closing close parts])) build

around, aroundAll :: (ActionWith a -> IO ()) -> SpecWith a -> Spec
around hook = aroundWith (\action () -> hook action)
aroundAll hook = aroundAllWith (\action () -> hook action)

around_, aroundAll_ :: (IO () -> IO ()) -> SpecWith a -> SpecWith a
around_ hook = aroundWith (hook .)
aroundAll_ hook = aroundAllWith (hook .)

before, beforeAll :: IO a -> SpecWith a -> Spec
before setUp = around (setUp >>=)
beforeAll setUp = aroundAll (setUp >>=)

before_, beforeAll_, after_, afterAll_ :: IO () -> SpecWith a -> SpecWith a
before_ setUp = around_ (setUp >>)
beforeAll_ setUp = aroundAll_ (setUp >>)
after_ tearDown = after (const tearDown)
afterAll_ tearDown = afterAll (const tearDown)

beforeWith, beforeAllWith :: (b -> IO a) -> SpecWith a -> SpecWith b
beforeWith setUp = aroundWith (setUp >=>)
beforeAllWith setUp = aroundAllWith (setUp >=>)

after, afterAll :: ActionWith a -> SpecWith a -> SpecWith a
after tearDown = aroundWith (\action subject -> action subject `finally` tearDown subject)
afterAll tearDown = aroundAllWith (\action subject -> action subject `finally` tearDown subject)

mapSubject :: (b -> a) -> SpecWith a -> SpecWith b
mapSubject change = aroundWith (. change)

ignoreSubject :: SpecWith () -> SpecWith a
ignoreSubject = mapSubject (const ())
