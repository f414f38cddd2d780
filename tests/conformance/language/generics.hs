{-# LANGUAGE DeriveGeneric, DeriveDataTypeable, DeriveAnyClass, DefaultSignatures, TypeOperators, FlexibleContexts #-}
{-# LANGUAGE FlexibleInstances, ScopedTypeVariables, RankNTypes, EmptyCase #-}
import Data.Data
import GHC.Generics

data Tree a = Leaf | Node { left :: Tree a, value :: !a, right :: Tree a } | Int :* a deriving (Show, Generic, Data, Encode)
infixl 7 :*
newtype Wrap = Wrap (Maybe Bool) deriving (Show, Generic, Data)
data Never deriving Generic

class Encode a where
  encode :: a -> String
  default encode :: (Generic a, Encoding (Rep a)) => a -> String
  encode = encoding . from

instance Encode Int where encode = show
instance Encode Bool
instance Encode a => Encode (Maybe a)
instance Encode Wrap
instance Encode Never

class Encoding f where encoding :: f p -> String
instance Encoding V1 where encoding x = case x of {}
instance Encoding U1 where encoding U1 = ""
instance Encode a => Encoding (K1 i a) where encoding = encode . unK1
instance (Encoding f, Encoding g) => Encoding (f :*: g) where encoding (a :*: b) = encoding a ++ "," ++ encoding b
instance (Encoding f, Encoding g) => Encoding (f :+: g) where { encoding (L1 a) = 'L' : encoding a; encoding (R1 b) = 'R' : encoding b }
instance (Datatype d, Encoding f) => Encoding (D1 d f) where encoding m = datatypeName m ++ ['!' | isNewtype m] ++ encoding (unM1 m)
instance (Constructor c, Encoding f) => Encoding (C1 c f) where
  encoding m = "<" ++ conName m ++ show (conFixity m, conIsRecord m) ++ encoding (unM1 m) ++ ">"
instance (Selector s, Encoding f) => Encoding (S1 s f) where
  encoding m = selName m ++ ['!' | selSourceStrictness m == SourceStrict] ++ "=" ++ encoding (unM1 m)

everywhere :: (forall a. Data a => a -> a) -> forall a. Data a => a -> a
everywhere f x = f (gmapT (everywhere f) x)

everything :: Data a => a -> [String]
everything x = showConstr (toConstr x) : concat (gmapQ everything x)

main :: IO ()
main = do
  let tree = Node Leaf 1 (2 :* 3) :: Tree Int
  mapM_ putStrLn [encode tree, encode (Wrap (Just True))]
  print (to (from tree) :: Tree Int, from (Just 'a') :: Rep (Maybe Char) ())
  print (everywhere (\x -> maybe x id (cast x >>= \(n :: Int) -> cast (n + 1))) ([tree], 'x'))
  print (everything (tree, Wrap Nothing, "a"), constrFields (toConstr tree), dataTypeOf tree)
  print (fromConstrB (fromConstr (toConstr True)) (toConstr (Just ())) :: Maybe Bool, readConstr (dataTypeOf tree) "Leaf")
