-- The call stacks that the compiler passes to the user's functions with `HasCallStack`.

data CallStack = EmptyCallStack | PushCallStack String SrcLoc CallStack | FreezeCallStack CallStack

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  } deriving (Eq, Show)

callStack :: HasCallStack => CallStack

-- `withFrames callStack`, which costs nothing where no stack is passed.
outerFrames :: HasCallStack => String -> String

-- A place that is on the stack already is not added again, so that a loop has finitely many states.
enterCall :: String -> SrcLoc -> CallStack -> CallStack
enterCall name place stack = go stack
  where
    go EmptyCallStack = PushCallStack name place stack
    go (FreezeCallStack _) = stack
    go (PushCallStack _ other rest)
      | srcLocStartLine place == srcLocStartLine other && place == other = stack
      | otherwise = go rest

-- The lines for a stack, after the given one for the innermost call.
withFrames :: CallStack -> String -> String
withFrames EmptyCallStack innermost = innermost
withFrames (FreezeCallStack stack) _ = withFrames stack ""
withFrames (PushCallStack name place rest) innermost =
  innermost ++ withFrames rest ("\n  " ++ name ++ ", called at " ++ prettySrcLoc place)

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  file ++ ':' : shows line (':' : shows column (" in " ++ package ++ ':' : home))
