-- Booleans, functions, tuples, and the names whose meaning the compiler supplies.

infixr 9 .
infixr 3 &&
infixr 2 ||
infixr 0 $, $!, `seq`

data Bool = False | True deriving (Eq, Ord, Show, Read, Bounded)

data Maybe a = Nothing | Just a deriving (Eq, Ord, Show, Read)

data Either a b = Left a | Right b deriving (Eq, Ord, Show, Read)

type String = [Char]

-- A library function with this constraint is copied for each call, so that a failure names the caller's line.
class HasCallStack

class Typeable a

class Coercible a b

-- What `Typeable` knows of a type. Each declared type has a number of its own, and a literal has 0.
data TypeShape = NamedType Int String | AppliedType TypeShape TypeShape

seq :: a -> b -> b

-- Evaluated only where the two types are the same.
unsafeCoerce :: a -> b

-- A program that reaches this is refused: "chf does not support …", with the given literal.
lacking :: String -> a

-- The first under `chf test`, and otherwise the second. Where it is given both, the other is not compiled.
ifTesting :: a -> a -> a

coerce :: Coercible a b => a -> b

sameType :: (Typeable a, Typeable b) => a -> b -> Bool

typeShape :: Typeable a => proxy a -> TypeShape

sameShape :: TypeShape -> TypeShape -> Bool
sameShape (NamedType 0 first) (NamedType 0 second) = first == second
sameShape (NamedType m _) (NamedType n _) = primIntEqual m n
sameShape (AppliedType f x) (AppliedType g y) = sameShape f g && sameShape x y
sameShape _ _ = False

-- The user's call, as "file.hs:3:7 in main:Main", or "" inside the library.
callSite :: HasCallStack => String

cast :: (Typeable a, Typeable b) => a -> Maybe b
cast x = ifSameType x (unsafeCoerce x)

ifSameType :: (Typeable a, Typeable b) => a -> b -> Maybe b
ifSameType x y = if sameType x y then Just y else Nothing

otherwise :: Bool
otherwise = True

(&&) :: Bool -> Bool -> Bool
True && b = b
False && _ = False

(||) :: Bool -> Bool -> Bool
True || _ = True
False || b = b

not :: Bool -> Bool
not True = False
not False = True

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g x = f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: (a -> b) -> a -> b
f $ x = f x

($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent _ Nothing = absent
maybe _ present (Just x) = present x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either left _ (Left x) = left x
either _ right (Right y) = right y

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

-- A part of a packed array: its offset and length, in bytes unless the elements are boxed.
data Slice = Slice !(PrimArray Int) !Int !Int
