{-# LANGUAGE GADTs, RankNTypes #-}
data T a where { I :: Int -> T Int; P :: Show b => T a -> b -> T (a, b) }
newtype R = R (forall a. Show a => T a -> String)
run :: T a -> a
run (I n) = n
run (P t x) = (run t, x)
grow :: Show a => Int -> T a -> R -> String
grow n t r@(R f) = if n == 0 then f t else grow (n - 1) (P t n) r
main = putStrLn (grow 5 (I 1) (R (show . run)))
