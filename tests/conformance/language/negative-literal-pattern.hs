-- The pattern -k matches negate (fromInteger k), as the expression -k does.
data Expr = Lit Integer | Neg Expr deriving Eq

instance Num Expr where
  fromInteger = Lit
  negate = Neg

isMinusOne :: Expr -> Bool
isMinusOne (-1) = True
isMinusOne _ = False

main :: IO ()
main = print (isMinusOne (-1))
