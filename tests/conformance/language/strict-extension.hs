{-# LANGUAGE Strict, ViewPatterns, PatternSynonyms, LambdaCase, RecursiveDo #-}
import Control.Exception

data Both = Both Int ~Int
newtype Wrap = Wrap Int
data Record = Record {field :: Int}

top :: Int
top = undefined

pattern Anything <- _

probe :: String -> (() -> a) -> IO ()
probe name run = (evaluate (run ()) >> putStrLn (name ++ " lazy")) `catch` \(ErrorCall _) -> putStrLn (name ++ " strict")

main :: IO ()
main = do
  probe "argument" $ \_ -> (\_ -> ()) top
  probe "tilde argument" $ \_ -> (\ ~_ -> ()) top
  probe "tilde pair" $ \_ -> (\ ~(_, _) -> ()) undefined
  probe "two tildes" $ \_ -> (\ ~(~(_, _)) -> ()) undefined
  probe "nested" $ \_ -> case (top, top) of (_, _x) -> ()
  probe "case" $ \_ -> case top of _ -> ()
  probe "lambda case" $ \_ -> (\case _x -> ()) top
  probe "newtype" $ \_ -> case undefined of Wrap _ -> ()
  probe "view" $ \_ -> case top of (const () -> ()) -> ()
  probe "synonym" $ \_ -> case Just top of Just Anything -> ()
  probe "let" $ \_ -> let _x = top in ()
  probe "let wildcard" $ \_ -> let _ = top in ()
  probe "let tilde" $ \_ -> let ~_x = top in ()
  probe "let pair" $ \_ -> let (_a, _b) = undefined in ()
  probe "let components" $ \_ -> let (_a, _b) = (top, top) in ()
  probe "let tilde pair" $ \_ -> let ~(_a, _b) = undefined in ()
  probe "let refutable" $ \_ -> let Just _a = Just top in ()
  probe "let function" $ \_ -> let _f _ = top in ()
  probe "let polymorphic" $ \_ -> let _x = undefined in ()
  probe "let overloaded" $ \_ -> let { _x :: Num a => a; _x = undefined } in ()
  probe "where" $ \_ -> let f () = () where _x = top in f ()
  probe "bind" $ \_ -> do { _x <- Just top; Just () }
  probe "statement" $ \_ -> do { Just top; Just () }
  probe "generator" $ \_ -> length [() | _x <- [top]]
  probe "guard" $ \_ -> case () of _ | _x <- top -> ()
  probe "section" $ \_ -> (`const` top) ()
  probe "field" $ \_ -> Both top 1
  probe "tilde field" $ \_ -> Both 1 top
  probe "update" $ \_ -> (Record 1) {field = top}
  probe "rec" $ \_ -> do { rec { xs <- Just (1 : map negate xs) }; Just (take 2 (xs :: [Int])) }
  let nothing = []
  print (1 : nothing, 'a' : nothing)
