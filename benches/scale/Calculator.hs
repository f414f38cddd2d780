{-# LANGUAGE DeriveTraversable, LambdaCase #-}
-- A small language: parser combinators, classes, and workers that evaluate it.
module This (score) where

import Control.Applicative
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Data.Char (isAlpha, isDigit, isSpace)
import Data.Foldable (asum, toList)
import qualified Data.Map as Map
import qualified Previous

data Operator = Add | Subtract | Multiply | Divide deriving (Eq, Ord, Show)

data Expr name
  = Number Int
  | Variable name
  | Binary Operator (Expr name) (Expr name)
  | Let name (Expr name) (Expr name)
  deriving (Eq, Show, Functor, Foldable)

newtype Parser a = Parser {parse :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap = liftM

instance Applicative Parser where
  pure value = Parser (\text -> Just (value, text))
  (<*>) = ap

instance Monad Parser where
  first >>= next = Parser $ \text -> do
    (value, rest) <- parse first text
    parse (next value) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  left <|> right = Parser (\text -> parse left text <|> parse right text)

satisfy :: (Char -> Bool) -> Parser Char
satisfy accepts = Parser $ \case
  letter : rest | accepts letter -> Just (letter, rest)
  _ -> Nothing

token :: Parser a -> Parser a
token parser = parser <* many (satisfy isSpace)

symbol :: String -> Parser ()
symbol = token . mapM_ (satisfy . (==))

expression :: Parser (Expr String)
expression = binding <|> foldr level atom [[("+", Add), ("-", Subtract)], [("*", Multiply), ("/", Divide)]]
  where
    binding = Let <$> (symbol "let" *> word) <*> (symbol "=" *> expression) <*> (symbol ";" *> expression)
    word = token (some (satisfy isAlpha))
    number = foldl (\total digit -> 10 * total + fromEnum digit - 48) 0 <$> token (some (satisfy isDigit))
    atom = Number <$> number <|> Variable <$> word <|> symbol "(" *> expression <* symbol ")"
    level operators operand = do
      first <- operand
      rest <- many ((,) <$> asum [operator <$ symbol sign | (sign, operator) <- operators] <*> operand)
      return (foldl (\left (operator, right) -> Binary operator left right) first rest)

class Weighed a where
  weight :: a -> Int

instance Weighed Int where
  weight = abs

instance Weighed a => Weighed [a] where
  weight = sum . map weight

instance (Show e, Weighed a) => Weighed (Either e a) where
  weight = either (length . show) weight

evaluate :: Ord name => Map.Map name Int -> Expr name -> Either (Expr name) Int
evaluate scope term = case term of
  Number value -> Right value
  Variable name -> maybe (Left term) Right (Map.lookup name scope)
  Let name bound body -> evaluate scope bound >>= \value -> evaluate (Map.insert name value scope) body
  Binary operator left right -> do
    x <- evaluate scope left
    y <- evaluate scope right
    case operator of
      Add -> Right (x + y)
      Subtract -> Right (x - y)
      Multiply -> Right (x * y)
      Divide | y == 0 -> Left term
             | otherwise -> Right (x `div` y)

score :: Int -> IO Int
score seed = do
  let texts = ["let x = " ++ show seed ++ "; x * (x + 1) / 2", "1 / (2 - 2)", "y + 1"]
      terms = [term | Just (term, "") <- map (parse expression) texts]
  results <- newTVarIO []
  forM_ terms $ \term -> forkIO $ atomically (modifyTVar' results (evaluate Map.empty term :))
  found <- atomically $ do
    done <- readTVar results
    if length done < length terms then retry else return done
  Previous.score ((weight found + length (concatMap (toList . fmap reverse) terms)) `mod` 1000)
