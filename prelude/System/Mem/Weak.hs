module System.Mem.Weak (Weak, mkWeak, deRefWeak, finalize, mkWeakPtr, addFinalizer, mkWeakPair) where

import Chf.Base
import Chf.Weak

mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeak = newWeak

deRefWeak :: Weak v -> IO (Maybe v)
deRefWeak (Weak pointer) = primReadWeak pointer

finalize :: Weak v -> IO ()
finalize (Weak pointer) = primKillWeak pointer >>= maybe (return ()) fst

mkWeakPtr :: k -> Maybe (IO ()) -> IO (Weak k)
mkWeakPtr key = mkWeak key key

addFinalizer :: key -> IO () -> IO ()
addFinalizer key finaliser = mkWeakPtr key (Just finaliser) >> return ()

mkWeakPair :: k -> v -> Maybe (IO ()) -> IO (Weak (k, v))
mkWeakPair key value = mkWeak key (key, value)
