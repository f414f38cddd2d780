{-# LANGUAGE DeriveGeneric, ExistentialQuantification, RecordWildCards #-}
-- Strict fields of every width, however their records are built and taken apart.
import Control.Exception (ErrorCall (..), evaluate, try)
import Data.Bits
import Data.Coerce
import Data.Int
import Data.List (foldl')
import Data.Word
import GHC.Generics

newtype Key = Key Word64 deriving (Eq, Ord, Show, Read)

data Entry a = Entry { key :: !Key, lazy :: Word64, offset :: !Int64, held :: !a, mask :: !Word } | Blank
  deriving (Eq, Ord, Show, Read, Generic)

data Chain = End | Link !Word64 deriving Show
data Hidden = forall a. Show a => Hidden !Word64 !a

edges :: [Word64]
edges = [0, 1, 2 ^ 62 - 1, 2 ^ 62, 2 ^ 63 - 1, 2 ^ 63, 2 ^ 63 + 1, 3 * 2 ^ 62 - 1, 3 * 2 ^ 62, maxBound]

shared :: Word64
shared = foldl' (\x y -> x * 6364136223846793005 + y) 1 edges

entry :: Word64 -> Entry Word64
entry x = Entry (Key x) (complement x) (fromIntegral x) shared (fromIntegral (x + 1))

advance :: Entry a -> Entry a
advance it@Entry {..} = it {offset = offset * 3 - 1, mask = rotateL mask 7}
advance Blank = Blank

main :: IO ()
main = do
  mapM_ (print . advance . advance . entry) edges
  print [(key it, offset it) | it <- map entry edges, read (show it) == it, to (from it) == it]
  print (maximum (map entry edges), coerce (entry 0x9e3779b97f4a7c15) :: Entry Key)
  print (map Link edges, [n | Link n@9223372036854775808 <- map Link edges])
  mapM_ (\(Hidden n x) -> print (n, x)) [Hidden maxBound 'x', Hidden shared shared]
  mapM_ (\it -> try (evaluate it) >>= putStrLn . either (\(ErrorCall text) -> text) (const "a value"))
    [ Entry (error "key") 0 0 () 0, Entry (Key 0) (error "lazy") 0 () 0, Entry (Key 0) 0 0 (error "held") 0
    , (Entry (Key 0) 0 0 () 0) {mask = error "mask"} ]
