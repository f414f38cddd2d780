module Greeting.Plain where

greeting :: String
#ifdef LOUD
greeting = "HELLO " ++ VERSION_greeting
#endif
