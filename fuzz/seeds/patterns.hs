{-# LANGUAGE PatternSynonyms, ViewPatterns, Strict, RecursiveDo, ParallelListComp, ImplicitParams #-}
pattern P x <- (reverse -> x : _) where P x = [x]
f ~(P x) = x + ?y
main = mdo { a <- return (1 : b); b <- return [2]; let { ?y = 1 }; print [f (P x) + y | x <- a | y <- b] }
