module Foreign.C.Error
  ( Errno (..), e2BIG, eACCES, eADDRINUSE, eADDRNOTAVAIL, eADV, eAFNOSUPPORT, eAGAIN, eALREADY, eBADF, eBADMSG
  , eBADRPC, eBUSY, eCHILD, eCOMM, eCONNABORTED, eCONNREFUSED, eCONNRESET, eDEADLK, eDESTADDRREQ, eDIRTY, eDOM
  , eDQUOT, eEXIST, eFAULT, eFBIG, eFTYPE, eHOSTDOWN, eHOSTUNREACH, eIDRM, eILSEQ, eINPROGRESS, eINTR, eINVAL, eIO
  , eISCONN, eISDIR, eLOOP, eMFILE, eMLINK, eMSGSIZE, eMULTIHOP, eNAMETOOLONG, eNETDOWN, eNETRESET, eNETUNREACH
  , eNFILE, eNOBUFS, eNODATA, eNODEV, eNOENT, eNOEXEC, eNOLCK, eNOLINK, eNOMEM, eNOMSG, eNONET, eNOPROTOOPT, eNOSPC
  , eNOSR, eNOSTR, eNOSYS, eNOTBLK, eNOTCONN, eNOTDIR, eNOTEMPTY, eNOTSOCK, eNOTSUP, eNOTTY, eNXIO, eOK, eOPNOTSUPP
  , ePERM, ePFNOSUPPORT, ePIPE, ePROCLIM, ePROCUNAVAIL, ePROGMISMATCH, ePROGUNAVAIL, ePROTO, ePROTONOSUPPORT
  , ePROTOTYPE, eRANGE, eREMCHG, eREMOTE, eROFS, eRPCMISMATCH, eRREMOTE, eSHUTDOWN, eSOCKTNOSUPPORT, eSPIPE, eSRCH
  , eSRMNT, eSTALE, eTIME, eTIMEDOUT, eTOOMANYREFS, eTXTBSY, eUSERS, eWOULDBLOCK, eXDEV, errnoToIOError, getErrno
  , isValidErrno, resetErrno, throwErrno, throwErrnoIf, throwErrnoIfMinus1, throwErrnoIfMinus1Retry
  , throwErrnoIfMinus1RetryMayBlock, throwErrnoIfMinus1RetryMayBlock_, throwErrnoIfMinus1Retry_
  , throwErrnoIfMinus1_, throwErrnoIfNull, throwErrnoIfNullRetry, throwErrnoIfNullRetryMayBlock, throwErrnoIfRetry
  , throwErrnoIfRetryMayBlock, throwErrnoIfRetryMayBlock_, throwErrnoIfRetry_, throwErrnoIf_, throwErrnoPath
  , throwErrnoPathIf, throwErrnoPathIfMinus1, throwErrnoPathIfMinus1_, throwErrnoPathIfNull, throwErrnoPathIf_
  ) where

import Chf.Base
import Chf.Lacking
import Foreign.C.Types
import Foreign.Ptr

newtype Errno = Errno CInt deriving (Eq)

e2BIG, eACCES, eADDRINUSE, eADDRNOTAVAIL, eADV, eAFNOSUPPORT, eAGAIN, eALREADY, eBADF, eBADMSG, eBADRPC :: Errno
e2BIG = errorNumbers
eACCES = errorNumbers
eADDRINUSE = errorNumbers
eADDRNOTAVAIL = errorNumbers
eADV = errorNumbers
eAFNOSUPPORT = errorNumbers
eAGAIN = errorNumbers
eALREADY = errorNumbers
eBADF = errorNumbers
eBADMSG = errorNumbers
eBADRPC = errorNumbers

eBUSY, eCHILD, eCOMM, eCONNABORTED, eCONNREFUSED, eCONNRESET, eDEADLK, eDESTADDRREQ, eDIRTY, eDOM :: Errno
eBUSY = errorNumbers
eCHILD = errorNumbers
eCOMM = errorNumbers
eCONNABORTED = errorNumbers
eCONNREFUSED = errorNumbers
eCONNRESET = errorNumbers
eDEADLK = errorNumbers
eDESTADDRREQ = errorNumbers
eDIRTY = errorNumbers
eDOM = errorNumbers

