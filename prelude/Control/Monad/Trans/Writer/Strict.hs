{-# LANGUAGE CPP #-}
module Control.Monad.Trans.Writer.Strict
  ( WriterT (..), Writer, writer, runWriter, execWriter, execWriterT, mapWriter, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Chf.Alternative
import Chf.Applied
import Chf.Base
import Chf.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Data.Functor.Identity

#define MATCH
#include "library/Writer.h"
