module Greeting.Quiet where

#ifdef LOUD
#error this module is only for the other setting of the flag
#endif