eDQUOT, eEXIST, eFAULT, eFBIG, eFTYPE, eHOSTDOWN, eHOSTUNREACH, eIDRM, eILSEQ, eINPROGRESS, eINTR :: Errno
eDQUOT = errorNumbers
eEXIST = errorNumbers
eFAULT = errorNumbers
eFBIG = errorNumbers
eFTYPE = errorNumbers
eHOSTDOWN = errorNumbers
eHOSTUNREACH = errorNumbers
eIDRM = errorNumbers
eILSEQ = errorNumbers
eINPROGRESS = errorNumbers
eINTR = errorNumbers

eINVAL, eIO, eISCONN, eISDIR, eLOOP, eMFILE, eMLINK, eMSGSIZE, eMULTIHOP, eNAMETOOLONG, eNETDOWN :: Errno
eINVAL = errorNumbers
eIO = errorNumbers
eISCONN = errorNumbers
eISDIR = errorNumbers
eLOOP = errorNumbers
eMFILE = errorNumbers
eMLINK = errorNumbers
eMSGSIZE = errorNumbers
eMULTIHOP = errorNumbers
eNAMETOOLONG = errorNumbers
eNETDOWN = errorNumbers

eNETRESET, eNETUNREACH, eNFILE, eNOBUFS, eNODATA, eNODEV, eNOENT, eNOEXEC, eNOLCK, eNOLINK, eNOMEM :: Errno
eNETRESET = errorNumbers
eNETUNREACH = errorNumbers
eNFILE = errorNumbers
eNOBUFS = errorNumbers
eNODATA = errorNumbers
eNODEV = errorNumbers
eNOENT = errorNumbers
eNOEXEC = errorNumbers
eNOLCK = errorNumbers
eNOLINK = errorNumbers
eNOMEM = errorNumbers

eNOMSG, eNONET, eNOPROTOOPT, eNOSPC, eNOSR, eNOSTR, eNOSYS, eNOTBLK, eNOTCONN, eNOTDIR, eNOTEMPTY :: Errno
eNOMSG = errorNumbers
eNONET = errorNumbers
eNOPROTOOPT = errorNumbers
eNOSPC = errorNumbers
eNOSR = errorNumbers
eNOSTR = errorNumbers
eNOSYS = errorNumbers
eNOTBLK = errorNumbers
eNOTCONN = errorNumbers
eNOTDIR = errorNumbers
eNOTEMPTY = errorNumbers

eNOTSOCK, eNOTSUP, eNOTTY, eNXIO, eOK, eOPNOTSUPP, ePERM, ePFNOSUPPORT, ePIPE, ePROCLIM, ePROCUNAVAIL :: Errno
eNOTSOCK = errorNumbers
eNOTSUP = errorNumbers
eNOTTY = errorNumbers
eNXIO = errorNumbers
eOK = errorNumbers
eOPNOTSUPP = errorNumbers
ePERM = errorNumbers
ePFNOSUPPORT = errorNumbers
ePIPE = errorNumbers
ePROCLIM = errorNumbers
ePROCUNAVAIL = errorNumbers

ePROGMISMATCH, ePROGUNAVAIL, ePROTO, ePROTONOSUPPORT, ePROTOTYPE, eRANGE, eREMCHG, eREMOTE, eROFS :: Errno
ePROGMISMATCH = errorNumbers
ePROGUNAVAIL = errorNumbers
ePROTO = errorNumbers
ePROTONOSUPPORT = errorNumbers
ePROTOTYPE = errorNumbers
eRANGE = errorNumbers
eREMCHG = errorNumbers
eREMOTE = errorNumbers
eROFS = errorNumbers

