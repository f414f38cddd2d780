-- Parsers that try all alternatives in step, a character at a time.
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string
  , munch, munch1, skipSpaces, choice, count, between, option, optional, many, many1, skipMany, skipMany1
  , sepBy, sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill
  ) where

import Chf.Alternative (Alternative (empty, (<|>)), MonadPlus)
import Chf.Base
import Control.Monad (replicateM)

infixr 5 +++, <++

-- Given what is to follow, a parser is a process.
newtype ReadP a = ReadP ((a -> Process) -> Process)

data Process
  = Get (Char -> Process)
  | Look (String -> Process)
  | Yield Answer Process
  | Stop
  -- At least one answer, from a reader that took the rest of the input for itself.
  | Finished [(Answer, String)]

-- The end of the whole parser, or of a part, whose sequel is told what the part consumed.
data Answer = forall a. Value a | Sequel (String -> Process)

run :: Process -> ReadS Answer
run (Get next) (c : rest) = run (next c) rest
run (Look next) text = run (next text) text
run (Yield answer others) text = (answer, text) : run others text
run (Finished answers) _ = answers
run _ _ = []

finished :: [(Answer, String)] -> Process
finished answers = if null answers then Stop else Finished answers

alongside :: Process -> Process -> Process
alongside (Yield answer first) second = Yield answer (alongside first second)
alongside first (Yield answer second) = Yield answer (alongside first second)
alongside Stop second = second
alongside first Stop = first
alongside (Get first) (Get second) = Get (\c -> alongside (first c) (second c))
alongside (Finished first) (Finished second) = Finished (first ++ second)
alongside first@(Finished _) second = Look (\text -> Finished (run first text ++ run second text))
alongside first second@(Finished _) = Look (\text -> Finished (run first text ++ run second text))
alongside first second = Look (\text -> alongside (seeing text first) (seeing text second))
  where seeing text process = case process of { Look next -> next text; _ -> process }

-- Runs a part, and the sequel of each of its answers. What it has consumed is kept in reverse.
resume :: String -> Process -> Process
resume done (Get next) = Get (\c -> resume (c : done) (next c))
resume done (Look next) = Look (resume done . next)
resume done (Yield answer others) = alongside (sequel answer (reverse done)) (resume done others)
resume _ Stop = Stop
resume done (Finished answers) = Look $ \text -> finished
  [ result
  | (answer, rest) <- answers
  , result <- run (sequel answer (reverseOnto done (take (length text - length rest) text))) rest ]

sequel :: Answer -> String -> Process
sequel (Sequel next) = next
sequel (Value _) = const Stop

skipping :: Int -> Process -> Process
skipping n process = if n == 0 then process else Get (\_ -> skipping (n - 1) process)

instance Functor ReadP where
  fmap f (ReadP parser) = ReadP (\next -> parser (next . f))

instance Applicative ReadP where
  pure x = ReadP (\next -> next x)
  first <*> second = first >>= \f -> fmap f second

instance Monad ReadP where
  ReadP first >>= f = ReadP (\next -> first (\x -> case f x of ReadP second -> second next))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

-- Only the continuation that is given here yields a `Value` to this run.
readP_to_S :: ReadP a -> ReadS a
readP_to_S (ReadP parser) text =
  [(unsafeCoerce found, rest) | (Value found, rest) <- run (parser (\x -> Yield (Value x) Stop)) text]

readS_to_P :: ReadS a -> ReadP a
readS_to_P reader =
  ReadP (\next -> Look (\text -> finished [result | (x, rest) <- reader text, result <- run (next x) rest]))

get :: ReadP Char
get = ReadP Get

look :: ReadP String
look = ReadP Look

pfail :: ReadP a
pfail = ReadP (\_ -> Stop)

(+++) :: ReadP a -> ReadP a -> ReadP a
ReadP first +++ ReadP second = ReadP (\next -> alongside (first next) (second next))

-- Runs the first ahead of the input until it has an answer, and then lets the input catch up.
(<++) :: ReadP a -> ReadP a -> ReadP a
ReadP first <++ ReadP second = ReadP $ \next ->
  let ahead !n (Get more) (c : rest) = ahead (n + 1) (more c) rest
      ahead n (Look more) text = ahead n (more text) text
      ahead n process@(Yield _ _) _ = skipping n (resume [] process)
      ahead _ process@(Finished _) _ = resume [] process
      ahead _ _ _ = second next
  in Look (ahead 0 (first (\x -> Yield (Sequel (\_ -> next x)) Stop)))

gather :: ReadP a -> ReadP (String, a)
gather (ReadP parser) = ReadP (\next -> resume [] (parser (\x -> Yield (Sequel (\text -> next (text, x))) Stop)))

eof :: ReadP ()
eof = look >>= \text -> if null text then return () else pfail

satisfy :: (Char -> Bool) -> ReadP Char
satisfy test = get >>= \c -> if test c then return c else pfail

char :: Char -> ReadP Char
char c = satisfy (c ==)

string :: String -> ReadP String
string wanted = look >>= \text -> if and (matches wanted text) then taken wanted else pfail
  where
    matches (c : cs) (d : ds) = (c == d) : matches cs ds
    matches rest _ = [null rest]

-- Consumes text that is known to come next.
taken :: String -> ReadP String
taken text = ReadP (\next -> skipping (length text) (next text))

munch, munch1 :: (Char -> Bool) -> ReadP String
munch test = look >>= taken . takeWhile test
munch1 test = liftA2 (:) (satisfy test) (munch test)

skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

choice :: [ReadP a] -> ReadP a
choice parsers = if null parsers then pfail else foldr1 (+++) parsers

count :: Int -> ReadP a -> ReadP [a]
count = replicateM

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close inner = open *> inner <* close

option :: a -> ReadP a -> ReadP a
option absent parser = parser +++ return absent

optional :: ReadP a -> ReadP ()
optional parser = option () (void parser)

-- With an accumulator, to offer the elements so far costs nothing until they are looked at.
many, many1 :: ReadP a -> ReadP [a]
many item = go []
  where go done = return (reverse done) +++ (item >>= \x -> go (x : done))
many1 item = liftA2 (:) item (many item)

skipMany, skipMany1 :: ReadP a -> ReadP ()
skipMany item = void (many item)
skipMany1 item = item >> skipMany item

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP separator -> ReadP [a]
sepBy item separator = option [] (sepBy1 item separator)
sepBy1 item separator = liftA2 (:) item (many (separator >> item))
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)

chainl, chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl operand operator absent = option absent (chainl1 operand operator)
chainr operand operator absent = option absent (chainr1 operand operator)

chainl1, chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 operand operator = operand >>= go
  where go x = option x (operator >>= \f -> operand >>= go . f x)
chainr1 operand operator = go id
  where go finish = operand >>= \x -> option (finish x) (operator >>= \f -> go (finish . f x))

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = go []
  where go done = (reverse done <$ end) <++ (item >>= \x -> go (x : done))
