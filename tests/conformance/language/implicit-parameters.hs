{-# LANGUAGE ImplicitParams, RankNTypes, ConstraintKinds, ExistentialQuantification #-}
import Control.Exception
import GHC.Stack

type Verbose = (?level :: Int, ?name :: String)

say :: Verbose => String -> String
say text = ?name ++ replicate ?level '!' ++ text

louder :: (?level :: Int) => ((?level :: Int) => a) -> a
louder x = let ?level = ?level + 1 in x

inferred n = n + ?offset

data Failure = HasCallStack => Failure
instance Show Failure where show Failure = prettyCallStack callStack

inner, outer, frozen :: HasCallStack => Int -> Int
inner n = if n > 0 then error "positive" else length (getCallStack callStack)
outer n = inner n
frozen n = withFrozenCallStack (outer n)

class Logger a where logged :: HasCallStack => a -> [String]
instance Logger () where logged _ = map fst (getCallStack callStack)

main :: HasCallStack => IO ()
main = do
  let ?level = 1
      ?name = "n"
  putStrLn (say "a" ++ louder (louder (say "b")))
  let dynamic () = ?level
      fixed = ?level
  let ?level = 5 in print (dynamic (), fixed)
  let ?offset = 2 in print (inferred 1 :: Int)
  print (take 1 (logged ()), take 2 (lines (show Failure)))
  try (evaluate (outer 1)) >>= either (\e -> mapM_ putStrLn (take 5 (lines (show (e :: ErrorCall))))) print
  try (evaluate (frozen 1)) >>= either (\e -> mapM_ putStrLn (take 3 (lines (show (e :: ErrorCall))))) print
