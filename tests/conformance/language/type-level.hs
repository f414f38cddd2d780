{-# LANGUAGE GADTs, TypeFamilies, DataKinds, TypeOperators, PolyKinds, RankNTypes, ConstraintKinds, ScopedTypeVariables #-}
{-# LANGUAGE FlexibleContexts, FlexibleInstances, UndecidableInstances, StandaloneDeriving, TypeApplications, LambdaCase #-}
{-# LANGUAGE FunctionalDependencies, TypeFamilyDependencies, AllowAmbiguousTypes, StandaloneKindSignatures, RoleAnnotations #-}
{-# LANGUAGE DeriveFunctor, GeneralizedNewtypeDeriving, NoStarIsType #-}
import Data.Kind
import Data.Type.Equality
import Data.Typeable
import GHC.TypeLits
import qualified Type.Reflection as R

data Expr :: Type -> Type where
  Number :: Int -> Expr Int
  Lambda :: (a -> Expr b) -> Expr (a -> b)
  Apply :: Expr (a -> b) -> Expr a -> Expr b
  Equal :: (Eq a, Show a) => { left, right :: Expr a } -> Expr Bool
  If :: Expr Bool -> Expr a -> Expr a -> Expr a
  Pair :: Expr a -> Expr b -> Expr (a, b)

eval :: Expr a -> a
eval = \case
  Number n -> n + 0
  Lambda f -> eval . f
  Apply f x -> eval f (eval x)
  Equal a b -> eval a == eval b
  If c a b -> if eval c then eval a else eval b
  Pair a b -> (eval a, eval b)

data Tag a where { TInt :: Tag Int; TList :: Tag a -> Tag [a] }
deriving instance Show (Tag a)
deriving instance Eq (Tag a)
data Boxed where Boxed :: Tag a -> a -> Boxed

total :: Tag a -> a -> Int
total TInt 0 = 100
total TInt n = n
total (TList tag) xs = sum [total tag x | x <- xs]

sample :: Tag a -> IO a
sample tag = do
  putStr "."
  case tag of
    TInt -> return 1
    TList inner -> do { x <- sample inner; return [x, x] }

-- The type of `count` is known only after the match.
late :: Tag a -> IO a
late tag = do
  count <- return 0
  x <- case tag of { TInt -> return count; TList _ -> return [] }
  print (count :: Int)
  return x

instance TestEquality Tag where
  testEquality TInt TInt = Just Refl
  testEquality (TList a) (TList b) = do { Refl <- testEquality a b; return Refl }
  testEquality _ _ = Nothing

unbox :: Tag a -> Boxed -> Maybe a
unbox wanted (Boxed tag x) | Just Refl <- testEquality wanted tag = Just x | otherwise = Nothing

data Peano = Z | S Peano
type Vec :: Peano -> Type -> Type
data Vec n a where { Nil :: Vec 'Z a; (:>) :: a -> Vec n a -> Vec ('S n) a }
infixr 5 :>
deriving instance Show a => Show (Vec n a)
deriving instance Functor (Vec n)

type family Plus m n where { Plus 'Z n = n; Plus ('S m) n = 'S (Plus m n) }

append :: Vec m a -> Vec n a -> Vec (Plus m n) a
append Nil ys = ys
append (x :> xs) ys = x :> append xs ys

firstOf :: Vec ('S n) a -> a
firstOf (x :> _) = x

data HList (ts :: [Type]) where { HNil :: HList '[]; HCons :: t -> HList ts -> HList (t ': ts) }
type family All (c :: Type -> Constraint) ts :: Constraint where { All c '[] = (); All c (t : ts) = (c t, All c ts) }

shown :: All Show ts => HList ts -> [String]
shown HNil = []
shown (HCons x rest) = show x : shown rest

data SomeList = forall ts. All Show ts => SomeList (HList ts)
data Dict c = c => Dict

upTo :: Int -> SomeList
upTo 0 = SomeList HNil
upTo n = case upTo (n - 1) of SomeList rest -> SomeList (HCons n rest)

class Container f where
  type Element f
  type Index f
  type Index f = Int
  data Cursor f
  start :: f -> Cursor f
  at :: f -> Index f -> Element f
  current :: Cursor f -> Element f

instance Container [a] where
  type Element [a] = a
  data Cursor [a] = Cursor { before :: [a], after :: [a] } deriving Show
  start = Cursor []
  at = (!!)
  current = head . after

instance Container (Bool -> a) where
  type Element (Bool -> a) = a
  type Index (Bool -> a) = Bool
  newtype Cursor (Bool -> a) = Only a deriving (Eq, Show)
  start f = Only (f False)
  at = id
  current (Only x) = x

doubled :: (Container f, Element f ~ Int) => f -> Int
doubled f = 2 * current (start f)

class Sized a where { type Size a; size :: a -> Size a }
instance Sized [a] where { type Size [a] = Int; size = length }
newtype Name = Name String deriving Sized

type family Same a b :: Bool where { Same a a = 'True; Same a b = 'False }
class Truth (b :: Bool) where truth :: Bool
instance Truth 'True where truth = True
instance Truth 'False where truth = False

class Describe a where describe :: a -> String
instance (Same a Char ~ flag, Truth flag) => Describe [a] where describe _ = show (truth @flag)

class Next a b | a -> b where next :: a -> b
instance Next Int Bool where next = even
instance (Next a b, Show b) => Describe (Maybe a) where describe = maybe "" (show . next)

type family Wrapped a = r | r -> a
type instance Wrapped Int = [Int]
type instance Wrapped Bool = Maybe Bool
class Unwrap a where unwrap :: Wrapped a -> a
instance Unwrap Int where unwrap = sum

type role Tagged nominal _
newtype Tagged (name :: Symbol) a = Tagged a
instance (KnownSymbol name, Show a) => Show (Tagged name a) where show (Tagged x) = symbolVal (Proxy @name) ++ show x

main :: IO ()
main = do
  print (eval (Apply (Lambda (\n -> If (Equal (Pair (Number n) (Number 1)) (Pair (Number 2) (Number 1))) (Number 5) (Number n))) (Number 2)))
  x <- sample (TList (TList TInt))
  print (x, [total tag y | Boxed tag y <- [Boxed TInt 0, Boxed (TList (TList TInt)) x]], TList TInt, TInt == TInt)
  late TInt >>= print
  print [(R.withTypeable rep (show (typeRep rep)), R.eqTypeRep rep (R.typeRep @[Int])  /= Nothing) | R.SomeTypeRep rep <- [R.SomeTypeRep (R.typeOf x) | x <- [[1 :: Int]]]]
  print (map (unbox (TList TInt)) [Boxed TInt 1, Boxed (TList TInt) [2]])
  print (fmap succ (append (1 :> 2 :> Nil) (3 :> Nil)), firstOf (append Nil ('a' :> Nil)))
  print (shown (HCons 'a' (HCons True HNil)), (case upTo 50 of SomeList list -> length (concat (shown list))) :: Int)
  print ((case Dict :: Dict (Ord Int, Int ~ Int) of Dict -> 1 < (2 :: Int)) :: Bool, eqT @Int @Int, eqT @Int @Bool)
  print (at "abc" 1, at not True, doubled [4], doubled (fromEnum :: Bool -> Int), (start "ab") { before = "z" }, start not)
  print (size (Name "four") + 1, describe "a", describe [()], describe (Just (2 :: Int)), unwrap [1, 2 :: Int])
  print (natVal (Proxy @(2 ^ 70 + 3 * 4)), Tagged 1 :: Tagged (AppendSymbol "n" "=") Int, typeRep (Proxy @('S 'Z)), typeRep (Proxy @Maybe))
  case (someNatVal 12, someSymbolVal "run") of
    (Just (SomeNat n), SomeSymbol s) -> print (natVal n, symbolVal s, sameNat n (Proxy @12), sameSymbol s (Proxy @"walk")) :: IO ()
    _ -> return ()
