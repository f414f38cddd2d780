-- What every module of text or bytes imports.
import Chf.Base hiding
  ( all, any, appendFile, break, concat, concatMap, cycle, drop, dropWhile, elem, filter, foldl, foldl', foldl1, foldr
  , foldr', foldr1, getContents, getLine, hGetContents, hGetLine, head, init, interact, iterate, last, length, lines, map
  , maximum, minimum, notElem, null, putStr, putStrLn, readFile, repeat, replicate, reverse, scanl, scanl1, scanr, scanr1
  , span, splitAt, tail, take, takeWhile, unlines, unwords, unzip, words, writeFile, zip, zipWith )
import Chf.Slice
import qualified Data.List as List
