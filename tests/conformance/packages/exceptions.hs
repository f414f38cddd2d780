{-# LANGUAGE ScopedTypeVariables #-}
-- The packages exceptions, safe-exceptions and unliftio-core, through each kind of layer.
import Control.Concurrent
import Control.Exception (ArithException (..), AsyncException (..), getMaskingState)
import qualified Control.Exception as Base
import qualified Control.Exception.Safe as Safe
import Control.Monad.Catch
import Control.Monad.Catch.Pure (runCatchT)
import Control.Monad.Except
import Control.Monad.IO.Unlift
import Control.Monad.RWS
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Trans.Maybe
import Control.Monad.Writer

say :: MonadIO m => String -> m ()
say text = liftIO (getMaskingState >>= \masking -> putStrLn (text ++ " " ++ show masking))

watched :: (MonadIO m, MonadMask m) => (String -> m ()) -> m Int -> m (Either ArithException (Int, Char))
watched note body = try $ generalBracket (note "open" >> say "open")
  (\_ exit -> 'r' <$ (note "close" >> say (show exit))) (\_ -> note "use" >> say "use" >> body)

main :: IO ()
main = do
  let silent _ = return ()
  forM_ [return 1, throwM Overflow] $ \body -> do
    runStateT (watched (modify . flip (++)) (lift body)) "" >>= print
    runWriterT (watched tell (lift body)) >>= print
    runRWST (watched (\s -> tell s >> modify (+ 1)) (lift body)) () (0 :: Int) >>= print
  runExceptT (watched silent (throwError "left")) >>= print
  runExceptT (throwError "body" `finally` throwError "release" :: ExceptT String IO ()) >>= print
  runMaybeT (mzero `onException` say "no" `onError` say "aborted" :: MaybeT IO ()) >>= print
  runReaderT (uninterruptibleMask (\restore -> say "in" >> restore (say "out") >> restore ask)) 'e' >>= print
  print (throwM Overflow :: Maybe (), throwM Overflow `catch` \(e :: ArithException) -> Right e :: Either SomeException ArithException)
  print (runState (runCatchT (bracket (put 1) (\_ -> modify (+ 1)) (\_ -> fail "pure") `mplus` throwM Overflow)) 0
    :: (Either SomeException (), Int))
  throwM Underflow `catches` [Handler (\(_ :: IOError) -> say "io"), Handler (\(e :: ArithException) -> print e)]

  Safe.tryAny (Safe.throwIO ThreadKilled :: IO ()) >>= print
  Base.try (Safe.tryAny (Base.throwIO ThreadKilled)) >>= \(r :: Either AsyncException (Either SomeException ())) -> print r
  Safe.tryAnyDeep (return [1, Safe.impureThrow Overflow :: Int]) >>= print
  Safe.tryAny (Safe.bracket (say "open") (\_ -> say "close" >> Safe.throwIO Underflow) (\_ -> Safe.throwIO Overflow) :: IO ()) >>= print
  Safe.tryAny (Safe.withException (Safe.throwIO Overflow :: IO ()) (\(e :: ArithException) -> say (show e))) >>= print
  Safe.tryAny (Safe.throwString "plain" :: IO ()) >>= putStr . either (unlines . take 3 . lines . show) show
  Base.try (Base.throwIO ThreadKilled `Safe.catches` [Safe.Handler (\(_ :: SomeException) -> say "caught")])
    >>= \(r :: Either AsyncException ()) -> print r
  ended <- newEmptyMVar
  worker <- mask_ (forkIO (Safe.tryAsync (Safe.tryAny (threadDelay 100000000)) >>= putMVar ended))
  Safe.throwTo worker Overflow
  takeMVar ended >>= putStrLn . either (\(e :: SomeException) -> show (e, Safe.isAsyncException e)) show

  flip runReaderT "shared" $ do
    UnliftIO run <- askUnliftIO
    liftIO (run (asks length) >>= print >> run ask >>= putStrLn)
    withRunInIO (\inIO -> Base.bracket_ (inIO (ask >>= say)) (inIO (asks reverse) >>= say) (return ()))
    toIO (asks head) >>= liftIO >>= say . pure
