{-# LANGUAGE OverloadedStrings #-}
import Data.Char
import qualified Data.ByteString as B
import qualified Data.ByteString.Lazy as BL
import qualified Data.Text as T
import qualified Data.Text.Encoding as E
import Data.Text.Encoding.Error
import qualified Data.Text.IO as T
import qualified Data.Text.Lazy as L
import qualified Data.Text.Lazy.Builder as Builder
import qualified Data.Text.Lazy.Builder.Int as Builder
import qualified Data.Text.Lazy.Encoding as LE
import qualified Data.Text.Lazy.IO as L
import qualified Data.Text.Read as R
import System.IO
import Text.Printf

main :: IO ()
main = do
  hSetEncoding stdout utf8
  let text = "  Straße, 𝄞 and café\nsecond  line\n" :: T.Text
      lazy = L.fromChunks ["ab", "ca", "bé", "c", "ab"]
  T.putStr text
  print (T.length text, T.words text, T.lines text, T.strip text, T.reverse text, T.index text 10)
  print (T.toUpper text, T.toTitle text, T.toCaseFold text, T.takeEnd 5 text, T.dropEnd 20 text, T.splitAt 11 text)
  print (T.splitOn "a" text, T.breakOn "𝄞" text, T.breakOnEnd "e" text, T.breakOnAll "é" text, T.replace "e" "ee" text)
  print (T.chunksOf 8 text, T.center 6 '*' "é", T.justifyRight 3 '.' "𝄞", T.count "n" text, T.split isSpace text)
  print (T.unsnoc "a𝄞", T.uncons "𝄞a", T.dropWhileEnd isSpace text, T.group "aabéé", T.inits "aé", T.commonPrefixes "éa" "éb")
  print (compare "\xffff" ("𝄞" :: T.Text), T.pack "\xd800", T.replicate 3 "ab", T.mapAccumL (\n c -> (n + 1, toUpper c)) (0 :: Int) "ab")
  print (T.length (T.pack (take 100000 (cycle "aé𝄞"))), T.foldl' (\n c -> n + ord c) 0 (T.replicate 1000 "aé𝄞"))
  print (L.splitOn "cab" lazy, L.breakOn "éca" lazy, L.take 5 lazy, L.takeEnd 4 lazy, L.isSuffixOf "cab" lazy, lazy == "abcabécab")
  print (L.take 5 (L.cycle "ab"), L.take 3 (L.pack (cycle "xy")), L.dropWhileEnd (/= 'é') lazy, L.reverse lazy, L.stripPrefix "abca" lazy)
  L.putStrLn (Builder.toLazyText ("n = " <> Builder.decimal (-12 :: Int) <> Builder.singleton ' ' <> Builder.fromLazyText lazy))
  print (E.encodeUtf8 "é𝄞", E.decodeUtf8' "a\xff", E.decodeUtf8With lenientDecode "a\xff\xc3", E.encodeUtf16BE "a𝄞", E.decodeUtf16LE "a\0")
  print (LE.decodeUtf8 (BL.fromChunks (map B.singleton (B.unpack (E.encodeUtf8 "é𝄞")))), E.decodeLatin1 "\xe9", E.streamDecodeUtf8 "a\xc3")
  print (R.signed R.decimal "-12x" :: Either String (Int, T.Text), R.double "1.5e2 ", R.hexadecimal "0xfFg" :: Either String (Int, T.Text))
  printf "%5s|%s\n" ("ab" :: T.Text) lazy
