{-# LANGUAGE ImplicitParams #-}
module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack
  , popCallStack, pushCallStack, prettyCallStack, prettySrcLoc, withFrozenCallStack, currentCallStack, whoCreated
  , errorWithStackTrace
  ) where

import Chf.Base

instance Show CallStack where
  showsPrec _ stack = shows (getCallStack stack)

emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

freezeCallStack :: CallStack -> CallStack
freezeCallStack = FreezeCallStack

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = foldr (uncurry PushCallStack) EmptyCallStack

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack name place rest) = (name, place) : getCallStack rest
getCallStack (FreezeCallStack stack) = getCallStack stack

popCallStack :: CallStack -> CallStack
popCallStack (PushCallStack _ _ rest) = rest
popCallStack stack = stack

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack _ stack@(FreezeCallStack _) = stack
pushCallStack (name, place) stack = PushCallStack name place stack

prettyCallStack :: CallStack -> String
prettyCallStack stack = case withFrames stack "" of
  [] -> []
  frames -> "CallStack (from HasCallStack):" ++ frames

withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack x = let ?callStack = FreezeCallStack callStack in x

-- These three use the stacks of a profiled program, and chf does not profile.
currentCallStack :: IO [String]
currentCallStack = return []

whoCreated :: a -> IO [String]
whoCreated _ = return []

errorWithStackTrace :: HasCallStack => String -> a
errorWithStackTrace message = errorWithoutStackTrace message