eRPCMISMATCH, eRREMOTE, eSHUTDOWN, eSOCKTNOSUPPORT, eSPIPE, eSRCH, eSRMNT, eSTALE, eTIME, eTIMEDOUT :: Errno
eRPCMISMATCH = errorNumbers
eRREMOTE = errorNumbers
eSHUTDOWN = errorNumbers
eSOCKTNOSUPPORT = errorNumbers
eSPIPE = errorNumbers
eSRCH = errorNumbers
eSRMNT = errorNumbers
eSTALE = errorNumbers
eTIME = errorNumbers
eTIMEDOUT = errorNumbers

eTOOMANYREFS, eTXTBSY, eUSERS, eWOULDBLOCK, eXDEV :: Errno
eTOOMANYREFS = errorNumbers
eTXTBSY = errorNumbers
eUSERS = errorNumbers
eWOULDBLOCK = errorNumbers
eXDEV = errorNumbers

errnoToIOError :: String -> Errno -> Maybe Handle -> Maybe String -> IOError
errnoToIOError = errorNumbers

getErrno :: IO Errno
getErrno = errorNumbers

isValidErrno :: Errno -> Bool
isValidErrno = errorNumbers

resetErrno :: IO ()
resetErrno = errorNumbers

throwErrno :: String -> IO a
throwErrno = errorNumbers

throwErrnoIf, throwErrnoIfRetry :: (a -> Bool) -> String -> IO a -> IO a
throwErrnoIf = errorNumbers
throwErrnoIfRetry = errorNumbers

throwErrnoIfMinus1, throwErrnoIfMinus1Retry :: (Eq a, Num a) => String -> IO a -> IO a
throwErrnoIfMinus1 = errorNumbers
throwErrnoIfMinus1Retry = errorNumbers

throwErrnoIfMinus1RetryMayBlock :: (Eq a, Num a) => String -> IO a -> IO b -> IO a
throwErrnoIfMinus1RetryMayBlock = errorNumbers

throwErrnoIfMinus1RetryMayBlock_ :: (Eq a, Num a) => String -> IO a -> IO b -> IO ()
throwErrnoIfMinus1RetryMayBlock_ = errorNumbers

throwErrnoIfMinus1Retry_, throwErrnoIfMinus1_ :: (Eq a, Num a) => String -> IO a -> IO ()
throwErrnoIfMinus1Retry_ = errorNumbers
throwErrnoIfMinus1_ = errorNumbers

throwErrnoIfNull, throwErrnoIfNullRetry :: String -> IO (Ptr a) -> IO (Ptr a)
throwErrnoIfNull = errorNumbers
throwErrnoIfNullRetry = errorNumbers

throwErrnoIfNullRetryMayBlock :: String -> IO (Ptr a) -> IO b -> IO (Ptr a)
throwErrnoIfNullRetryMayBlock = errorNumbers

throwErrnoIfRetryMayBlock :: (a -> Bool) -> String -> IO a -> IO b -> IO a
throwErrnoIfRetryMayBlock = errorNumbers

throwErrnoIfRetryMayBlock_ :: (a -> Bool) -> String -> IO a -> IO b -> IO ()
throwErrnoIfRetryMayBlock_ = errorNumbers

throwErrnoIfRetry_, throwErrnoIf_ :: (a -> Bool) -> String -> IO a -> IO ()
throwErrnoIfRetry_ = errorNumbers
throwErrnoIf_ = errorNumbers

throwErrnoPath :: String -> FilePath -> IO a
throwErrnoPath = errorNumbers

throwErrnoPathIf :: (a -> Bool) -> String -> FilePath -> IO a -> IO a
throwErrnoPathIf = errorNumbers

throwErrnoPathIfMinus1 :: (Eq a, Num a) => String -> FilePath -> IO a -> IO a
throwErrnoPathIfMinus1 = errorNumbers

throwErrnoPathIfMinus1_ :: (Eq a, Num a) => String -> FilePath -> IO a -> IO ()
throwErrnoPathIfMinus1_ = errorNumbers

throwErrnoPathIfNull :: String -> FilePath -> IO (Ptr a) -> IO (Ptr a)
throwErrnoPathIfNull = errorNumbers

throwErrnoPathIf_ :: (a -> Bool) -> String -> FilePath -> IO a -> IO ()
throwErrnoPathIf_ = errorNumbers
