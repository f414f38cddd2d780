module Control.Concurrent.QSem (QSem, newQSem, waitQSem, signalQSem) where

import Chf.Base
import Chf.Handling
import Chf.Supply
import Control.Concurrent.MVar

newtype QSem = QSem (MVar Supply)

newQSem :: Int -> IO QSem
newQSem quantity = fmap QSem (newSupply "newQSem" quantity)

-- Unlike `waitQSemN`, this can be interrupted while another thread is using the semaphore, even if a unit is free.
waitQSem :: QSem -> IO ()
waitQSem (QSem supply) = mask_ (acquire (takeMVar supply) supply 1)

signalQSem :: QSem -> IO ()
signalQSem (QSem supply) = release supply 1
