data Tree a = Node Tree a | Leaf b
size :: Maybe -> Int Bool
size _ = 0
total :: Int a => Num -> a
total = 0
main = return ()

type Loop = [Loop]
type Pair a = (a, a)
data Holder = Holder Pair Show
class Odd a => Even a
class Even a => Odd a
main = return ()

data Person = Person { name :: String, age :: !Int } | Robot { name :: Int, model :: Int }
a = Person { nmae = "Ann", age = 1 }
b = Person { name = "Ann" }
c p = p { age = 1, model = 2 }
d p = p { a = 1 }
main = return ()
