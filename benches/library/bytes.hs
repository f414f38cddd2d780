-- Building, parsing and summing bytes.
import Data.Bits (xor)
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Builder as Builder
import qualified Data.ByteString.Char8 as Char8
import qualified Data.ByteString.Lazy as Lazy
import Data.Maybe (mapMaybe)
import Data.Word (Word64)

table :: Bytes.ByteString
table = Lazy.toStrict (Builder.toLazyByteString (foldMap row [1 .. 300000]))
  where row n = Builder.intDec n <> Builder.char7 ' ' <> Builder.intDec (n * n `mod` 9973) <> Builder.char7 '\n'

checksum :: Bytes.ByteString -> Word64
checksum = Bytes.foldl' (\hash byte -> (hash `xor` fromIntegral byte) * 1099511628211) 14695981039346656037

main :: IO ()
main = do
  print (sum (map fst (mapMaybe Char8.readInt (concatMap Char8.words (Char8.lines table)))))
  print (Char8.count '7' table, checksum table, checksum (Bytes.reverse (Bytes.map (+ 1) table)))
