-- Semaphores from which any quantity can be taken. Waiters are served in order, but a newcomer that can be
-- served at once does not queue.
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Chf.Base
import Chf.Handling
import Chf.Supply
import Control.Concurrent.MVar

newtype QSemN = QSemN (MVar Supply)

newQSemN :: Int -> IO QSemN
newQSemN quantity = fmap QSemN (newSupply "newQSemN" quantity)

-- Only the wait for the quantity can be interrupted. A waiter that gives up wakes nobody behind it.
waitQSemN :: QSemN -> Int -> IO ()
waitQSemN (QSemN supply) !wanted = mask_ (acquire (uninterruptibleMask_ (takeMVar supply)) supply wanted)

signalQSemN :: QSemN -> Int -> IO ()
signalQSemN (QSemN supply) !quantity = release supply quantity
