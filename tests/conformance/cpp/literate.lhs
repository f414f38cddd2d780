Directives stand among the prose.

> {-# LANGUAGE CPP #-}

#define GREETING "hello"
#ifndef GREETING

> main = putStrLn "wrong"

#else

> main = putStrLn GREETING

#endif
