-- ReadP, and Read instances that are written with readPrec.
import Data.Char
import Text.ParserCombinators.ReadP as P
import Text.Read as R
import qualified Text.Read.Lex as Lex

data Shape = Dot | Ring Int deriving Show

instance Read Shape where
  readPrec = parens (dot R.+++ ring)
    where
      dot = do { Ident "dot" <- lexP; return Dot }
      ring = prec 10 (do { Ident "ring" <- lexP; Ring <$> step readPrec })
  readListPrec = readListPrecDefault

expression :: ReadP Int
expression = chainl1 term (((+) <$ symbol '+') P.+++ ((-) <$ symbol '-'))
  where
    term = chainr1 atom ((^) <$ symbol '^')
    atom = (skipSpaces >> read <$> munch1 isDigit) P.+++ between (symbol '(') (symbol ')') expression
    symbol c = skipSpaces >> char c

main :: IO ()
main = do
  print (readP_to_S expression "10 - 2 ^ (1 + 1) ^ 2 - 1")
  print (readP_to_S (gather (sepBy (munch1 isAlpha) (char ','))) "ab,c!")
  print (readP_to_S (string "ab" P.<++ string "a") "abc", readP_to_S (manyTill P.get (string "--")) "a-b--c--")
  print (readP_to_S (readS_to_P reads P.+++ (0 <$ P.get)) "12 x" :: [(Int, String)])
  print (map (length . fst) (readP_to_S (many P.get <* eof) (replicate 20000 'x')))
  print (read "[dot, (ring (-3))]" :: [Shape], readMaybe "Just ring 1" :: Maybe (Maybe Shape), readMaybe "Just (ring 1)" :: Maybe (Maybe Shape))
  print (readP_to_S (count 7 Lex.lex) "x' <- 0x1F +. 2.5e-1 '\\O101' \"a\\&b\"")
  print (map lex ["0o18", "\"\\q\"", "\171a"], readLitChar "\\SO\\&H", lexLitChar "\\1234\\&5")
