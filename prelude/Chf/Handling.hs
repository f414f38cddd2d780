-- Handling and masking, apart from Control.Exception's types so that MVar need not load them.
module Chf.Handling
  ( catch, try, evaluate, onException, mask, mask_, uninterruptibleMask, uninterruptibleMask_
  , bracket, bracket_, bracketOnError, finally
  ) where

import Chf.Base

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = primCatch action $ \e -> case fromException e of
  Just caught -> handler caught
  Nothing -> primRaiseIO e

try :: Exception e => IO a -> IO (Either e a)
try action = catch (action >>= \x -> return (Right x)) (\e -> return (Left e))

-- The value is forced when the action runs, not when the action is evaluated.
evaluate :: a -> IO a
evaluate x = primBind (primReturn ()) (\_ -> x `seq` primReturn x)

onException :: IO a -> IO b -> IO a
onException action cleanUp = primCatch action (\e -> cleanUp >> primRaiseIO (e :: SomeException))

mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask body = primGetMask >>= \state -> primWithMask (maskedFrom state) (body (primWithMask state))

mask_ :: IO a -> IO a
mask_ action = primGetMask >>= \state -> primWithMask (maskedFrom state) action

maskedFrom :: Int -> Int
maskedFrom state = if primIntEqual state 2 then 2 else 1

uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
uninterruptibleMask body = primGetMask >>= \state -> primWithMask 2 (body (primWithMask state))

uninterruptibleMask_ :: IO a -> IO a
uninterruptibleMask_ action = primWithMask 2 action

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = mask $ \restore -> do
  resource <- acquire
  result <- restore (use resource) `onException` release resource
  _ <- release resource
  return result

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ acquire release use = bracket acquire (\_ -> release) (\_ -> use)

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use = mask $ \restore -> do
  resource <- acquire
  restore (use resource) `onException` release resource

finally :: IO a -> IO b -> IO a
finally action cleanUp = mask $ \restore -> do
  result <- restore action `onException` cleanUp
  _ <- cleanUp
  return result
