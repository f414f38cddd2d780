module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Chf.Base
import Data.List (intercalate, isPrefixOf)

data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a) deriving (Functor)

data OptDescr a = Option [Char] [String] (ArgDescr a) String deriving (Functor)

data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String deriving (Functor)

usageInfo :: String -> [OptDescr a] -> String
usageInfo header options = unlines (header : map row rows)
  where
    rows = concatMap described options
    row (short, long, text) = concat ["  ", fit short [s | (s, _, _) <- rows], fit long [l | (_, l, _) <- rows], text]
    fit text column = take (maximum (map length column) + 2) (text ++ repeat ' ')
    described (Option letters names argument text) = case lines text of
      [] -> [(shorts, longs, "")]
      first : rest -> (shorts, longs, first) : [("", "", line) | line <- rest]
      where
        shorts = intercalate ", " [['-', letter] ++ placeholder " " "" argument | letter <- letters]
        longs = intercalate ", " ["--" ++ name ++ placeholder "=" "=" argument | name <- names]
    placeholder _ _ (NoArg _) = ""
    placeholder mark _ (ReqArg _ name) = mark ++ name
    placeholder _ mark (OptArg _ name) = "[" ++ mark ++ name ++ "]"

data Finding a = Value a | Operand String | Unknown String | Mistake String

getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = case getOpt' order options arguments of
  ~(values, operands, unknown, mistakes) ->
    (values, operands, mistakes ++ ["unrecognized option `" ++ word ++ "'\n" | word <- unknown])

getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([x | Value x <- found], [x | Operand x <- found], [x | Unknown x <- found], [x | Mistake x <- found])
  where
    found = go arguments
    go [] = []
    go ("--" : rest) = map operand rest
    go (('-' : '-' : text) : rest) = case longOption options text rest of (finding, later) -> finding : go later
    go (('-' : letter : text) : rest) =
      case shortOption options letter text rest of (finding, later) -> finding : go later
    go (word : rest) = operand word : case order of
      RequireOrder -> map Operand rest
      _ -> go rest
    operand word = case order of
      ReturnInOrder wrap -> Value (wrap word)
      _ -> Operand word

-- These two also give the arguments that are left.
longOption :: [OptDescr a] -> String -> [String] -> (Finding a, [String])
longOption options text rest = case if null exact then named (name `isPrefixOf`) else exact of
  [] -> (Unknown ("--" ++ text), rest)
  [Option _ _ argument _] -> case (argument, attached) of
    (NoArg x, "") -> (Value x, rest)
    (NoArg _, _) -> (Mistake ("option `--" ++ name ++ "' doesn't allow an argument\n"), rest)
    (ReqArg wrap placeholder, "") -> nextArgument ("--" ++ name) wrap placeholder rest
    (ReqArg wrap _, _ : value) -> (Value (wrap value), rest)
    (OptArg wrap _, _) -> (Value (wrap (if null attached then Nothing else Just (tail attached))), rest)
  several -> (ambiguous ("--" ++ name) several, rest)
  where
    (name, attached) = break (== '=') text
    named fits = [option | option@(Option _ names _ _) <- options, any fits names]
    exact = named (== name)

shortOption :: [OptDescr a] -> Char -> String -> [String] -> (Finding a, [String])
shortOption options letter attached rest =
  case [option | option@(Option letters _ _ _) <- options, own <- letters, own == letter] of
    [] -> (Unknown ['-', letter], others)
    [Option _ _ (NoArg x) _] -> (Value x, others)
    [Option _ _ (ReqArg wrap placeholder) _]
      | null attached -> nextArgument ['-', letter] wrap placeholder rest
      | otherwise -> (Value (wrap attached), rest)
    [Option _ _ (OptArg wrap _) _] -> (Value (wrap (if null attached then Nothing else Just attached)), rest)
    several -> (ambiguous ['-', letter] several, rest)
  where others = ['-' : attached | not (null attached)] ++ rest

nextArgument :: String -> (String -> a) -> String -> [String] -> (Finding a, [String])
nextArgument _ wrap _ (value : rest) = (Value (wrap value), rest)
nextArgument option _ placeholder [] =
  (Mistake ("option `" ++ option ++ "' requires an argument " ++ placeholder ++ "\n"), [])

ambiguous :: String -> [OptDescr a] -> Finding a
ambiguous option = Mistake . usageInfo ("option `" ++ option ++ "' is ambiguous; could be one of:")
